//! What the tests share. They use the published crates as anyone else would.

pub mod consumer;
pub mod definitions;
pub mod explorer;
#[cfg(doctest)]
mod manual;
pub mod tasks;
