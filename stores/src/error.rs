//! Why a join or an access failed.

use std::fmt;

/// Why a join or an access failed. The message names the file or key, the cause and the remedy.
/// It never holds the password of a server.
#[derive(Clone, Debug)]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// The sort of an [`Error`], for a program that acts on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The call is wrong: a bad id or URL, a protocol that no store can hold, or a use that the
    /// handle was not joined for.
    Misuse,
    /// The file or key holds something other than a whole instance of this protocol, in a format
    /// that this release knows. It is left as it was.
    Incompatible,
    /// The id has another user.
    InUse,
    /// The id has run, and the protocol is not `resumable`.
    AlreadyRan,
    /// The file, the key or a write is gone, or the server has restarted. The handle is of no more
    /// use.
    Lost,
    /// The server did not answer in time. The id may run again if it has written nothing, or if
    /// the protocol is `resumable`.
    TimedOut,
    /// The system, the connection or the server failed. The id may run again, as after `TimedOut`.
    Io,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: String) -> Self {
        Self { kind, message }
    }

    /// What sort of error it is.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
