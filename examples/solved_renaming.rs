//! Renaming for four threads, with a decision map whose search is too long for a build.

use iis_protocol_examples::{TRIALS, Tally, assert_renamed, race};

include!("protocols/solved_renaming.rs");
use solved_renaming::{COST, Protocol};

fn main() {
    let (mut protocol, mut tally) = (Protocol::new(), Tally::default());
    for _ in 0..TRIALS {
        let names = race(protocol.processes(), |_, process| process.run());
        assert_renamed(&names);
        tally.add(format_args!("{names:?}"));
    }
    println!("{tally}\nat a cost of at most {:?} each", COST[0]);
}

#[test]
fn every_outcome_is_legal_at_two_writes_and_six_reads() {
    main();
    assert_eq!(COST.map(|cost| (cost.writes, cost.reads)), [(2, 6); 4]);
}

#[test]
fn the_machine_is_that_of_the_compiled_definition() {
    iis_protocol::verify::<Protocol>().unwrap();
}
