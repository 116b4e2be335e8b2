use iis_protocol::iis_protocol;

#[iis_protocol(processes = 2, rounds = 1)]
fn not_a_module() {}

#[iis_protocol(processes = 2, rounds = 1)]
mod no_map {}

#[iis_protocol(processes = 2, rounds = 1)]
mod reserved {
    pub struct Protocol;

    pub fn run_on() {}

    fn decide(_: iis_protocol::Vertex) {}
}

#[iis_protocol(processes = 2, rounds = 1)]
mod start_alone {
    fn start(_id: usize) {}

    fn decide(_: ()) {}
}

#[iis_protocol(processes = 2, rounds = 1)]
mod no_inputs {
    const INPUTS: [u8; 0] = [];

    fn decide(_: iis_protocol::Vertex<u8>) {}
}

#[iis_protocol(processes = 2, rounds = 1)]
mod admits_alone {
    fn admits(_: [u8; 2]) -> bool {
        true
    }

    fn decide(_: iis_protocol::Vertex) {}
}

#[iis_protocol(processes = 2, rounds = 1)]
mod admits_nothing {
    const INPUTS: [u8; 2] = [0, 1];

    fn admits(inputs: [u8; 2]) -> bool {
        inputs[0] > 1
    }

    fn decide(_: iis_protocol::Vertex<u8>) {}
}

fn task(_: iis_protocol::View<()>) -> bool {
    false
}

#[iis_protocol(processes = 2, rounds = 1)]
mod imported_task {
    #[allow(unused_imports)]
    use super::task;

    fn decide(_: iis_protocol::Vertex) {}
}

#[iis_protocol(processes = 2, rounds = 1)]
mod outputs_alone {
    const OUTPUTS: [u8; 2] = [0, 1];
}

fn main() {
    not_a_module();
    reserved::run_on();
    let _: u8 = no_map::Protocol::new().run(0).unwrap() + 1;
    let _ = iis_protocol::verify::<no_map::Protocol>();
}
