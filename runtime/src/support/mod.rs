//! What generated code calls. None of it is public interface: any release may change it.
//!
//! Nothing here allocates or panics, and only `Swap` makes a read-modify-write.

mod facts;
mod gather;
mod memory;
mod node;
mod ran;
mod resume;
mod table;
mod target;
mod woscan;

pub use facts::{Facts, Model};
pub use gather::gather;
pub use iis_protocol_macros::Quietly;
pub use memory::{Atomic, Memory, Swap};
pub use node::NodeAt;
#[if_atomics]
pub use ran::Ran;
pub use table::Table;
pub use target::*;
pub use woscan::{Collect, woscan};
