/// A task made from a seed, whose map is found. To return one's own input always solves it.
#[iis_protocol::iis_protocol(processes = 3, rounds = 2)]
mod random_task {
    use iis_protocol::View;

    const SEED: u64 = 0;
    const INPUTS: [u8; 2] = [3, 8];
    const OUTPUTS: [u8; 3] = [5, 8, 3];

    fn task(inputs: View<u8>, outputs: View<u8>) -> bool {
        let mix = |hash: u64, (id, value): (usize, u8)| {
            (hash ^ (16 * id as u64 + u64::from(value))).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 7
        };
        let dice = inputs.iter().chain(outputs.iter()).fold(SEED, mix);
        dice % 8 > 1 || outputs.iter().all(|(id, output)| output == inputs[id])
    }
}
