//! Making the file, so that nobody ever finds half of one.
//!
//! It is written first and named afterwards, by a call that fails if the name is taken. So of those
//! who race, one wins and none waits, and a maker that dies is in nobody's way.

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use super::{flush, name};

/// Puts a file with `contents` at `path`, unless there is one. If `durable`, the contents reach the
/// disk before the name can.
pub fn whole(path: &Path, contents: &[u8], durable: bool) -> io::Result<()> {
    let folder = name::folder(path);
    let fill = |mut file: &fs::File| {
        file.write_all(contents)?;
        if durable { flush::whole(file) } else { Ok(()) }
    };
    // A failure shows again below, unless it came of the file system's lack of nameless files.
    #[cfg(target_os = "linux")]
    if from_nameless(folder, path, fill).is_ok() {
        return Ok(());
    }
    from_temporary(folder, path, fill)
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
    // `tempfile` would keep every other user out, and it makes each path absolute, which may lead
    // through a folder that cannot be searched. So the file is also known by `name`.
    let mut name = PathBuf::new();
    let create = |absolute: &Path| {
        name = folder.join(absolute.file_name().unwrap_or_default());
        fs::File::create_new(&name)
    };
    let file = tempfile::Builder::new().prefix(".iis-protocol-").make_in(folder, create)?;
    let made = fill(file.as_file()).and_then(|()| match file.persist_noclobber(path) {
        Err(failed) if failed.error.kind() == ErrorKind::PermissionDenied => {
            fs::hard_link(&name, path)
        }
        renamed => renamed.map(drop).map_err(|failed| failed.error),
    });
    let _ = fs::remove_file(name);
    made.or_else(forgive_a_lost_race)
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
