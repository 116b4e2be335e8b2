//! A file that holds a `FINGERPRINT` and then a `Protocol`.

use std::fs::File;
use std::io::{self, ErrorKind, Read, Write};
use std::path::{self, Path};

use memmap2::MmapRaw;
use tempfile::NamedTempFile;

use crate::renaming::{FINGERPRINT, Protocol};

const HEADER: usize = size_of::<u64>();
const LENGTH: usize = HEADER + size_of::<Protocol>();
const _: () = assert!(align_of::<Protocol>() <= HEADER);

/// This process's mapping of the file. Nothing may shorten the file while it is mapped.
#[derive(Debug)]
pub struct Shared(MmapRaw);

impl Shared {
    /// Maps the file at `path`, which the first caller creates. It refuses another protocol's file.
    pub fn open(path: &Path) -> io::Result<Self> {
        if !path.try_exists()? {
            create(path)?;
        }
        let mut file = File::options().read(true).write(true).open(path)?;
        let map = MmapRaw::map_raw(&file)?;
        let mut header = [0; HEADER];
        if map.len() == LENGTH {
            file.read_exact(&mut header)?;
            if u64::from_le_bytes(header) == FINGERPRINT {
                return Ok(Self(map));
            }
        }
        let message = format!("{} does not hold this protocol: use a new file", path.display());
        Err(io::Error::new(ErrorKind::InvalidData, message))
    }

    /// The instance that all who map the file share.
    #[expect(unsafe_code)]
    pub fn protocol(&self) -> &Protocol {
        // SAFETY: the mapping is writable, lives as long as `self`, and has room for a `Protocol`
        // after the header. It starts on a page, so the `Protocol` is aligned. A `Protocol` holds
        // only atomic integers: any bytes are valid, and other processes may change them.
        unsafe { &*self.0.as_mut_ptr().add(HEADER).cast() }
    }
}

/// Writes the file under another name first, so that a crash cannot leave half of one at `path`.
fn create(path: &Path) -> io::Result<()> {
    let path = path::absolute(path)?;
    let mut file = NamedTempFile::new_in(path.parent().unwrap_or(&path))?;
    file.write_all(&FINGERPRINT.to_le_bytes())?;
    // A fresh `Protocol` is all zero bytes.
    file.write_all(&[0; size_of::<Protocol>()])?;
    match file.persist_noclobber(&path) {
        Err(lost) if lost.error.kind() != ErrorKind::AlreadyExists => Err(lost.error),
        _ => Ok(()),
    }
}
