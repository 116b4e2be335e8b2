//! `INPUTS` and `OUTPUTS` that are one thing to the attribute and another to rustc.

#![allow(unused, reason = "the constants that the attribute reads are hidden from rustc")]

use iis_protocol::iis_protocol;

use crate::{assert_caught, assert_sound};

macro_rules! hide {
    ($($item:item)*) => { $($item)* };
}

/// A found map, whose lists are the first two to the attribute and the last two to rustc.
macro_rules! misread {
    ($name:ident: $inputs:expr, $outputs:expr => $true_inputs:expr, $true_outputs:expr) => {
        #[iis_protocol(processes = 2, rounds = 1)]
        mod $name {
            use iis_protocol::View;

            mod read {
                pub const GIVEN: [u8; 2] = $inputs;
                pub const LISTED: [u8; 2] = $outputs;
            }
            use read::*;

            hide! {
                const GIVEN: [u8; 2] = $true_inputs;
                const LISTED: [u8; 2] = $true_outputs;
            }

            const INPUTS: [u8; 2] = GIVEN;
            const OUTPUTS: [u8; 2] = LISTED;

            fn task(_: View<u8>, outputs: View<u8>) -> bool {
                outputs.values().all(|output| output == 0)
            }
        }
    };
}

misread!(fewer_inputs: [0, 1], [0, 1] => [0, 0], [0, 1]);
misread!(more_inputs: [0, 0], [0, 1] => [0, 1], [0, 1]);
misread!(fewer_outputs: [0, 1], [0, 1] => [0, 1], [0, 0]);
misread!(more_outputs: [0, 1], [0, 0] => [0, 1], [0, 1]);
misread!(reordered: [0, 1], [0, 1] => [1, 0], [1, 0]);

#[test]
fn the_lists_must_have_the_same_values() {
    assert_caught::<fewer_inputs::Protocol>("`INPUTS` has 1 to the attribute, but not to rustc");
    assert_caught::<more_inputs::Protocol>("`INPUTS` has 1 to rustc, but not to the attribute");
    assert_caught::<fewer_outputs::Protocol>("`OUTPUTS` has 1 to the attribute, but not to rustc");
    assert_caught::<more_outputs::Protocol>("`OUTPUTS` has 1 to rustc, but not to the attribute");
    assert_sound::<reordered::Protocol>(2 * 2 + 4);
}

#[iis_protocol(processes = 2, rounds = 1)]
mod empty {
    mod read {
        pub const COUNT: usize = 1;
    }
    use read::*;

    hide!(
        const COUNT: usize = 0;
    );

    const INPUTS: [u8; COUNT] = [0; COUNT];

    fn decide(w: iis_protocol::Vertex<u8>) -> usize {
        w.view().len()
    }
}

#[test]
fn no_inputs_at_all() {
    assert_caught::<empty::Protocol>("`INPUTS` has 0 to the attribute, but not to rustc");
}

#[iis_protocol(processes = 1, rounds = 0)]
mod every_shape {
    use core::cmp::{Ordering, Reverse};

    use iis_protocol::View;

    mod sealed {
        #[derive(Clone, Copy)]
        pub struct Secret(u8);

        pub const SECRET: Secret = Secret(7);
    }

    #[derive(Clone, Copy)]
    pub enum Shape {
        Bare,
        Round(),
        Braced {},
        Numbers((i8,), u128, [usize; 0], ()),
        Core { r#in: Result<Reverse<char>, Ordering> },
        Sealed(u8, sealed::Secret),
    }

    const INPUTS: [Shape; 6] = [
        Shape::Bare,
        Shape::Round(),
        Shape::Braced {},
        Shape::Numbers((-128,), u128::MAX, [], ()),
        Shape::Core { r#in: Ok(Reverse('\u{301}')) },
        Shape::Core { r#in: Err(Ordering::Less) },
    ];

    /// The second is never returned, and generated code could not write it.
    const OUTPUTS: [Shape; 2] = [Shape::Bare, Shape::Sealed(1, sealed::SECRET)];

    fn task(_: View<Shape>, outputs: View<Shape>) -> bool {
        matches!(outputs[0], Shape::Bare)
    }
}

#[test]
fn values_of_every_shape_are_written_alike_on_both_sides() {
    assert_sound::<every_shape::Protocol>(6);
}
