//! Registers that operating-system processes share, for the protocols of [`iis_protocol`].
//!
//! | Store | Feature | For |
//! |---|---|---|
//! | `File` | `file`, a default | the processes of one host |
//! | `Redis` | `redis` | several hosts |
//!
//! The feature `redis-tls` adds `rediss://` URLs.
//!
//! A file or a key holds one instance of one protocol. A process joins it under its id, and gives
//! the handle to the protocol's `run_on`. The first to join makes the instance.
//!
//! ```
//! #[iis_protocol::iis_protocol(processes = 2, rounds = 1)]
//! mod alone {
//!     fn decide(w: iis_protocol::Vertex) -> bool {
//!         w.view().len() == 1
//!     }
//! }
//!
//! # #[cfg(feature = "file")] {
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("alone");
//! let file = iis_protocol_stores::File::join::<alone::Protocol>(path, 1)?;
//! assert!(alone::run_on(&file, 1)?);
//! # }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! An id has one user at a time. It runs once, unless the protocol is `resumable`: then it may run
//! again, on the same handle or after a new `join`. A run that fails with nothing written does not
//! count. A handle refuses a run of another id or protocol, and any use from a forked child.
//!
//! Behind a wrapper of your own, a handle sees accesses but not runs. It then refuses only a write
//! to a register that is not its id's or is already written, and a new `join` of an id that wrote.

#![cfg_attr(not(any(feature = "file", feature = "redis")), allow(unused))]

mod error;
#[cfg(feature = "file")]
mod file;
mod handle;
#[cfg(feature = "redis")]
mod redis;
mod seat;

pub use self::error::{Error, ErrorKind};
#[cfg(feature = "file")]
pub use self::file::File;
#[cfg(feature = "redis")]
pub use self::redis::Redis;
