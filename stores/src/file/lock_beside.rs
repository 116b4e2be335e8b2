//! Holding an id where only whole files can be locked: a lock on the empty file `PATH.ID.lock`.
//!
//! That file is never removed, since another process may have opened it and be about to lock it.

use std::fs::File;
use std::path::Path;
use std::{io, process};

use fs4::{FileExt, TryLockError};

pub struct Lock {
    beside: File,
    taker: u32,
}

impl Lock {
    /// Takes `id`, unless somebody holds it.
    pub fn take(_file: &File, path: &Path, id: usize) -> io::Result<Option<Self>> {
        let mut name = path.canonicalize().unwrap_or_else(|_| path.into()).into_os_string();
        name.push(format!(".{id}.lock"));
        let beside = File::options().write(true).create(true).truncate(false).open(name)?;
        match FileExt::try_lock(&beside) {
            Ok(()) => Ok(Some(Self { beside, taker: process::id() })),
            Err(TryLockError::WouldBlock) => Ok(None),
            Err(TryLockError::Error(error)) => Err(error),
        }
    }
}

/// A child shares the lock until it calls `exec`, so closing would not end it. Only the taker may.
impl Drop for Lock {
    fn drop(&mut self) {
        if process::id() == self.taker {
            let _ = FileExt::unlock(&self.beside);
        }
    }
}

#[test]
fn an_id_has_one_holder_at_a_time() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("names");
    let file = File::create(&path).unwrap();
    let take = |id| Lock::take(&file, &path, id).unwrap();
    let first = take(0);
    assert!(first.is_some() && take(0).is_none() && take(1).is_some());
    drop(first);
    assert!(take(0).is_some());
}
