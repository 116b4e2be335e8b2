//! An immediate snapshot for three threads: each outcome is one of the 13 triangles of Ch.

use iis_protocol_examples::{TRIALS, Tally, race};

include!("protocols/chromatic_agreement.rs");
use chromatic_agreement::{PROCESSES, Protocol};

fn main() {
    let (mut protocol, mut tally) = (Protocol::new(), Tally::default());
    for _ in 0..TRIALS {
        let sets = race(protocol.processes(), |_, process| process.run());
        let views =
            sets.map(|set| (0..PROCESSES).filter(|id| set >> id & 1 == 1).collect::<Vec<_>>());
        // In an ordered partition, a process sees just those whose views are no larger.
        for view in &views {
            let no_larger = (0..PROCESSES).filter(|&id| views[id].len() <= view.len());
            assert!(no_larger.eq(view.iter().copied()), "{views:?}");
        }
        tally.add(format_args!("{views:?}"));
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
