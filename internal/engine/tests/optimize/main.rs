//! The optimiser, the task check and synthesis, against brute force on random definitions.
//!
//! The cases are seeded. Set `PROPTEST_CASES` or `PROPTEST_RNG_SEED` to try more, or others.

mod check;
mod frugality;
mod random;
mod reference;
mod row;
mod simulate;
mod soundness;
mod switching;
mod synthesis;
mod ways;

use std::cell::RefCell;

use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed, TestRunner, contextualize_config};

/// Runs `test` on `cases` values of `strategy`, and shrinks the first on which it panics.
#[track_caller]
fn for_all<S: Strategy>(cases: u32, strategy: S, test: impl FnMut(S::Value)) {
    let mut runner = TestRunner::new(contextualize_config(Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 64,
        ..Config::default()
    }));
    let test = RefCell::new(test);
    let passes = |case| {
        test.borrow_mut()(case);
        Ok(())
    };
    if let Err(failure) = runner.run(&strategy, passes) {
        panic!("{failure}");
    }
}
