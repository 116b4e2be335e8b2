//! The registers on the server, and this process's copy of them.
//!
//! Each request is a script, which the server runs as one step, and brings back all the registers.
//! Reads are answered from the latest such copy. They count as made in that step, just after its
//! write, which keeps each process's own order. So the registers are sequentially consistent.
//!
//! That alone would let a process miss a write for ever. So another's empty register is answered
//! once from a copy, and not at all after `wait` or in a later run. The id's own registers change
//! only by this handle's writes, so the copy is right about them until a request fails.
//!
//! A request carries the handle's random token and the number of its connection. The server keeps
//! the latest of each, and ignores older ones: that is what stops a late write.

use redis::Cmd;

use super::hash::{FORMAT, Fields, Hash, VERSION};
use super::link::Link;
use crate::handle::Store;
use crate::seat::Seat;
use crate::{Error, ErrorKind};

/// How often a join asks before it leaves the id to those who keep taking it.
const TRIES: usize = 16;

pub struct Remote {
    pub link: Link,
    key: String,
    token: String,
    copy: Hash,
    /// For each register, whether a read that finds it empty in `copy` may say so.
    current: Vec<bool>,
    /// Whether a request has failed since `copy` was made, and may have landed or be on its way.
    in_doubt: bool,
}

impl Remote {
    /// Looks first, and then takes the id from the user that it saw. So a join that is refused
    /// changes nothing, and one that is delayed cannot shut out a later one.
    pub fn join(seat: &Seat, mut link: Link, key: &str) -> Result<Self, Error> {
        let token = token(seat)?;
        let (mut earlier, mut patience) = (None, link.patience());
        for _ in 0..TRIES {
            let mut request = script(include_str!("join.lua"), key);
            request.arg(FORMAT).arg(VERSION).arg(seat.protocol.fingerprint);
            request.arg(seat.id).arg(&token).arg(&earlier);
            let (kind, fields): (String, Fields) = link.ask(seat, &mut patience, &request)?;
            if kind != "store" {
                return Err(seat.foreign(format_args!("someone else's {kind}")));
            }
            let copy = Hash::parse(seat, fields)?;
            if copy.ran {
                return Err(seat.already_ran());
            }
            if copy.user == token.as_bytes() {
                let current = (0..copy.registers.len()).map(|at| seat.owns(at)).collect();
                return Ok(Self { link, key: key.into(), token, copy, current, in_doubt: false });
            }
            earlier = Some(copy.user);
        }
        Err(shut_out(seat))
    }

    /// One round trip, which leaves a new copy. It may mark the id, and set a register.
    fn exchange(
        &mut self,
        seat: &Seat,
        mark: bool,
        put: Option<(usize, u32)>,
    ) -> Result<(), Error> {
        self.current.fill(false);
        self.in_doubt = true;
        let fields: Fields = self.link.ask_after_a_pause(seat, |connection| {
            let mut request = script(include_str!("access.lua"), &self.key);
            request.arg(seat.id).arg(&self.token).arg(connection).arg(mark).arg(put);
            request
        })?;
        let lost = || {
            let cause = "the server has lost its contents, as by a flush, an eviction or an \
                         expiry: start a new instance under another key";
            seat.error(ErrorKind::Lost, cause)
        };
        let hash = Hash::parse(seat, fields).map_err(|_| lost())?;
        let mut pairs = self.copy.registers.iter().zip(&hash.registers);
        if pairs.any(|(&before, &now)| before != 0 && before != now) {
            return Err(lost());
        }
        if hash.user != self.token.as_bytes() {
            return Err(shut_out(seat));
        }
        (self.copy, self.in_doubt) = (hash, false);
        self.current.fill(true);
        Ok(())
    }

    fn needs_mark(&self, seat: &Seat) -> bool {
        !seat.protocol.resumable && !self.copy.ran
    }
}

impl Store for Remote {
    fn get(&mut self, seat: &Seat, register: usize) -> Result<u32, Error> {
        if self.copy.registers[register] == 0 && !self.current[register] {
            self.exchange(seat, false, None)?;
        }
        self.current[register] &= seat.owns(register);
        Ok(self.copy.registers[register])
    }

    fn put(&mut self, seat: &Seat, register: usize, value: u32) -> Result<bool, Error> {
        if self.copy.registers[register] != 0 {
            return self.mark(seat).map(|()| false);
        }
        self.exchange(seat, self.needs_mark(seat), Some((register, value)))?;
        // Unlike the reply of `HSETNX`, this holds also if the request had to be sent twice.
        Ok(self.copy.last == Some(register) && self.copy.registers[register] == value)
    }

    fn mark(&mut self, seat: &Seat) -> Result<(), Error> {
        if self.needs_mark(seat) { self.exchange(seat, true, None) } else { Ok(()) }
    }

    fn has_run(&mut self, seat: &Seat) -> Result<bool, Error> {
        if self.in_doubt && self.needs_mark(seat) {
            self.exchange(seat, false, None)?;
        }
        Ok(self.copy.ran)
    }

    fn refresh(&mut self, seat: &Seat) {
        for (register, current) in self.current.iter_mut().enumerate() {
            *current &= seat.owns(register);
        }
    }
}

/// The text is sent each time. A server may forget a script, and its hash would then cost a trip.
fn script(text: &str, key: &str) -> Cmd {
    let mut request = redis::cmd("EVAL");
    request.arg(text).arg(1).arg(key);
    request
}

/// Random, since a counter would start again in a key that was lost and made anew.
fn token(seat: &Seat) -> Result<String, Error> {
    let failed = |error| seat.error(ErrorKind::Io, format_args!("no random numbers: {error}"));
    Ok(format!("{:016x}", getrandom::u64().map_err(failed)?))
}

fn shut_out(seat: &Seat) -> Error {
    let cause = format!("id {} is in use by a later join, which has shut this one out", seat.id);
    seat.error(ErrorKind::InUse, cause)
}
