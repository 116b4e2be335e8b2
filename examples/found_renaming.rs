//! Renaming for four threads, with a decision map that the macro finds.

use iis_protocol_examples::{TRIALS, Tally, assert_renamed, race};

include!("protocols/found_renaming.rs");
use found_renaming::{COST, Protocol, ROUNDS};

fn main() {
    let (mut protocol, mut tally) = (Protocol::new(), Tally::default());
    for _ in 0..TRIALS {
        let names = race(protocol.processes(), |_, process| process.run());
        assert_renamed(&names);
        tally.add(format_args!("{names:?}"));
    }
    println!("{tally}\n{ROUNDS} rounds, at a cost of at most {COST:?}");
}

#[test]
fn every_outcome_is_legal() {
    main();
}

#[test]
fn the_machine_follows_its_definition() {
    println!("{}", iis_protocol::verify::<Protocol>().unwrap());
}
