//! Wait-free protocols of reads and writes, compiled from a decision map.

#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "std")]
extern crate std;

#[doc(hidden)]
#[path = "support/mod.rs"]
pub mod __support;
mod cost;
mod error;
#[cfg(feature = "std")]
pub mod generic;
mod registers;
mod vertex;
mod view;

pub use cost::Cost;
pub use error::Error;
pub use registers::Registers;
pub use vertex::Vertex;
pub use view::{Entries, View};
