//! 2-set agreement among four threads, of which one may never start. The others wait for no more.

use std::collections::BTreeSet;

use iis_protocol_examples::{TRIALS, Tally, race};

include!("protocols/set_agreement.rs");
use set_agreement::{PROCESSES, Protocol};

fn main() {
    let (mut protocol, mut tally) = (Protocol::new(), Tally::default());
    for trial in 0..TRIALS {
        // In one trial of five, everyone takes part.
        let absent = trial % (PROCESSES + 1);
        let named = race(protocol.processes(), |id, process| (id != absent).then(|| process.run()));
        let distinct: BTreeSet<_> = named.iter().flatten().collect();
        assert!(distinct.len() <= 2 && !distinct.contains(&absent), "{named:?}");
        tally.add(format_args!("{named:?}"));
    }
    print!("{tally}");
}

#[test]
fn every_outcome_is_legal() {
    main();
}

#[test]
fn the_machine_follows_its_definition() {
    println!("{}", iis_protocol::verify::<Protocol>().unwrap());
}
