//! The paper's generic algorithms, for any value type and any number of processes.
//!
//! | Type | In the paper |
//! |---|---|
//! | [`Level`] | WScan and WOScan (Algorithms 1 and 2) |
//! | [`ImmediateSnapshot`] | IS and IS′ (Algorithms 1 and 2) |
//! | [`IteratedSnapshot`] | IIS, with a closure for δ (Algorithm 3) |
//!
//! Each object is used once: each of its `n` processes, with ids `0..n`, may run on it one time.
//! Any other id gives [`Error::NoSuchProcess`](crate::Error::NoSuchProcess), and a second run gives
//! [`Error::AlreadyRan`](crate::Error::AlreadyRan). Neither disturbs the other processes. A level
//! is named by the number of processes that fill it, from `n` down to 1.
//!
//! ```
//! use iis_protocol::generic::ImmediateSnapshot;
//! use std::thread;
//!
//! let object = ImmediateSnapshot::new(2);
//! let (left, right) = thread::scope(|scope| {
//!     let left = scope.spawn(|| object.run(0, String::from("left")));
//!     let right = object.run(1, String::from("right"));
//!     (left.join().unwrap(), right)
//! });
//! // Whatever the schedule, at least one of them sees the other.
//! assert!(left?.contains(1) || right?.contains(0));
//! # Ok::<(), iis_protocol::Error>(())
//! ```
//!
//! # Progress and cost
//!
//! No process waits for another, wherever that one stops, even in the middle of a write. But unlike
//! the code that `#[iis_protocol]` generates, these algorithms
//!
//! - allocate, so they are wait-free only as far as the global allocator is;
//! - use read-modify-write instructions: a register is a `once_cell::race::OnceBox`, which is set
//!   by compare-and-swap, and values are shared by reference count. The algorithms take nothing
//!   from that but the check for a second run;
//! - are not optimised: each level costs one write and `n` reads.

mod array;
mod history;
mod immediate;
mod iterated;
mod level;
mod snapshot;
#[cfg(test)]
mod tests;

pub use immediate::ImmediateSnapshot;
pub use iterated::IteratedSnapshot;
pub use level::Level;
pub use snapshot::Snapshot;
