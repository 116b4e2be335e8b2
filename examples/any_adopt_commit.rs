//! Adopt-commit on values of any type: here three threads propose plans, which are strings.

use iis_protocol_examples::{TRIALS, Tally, race};

include!("protocols/any_adopt_commit.rs");
use any_adopt_commit::{Protocol, Vote};

const PLANS: [&str; 3] = ["restart the pump", "close the valve", "call for help"];

fn main() {
    let (mut protocol, mut tally) = (Protocol::new(), Tally::default());
    for trial in 0..TRIALS {
        let plans = [1, 3, 9].map(|place| PLANS[trial / place % 3]);
        let votes = race(protocol.processes(), |id, process| process.run(plans[id]).unwrap());
        for Vote { commit, value } in votes {
            assert!(plans.contains(&value), "{plans:?} gave {votes:?}");
            assert!(commit || plans != [value; 3], "{plans:?} gave {votes:?}");
            assert!(!commit || votes.iter().all(|vote| vote.value == value), "{votes:?}");
        }
        let verb = |vote: Vote<_>| if vote.commit { "commit" } else { "adopt" };
        tally.add(votes.map(|vote| format!("{}: {}", verb(vote), vote.value)).join("; "));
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
