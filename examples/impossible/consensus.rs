/// All return the input of one of them, with reads and writes alone.
#[iis_protocol::iis_protocol(processes = 2, rounds = ..=2)]
pub mod consensus {
    use iis_protocol::View;

    const INPUTS: [u8; 2] = [0, 1];
    const OUTPUTS: [u8; 2] = INPUTS;

    fn task(inputs: View<u8>, outputs: View<u8>) -> bool {
        inputs.values().any(|input| outputs.values().all(|output| output == input))
    }
}
