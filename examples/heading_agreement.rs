//! Three threads agree on a compass heading, which is solvable only because of `admits`.

use iis_protocol_examples::{TRIALS, Tally, race};

include!("protocols/heading_agreement.rs");
use heading_agreement::Protocol;

const POINTS: [&str; 8] = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"];

fn main() {
    let (mut protocol, mut tally) = (Protocol::new(), Tally::default());
    for trial in 0..TRIALS {
        // Each input is 0, 1 or 2 points clockwise from a common heading.
        let from = (trial / 27 % 8) as u8;
        let turns = [trial % 3, trial / 3 % 3, trial / 9 % 3].map(|turn| turn as u8);
        let inputs = turns.map(|turn| (from + turn) % 8);
        let outputs = race(protocol.processes(), |id, process| {
            process.run(inputs[id]).expect("every heading is an input")
        });
        let agreed = outputs.map(|output| (output + 8 - from) % 8);
        for turn in agreed {
            let between = turns.iter().any(|&t| t <= turn) && turns.iter().any(|&t| t >= turn);
            let close = agreed.iter().all(|other| other.abs_diff(turn) <= 1);
            assert!(between && close, "{inputs:?} gave {outputs:?}");
        }
        let show = |headings: [u8; 3]| headings.map(|point| POINTS[usize::from(point)]).join(" ");
        tally.add(format_args!("{} -> {}", show(inputs), show(outputs)));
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
