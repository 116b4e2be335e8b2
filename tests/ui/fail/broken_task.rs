use iis_protocol::iis_protocol;

// The paper's renaming, with the two names of a pair made one.
#[iis_protocol(processes = 3, rounds = 2)]
mod renaming {
    use iis_protocol::{Vertex, View};

    fn decide(w: Vertex) -> u8 {
        match w.parent().view().len() {
            1 => 0,
            2 => 1,
            _ => 2 + w.id() as u8,
        }
    }

    fn task(names: View<u8>) -> bool {
        names.values().all(|name| names.values().filter(|&other| other == name).count() == 1)
    }
}

#[iis_protocol(processes = 3, rounds = 1)]
mod consensus {
    use iis_protocol::View;

    const INPUTS: [char; 2] = ['a', 'b'];

    fn start(_id: usize, input: char) -> char {
        input
    }

    fn update(_id: usize, _round: usize, view: View<char>) -> char {
        view.values().min().unwrap()
    }

    fn decide(least: char) -> char {
        least
    }

    fn task(_inputs: View<char>, outputs: View<char>) -> bool {
        outputs.values().min() == outputs.values().max()
    }
}

// The stubs let all of this pass, so the errors above are the only ones.
fn main() {
    let mut protocol = renaming::Protocol::new();
    let [first, _, _] = protocol.processes();
    let _: u8 = first.run();
    static CONSENSUS: consensus::Protocol = consensus::Protocol::new();
    let _: Result<char, iis_protocol::Error> = CONSENSUS.run(0, 'a');
    let _ = (renaming::COST[2], renaming::REGISTERS, renaming::ROUNDS, renaming::FINGERPRINT);
}
