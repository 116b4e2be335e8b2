//! Wait-free protocols of reads and writes, compiled from a decision map.

#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "std")]
extern crate std;

#[cfg(feature = "std")]
pub mod generic;
mod vertex;
mod view;

pub use vertex::Vertex;
pub use view::{Entries, View};
