/// Test-and-set gives consensus to two processes, and not to three.
#[iis_protocol::iis_protocol(processes = 3, rounds = ..=2, model = "test-and-set")]
pub mod consensus_for_three {
    use iis_protocol::View;

    const INPUTS: [u8; 2] = [0, 1];
    const OUTPUTS: [u8; 2] = INPUTS;

    fn task(inputs: View<u8>, outputs: View<u8>) -> bool {
        inputs.values().any(|input| outputs.values().all(|output| output == input))
    }
}
