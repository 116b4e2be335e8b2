pub mod set_agreement {
    use iis_protocol::{Vertex, View};
    fn decide(w: Vertex) -> usize {
        w.view().ids().min().unwrap()
    }

    fn task(named: View<usize>) -> bool {
        let is_named = |id| named.values().any(|other| other == id);
        named.values().all(|id| named.contains(id))
            && named.ids().filter(|&id| is_named(id)).count() <= 2
    }
}
