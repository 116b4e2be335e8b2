//! Three nodes agree although each round loses a message, with a decision map that the macro finds.

use std::array::from_fn;

use iis_protocol_examples::Tally;

include!("protocols/lossy_consensus.rs");
use lossy_consensus::{MESSAGE_BITS, Node, PROCESSES, ROUNDS};

/// The pairs of a receiver and a sender. To lose a node's message to itself is to lose none.
const PAIRS: usize = PROCESSES * PROCESSES;

/// The outputs on the bits of `inputs`, where each digit of `losses` is the pair that one round loses.
fn run(inputs: usize, mut losses: usize) -> [bool; PROCESSES] {
    let mut nodes: [_; PROCESSES] = from_fn(|id| Node::new(id, inputs >> id & 1 == 1).unwrap());
    for _ in 0..ROUNDS {
        let messages = nodes.map(|node| node.message());
        for (to, node) in nodes.iter_mut().enumerate() {
            let comes = |from| to * PROCESSES + from != losses % PAIRS;
            node.receive(from_fn(|from| comes(from).then_some(messages[from]))).unwrap();
        }
        losses /= PAIRS;
    }
    nodes.map(|node| node.output().unwrap())
}

fn main() {
    let mut tally = Tally::default();
    for inputs in 0..1 << PROCESSES {
        for losses in 0..PAIRS.pow(ROUNDS as u32) {
            let outputs = run(inputs, losses);
            assert_eq!(outputs, [outputs[0]; PROCESSES]);
            assert!((0..PROCESSES).any(|id| (inputs >> id & 1 == 1) == outputs[0]));
            tally.add(format_args!("{outputs:?}"));
        }
    }
    println!("{tally}\nin {ROUNDS} rounds, with `MESSAGE_BITS` = {MESSAGE_BITS}");
}

#[test]
fn every_outcome_is_legal() {
    main();
}

#[test]
fn the_machine_follows_its_definition() {
    assert!(iis_protocol::verify::<Node>().unwrap().is_exhaustive());
}
