//! What runs in a child process: it maps the file and runs the protocol, as its parent orders.
//!
//! `Protocol::run` has no place to wait between two accesses. So a child that is to be interrupted
//! calls `run_on`, the same machine, on the registers inside the same mapped `Protocol`. It reports
//! each point to its parent, and waits there for leave to go on.

use std::io::{self, Read, Write};
use std::os::fd::AsFd;
use std::os::unix::net::UnixStream;
use std::path::Path;
use std::ptr;
use std::sync::atomic::AtomicU8;

use iis_protocol::__support::Memory;
use iis_protocol::Registers;

use super::point::Point;
use crate::renaming::{PROCESSES, Protocol, REGISTERS, run_on};
use crate::shared::Shared;

/// What passes between parent and child.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Message {
    /// Call `Protocol::run` with this id.
    Run(usize),
    /// Run this id, and wait at each point.
    Step(usize),
    /// Go on from the point.
    Go,
    /// The child waits here.
    At(Point),
    /// The child has finished with this name.
    Named(u8),
}

impl Message {
    pub fn send(self, mut socket: &UnixStream) -> io::Result<()> {
        let byte = |number| u8::try_from(number).expect("ids and registers are few");
        socket.write_all(&match self {
            Self::Run(id) => [0, byte(id)],
            Self::Step(id) => [1, byte(id)],
            Self::Go => [2, 0],
            Self::At(Point::Write(register)) => [3, byte(register)],
            Self::At(Point::Read(register)) => [4, byte(register)],
            Self::At(Point::Return) => [5, 0],
            Self::Named(name) => [6, name],
        })
    }

    pub fn receive(mut socket: &UnixStream) -> io::Result<Self> {
        let mut bytes = [0; 2];
        socket.read_exact(&mut bytes)?;
        Ok(match bytes {
            [0, id] => Self::Run(id.into()),
            [1, id] => Self::Step(id.into()),
            [2, _] => Self::Go,
            [3, register] => Self::At(Point::Write(register.into())),
            [4, register] => Self::At(Point::Read(register.into())),
            [5, _] => Self::At(Point::Return),
            [6, name] => Self::Named(name),
            _ => return Err(io::ErrorKind::InvalidData.into()),
        })
    }
}

/// Obeys the parent, whose socket is the standard input, until it hangs up.
pub fn serve(file: &Path) -> io::Result<()> {
    // A stopped child cannot notice that its parent has gone.
    #[cfg(target_os = "linux")]
    rustix::process::set_parent_process_death_signal(Some(rustix::process::Signal::KILL))?;

    let parent = UnixStream::from(io::stdin().as_fd().try_clone_to_owned()?);
    while let Ok(order) = Message::receive(&parent) {
        let shared = Shared::open(file)?;
        let name = match order {
            Message::Run(id) => shared.protocol().run(id).map_err(io::Error::other)?,
            Message::Step(id) => {
                let stepped = Stepped { registers: registers(shared.protocol()), parent: &parent };
                let name = run_on(&stepped, id).map_err(io::Error::other)?;
                stepped.wait_at(Point::Return)?;
                name
            }
            _ => panic!("{order:?} does not start a run"),
        };
        Message::Named(name).send(&parent)?;
    }
    Ok(())
}

/// The registers that `Protocol::run` uses. Their type and place are not public interface.
#[expect(unsafe_code)]
fn registers(protocol: &Protocol) -> &Memory<AtomicU8, REGISTERS> {
    const { assert!(size_of::<Protocol>() == REGISTERS + PROCESSES) };
    // SAFETY: a `Protocol` is `repr(C)` and opens with its `Memory`. By the size above, the
    // registers are single bytes.
    unsafe { &*ptr::from_ref(protocol).cast() }
}

struct Stepped<'a> {
    registers: &'a Memory<AtomicU8, REGISTERS>,
    parent: &'a UnixStream,
}

impl Stepped<'_> {
    fn wait_at(&self, point: Point) -> io::Result<()> {
        Message::At(point).send(self.parent)?;
        assert_eq!(Message::receive(self.parent)?, Message::Go);
        Ok(())
    }
}

impl Registers for Stepped<'_> {
    type Error = io::Error;

    fn write(&self, register: usize, value: u32) -> io::Result<()> {
        self.wait_at(Point::Write(register))?;
        let Ok(()) = self.registers.write(register, value);
        Ok(())
    }

    fn read(&self, register: usize) -> io::Result<u32> {
        self.wait_at(Point::Read(register))?;
        let Ok(value) = self.registers.read(register);
        Ok(value)
    }
}
