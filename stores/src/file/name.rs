//! The name of the file: where it is, and whether it is still the file's.
//!
//! Processes meet only by that name. Once the file has lost it, a join makes a second instance.

use std::fs;
use std::path::{self, Path, PathBuf};

/// More links in a row than any system follows.
const LINKS: usize = 64;

/// Follows the links that `path` ends in, though the last may lead to nothing yet. A relative path
/// stays relative, since the folders above may not be open to this user.
pub fn target(path: &Path) -> PathBuf {
    let mut path = path.to_owned();
    for _ in 0..LINKS {
        let Ok(next) = fs::read_link(&path) else { break };
        path = folder(&path).join(next);
    }
    path
}

pub fn folder(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Tells when an open file is known to have lost its name. Only Unix can say.
pub struct Watch {
    /// Absolute, so that it outlasts a change of the current folder.
    path: Option<PathBuf>,
    /// Whether the file had no name to lose, and was reached through a descriptor.
    nameless: bool,
}

impl Watch {
    pub fn new(file: &fs::File, path: &Path) -> Self {
        let nameless = is_nameless(file) && leads_to(path, file) == Some(true);
        Self { path: path::absolute(path).ok(), nameless }
    }

    /// What has become of `file`, if it is no longer the one that a join would find.
    pub fn loss(&self, file: &fs::File) -> Option<&'static str> {
        if self.nameless {
            None
        } else if self.path.as_ref().and_then(|path| leads_to(path, file)) == Some(false) {
            Some("replaced")
        } else {
            is_nameless(file).then_some("removed")
        }
    }
}

fn is_nameless(file: &fs::File) -> bool {
    file.metadata().ok().and_then(inode).is_some_and(|inode| inode.names == 0)
}

/// `None` if it leads to nothing, or cannot be followed.
fn leads_to(path: &Path, file: &fs::File) -> Option<bool> {
    Some(inode(path.metadata().ok()?)?.identity == inode(file.metadata().ok()?)?.identity)
}

struct Inode {
    identity: (u64, u64),
    names: u64,
}

#[cfg(unix)]
fn inode(metadata: fs::Metadata) -> Option<Inode> {
    use std::os::unix::fs::MetadataExt;

    Some(Inode { identity: (metadata.dev(), metadata.ino()), names: metadata.nlink() })
}

#[cfg(not(unix))]
fn inode(_: fs::Metadata) -> Option<Inode> {
    None
}
