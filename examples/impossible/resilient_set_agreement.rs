/// Four processes keep at most `K` of their values, although `K` of them may crash.
#[iis_protocol::iis_protocol(processes = 4, rounds = 1, model = "collect", crashes = 2)]
pub mod resilient_set_agreement {
    use iis_protocol::View;

    const K: usize = 2;
    const INPUTS: [u8; 3] = [0, 1, 2];
    const OUTPUTS: [u8; 3] = INPUTS;

    fn task(inputs: View<u8>, outputs: View<u8>) -> bool {
        let is_kept = |&value: &u8| outputs.values().any(|output| output == value);
        outputs.values().all(|output| inputs.values().any(|input| input == output))
            && OUTPUTS.into_iter().filter(is_kept).count() <= K
    }
}
