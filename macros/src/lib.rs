//! The attribute behind `iis-protocol`.
//!
//! This crate is internal: any release may change it. Depend on `iis-protocol` instead.
