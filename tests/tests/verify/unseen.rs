//! Each change of meaning that the macro cannot notice. The one of edition 2018 is in `crates`.

#![allow(unused, non_upper_case_globals, reason = "these are the mistakes under test")]

use iis_protocol::{iis_protocol, verify};

use crate::assert_caught;

const NOT_GIVEN: &str = "an outcome that `decide` gives under no schedule";

#[iis_protocol(processes = 2, rounds = 1)]
mod outer_impl {
    #[derive(Clone, Copy, Default)]
    pub struct Size(pub usize);

    fn decide(w: iis_protocol::Vertex) -> usize {
        w.view().len() + Size::default().0
    }
}

impl outer_impl::Size {
    fn default() -> Self {
        Self(1)
    }
}

#[test]
fn an_inherent_impl_outside_the_module() {
    assert_caught::<outer_impl::Protocol>(NOT_GIVEN);
}

trait Longer: Sized {
    fn len(self) -> usize {
        9
    }
}

impl<T> Longer for iis_protocol::View<'_, T> {}

#[iis_protocol(processes = 2, rounds = 1)]
mod imported_trait {
    use super::Longer;

    fn decide(w: iis_protocol::Vertex) -> usize {
        w.view().len()
    }
}

#[test]
fn an_imported_trait_with_a_method_of_the_library() {
    assert_caught::<imported_trait::Protocol>(NOT_GIVEN);
}

mod shadowing {
    macro_rules! matches {
        ($($anything:tt)*) => {
            panic!("not the one of the prelude")
        };
    }

    #[iis_protocol::iis_protocol(processes = 2, rounds = 1)]
    pub mod other_macro {
        fn decide(w: iis_protocol::Vertex) -> bool {
            matches!(w.view().len(), 1)
        }
    }
}

mod prelude {
    #[allow(non_snake_case)]
    pub fn Some(size: usize) -> Option<usize> {
        Option::Some(size + 1)
    }
}

#[iis_protocol(processes = 2, rounds = 1)]
mod other_item {
    use super::prelude::*;

    fn decide(w: iis_protocol::Vertex) -> Option<usize> {
        Some(w.view().len())
    }
}

#[test]
fn a_macro_or_item_named_like_one_of_the_prelude() {
    assert_caught::<shadowing::other_macro::Protocol>(
        "`decide` panics: not the one of the prelude",
    );
    assert_caught::<other_item::Protocol>(NOT_GIVEN);
}

mod constants {
    pub const size: usize = 2;
}

#[iis_protocol(processes = 2, rounds = 1)]
mod lower_case {
    use super::constants::*;

    const INPUTS: [usize; 2] = [1, 2];

    fn admits(inputs: [usize; PROCESSES]) -> bool {
        matches!(inputs[0], size)
    }

    fn decide(w: iis_protocol::Vertex<usize>) -> usize {
        w.input()
    }
}

#[test]
fn a_constant_in_lower_case_from_a_glob() {
    assert_caught::<lower_case::Protocol>("process 0 takes an input that `admits` never gives it");
}

macro_rules! write_a_step {
    () => {
        const STEP: usize = 2;
    };
}

#[iis_protocol(processes = 2, rounds = 1)]
mod hidden_by_a_macro {
    mod steps {
        pub const STEP: usize = 1;
    }
    use steps::*;

    write_a_step!();

    fn decide(w: iis_protocol::Vertex) -> usize {
        w.view().len() * STEP
    }
}

#[test]
fn an_item_from_a_macro_call_that_hides_one_from_a_glob() {
    assert_caught::<hidden_by_a_macro::Protocol>(NOT_GIVEN);
}
