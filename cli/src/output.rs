//! Writes results.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use iis_protocol_workbench::failure::Failure;

/// The most links that are followed in a row, as on Linux.
const MOST_LINKS: usize = 40;

/// Writes `text` to standard output. A reader that has gone away, as `head` does, is no error.
pub fn print(text: &str) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::new(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

/// Makes `text` the content of `path`. If that fails, a file that was there is left whole.
///
/// A link stays as it is, and its target is written. A file that is reached through a descriptor,
/// as by `/dev/stdout`, is a stream that others write to as well, so it is added to.
pub fn save(path: &Path, text: &str) -> Result<(), Failure> {
    let written = match destination(path) {
        Ok(Destination::Stdout) => return print(text),
        Ok(Destination::Stderr) => io::stderr().write_all(text.as_bytes()),
        Ok(Destination::Descriptor(path)) => append(&path, text),
        Ok(Destination::File(path)) => replace(&path, text),
        Err(error) => Err(error),
    };
    written.map_err(|error| {
        // The full message would name the temporary file.
        let cause = match error.kind() {
            io::ErrorKind::NotFound => "its folder does not exist".into(),
            io::ErrorKind::Other => error.to_string(),
            kind => kind.to_string(),
        };
        Failure::new(format!("cannot write `{}`: {cause}", path.display()))
    })
}

/// Where the links from a path end.
enum Destination {
    Stdout,
    Stderr,
    Descriptor(PathBuf),
    /// An absolute path that is not a link. Nothing need be there yet.
    File(PathBuf),
}

fn destination(path: &Path) -> io::Result<Destination> {
    let own_descriptors = fs::canonicalize("/dev/fd").ok();
    let mut path = std::path::absolute(path)?;
    for _ in 0..=MOST_LINKS {
        let folder = fs::canonicalize(path.parent().unwrap_or(&path))?;
        let is_own = own_descriptors.as_ref() == Some(&folder);
        if is_own && path.ends_with("1") {
            return Ok(Destination::Stdout);
        } else if is_own && path.ends_with("2") {
            return Ok(Destination::Stderr);
        } else if is_own || (folder.starts_with("/proc") && folder.ends_with("fd")) {
            return Ok(Destination::Descriptor(path));
        } else if !path.is_symlink() {
            return Ok(Destination::File(path));
        }
        path = folder.join(fs::read_link(&path)?);
    }
    Err(io::Error::other("it leads through too many links"))
}

fn append(path: &Path, text: &str) -> io::Result<()> {
    fs::File::options().append(true).open(path)?.write_all(text.as_bytes())
}

fn replace(path: &Path, text: &str) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    match &old {
        // A device or a pipe must be written to, not replaced.
        Some(old) if !old.is_file() => return fs::write(path, text),
        Some(old) if old.permissions().readonly() => {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        _ => {}
    }
    let folder = path.parent().unwrap_or(path);
    // Made as any other file is, so that it is not private to its owner.
    let mut new = tempfile::Builder::new().make_in(folder, |at| fs::File::create_new(at))?;
    new.write_all(text.as_bytes())?;
    if let Some(old) = old {
        new.as_file().set_permissions(old.permissions())?;
    }
    new.as_file().sync_all()?;
    new.persist(path)?;
    Ok(())
}
