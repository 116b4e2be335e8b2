//! Definitions through rustc: those in `ui/pass` run, and those in `ui/fail` give just their error.
//!
//! `TRYBUILD=overwrite` writes the expected errors anew.

#[test]
#[ignore = "slow: run .ci/slow"]
fn definitions() {
    let cases = trybuild::TestCases::new();
    cases.pass("ui/pass/*.rs");
    cases.compile_fail("ui/fail/*.rs");
}
