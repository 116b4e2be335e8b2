//! Why a run was refused or cut short.

use core::convert::Infallible;
use core::fmt;

/// Why a process got no output. `E` is the error of the [`Registers`](crate::Registers) it ran on.
///
/// ```
/// use iis_protocol::{Error, iis_protocol};
///
/// #[iis_protocol(processes = 2, rounds = 1)]
/// mod alone {
///     fn decide(w: iis_protocol::Vertex) -> bool {
///         w.view().len() == 1
///     }
/// }
///
/// let protocol = alone::Protocol::new();
/// assert_eq!(protocol.run(2), Err(Error::NoSuchProcess));
/// assert_eq!(protocol.run(0), Ok(true));
/// assert_eq!(protocol.run(0), Err(Error::AlreadyRan));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Error<E = Infallible> {
    /// The id is not below the number of processes. Nothing was written.
    NoSuchProcess,
    /// The input is not in `INPUTS`, or `admits` never gives it to this process. Nothing was
    /// written.
    UnknownInput,
    /// The id has been used before on this object, or a `Node` has ended its last round. Nothing
    /// was written.
    AlreadyRan,
    /// An access failed, or [`wait`](crate::Registers::wait) gave up. To the others the process
    /// has crashed: do not run its id again, unless the protocol is `resumable`.
    Registers(E),
    /// The protocol is `resumable`, and this id has run before with another input. Nothing was
    /// written.
    DifferentInput,
    /// No run of the model brings a `Node` these messages: too many are missing, or one is not what
    /// its sender could have sent. The node is as it was.
    OutsideModel,
}

impl<E: fmt::Display> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoSuchProcess => f.write_str("the protocol has no process with this id"),
            Self::UnknownInput => f.write_str("the process may not start with this input"),
            Self::AlreadyRan => f.write_str("this id has already run"),
            Self::Registers(error) => write!(f, "the registers failed: {error}"),
            Self::DifferentInput => f.write_str("this id has run before with a different input"),
            Self::OutsideModel => f.write_str("no run of the model brings these messages"),
        }
    }
}

/// The message of `E` is part of this error's own, so its source is the source of `E`.
impl<E: core::error::Error> core::error::Error for Error<E> {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        match self {
            Self::Registers(error) => error.source(),
            _ => None,
        }
    }
}
