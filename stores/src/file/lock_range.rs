//! Holding an id on Linux: a lock on the byte of the file whose offset is the id.
//!
//! It is a lock of the open file description. A classic `fcntl` lock would not keep out a second
//! handle in the same process, and would be lost when any code there closed the same file.

use std::fs::File;
use std::path::Path;
use std::{io, process};

use nix::errno::Errno;
use nix::fcntl::{FcntlArg, fcntl};
use nix::libc::{self, c_int};

pub struct Lock {
    file: File,
    id: usize,
    taker: u32,
}

impl Lock {
    /// Takes `id`, unless somebody holds it.
    pub fn take(file: &File, _path: &Path, id: usize) -> io::Result<Option<Self>> {
        let file = file.try_clone()?;
        match set(&file, id, libc::F_WRLCK) {
            Ok(_) => Ok(Some(Self { file, id, taker: process::id() })),
            Err(Errno::EAGAIN | Errno::EACCES) => Ok(None),
            Err(error) => Err(error.into()),
        }
    }
}

/// Closing is not enough: a child that another thread is just spawning shares the description. For
/// the same reason a forked child must not unlock.
impl Drop for Lock {
    fn drop(&mut self) {
        if process::id() == self.taker {
            let _ = set(&self.file, self.id, libc::F_UNLCK);
        }
    }
}

fn set(file: &File, id: usize, kind: c_int) -> nix::Result<c_int> {
    let (l_type, l_whence) = (kind as _, libc::SEEK_SET as _);
    let byte = libc::flock { l_type, l_whence, l_start: id as _, l_len: 1, l_pid: 0 };
    fcntl(file, FcntlArg::F_OFD_SETLK(&byte))
}
