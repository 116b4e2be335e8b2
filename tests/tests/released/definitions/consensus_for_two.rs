pub mod consensus_for_two {
    use iis_protocol::{Vertex, View};

    const INPUTS: [char; 3] = ['a', 'b', 'c'];
    fn decide(w: Vertex<char>) -> char {
        w.view().get(1 - w.id()).unwrap_or(w).input()
    }

    fn task(inputs: View<char>, outputs: View<char>) -> bool {
        inputs.values().any(|input| outputs.values().all(|output| output == input))
    }
}
