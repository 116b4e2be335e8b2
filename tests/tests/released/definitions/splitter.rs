pub mod splitter {
    use iis_protocol::{Vertex, View};

    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Way {
        Stop,
        Right,
        Down,
    }

    fn decide(w: Vertex) -> Way {
        if w.view().len() == 1 {
            Way::Stop
        } else if w.view().ids().min() == Some(w.id()) {
            Way::Right
        } else {
            Way::Down
        }
    }

    fn task(ways: View<Way>) -> bool {
        let count = |way| ways.values().filter(|&w| w == way).count();
        count(Way::Stop) <= 1 && count(Way::Right) < ways.len() && count(Way::Down) < ways.len()
    }
}
