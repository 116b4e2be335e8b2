mod consensus_task {
    use iis_protocol::View;

    const INPUTS: [bool; 2] = [false, true];
    const OUTPUTS: [bool; 2] = INPUTS;

    fn task(inputs: View<bool>, outputs: View<bool>) -> bool {
        inputs.values().any(|input| outputs.values().all(|output| output == input))
    }
}
