//! The format of the hash, which `docs/places.md` sets out. Every later release must read it.

use std::collections::BTreeMap;
use std::str::{self, FromStr};

use crate::Error;
use crate::seat::Seat;

pub const FORMAT: &str = "iis-protocol";
pub const VERSION: u32 = 1;

/// The fields as the server gives them. Bytes, since a later format need not be text.
pub type Fields = BTreeMap<Vec<u8>, Vec<u8>>;

/// What the hash held at one moment, as far as it concerns one id.
pub struct Hash {
    pub registers: Vec<u32>,
    /// The token of the handle that has the id. It is empty if none has joined.
    pub user: Vec<u8>,
    /// Whether the id has had its only run.
    pub ran: bool,
    /// The register that the id set last.
    pub last: Option<usize>,
}

impl Hash {
    /// Refuses fields that are not an instance of the seat's protocol.
    pub fn parse(seat: &Seat, mut fields: Fields) -> Result<Self, Error> {
        let missing = |name| seat.damaged(format_args!("it has no field `{name}`"));
        let version = number(seat, &fields, "version")?.ok_or_else(|| missing("version"))?;
        seat.check_version(version, VERSION)?;
        let fingerprint = number(seat, &fields, "fingerprint")?;
        seat.check_fingerprint(fingerprint.ok_or_else(|| missing("fingerprint"))?)?;

        let register = |at: usize| Ok(number(seat, &fields, &at.to_string())?.unwrap_or(0));
        let own = |name| format!("{name}:{}", seat.id);
        Ok(Self {
            registers: (0..seat.protocol.registers).map(register).collect::<Result<_, _>>()?,
            last: number(seat, &fields, &own("last"))?,
            ran: fields.contains_key(own("ran").as_bytes()),
            user: fields.remove(own("user").as_bytes()).unwrap_or_default(),
        })
    }
}

/// The scripts compare numbers as text, so each may be written in one way only.
fn number<T: FromStr + ToString>(
    seat: &Seat,
    fields: &Fields,
    name: &str,
) -> Result<Option<T>, Error> {
    let Some(bytes) = fields.get(name.as_bytes()) else { return Ok(None) };
    match str::from_utf8(bytes).ok().and_then(|text| text.parse::<T>().ok()) {
        Some(number) if number.to_string().as_bytes() == bytes => Ok(Some(number)),
        _ => Err(seat.damaged(format_args!("its field `{name}` is not a number in range"))),
    }
}
