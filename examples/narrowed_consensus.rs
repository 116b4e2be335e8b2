//! Consensus among three threads, of which one may never start.
//!
//! On arbitrary inputs no protocol of reads and writes can do that. Here `admits` rules enough out.

use iis_protocol_examples::{TRIALS, Tally, race};

include!("protocols/narrowed_consensus.rs");
use narrowed_consensus::{PROCESSES, Protocol};

fn main() {
    let (mut protocol, mut tally) = (Protocol::new(), Tally::default());
    for trial in 0..TRIALS {
        let inputs = [[2, 0, 2], [1, 1, 0], [1, 2, 2]][trial % 3];
        let absent = trial % (PROCESSES + 1);
        let run = |id, process: narrowed_consensus::Process<'_>| {
            (id != absent).then(|| process.run(inputs[id]).unwrap())
        };
        let outputs = race(protocol.processes(), run);
        let agreed = |input| outputs.iter().flatten().all(|output| output == input);
        assert!(inputs.iter().any(agreed), "{inputs:?} gave {outputs:?}");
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
