//! Two threads agree on one of their addresses, wait-free, with one test-and-set each.

use std::net::SocketAddr;

use iis_protocol_examples::{TRIALS, Tally, race};

include!("protocols/any_consensus.rs");
use any_consensus::Protocol;

fn main() {
    let (mut protocol, mut tally) = (Protocol::new(), Tally::default());
    let addresses = [1, 2].map(|host| SocketAddr::from(([192, 0, 2, host], 7000)));
    for _ in 0..TRIALS {
        let [first, second] = race(protocol.processes(), |id, it| it.run(addresses[id]).unwrap());
        assert!(first == second && addresses.contains(&first), "{first} and {second}");
        tally.add(first);
    }
    print!("{tally}");
}

#[test]
fn every_outcome_is_legal() {
    main();
}

#[test]
fn the_machine_follows_its_definition() {
    println!("{}", iis_protocol::verify::<Protocol<u8>>().unwrap());
}
