//! Compiles for a target only if the runtime is right about what that target has.
//!
//! It has no `core`, so it costs next to nothing to try on them all. Modules stand in for the two
//! attributes.

#![feature(no_core, cfg_target_has_atomic)]
#![no_core]

extern crate self as iis_protocol_macros;

pub mod keep_item {
    pub mod kept {}
}

pub mod drop_item {
    pub mod dropped {}
}

#[path = "../../runtime/src/support/target.rs"]
mod target;

#[cfg(not(all(target_has_atomic_load_store = "8", target_has_atomic_load_store = "16")))]
use target::if_atomics::dropped as _;
#[cfg(all(target_has_atomic_load_store = "8", target_has_atomic_load_store = "16"))]
use target::if_atomics::kept as _;
#[cfg(not(target_has_atomic_load_store = "32"))]
use target::if_wide_atomics::dropped as _;
#[cfg(target_has_atomic_load_store = "32")]
use target::if_wide_atomics::kept as _;
