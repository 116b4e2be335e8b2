//! A resumable collect, and ways to get that wrong.

use iis_protocol::__support::Model;
use iis_protocol::__verify::{Intercepted, Map};
use iis_protocol::{Error, Registers};

use crate::by_hand::{Decision, Module, Protocol, choose, has, others, seen};
use crate::{assert_caught, assert_sound};

/// Register `id` holds the input, and register `3 + id` the output too.
struct Resumable;

impl Module for Resumable {
    const MODEL: Model = Model::Collect;
    const REGISTERS: usize = 6;
    const COST: (usize, usize) = (2, 4);
    const MAP: Map<'static, u8, (), u8> = Map::OnVertices(seen);
    const INPUTS: &'static [u8] = &[1, 2];
    const RESUMABLE: bool = true;

    fn run_on(registers: &Intercepted<'_>, id: usize, input: u8) -> Decision {
        let write = |at, value: u8| registers.write(at, value.into()).map_err(Error::Registers);
        let read = |at| registers.read(at).map(|value| value as u8).map_err(Error::Registers);
        let (record, begun) = (read(3 + id)?, read(id)?);
        let is_forgotten = has("forgets its input") && record != 0;
        if begun != 0 && begun != input && !is_forgotten {
            return Err(Error::DifferentInput);
        }
        if record != 0 {
            return Ok(if has("misreads its record") { record | 1 } else { record });
        }
        if begun == 0 || has("writes again") {
            write(id, input)?;
        }
        let (mut seen, mut others) = (1 << id, others(id));
        if begun != 0 && has("resumes in another order") {
            others.reverse();
        }
        for other in others {
            if !(begun != 0 && has("resumes past a read") && (id, other) == (2, 1)) {
                seen |= u8::from(read(other)? != 0) << other;
            }
        }
        if !(has("does not record") && seen == 0b101) {
            write(3 + id, seen)?;
        }
        Ok(seen)
    }
}

#[test]
fn the_outcomes_that_only_restarts_give_are_found() {
    // Three of the 25 ways of a collect need the reads in the other order.
    for (harmless, ways) in [("", 22), ("resumes in another order", 25)] {
        choose(harmless);
        assert_sound::<Protocol<Resumable>>(3 * 2 + 3 * 4 * 3 + 8 * ways);
    }
}

#[test]
fn each_way_to_resume_wrongly() {
    for (fault, words) in [
        ("forgets its input", "does not get `DifferentInput`"),
        ("misreads its record", "returns an output that it has not recorded"),
        ("does not record", "returns an output that it has not recorded"),
        ("writes again", "twice"),
        ("resumes past a read", "gives under no schedule"),
    ] {
        choose(fault);
        assert_caught::<Protocol<Resumable>>(words);
    }
}

#[iis_protocol::iis_protocol(processes = 1, rounds = 20, optimize = "none", resumable)]
mod long {
    fn decide(w: iis_protocol::Vertex) -> usize {
        w.round()
    }
}

#[test]
fn too_many_restarts_are_a_sample() {
    assert!(!iis_protocol::verify::<long::Protocol>().unwrap().is_exhaustive());
}
