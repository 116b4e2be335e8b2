//! `iis expand`.

use std::fs;

use crate::support::{CONSENSUS, Sample, workspace};

#[test]
fn it_prints_what_the_attribute_generates() {
    let snapshot = fs::read_to_string(workspace().join("tests/snapshots/renaming.rs")).unwrap();
    assert_eq!(Sample::example("renaming").iis("expand", &[]).success(), snapshot);
}

#[test]
fn a_broken_task_has_no_code() {
    let outcome = Sample::new(CONSENSUS).iis("expand", &[]);
    outcome.fails(1, "the task is broken");
    assert_eq!(outcome.stdout, "");
}
