//! What a `join` asks for, and the refusals that both stores make.

use std::fmt::Display;

use iis_protocol::__support::{Facts, Model};
use iis_protocol::Compiled;

use crate::{Error, ErrorKind};

/// One id of one protocol in one place.
#[derive(Clone, Debug)]
pub struct Seat {
    pub protocol: Facts,
    pub id: usize,
    /// The file or key, as messages name it.
    place: String,
}

impl Seat {
    pub fn new<P: Compiled>(id: usize, place: String) -> Result<Self, Error> {
        let protocol = P::__FACTS;
        let seat = Self { protocol, id, place };
        if let Model::Messages { .. } = protocol.model {
            let cause = "a store is not for `model = \"messages\"`, which has no registers: \
                         send each `Node`'s messages yourself, or use a model of shared memory";
            return Err(seat.error(ErrorKind::Misuse, cause));
        }
        if P::__GENERIC.is_some() {
            let cause = "a store is not for a definition that is generic in its value, since it \
                         holds only numbers: list the inputs in `const INPUTS`";
            return Err(seat.error(ErrorKind::Misuse, cause));
        }
        if id >= protocol.processes {
            let count = protocol.processes;
            let cause = format!("the protocol has no process {id}: give an id below {count}");
            return Err(seat.error(ErrorKind::Misuse, cause));
        }
        Ok(seat)
    }

    /// Whether this id is the one writer of `register`.
    pub fn owns(&self, register: usize) -> bool {
        self.protocol.writers.get(register).is_some_and(|&writer| usize::from(writer) == self.id)
    }

    pub fn error(&self, kind: ErrorKind, cause: impl Display) -> Error {
        Error::new(kind, format!("{}: {cause}", self.place))
    }

    pub fn already_ran(&self) -> Error {
        let cause = format!(
            "id {} has already run: start a new instance, or make the protocol `resumable`",
            self.id
        );
        self.error(ErrorKind::AlreadyRan, cause)
    }

    /// The place holds `what`, which no store made.
    pub fn foreign(&self, what: impl Display) -> Error {
        let cause = format!("it holds {what}, not an iis-protocol store: give an unused name");
        self.error(ErrorKind::Incompatible, cause)
    }

    pub fn damaged(&self, how: impl Display) -> Error {
        self.error(ErrorKind::Incompatible, format!("it is damaged, since {how}"))
    }

    /// Refuses any format version but `known`. Nothing after the version is trusted before this.
    pub fn check_version(&self, found: u32, known: u32) -> Result<(), Error> {
        if found > known {
            let cause = format!(
                "it has the later format version {found}, and this release reads version {known}: \
                 upgrade iis-protocol-stores"
            );
            return Err(self.error(ErrorKind::Incompatible, cause));
        }
        if found < known {
            return Err(self.damaged(format_args!("there is no format version {found}")));
        }
        Ok(())
    }

    pub fn check_fingerprint(&self, found: u64) -> Result<(), Error> {
        let own = self.protocol.fingerprint;
        if found != own {
            let cause = format!(
                "it belongs to another protocol, whose fingerprint is {found} and not {own}: \
                 give an unused name, or run the build that made it"
            );
            return Err(self.error(ErrorKind::Incompatible, cause));
        }
        Ok(())
    }
}
