pub mod leader {
    use iis_protocol::{Vertex, View};

    fn decide(w: Vertex) -> bool {
        w.view().len() == 1
    }

    fn task(leads: View<bool>) -> bool {
        leads.values().filter(|&leads| leads).count() == 1
    }
}
