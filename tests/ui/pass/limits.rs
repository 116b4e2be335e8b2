//! The most processes and rounds that the manual promises, within the default budget.

#[iis_protocol::iis_protocol(processes = 8, rounds = 1)]
mod eight {
    use iis_protocol::{Vertex, View};

    fn decide(w: Vertex) -> bool {
        w.view().len() == 1
    }

    fn task(alone: View<bool>) -> bool {
        alone.values().filter(|&alone| alone).count() <= 1
    }
}

#[iis_protocol::iis_protocol(processes = 3, rounds = 64)]
mod long {
    use iis_protocol::View;

    fn start(_id: usize) -> bool {
        true
    }

    fn update(id: usize, _round: usize, view: View<bool>) -> bool {
        view[id] && view.len() == 1
    }

    fn decide(always_alone: bool) -> bool {
        always_alone
    }

    fn task(alone: View<bool>) -> bool {
        alone.values().filter(|&alone| alone).count() <= 1
    }
}

fn main() {
    let mut protocol = eight::Protocol::new();
    assert_eq!(protocol.processes().map(eight::Process::run), std::array::from_fn(|id| id == 0));
    assert_eq!(eight::COST[7], iis_protocol::Cost { writes: 1, reads: 7 });

    let mut protocol = long::Protocol::new();
    assert_eq!(protocol.processes().map(long::Process::run), [true, false, false]);
}
