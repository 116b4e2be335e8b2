//! Three threads choose among values of any size: each publishes its own, and proposes its index.
//!
//! An index is returned only if its process takes part, so all that this process did before its run
//! happens before that return. The slot is therefore full, and nobody has to wait for it.

use std::sync::OnceLock;

use iis_protocol_examples::{TRIALS, Tally, race};

/// If one process commits an index, every process leaves with that index.
#[iis_protocol::iis_protocol(processes = 3, rounds = 2)]
mod choice {
    use iis_protocol::View;

    #[derive(Clone, Copy)]
    pub struct Vote {
        pub commit: bool,
        pub index: usize,
    }

    fn start(id: usize) -> Vote {
        Vote { commit: false, index: id }
    }

    fn update(id: usize, round: usize, view: View<Vote>) -> Vote {
        if round == 1 {
            return Vote { commit: view.len() == 1, index: id };
        }
        let index = view.values().find(|vote| vote.commit).unwrap_or(view[id]).index;
        Vote { commit: view.values().all(|vote| vote.commit), index }
    }

    fn decide(vote: Vote) -> Vote {
        vote
    }

    fn task(votes: View<Vote>) -> bool {
        votes.values().all(|vote| {
            // This is the clause that the readers of the slots rely on.
            let takes_part = votes.contains(vote.index);
            let followed = votes.values().all(|other| other.index == vote.index);
            takes_part && (vote.commit || votes.len() > 1) && (followed || !vote.commit)
        })
    }
}

const PLANS: [&str; 3] = ["restart the pump", "close the valve", "call for help"];

fn main() {
    let (mut protocol, mut tally) = (choice::Protocol::new(), Tally::default());
    for _ in 0..TRIALS {
        let slots = [const { OnceLock::new() }; choice::PROCESSES];
        let results = race(protocol.processes(), |id, process| {
            let plan = String::from(PLANS[id]);
            slots[id].set(plan).expect("each slot has one writer");
            let vote = process.run();
            (vote.commit, slots[vote.index].get().expect("it was published before it was proposed"))
        });
        for (commit, plan) in results {
            assert!(!commit || results.iter().all(|(_, other)| *other == plan), "{results:?}");
        }
        let verb = |commit| if commit { "commit" } else { "adopt" };
        tally.add(results.map(|(commit, plan)| format!("{}: {plan}", verb(commit))).join("; "));
    }
    print!("{tally}");
}

#[test]
fn every_outcome_is_legal() {
    main();
}

#[test]
fn the_machine_follows_its_definition() {
    println!("{}", iis_protocol::verify::<choice::Protocol>().unwrap());
}
