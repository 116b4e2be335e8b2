//! The sizes that the README says fit the default budget do, and one more does not.

use iis_protocol_tests::definitions::{example, expansion};
use iis_protocol_tests::tasks::{module, renaming};

const TUTORIAL: &str = include_str!("../../../docs/tutorial.md");

#[track_caller]
fn assert_fits_just(most: usize, text: impl Fn(usize) -> String) {
    expansion(&text(most)).unwrap();
    let error = expansion(&text(most + 1)).unwrap_err().to_string();
    assert!(error.contains("too much work"), "{error}");
}

#[test]
#[ignore = "slow"]
fn the_readme_has_the_largest_sizes() {
    let mended = TUTORIAL.split("#[iis_protocol(processes = 3, rounds = 1)]").nth(2).unwrap();
    let mended = mended.split("fn main").next().unwrap();
    assert_fits_just(7, |n| format!("#[iis_protocol(processes = {n}, rounds = 1)] {mended}"));
    assert_fits_just(6, |n| {
        example("adopt_commit").replace("processes = 3", &format!("processes = {n}"))
    });
    let flood_set =
        example("flood_set").replace("processes = 4, rounds = 3", "processes = 8, rounds = 7");
    expansion(&flood_set.replace("crashes = 2", "crashes = 6")).unwrap();
    assert_fits_just(4, |n| module(n, "..=3", &renaming(n)));
}
