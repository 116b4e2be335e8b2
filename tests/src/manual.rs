//! Makes a doctest of each block of Rust in the README and the manual.

#[doc = include_str!("../../README.md")]
mod readme {}

#[doc = include_str!("../../docs/theory.md")]
mod theory {}

#[doc = include_str!("../../docs/places.md")]
mod places {}

#[doc = include_str!("../../docs/tutorial.md")]
mod tutorial {}

#[doc = include_str!("../../docs/guarantees.md")]
mod guarantees {}
