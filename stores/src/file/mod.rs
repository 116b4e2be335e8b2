//! Registers in a mapped file.

mod create;
mod flush;
mod header;
#[cfg_attr(target_os = "linux", path = "lock_range.rs")]
#[cfg_attr(not(target_os = "linux"), path = "lock_beside.rs")]
mod lock;
#[cfg(all(test, target_os = "linux"))]
mod lock_beside;
mod mapped;
mod name;

use std::path::Path;
use std::{fs, io};

use iis_protocol::Compiled;

use self::lock::Lock;
use self::mapped::Mapped;
use self::name::Watch;
use crate::handle::{Handle, Store, impl_registers};
use crate::seat::Seat;
use crate::{Error, ErrorKind};

/// One process's handle on the registers in a mapped file.
///
/// The processes must be on one host, since a network file system does not keep mappings coherent.
/// Nothing else may change, shorten, replace or remove the file while an id may yet run. On Unix,
/// a handle whose file is removed or replaced fails with [`Lost`](ErrorKind::Lost), but one that
/// joins afterwards cannot tell.
///
/// # A power cut
///
/// For a `resumable` protocol, an access returns only once what it wrote or read is on the disk.
/// So every id can go on after a power cut, and gives again any output that it gave before.
///
/// For any other protocol nothing is flushed. After a power cut the file may lack any write, and
/// the record of who ran: remove it, and start a new instance.
#[derive(Debug)]
pub struct File(Handle<Mapped>);

impl File {
    /// Joins the instance of `P` at `path` as process `id`. If there is no such file it makes one,
    /// with the permissions that the umask leaves. It follows a link, also to make the file.
    ///
    /// The id is held until the handle is dropped or the process dies. A child that was forked
    /// meanwhile cannot use the handle, but prolongs a dead parent's hold until it drops its copy,
    /// calls `exec` or exits.
    ///
    /// # Errors
    ///
    /// The file is left as it was.
    ///
    /// - [`Misuse`](ErrorKind::Misuse) if `id` is not below `PROCESSES`.
    /// - [`Incompatible`](ErrorKind::Incompatible) if the file is another protocol's, someone
    ///   else's, empty, truncated or of a later format.
    /// - [`InUse`](ErrorKind::InUse) if a live handle, in any process, holds `id`.
    /// - [`AlreadyRan`](ErrorKind::AlreadyRan) if `id` has written or returned, and `P` is not
    ///   `resumable`.
    /// - [`Io`](ErrorKind::Io) if the file cannot be made, opened, locked, mapped or flushed.
    pub fn join<P: Compiled>(path: impl AsRef<Path>, id: usize) -> Result<Self, Error> {
        let path = path.as_ref();
        let seat = Seat::new::<P>(id, format!("file `{}`", path.display()))?;
        let store = join(&seat, path)?;
        Ok(Self(Handle::new(seat, store)))
    }
}

impl_registers!(File);

fn join(seat: &Seat, path: &Path) -> Result<Mapped, Error> {
    let open = || fs::File::options().read(true).write(true).open(path);
    let file = match open() {
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            let contents = header::fresh(&seat.protocol);
            create::whole(&name::target(path), &contents, seat.protocol.resumable)
                .map_err(cannot(seat, "make"))?;
            open()
        }
        opened => opened,
    };
    let file = file.map_err(cannot(seat, "open"))?;
    header::check(seat, &file)?;

    let target = name::target(path);
    let Some(lock) = Lock::take(&file, &target, seat.id).map_err(cannot(seat, "lock"))? else {
        let cause = format!(
            "id {} is in use by a live process: give another id, or drop the old handle first, \
             with any copy of it that a fork has left",
            seat.id
        );
        return Err(seat.error(ErrorKind::InUse, cause));
    };
    if seat.protocol.resumable {
        // Each joiner does this, since the maker may have died just before it.
        flush::name(&file, name::folder(&target)).map_err(cannot(seat, "flush the name of"))?;
    }
    let watch = Watch::new(&file, path);
    let mut mapped = Mapped::new(file, lock, watch, &seat.protocol).map_err(cannot(seat, "map"))?;
    if mapped.has_run(seat)? {
        return Err(seat.already_ran());
    }
    Ok(mapped)
}

fn cannot(seat: &Seat, verb: &str) -> impl FnOnce(io::Error) -> Error {
    move |error| seat.error(ErrorKind::Io, format_args!("cannot {verb} it: {error}"))
}
