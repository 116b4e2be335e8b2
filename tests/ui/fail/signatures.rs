use iis_protocol::iis_protocol;

#[iis_protocol(processes = 2, rounds = 1)]
mod forgot_the_inputs {
    use iis_protocol::{Vertex, View};

    const INPUTS: [u8; 2] = [0, 1];

    fn decide(w: Vertex) -> usize {
        w.id()
    }

    fn task(outputs: View<usize>) -> bool {
        outputs.len() < 3
    }
}

#[iis_protocol(processes = 2, rounds = 1)]
mod vertex_with_states {
    use iis_protocol::{Vertex, View};

    fn start(id: usize) -> usize {
        id
    }

    fn update(view: View<usize>) -> usize {
        view.len()
    }

    fn decide(w: Vertex) -> usize {
        w.id()
    }
}

#[iis_protocol(processes = 2, rounds = 1)]
mod borrowed_output {
    use iis_protocol::Vertex;

    fn decide(w: Vertex) -> Vertex {
        w
    }
}

#[iis_protocol(processes = 2, rounds = 1)]
mod inputs_not_an_array {
    const INPUTS: u8 = 2;

    fn decide(_: iis_protocol::Vertex<u8>) {}
}

fn main() {}
