//! What generated code calls. None of it is public interface: any release may change it.
//!
//! Nothing here allocates, panics or makes a read-modify-write.

mod facts;
mod memory;
mod ran;
mod table;
mod target;
mod woscan;

pub use facts::{Facts, Model};
pub use iis_protocol_macros::Quietly;
pub use memory::{Atomic, Memory};
#[if_atomics]
pub use ran::Ran;
pub use table::Table;
pub use target::*;
pub use woscan::{Collect, woscan};
