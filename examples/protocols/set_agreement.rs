/// Four processes name at most two participants, if at most one of them crashes.
#[iis_protocol::iis_protocol(processes = 4, rounds = 1, model = "collect", crashes = 1)]
pub mod set_agreement {
    use iis_protocol::{Vertex, View};

    /// A view lacks at most one process, so its least is 0 or 1.
    fn decide(w: Vertex) -> usize {
        w.view().ids().min().unwrap()
    }

    fn task(named: View<usize>) -> bool {
        let is_named = |id| named.values().any(|other| other == id);
        named.values().all(|id| named.contains(id))
            && named.ids().filter(|&id| is_named(id)).count() <= 2
    }
}
