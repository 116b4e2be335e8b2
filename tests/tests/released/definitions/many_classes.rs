mod many_classes {
    use iis_protocol::View;

    pub const INPUTS: [u16; 260] = {
        let (mut inputs, mut at) = ([0; 260], 0);
        while at < inputs.len() {
            inputs[at] = at as u16;
            at += 1;
        }
        inputs
    };

    pub fn admits(inputs: [u16; PROCESSES]) -> bool {
        inputs[1] < 32
    }

    pub fn start(_id: usize, input: u16) -> u16 {
        input
    }

    pub fn update(_id: usize, _round: usize, view: View<u16>) -> u16 {
        view.values().sum()
    }

    pub fn decide(sum: u16) -> u16 {
        sum
    }
}
