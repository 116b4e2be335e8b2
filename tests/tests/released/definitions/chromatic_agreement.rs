pub mod chromatic_agreement {
    use iis_protocol::{Vertex, View};
    fn decide(w: Vertex) -> u8 {
        w.view().ids().map(|id| 1 << id).sum()
    }

    fn task(sets: View<u8>) -> bool {
        let within = |small: u8, large: u8| small & !large == 0;
        let participants = sets.ids().map(|id| 1 << id).sum();
        sets.iter().all(|(id, set)| {
            let ordered = sets.values().all(|other| within(set, other) || within(other, set));
            let immediate = sets.iter().all(|(j, other)| !within(1 << j, set) || within(other, set));
            within(1 << id, set) && within(set, participants) && ordered && immediate
        })
    }
}
