//! Real processes are killed, stopped and started again, under seeded schedules.

pub mod child;
mod holds;
mod trial;
pub mod worker;

use std::collections::BTreeSet;

use self::trial::{Subject, Trial};
use self::worker::Worker;
use crate::place::{Place, on_both};
use crate::protocols::resumable;

on_both! {
    a_few_trials,
    #[ignore = "slow"]
    killed_processes_come_back_to_one_legal_output,
    #[ignore = "slow"]
    survivors_finish_and_no_id_runs_twice,
}

const RESUMABLE: [Subject; 3] = [
    Subject { name: "resumable renaming", resumable: true, least: 1, legal: are_names },
    Subject { name: "resumable adopt-commit", resumable: true, least: 1, legal: are_votes },
    Subject { name: "least", resumable: true, least: 3, legal: |_, ids| !ids.contains(&2) },
];

const OTHERS: [Subject; 2] = [
    Subject { name: "renaming", resumable: false, least: 1, legal: are_names },
    Subject { name: "queue", resumable: false, least: 1, legal: are_places },
];

fn are_names(inputs: &[u8], names: &[u8]) -> bool {
    are_distinct_below(2 * inputs.len() - 1, names)
}

fn are_places(inputs: &[u8], places: &[u8]) -> bool {
    are_distinct_below(inputs.len(), places)
}

fn are_distinct_below(bound: usize, outputs: &[u8]) -> bool {
    let distinct = BTreeSet::from_iter(outputs).len() == outputs.len();
    distinct && outputs.iter().all(|&output| usize::from(output) < bound)
}

/// A vote is its value, plus 2 if it commits.
fn are_votes(inputs: &[u8], votes: &[u8]) -> bool {
    votes.iter().all(|vote| {
        let (commits, value) = (vote / 2 == 1, vote % 2);
        let followed = votes.iter().all(|other| other % 2 == value);
        inputs.contains(&value) && if commits { followed } else { inputs.contains(&(1 - value)) }
    })
}

fn a_few_trials(place: impl Place) {
    run(&place, &[&RESUMABLE[..], &OTHERS].concat(), 15);
}

fn killed_processes_come_back_to_one_legal_output(place: impl Place) {
    let struck = run(&place, &RESUMABLE, 1_000);
    for register in 0..resumable::renaming::REGISTERS {
        let write = format!("at Write({register})");
        let hit =
            |point: &String| point.starts_with("resumable renaming") && point.ends_with(&write);
        assert!(struck.iter().any(hit), "no kill came {write}");
    }
}

fn survivors_finish_and_no_id_runs_twice(place: impl Place) {
    run(&place, &OTHERS, 1_000);
}

/// Runs until so many `trials` have had a kill, and gives the points at which one came.
fn run(place: &impl Place, subjects: &[Subject], trials: usize) -> BTreeSet<String> {
    let mut workers = [(); 3].map(|()| Worker::start());
    let mut struck = BTreeSet::new();
    let all = (0..).zip(subjects.iter().cycle());
    let kills = all.map(|(seed, &subject)| {
        Trial::new(subject, seed).run(&place.address(), &mut workers, &mut struck)
    });
    let kills: usize = kills.filter(|&kills| kills > 0).take(trials).sum();
    println!("{trials} trials had {kills} kills, at {} points", struck.len());
    struck
}
