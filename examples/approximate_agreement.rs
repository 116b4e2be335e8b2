//! Three threads start at 0 or 8, and end between their inputs and at most 1 apart.

use iis_protocol_examples::{TRIALS, Tally, race};

include!("protocols/approximate_agreement.rs");
use approximate_agreement::{Protocol, ROUNDS};

fn main() {
    let (mut protocol, mut tally) = (Protocol::new(), Tally::default());
    for trial in 0..TRIALS {
        let inputs = [0, 1, 2].map(|id| u16::from(trial >> id & 1 == 1) << ROUNDS);
        let outputs = race(protocol.processes(), |id, process| {
            process.run(inputs[id]).expect("the ends of the grid are the inputs")
        });
        for output in outputs {
            let between =
                inputs.iter().any(|&i| i <= output) && inputs.iter().any(|&i| i >= output);
            let close = outputs.iter().all(|other| other.abs_diff(output) <= 1);
            assert!(between && close, "{inputs:?} gave {outputs:?}");
        }
        tally.add(format_args!("{inputs:?} -> {outputs:?}"));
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
