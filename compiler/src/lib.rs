//! The compiler behind `#[iis_protocol]` and the `iis` command.
//!
//! This crate is internal: any release may change it. Depend on `iis-protocol` instead.

pub mod evaluate;
#[cfg(feature = "topology")]
pub mod topology;
