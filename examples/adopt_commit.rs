//! Adopt-commit for three threads: if one commits a value, all leave with that value.

use iis_protocol_examples::{TRIALS, Tally, race};

include!("protocols/adopt_commit.rs");
use adopt_commit::{Protocol, Vote};

fn main() {
    let (mut protocol, mut tally) = (Protocol::new(), Tally::default());
    for trial in 0..TRIALS {
        let inputs = [0, 1, 2].map(|id| u8::from(trial >> id & 1 == 1));
        let votes = race(protocol.processes(), |id, process| {
            process.run(inputs[id]).expect("0 and 1 are the inputs")
        });
        for Vote { commit, value } in votes {
            assert!(inputs.contains(&value), "{inputs:?} gave {votes:?}");
            assert!(commit || inputs != [value; 3], "{inputs:?} gave {votes:?}");
            assert!(!commit || votes.iter().all(|vote| vote.value == value), "{votes:?}");
        }
        let verb = |vote: Vote| if vote.commit { "commit" } else { "adopt" };
        let votes = votes.map(|vote| format!("{} {}", verb(vote), vote.value));
        tally.add(format_args!("{inputs:?} -> {}", votes.join(", ")));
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
