//! What lets one test run on both stores.

use std::cell::Cell;
use std::fmt::Debug;
use std::path::Path;

use iis_protocol::{Compiled, Registers, TestAndSet};
use iis_protocol_stores::{Error, File};
use tempfile::TempDir;

/// A folder or a server, which lasts for one test and has an instance under each name.
pub trait Place: Sync {
    type Store: TestAndSet<Error = Error> + Debug + Send + Sync;

    fn start() -> Self;

    /// The path of the folder, or the URL of the server.
    fn address(&self) -> String;

    fn join_at<P: Compiled>(address: &str, name: &str, id: usize) -> Result<Self::Store, Error>;

    fn join<P: Compiled>(&self, name: &str, id: usize) -> Result<Self::Store, Error> {
        Self::join_at::<P>(&self.address(), name, id)
    }
}

impl Place for TempDir {
    type Store = File;

    fn start() -> Self {
        tempfile::tempdir().unwrap()
    }

    fn address(&self) -> String {
        self.path().display().to_string()
    }

    fn join_at<P: Compiled>(address: &str, name: &str, id: usize) -> Result<File, Error> {
        File::join::<P>(Path::new(address).join(name), id)
    }
}

/// Makes a test on each store of each of these functions, which are generic over [`Place`].
macro_rules! on_both {
    ($($(#[$attribute:meta])* $test:ident,)*) => {
        mod on_file {
            $(#[test] $(#[$attribute])* fn $test() {
                super::$test(<tempfile::TempDir as super::Place>::start());
            })*
        }
        #[cfg(all(feature = "redis", unix))]
        mod on_redis {
            $(#[test] $(#[$attribute])* fn $test() {
                super::$test(<crate::redis::Server as super::Place>::start());
            })*
        }
    };
}
pub(crate) use on_both;

/// A store behind a wrapper that asks `before` whether to make each access.
pub struct Watched<'a, S, F> {
    pub store: &'a S,
    pub before: F,
}

#[derive(Clone, Copy, Debug)]
#[expect(dead_code, reason = "the registers are read by `Debug`")]
pub enum Access {
    Write(usize),
    Read(usize),
    Wait,
}

/// `store`, for a run that ends as if by a crash after so many `accesses`.
pub fn cut_short<S>(store: &S, accesses: usize) -> Watched<'_, S, impl Fn(Access) -> bool> {
    let made = Cell::new(0);
    Watched { store, before: move |_| made.replace(made.get() + 1) < accesses }
}

impl<S, F: Fn(Access) -> bool> Watched<'_, S, F> {
    fn ask(&self, access: Access) -> Result<&S, Option<Error>> {
        (self.before)(access).then_some(self.store).ok_or(None)
    }
}

impl<S: Registers<Error = Error>, F: Fn(Access) -> bool> Registers for Watched<'_, S, F> {
    /// `None` if the access was not made.
    type Error = Option<Error>;

    fn write(&self, register: usize, value: u32) -> Result<(), Self::Error> {
        Ok(self.ask(Access::Write(register))?.write(register, value)?)
    }

    fn read(&self, register: usize) -> Result<u32, Self::Error> {
        Ok(self.ask(Access::Read(register))?.read(register)?)
    }

    fn wait(&self) -> Result<(), Self::Error> {
        Ok(self.ask(Access::Wait)?.wait()?)
    }
}

impl<S: TestAndSet<Error = Error>, F: Fn(Access) -> bool> TestAndSet for Watched<'_, S, F> {
    fn test_and_set(&self, register: usize) -> Result<bool, Self::Error> {
        Ok(self.ask(Access::Write(register))?.test_and_set(register)?)
    }
}
