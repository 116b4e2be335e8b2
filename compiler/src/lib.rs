//! The compiler behind `#[iis_protocol]` and the `iis` command.
//!
//! This crate is internal: any release may change it. Depend on `iis-protocol` instead.

pub mod budget;
pub mod check;
pub mod dense;
pub mod evaluate;
pub mod explore;
pub mod limits;
pub mod machine;
pub mod optimize;
pub mod oracle;
#[cfg(feature = "topology")]
pub mod topology;
