//! Two threads agree on a value, wait-free, with a write, a read and a test-and-set.

use iis_protocol_examples::{TRIALS, Tally, race};

include!("protocols/consensus_for_two.rs");
use consensus_for_two::Protocol;

fn main() {
    let (mut protocol, mut tally) = (Protocol::new(), Tally::default());
    for trial in 0..TRIALS {
        let inputs = [trial % 3, trial / 3 % 3].map(|choice| ['a', 'b', 'c'][choice]);
        let [first, second] = race(protocol.processes(), |id, it| it.run(inputs[id]).unwrap());
        assert!(first == second && inputs.contains(&first), "{inputs:?} gave {first} and {second}");
        tally.add(format_args!("{inputs:?} -> {first:?}"));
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
