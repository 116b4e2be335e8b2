//! Making the file, so that nobody ever finds half of one.
//!
//! It is written first and named afterwards, by a call that fails if the name is taken. So of those
//! who race, one wins and none waits, and a maker that dies is in nobody's way.

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::{self, Path};

/// Puts a file with `contents` at `path`, unless there is one. If `durable`, the contents reach the
/// disk before the name can.
pub fn whole(path: &Path, contents: &[u8], durable: bool) -> io::Result<()> {
    let path = path::absolute(path)?;
    let folder = path.parent().unwrap_or(&path);
    let fill = |mut file: &fs::File| {
        file.write_all(contents)?;
        if durable { file.sync_all() } else { Ok(()) }
    };
    // A failure shows again below, unless it came of the file system's lack of nameless files.
    #[cfg(target_os = "linux")]
    if from_nameless(folder, &path, fill).is_ok() {
        return Ok(());
    }
    from_temporary(folder, &path, fill)
}

/// Makes the file's entry in its folder outlive a power cut.
pub fn flush_name(path: &Path) -> io::Result<()> {
    let path = path.canonicalize()?;
    match fs::File::open(path.parent().unwrap_or(&path)) {
        Ok(folder) => folder.sync_all(),
        // Windows, or a folder that may be searched but not listed, leaves it to the file's flush.
        Err(error) if error.kind() == ErrorKind::PermissionDenied => Ok(()),
        Err(error) => Err(error),
    }
}

/// A maker that is killed leaves nothing behind.
#[cfg(target_os = "linux")]
fn from_nameless(
    folder: &Path,
    path: &Path,
    fill: impl Fn(&fs::File) -> io::Result<()>,
) -> io::Result<()> {
    use std::os::fd::AsRawFd;
    use std::os::unix::fs::OpenOptionsExt;

    use nix::fcntl::{AT_FDCWD, AtFlags};

    let file = fs::File::options().write(true).custom_flags(nix::libc::O_TMPFILE).open(folder)?;
    fill(&file)?;
    let source = format!("/proc/self/fd/{}", file.as_raw_fd());
    let linked =
        nix::unistd::linkat(AT_FDCWD, &*source, AT_FDCWD, path, AtFlags::AT_SYMLINK_FOLLOW);
    linked.map_err(io::Error::from).or_else(forgive_a_lost_race)
}

/// A maker that is killed leaves a file whose name begins with `.iis-protocol-`.
fn from_temporary(
    folder: &Path,
    path: &Path,
    fill: impl Fn(&fs::File) -> io::Result<()>,
) -> io::Result<()> {
    // Left to open it itself, `tempfile` would keep every other user out.
    let create = |path: &Path| fs::File::create_new(path);
    let file = tempfile::Builder::new().prefix(".iis-protocol-").make_in(folder, create)?;
    fill(file.as_file())?;
    file.persist_noclobber(path).map(drop).or_else(|failed| forgive_a_lost_race(failed.error))
}

fn forgive_a_lost_race(error: io::Error) -> io::Result<()> {
    if error.kind() == ErrorKind::AlreadyExists { Ok(()) } else { Err(error) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_temporary_file_becomes_an_ordinary_one_and_replaces_none() {
        let folder = tempfile::tempdir().unwrap();
        let (path, ordinary) = (folder.path().join("made"), folder.path().join("ordinary"));
        for contents in ["first", "second"] {
            let fill = |mut file: &fs::File| file.write_all(contents.as_bytes());
            from_temporary(folder.path(), &path, fill).unwrap();
        }
        assert_eq!(fs::read_to_string(&path).unwrap(), "first");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);

        fs::write(&ordinary, "").unwrap();
        let permissions = |path| fs::metadata(path).unwrap().permissions();
        assert_eq!(permissions(path), permissions(ordinary));
    }
}
