//! What generated code calls. None of it is public interface: any release may change it.
//!
//! Nothing here allocates or panics, and only `Swap` and `Board::claim` make a read-modify-write.

mod board;
mod facts;
mod gather;
mod memory;
mod node;
mod publishing;
mod ran;
mod resume;
mod rules;
mod table;
mod target;
mod woscan;

#[if_atomics]
pub use board::{Board, Seat};
pub use facts::{Facts, Model};
pub use gather::gather;
pub use iis_protocol_macros::Quietly;
pub use memory::{Atomic, Memory, Swap};
pub use node::NodeAt;
pub use publishing::Publishing;
#[if_atomics]
pub use ran::Ran;
pub use table::Table;
pub use target::*;
pub use woscan::{Collect, woscan};
