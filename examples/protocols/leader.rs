/// Exactly one participant leads. Reads and writes cannot do that; one test-and-set can.
#[iis_protocol::iis_protocol(processes = 4, rounds = 1, model = "test-and-set")]
pub mod leader {
    use iis_protocol::{Vertex, View};

    fn decide(w: Vertex) -> bool {
        w.view().len() == 1
    }

    fn task(leads: View<bool>) -> bool {
        leads.values().filter(|&leads| leads).count() == 1
    }
}
