//! Making a file and its name outlive a power cut.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::Path;

/// Flushes all that the system knows of `file`, which may be a folder.
pub fn whole(file: &fs::File) -> io::Result<()> {
    file.sync_all().map_err(|error| match error.kind() {
        ErrorKind::InvalidInput | ErrorKind::Unsupported => {
            let cause = format!(
                "this file system has no such flush ({error}), so it cannot keep the promise that \
                 a `resumable` protocol outlives a power cut: put the file on another"
            );
            io::Error::new(error.kind(), cause)
        }
        _ => error,
    })
}

/// Flushes `file`, which counts its names, and its entry in `folder`.
pub fn name(file: &fs::File, folder: &Path) -> io::Result<()> {
    whole(file)?;
    match fs::File::open(folder) {
        Ok(folder) => whole(&folder),
        // A folder that may be searched but not listed is flushed only with its file system.
        #[cfg(target_os = "linux")]
        Err(error) if error.kind() == ErrorKind::PermissionDenied => Ok(nix::unistd::syncfs(file)?),
        // There, and on Windows, the flush of the file is all that can be had.
        #[cfg(not(target_os = "linux"))]
        Err(error) if error.kind() == ErrorKind::PermissionDenied => Ok(()),
        Err(error) => Err(error),
    }
}

/// A pipe answers as such a file system does.
#[cfg(target_os = "linux")]
#[test]
fn a_file_system_that_cannot_flush_is_said_not_to_keep_the_promise() {
    let (pipe, _writer) = nix::unistd::pipe().unwrap();
    let folder = tempfile::tempdir().unwrap();
    let error = name(&pipe.into(), folder.path()).unwrap_err().to_string();
    assert!(error.contains("Invalid argument") && error.contains("cannot keep the promise"));
}
