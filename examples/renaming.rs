//! The paper's renaming on three threads, with the accesses of each optimisation level.
//!
//! The definition is in `protocols/renaming.rs`.

use std::sync::atomic::AtomicU32;

use iis_protocol::{Cost, Error};
use iis_protocol_examples::{Metered, TRIALS, Tally, assert_renamed, at_each_level, race};

at_each_level!(renaming);
use renaming::{early, full, none};

type RunOn = fn(&Metered<'_>, usize) -> Result<u8, Error>;

fn main() {
    let mut tally = Tally::default();
    let mut protocol = full::Protocol::new();
    for _ in 0..TRIALS {
        let names = race(protocol.processes(), |_, process| process.run());
        assert_renamed(&names);
        tally.add(format_args!("{names:?}"));
    }

    // The same machines again, on registers that count.
    let levels: [(&str, usize, RunOn, _); 3] = [
        ("none", none::REGISTERS, |words, id| none::run_on(words, id), none::COST),
        ("early", early::REGISTERS, |words, id| early::run_on(words, id), early::COST),
        ("full", full::REGISTERS, |words, id| full::run_on(words, id), full::COST),
    ];
    let rows = levels.map(|(level, registers, run_on, cost)| {
        let counted = most_accesses(registers, run_on, &mut tally);
        let within = |(a, b): (&Cost, Cost)| a.writes <= b.writes && a.reads <= b.reads;
        assert!(counted.iter().zip(cost).all(within), "{counted:?} is more than {cost:?}");
        format!("{level:<10}{:<20}{}", show(counted), show(cost))
    });

    println!("The names of processes 0, 1 and 2. {tally}");
    println!("The most writes/reads of each process in one run:");
    println!("{:<10}{:<20}COST\n{}", "optimize", "counted", rows.join("\n"));
}

/// The most accesses that each process makes in many races.
fn most_accesses(registers: usize, run_on: RunOn, tally: &mut Tally) -> [Cost; 3] {
    let mut most = [Cost::default(); 3];
    for _ in 0..TRIALS {
        let words: Vec<_> = (0..registers).map(|_| AtomicU32::new(0)).collect();
        let results = race([(); 3], |id, ()| {
            let metered = Metered::new(&words);
            (run_on(&metered, id).expect("the id is valid"), metered.cost())
        });
        let names = results.map(|(name, _)| name);
        assert_renamed(&names);
        tally.add(format_args!("{names:?}"));
        for (most, (_, cost)) in most.iter_mut().zip(results) {
            *most =
                Cost { writes: most.writes.max(cost.writes), reads: most.reads.max(cost.reads) };
        }
    }
    most
}

fn show(costs: [Cost; 3]) -> String {
    costs.map(|cost| format!("{}/{}", cost.writes, cost.reads)).join(" ")
}

#[test]
fn every_outcome_is_legal() {
    main();
}

#[test]
fn the_machine_follows_its_definition() {
    println!("{}", iis_protocol::verify::<full::Protocol>().unwrap());
}
