//! The format of the file, which `docs/places.md` sets out. Every later release must read it.

use std::fs::File;
use std::io::Read;

use iis_protocol::__support::Facts;

use super::cannot;
use crate::seat::Seat;
use crate::{Error, ErrorKind};

const MAGIC: &[u8; 12] = b"iis-protocol";
const VERSION: u32 = 1;

/// The bytes of the header. After it come a word for each process and a word for each register.
pub const LENGTH: usize = 32;

pub fn file_length(protocol: &Facts) -> usize {
    LENGTH + size_of::<u32>() * (protocol.processes + protocol.registers)
}

/// The whole file, before anybody has run.
pub fn fresh(protocol: &Facts) -> Vec<u8> {
    let mut bytes = MAGIC.to_vec();
    bytes.extend(VERSION.to_le_bytes());
    bytes.extend(protocol.fingerprint.to_le_bytes());
    bytes.extend((protocol.processes as u32).to_le_bytes());
    bytes.extend((protocol.registers as u32).to_le_bytes());
    bytes.resize(file_length(protocol), 0);
    bytes
}

/// Refuses a file that is not a whole instance of the seat's protocol.
pub fn check(seat: &Seat, file: &File) -> Result<(), Error> {
    let metadata = file.metadata().map_err(cannot(seat, "read"))?;
    if !metadata.is_file() {
        return Err(seat.foreign("a pipe or a device"));
    }
    let mut header = Vec::with_capacity(LENGTH);
    file.take(LENGTH as u64).read_to_end(&mut header).map_err(cannot(seat, "read"))?;

    // To adopt an empty file would be to run a truncated instance afresh.
    if header.is_empty() {
        let cause = "it is empty, and may have been truncated: give a path where no file exists";
        return Err(seat.error(ErrorKind::Incompatible, cause));
    }
    if header.iter().zip(MAGIC).any(|(found, magic)| found != magic) {
        return Err(seat.foreign("other data"));
    }
    let fresh = fresh(&seat.protocol);
    let (found, needed) = (metadata.len(), fresh.len() as u64);
    let truncated = || {
        let cause = format!("it is truncated, to {found} of {needed} bytes: start a new instance");
        seat.error(ErrorKind::Incompatible, cause)
    };
    let rest = header.get(MAGIC.len()..).unwrap_or_default();
    let (version, rest) = rest.split_first_chunk().ok_or_else(truncated)?;
    seat.check_version(u32::from_le_bytes(*version), VERSION)?;
    let fingerprint = rest.first_chunk().ok_or_else(truncated)?;
    seat.check_fingerprint(u64::from_le_bytes(*fingerprint))?;

    if found < needed {
        Err(truncated())
    } else if found > needed {
        Err(seat.damaged(format_args!("it has {found} bytes and not {needed}")))
    } else if header != fresh[..LENGTH] {
        Err(seat.damaged("its header miscounts the processes or the registers"))
    } else {
        Ok(())
    }
}
