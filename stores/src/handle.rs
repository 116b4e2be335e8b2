//! What the two stores do alike: they hold a user to the seat that it joined for.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::{fmt, mem, process, thread};

use crate::seat::Seat;
use crate::{Error, ErrorKind};

/// `wait` sleeps twice as long each time, from the first of these to the second.
const SHORTEST_PAUSE: Duration = Duration::from_micros(50);
const LONGEST_PAUSE: Duration = Duration::from_millis(10);

/// Sequentially consistent registers, each set at most once. Numbers of registers are in range.
pub trait Store {
    fn get(&mut self, seat: &Seat, register: usize) -> Result<u32, Error>;

    /// Does what `mark` does, sets `register` if it is empty, and tells whether it was.
    fn put(&mut self, seat: &Seat, register: usize, value: u32) -> Result<bool, Error>;

    /// Records that the id has run, unless the protocol is resumable.
    fn mark(&mut self, seat: &Seat) -> Result<(), Error>;

    /// Whether there is such a record. If not, none of the id's earlier requests will make one.
    fn has_run(&mut self, seat: &Seat) -> Result<bool, Error>;

    /// Makes the next read of another's register see all that has been written by now.
    fn refresh(&mut self, _seat: &Seat) {}
}

pub struct Handle<S> {
    seat: Seat,
    /// The operating-system process that joined.
    joiner: u32,
    state: Mutex<State<S>>,
}

struct State<S> {
    store: S,
    running: bool,
    pause: Duration,
    /// The error after which the store may not be touched again.
    fatal: Option<Error>,
}

impl<S> State<S> {
    /// Takes in an error of the store.
    fn note(&mut self, error: &Error) {
        if matches!(error.kind(), ErrorKind::Lost | ErrorKind::InUse) {
            self.fatal = Some(error.clone());
        }
    }
}

impl<S: Store> Handle<S> {
    pub fn new(seat: Seat, store: S) -> Self {
        let state = State { store, running: false, pause: SHORTEST_PAUSE, fatal: None };
        Self { seat, joiner: process::id(), state: Mutex::new(state) }
    }

    #[cfg(feature = "redis")]
    pub fn store_mut(&mut self) -> &mut S {
        &mut self.state.get_mut().unwrap_or_else(PoisonError::into_inner).store
    }

    pub fn read(&self, register: usize) -> Result<u32, Error> {
        self.check_range(register)?;
        self.access(|state| state.store.get(&self.seat, register))
    }

    pub fn write(&self, register: usize, value: u32) -> Result<(), Error> {
        self.check_range(register)?;
        if !self.seat.owns(register) {
            let id = self.seat.id;
            let how = format!("joined as id {id}, which never writes register {register}");
            return Err(self.misuse(how));
        }
        if value == 0 {
            return Err(self.seat.error(ErrorKind::Misuse, "0 means empty, and cannot be written"));
        }
        if !self.put(register, value)? {
            let cause =
                format!("id {} has already run, and written register {register}", self.seat.id);
            return Err(self.seat.error(ErrorKind::AlreadyRan, cause));
        }
        Ok(())
    }

    pub fn test_and_set(&self, register: usize) -> Result<bool, Error> {
        self.check_range(register)?;
        self.put(register, 1)
    }

    pub fn wait(&self) -> Result<(), Error> {
        thread::sleep(self.access(|state| {
            state.store.refresh(&self.seat);
            let longer = LONGEST_PAUSE.min(2 * state.pause);
            Ok(mem::replace(&mut state.pause, longer))
        })?);
        Ok(())
    }

    /// Calls `run`, if process `id` of the protocol with `fingerprint` may run here now.
    pub fn run<T>(
        &self,
        fingerprint: u64,
        id: usize,
        run: impl FnOnce() -> Result<T, iis_protocol::Error<Error>>,
    ) -> Result<T, iis_protocol::Error<Error>> {
        if !self.begin(fingerprint, id).map_err(iis_protocol::Error::Registers)? {
            return Err(iis_protocol::Error::AlreadyRan);
        }
        // A run may return with no write, and then has left no mark so far.
        let result = run().and_then(|output| {
            let marked = self.access(|state| state.store.mark(&self.seat));
            marked.map(|()| output).map_err(iis_protocol::Error::Registers)
        });
        self.lock().running = false;
        result
    }

    /// Starts a run, unless the id has had its only one.
    fn begin(&self, fingerprint: u64, id: usize) -> Result<bool, Error> {
        if fingerprint != self.seat.protocol.fingerprint {
            return Err(self.misuse("joined for another protocol".into()));
        }
        if id != self.seat.id {
            return Err(self.misuse(format!("joined as id {}, not {id}", self.seat.id)));
        }
        let mut state = self.usable()?;
        if state.running {
            let cause = format!("id {id} is in use by another call on this handle");
            return Err(self.seat.error(ErrorKind::InUse, cause));
        }
        if state.store.has_run(&self.seat).inspect_err(|error| state.note(error))? {
            return Ok(false);
        }
        (state.running, state.pause) = (true, SHORTEST_PAUSE);
        state.store.refresh(&self.seat);
        Ok(true)
    }

    fn put(&self, register: usize, value: u32) -> Result<bool, Error> {
        self.access(|state| {
            state.pause = SHORTEST_PAUSE;
            state.store.put(&self.seat, register, value)
        })
    }

    fn access<T>(&self, act: impl FnOnce(&mut State<S>) -> Result<T, Error>) -> Result<T, Error> {
        let mut state = self.usable()?;
        act(&mut state).inspect_err(|error| state.note(error))
    }

    fn usable(&self) -> Result<MutexGuard<'_, State<S>>, Error> {
        // Before the mutex, which a forked child may have inherited locked.
        if process::id() != self.joiner {
            let cause = "the handle was joined before a fork, by the parent: drop it first, and \
                         then join for the process that is to run";
            return Err(self.seat.error(ErrorKind::Misuse, cause));
        }
        let state = self.lock();
        state.fatal.clone().map_or(Ok(state), Err)
    }

    fn lock(&self) -> MutexGuard<'_, State<S>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn check_range(&self, register: usize) -> Result<(), Error> {
        if register >= self.seat.protocol.registers {
            return Err(self.misuse(format!("joined for a protocol with no register {register}")));
        }
        Ok(())
    }

    fn misuse(&self, how: String) -> Error {
        let cause = format!("the handle was {how}: join for the process that is to run");
        self.seat.error(ErrorKind::Misuse, cause)
    }
}

/// It leaves out the store, whose URL may hold a password.
impl<S> fmt::Debug for Handle<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.seat.fmt(f)
    }
}

/// Implements the public traits for a type whose one field is a [`Handle`].
macro_rules! impl_registers {
    ($store:ty) => {
        impl iis_protocol::Registers for $store {
            type Error = $crate::Error;

            fn write(&self, register: usize, value: u32) -> Result<(), Self::Error> {
                self.0.write(register, value)
            }

            fn read(&self, register: usize) -> Result<u32, Self::Error> {
                self.0.read(register)
            }

            /// Sleeps twice as long each time, from 50 µs up to 10 ms. It never gives up.
            fn wait(&self) -> Result<(), Self::Error> {
                self.0.wait()
            }

            fn __run<T>(
                &self,
                fingerprint: u64,
                id: usize,
                run: impl FnOnce() -> Result<T, iis_protocol::Error<Self::Error>>,
            ) -> Result<T, iis_protocol::Error<Self::Error>> {
                self.0.run(fingerprint, id, run)
            }
        }

        impl iis_protocol::TestAndSet for $store {
            fn test_and_set(&self, register: usize) -> Result<bool, Self::Error> {
                self.0.test_and_set(register)
            }
        }
    };
}
pub(crate) use impl_registers;
