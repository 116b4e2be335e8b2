//! Four threads elect a leader, with one test-and-set each.

use iis_protocol_examples::{TRIALS, Tally, race};

include!("protocols/leader.rs");
use leader::{COST, Protocol};

fn main() {
    let (mut protocol, mut tally) = (Protocol::new(), Tally::default());
    for _ in 0..TRIALS {
        let leads = race(protocol.processes(), |_, process| process.run());
        assert_eq!(leads.iter().filter(|&&leads| leads).count(), 1, "{leads:?}");
        tally.add(format_args!("{leads:?}"));
    }
    println!("{tally}\nat a cost of {:?} each", COST[0]);
}

#[test]
fn every_outcome_is_legal() {
    main();
}

#[test]
fn the_machine_follows_its_definition() {
    println!("{}", iis_protocol::verify::<Protocol>().unwrap());
}
