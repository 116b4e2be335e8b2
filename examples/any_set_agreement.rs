//! Four threads narrow their deadlines down to two, though one of them may never start.

use std::collections::BTreeSet;
use std::time::Duration;

use iis_protocol_examples::{TRIALS, Tally, race};

include!("protocols/any_set_agreement.rs");
use any_set_agreement::{PROCESSES, Protocol};

fn main() {
    let (mut protocol, mut tally) = (Protocol::new(), Tally::default());
    let deadlines = [250, 1_500, 40, 900].map(Duration::from_millis);
    for trial in 0..TRIALS {
        // In one trial of five, everyone takes part.
        let absent = trial % (PROCESSES + 1);
        let chosen = race(protocol.processes(), |id, process| {
            (id != absent).then(|| process.run(deadlines[id]).unwrap())
        });
        let distinct: BTreeSet<_> = chosen.iter().flatten().collect();
        let is_proposed = |&&it: &&_| (0..PROCESSES).any(|id| id != absent && deadlines[id] == it);
        assert!(distinct.len() <= 2 && distinct.iter().all(is_proposed), "{chosen:?}");
        tally.add(format_args!("{chosen:?}"));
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
