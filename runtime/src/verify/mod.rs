//! [`verify`], which holds an emitted machine to its module's functions as rustc compiled them.
//!
//! | Module | Job |
//! |---|---|
//! | `native`, `spell`, `glob` | what generated code hands over; these alone need no `std` |
//! | `numbered` | the same, with a number for each input, state and output |
//! | `explore` | what the machine can return, found by driving it one access at a time |
//! | `meaning` | what the definition can return, found from the ways of each round |
//! | `judge` | whether the two agree, and the task holds |
//! | `search` | which runs to try |
//!
//! Nothing here is shared with the compiler. Every function is generic or `#[inline]`, so that
//! rustc generates its code only in a crate that calls `verify`. What only tests use besides is
//! public but, like `__support`, is not interface.

pub mod glob;
mod native;
pub mod spell;

pub use native::{Access, Checker, Halted, Intercepted, Map, Native};

#[cfg(feature = "std")]
mod check;
#[cfg(feature = "std")]
pub mod explore;
#[cfg(feature = "std")]
mod judge;
#[cfg(feature = "std")]
mod meaning;
#[cfg(feature = "std")]
mod numbered;
#[cfg(feature = "std")]
mod report;
#[cfg(feature = "std")]
mod row;
#[cfg(feature = "std")]
mod rows;
#[cfg(feature = "std")]
mod search;

#[cfg(feature = "std")]
pub use self::{
    check::verify,
    report::{Mismatch, Verified},
    row::{Ids, MOST, Row},
};
