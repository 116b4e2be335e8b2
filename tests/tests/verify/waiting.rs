//! A machine of two rounds that waits for all but one, and ways to get that wrong.

use iis_protocol::__support::Model;
use iis_protocol::__verify::{Halted, Intercepted, Map};
use iis_protocol::{Error, Registers};

use crate::by_hand::{Decision, Module, Protocol, choose, has, others, seen};
use crate::{assert_caught, assert_sound};

/// Returns who it saw in the first round. The second only shows who stays for it.
struct Waiting;

/// Gives the ids seen, as bits.
fn round(registers: &Intercepted<'_>, first: usize, id: usize) -> Result<u8, Halted> {
    registers.write(first + id, 1)?;
    let mut seen = 1 << id;
    for other in others(id) {
        seen |= u8::from(registers.read(first + other)? != 0) << other;
    }
    while seen == 1 << id {
        if !has("spins") {
            registers.wait()?;
        }
        for other in others(id).into_iter().take(if has("awaits only one") { 1 } else { 2 }) {
            if seen == 1 << id && registers.read(first + other)? != 0 {
                seen |= 1 << other;
            }
        }
        if has("gives up") {
            break;
        }
    }
    Ok(seen)
}

impl Module for Waiting {
    const MODEL: Model = Model::Waiting { crashes: 1 };
    const REGISTERS: usize = 6;
    const COST: (usize, usize) = (2, 4);
    const MAP: Map<'static, u8, (), u8> = Map::OnVertices(seen);

    fn run_on(registers: &Intercepted<'_>, id: usize, _: u8) -> Decision {
        let seen = round(registers, 0, id).map_err(Error::Registers)?;
        // With no crash this would do no harm: two others are there for the second round.
        if !(has("leaves early") && (id, seen) == (0, 0b111)) {
            round(registers, 3, id).map_err(Error::Registers)?;
        }
        Ok(seen)
    }
}

#[test]
fn one_who_is_alone_waits_and_two_return() {
    assert_sound::<Protocol<Waiting>>(3 + 16);
}

#[test]
fn a_process_that_leaves_too_early() {
    choose("leaves early");
    assert_caught::<Protocol<Waiting>>("waits for ever, once [0] have returned and [");
    assert_caught::<Protocol<Waiting>>("participants: [0, 1, 2]");
}

#[test]
fn a_process_that_waits_wrongly() {
    for (fault, words) in [
        ("awaits only one", "waits for ever"),
        ("gives up", "a process returns before 2 take part"),
        ("spins", "and its `COST` is"),
    ] {
        choose(fault);
        assert_caught::<Protocol<Waiting>>(words);
    }
}
