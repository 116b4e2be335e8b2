pub mod approximate_agreement {
    use iis_protocol::View;

    const INPUTS: [u16; 2] = [0, 1 << ROUNDS];

    fn span(values: View<u16>) -> (u16, u16) {
        (values.values().min().unwrap(), values.values().max().unwrap())
    }

    fn start(_id: usize, input: u16) -> u16 {
        input
    }

    fn update(_id: usize, _round: usize, view: View<u16>) -> u16 {
        let (low, high) = span(view);
        (low + high) / 2
    }

    fn decide(estimate: u16) -> u16 {
        estimate
    }

    fn task(inputs: View<u16>, outputs: View<u16>) -> bool {
        let ((least, most), (low, high)) = (span(inputs), span(outputs));
        least <= low && high <= most && high - low <= 1
    }
}
