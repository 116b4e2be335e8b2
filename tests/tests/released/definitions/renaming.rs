pub mod renaming {
    use iis_protocol::{Vertex, View};

    fn decide(w: Vertex) -> u8 {
        let first = w.parent().view();
        let saw_all = |id| w.view().get(id).is_some_and(|v| v.view().len() == 3);
        match (w.id(), first.len()) {
            (_, 1) => 0,
            (id, 2) if first.ids().all(|other| id <= other) => 2,
            (_, 2) => 1,
            (0, _) => 4,
            (1, _) if saw_all(2) => 2,
            (2, _) if saw_all(1) => 1,
            _ => 3,
        }
    }

    fn task(names: View<u8>) -> bool {
        names.values().all(|name| {
            usize::from(name) < 2 * names.len() - 1
                && names.values().filter(|&other| other == name).count() == 1
        })
    }
}
