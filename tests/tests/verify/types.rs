//! Inputs, states and outputs that are private, and have no `Debug`, `PartialEq` or `Hash`.

use iis_protocol::{iis_protocol, verify};

use crate::{assert_caught, assert_sound};

#[iis_protocol(processes = 2, rounds = 2)]
mod bare {
    use iis_protocol::View;

    #[derive(Clone, Copy)]
    enum Side {
        Left,
        Right,
    }

    #[derive(Clone, Copy)]
    #[repr(C, packed)]
    struct Pair<T>(u8, T);

    #[derive(Clone, Copy)]
    enum Never {}

    /// `core` has no `Debug` for it.
    type Long = (u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, bool);

    #[derive(Clone, Copy)]
    struct Known {
        r#sides: [Option<Side>; 2],
        rest: Result<(Pair<u64>,), Never>,
        long: Long,
    }

    const INPUTS: [Side; 3] = [Side::Left, Side::Right, Side::Left];

    fn start(id: usize, side: Side) -> Known {
        let mut sides = [None; 2];
        sides[id] = Some(side);
        Known { sides, rest: Ok((Pair(0, 0),)), long: (0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, false) }
    }

    fn update(id: usize, _round: usize, view: View<Known>) -> Known {
        let sides = [0, 1].map(|at| view.values().find_map(|known| known.sides[at]));
        Known { sides, rest: view[id].rest, long: view[id].long }
    }

    fn decide(known: Known) -> Known {
        known
    }
}

#[test]
fn types_with_nothing_but_copy() {
    assert_sound::<bare::Protocol>(4 + 4 * 3);
}

#[iis_protocol(processes = 2, rounds = 3)]
mod sealed {
    use iis_protocol::View;

    mod count {
        #[derive(Clone, Copy)]
        pub struct Count(usize);

        impl Count {
            pub fn new(count: usize) -> Self {
                Self(count)
            }

            pub fn get(self) -> usize {
                self.0
            }
        }
    }

    fn start(_id: usize) -> Option<count::Count> {
        None
    }

    fn update(_id: usize, _round: usize, view: View<Option<count::Count>>) -> Option<count::Count> {
        Some(count::Count::new(view.len()))
    }

    fn decide(count: Option<count::Count>) -> usize {
        count.map_or(0, count::Count::get)
    }
}

#[test]
fn a_state_with_fields_that_the_module_cannot_see() {
    assert_sound::<sealed::Protocol>(2 + 3);
    assert!(verify::<sealed::Protocol>().unwrap().to_string().contains("there is no `task`"));
}

/// To rustc alone, `shown` has a task that nothing meets.
macro_rules! matches {
    ($($anything:tt)*) => {
        false
    };
}

#[iis_protocol(processes = 1, rounds = 0)]
mod shown {
    use iis_protocol::{Vertex, View};

    #[derive(Clone, Copy)]
    pub enum Shape {
        Dot,
        Line(u8, [Option<Side>; 1]),
        Box { r#type: (Side, char) },
    }

    #[derive(Clone, Copy)]
    pub struct Side;

    const INPUTS: [[Shape; 3]; 1] =
        [[Shape::Dot, Shape::Line(7, [Some(Side)]), Shape::Box { r#type: (Side, '\n') }]];

    fn decide(_: Vertex<[Shape; 3]>) -> Side {
        Side
    }

    fn task(_: View<[Shape; 3]>, _: View<Side>) -> bool {
        matches!(0, 0)
    }
}

#[test]
fn values_are_shown_as_a_derived_debug_would() {
    let shown = r"inputs: {0: [Dot, Line(7, [Some(Side)]), Box { type: (Side, '\n') }]}";
    assert_caught::<shown::Protocol>(&format!("{shown}\noutputs: {{0: Side}}"));
}

#[iis_protocol(processes = 2, rounds = 1)]
mod exported {
    mod outer {
        mod inner {
            #[derive(Clone, Copy)]
            pub struct Size(pub usize);
        }
        pub use inner::Size;
    }

    fn decide(w: iis_protocol::Vertex) -> outer::Size {
        outer::Size(w.view().len())
    }
}

#[test]
fn an_output_that_is_visible_only_through_an_import() {
    assert_sound::<exported::Protocol>(2 + 3);
}

#[iis_protocol(processes = 2, rounds = 1)]
mod moved_input {
    pub struct Ticket(pub u8);

    const INPUTS: [(Ticket, bool); 1] = [(Ticket(7), true)];

    fn start(_id: usize, input: (Ticket, bool)) -> u8 {
        input.0.0
    }

    fn update(id: usize, _round: usize, view: iis_protocol::View<u8>) -> u8 {
        view[id] + view.len() as u8
    }

    fn decide(state: u8) -> u8 {
        state
    }
}

#[iis_protocol(processes = 2, rounds = 1)]
mod moved_state {
    struct Count(usize);

    fn start(_id: usize) -> [Count; 1] {
        [Count(0)]
    }

    fn update(_id: usize, _round: usize, view: iis_protocol::View<[Count; 1]>) -> [Count; 1] {
        [Count(view.len())]
    }

    fn decide(state: [Count; 1]) -> usize {
        state[0].0
    }
}

/// Being resumable, it is a table.
#[iis_protocol(processes = 2, rounds = 1, resumable)]
mod moved_output {
    #[derive(Debug, PartialEq)]
    pub struct Count(pub usize);

    fn decide(w: iis_protocol::Vertex) -> Option<Count> {
        Some(Count(w.view().len()))
    }
}

/// The attribute cannot tell that neither type is `Copy`.
#[iis_protocol(processes = 2, rounds = 1)]
mod doubtful {
    #[derive(Clone)]
    pub struct Ticket;

    #[cfg(any())]
    impl Copy for Ticket {}

    #[derive(Clone)]
    pub struct Shown<T>(pub T);

    impl<T: Copy + core::fmt::Display> Copy for Shown<T> {}

    const INPUTS: [Ticket; 1] = [Ticket];

    fn start(_id: usize, _: Ticket) {}

    fn update(_id: usize, _round: usize, _: iis_protocol::View<()>) {}

    fn decide((): ()) -> Shown<()> {
        Shown(())
    }
}

#[test]
fn values_that_are_not_copy_run_and_are_refused_only_by_verify() {
    assert_eq!(moved_input::Protocol::new().run(0, (moved_input::Ticket(7), true)), Ok(8));
    assert_eq!(moved_state::Protocol::new().run(0), Ok(1));
    let protocol = moved_output::Protocol::new();
    for (id, seen) in [(1, 1), (0, 2), (1, 1)] {
        assert_eq!(protocol.run(id), Ok(Some(moved_output::Count(seen))));
    }
    for verdict in [
        verify::<moved_input::Protocol>(),
        verify::<moved_state::Protocol>(),
        verify::<moved_output::Protocol>(),
        verify::<doubtful::Protocol>(),
    ] {
        assert!(verdict.unwrap_err().to_string().contains("`#[derive(Clone, Copy)]`"));
    }
}
