//! Renaming for five threads, defined with states in place of vertices.

use iis_protocol_examples::{TRIALS, Tally, assert_renamed, race};

include!("protocols/recursive_renaming.rs");
use recursive_renaming::{COST, Protocol, ROUNDS};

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
    let verified = iis_protocol::verify::<Protocol>().unwrap();
    println!("{verified}");
    assert!(
        !verified.is_exhaustive() && verified.to_string().starts_with("sampled with a fixed seed")
    );
}
