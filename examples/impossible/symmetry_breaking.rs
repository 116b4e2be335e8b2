/// If all take part, not all return the same bit. Ids may only be compared.
#[iis_protocol::iis_protocol(processes = 3, rounds = ..=2, symmetric)]
pub mod symmetry_breaking {
    use iis_protocol::View;

    const OUTPUTS: [u8; 2] = [0, 1];

    fn task(bits: View<u8>) -> bool {
        bits.len() < PROCESSES || bits.values().min() != bits.values().max()
    }
}
