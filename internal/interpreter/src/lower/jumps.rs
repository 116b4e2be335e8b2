//! Shortens the jumps of a finished function, and removes the instructions that this leaves idle.

use crate::data::value::Word;
use crate::run::code::{Op, Slot};

/// How many jumps in a row are looked through.
const HOPS: usize = 8;

/// The target of an instruction that may jump.
pub fn target(op: &mut Op) -> Option<&mut usize> {
    match op {
        Op::Jump { target } | Op::JumpIf { target, .. } | Op::JumpIfValue { target, .. } => {
            Some(target)
        }
        _ => None,
    }
}

/// Sends each jump straight to where it leads. That is often known: `Some(item)` sets a tag and
/// jumps to the test of that tag. Gives the instructions that are still needed.
pub fn shorten(ops: &mut [Op]) -> Vec<bool> {
    // The first pass takes jumps away from tests, which the second can then decide.
    thread(ops);
    thread(ops);
    needed(ops)
}

fn thread(ops: &mut [Op]) {
    let mut is_target = vec![false; ops.len() + 1];
    for op in &mut *ops {
        if let Some(target) = target(op) {
            is_target[*target] = true;
        }
    }
    for index in 0..ops.len() {
        let known = match ops[..=index] {
            [.., Op::Set { to, value }, _] if !is_target[index] => Some((to, value)),
            _ => None,
        };
        let decided = destination(ops, index, known);
        if decided != index {
            ops[index] = Op::Jump { target: decided };
            is_target[decided] = true;
        } else if let Some(&mut first) = target(&mut ops[index]) {
            let last = destination(ops, first, known);
            is_target[last] = true;
            *target(&mut ops[index]).expect("a jump") = last;
        }
    }
}

/// The first instruction from `at` on that does something, if the slot in `known` has its value.
fn destination(ops: &[Op], mut at: usize, known: Option<(Slot, Word)>) -> usize {
    for _ in 0..HOPS {
        at = match (ops.get(at), known) {
            (Some(Op::Jump { target }), _) => *target,
            (Some(Op::JumpIfValue { a, test, value, target }), Some((slot, held)))
                if *a == slot =>
            {
                if test.accepts(held.cmp(value)) {
                    *target
                } else {
                    at + 1
                }
            }
            _ => break,
        };
    }
    at
}

/// Which instructions can be reached, and are not jumps to the next that can.
fn needed(ops: &mut [Op]) -> Vec<bool> {
    let (mut needed, mut pending) = (vec![false; ops.len()], vec![0]);
    while let Some(mut at) = pending.pop() {
        while !std::mem::replace(&mut needed[at], true) {
            if let Some(&mut target) = target(&mut ops[at]) {
                pending.push(target);
            }
            if matches!(ops[at], Op::Jump { .. } | Op::Return { .. } | Op::Panic(_)) {
                break;
            }
            at += 1;
        }
    }
    let mut next = ops.len();
    for at in (0..ops.len()).rev() {
        if matches!(ops[at], Op::Jump { target } if at < target && target <= next) {
            needed[at] = false;
        }
        if needed[at] {
            next = at;
        }
    }
    needed
}
