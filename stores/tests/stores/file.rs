//! What only a file has: bytes, a lock and a disk.

use std::fs;
#[cfg(unix)]
use std::os::unix::fs::symlink;

use iis_protocol_examples::race;
use iis_protocol_stores::ErrorKind::{AlreadyRan, InUse, Incompatible, Io};
use iis_protocol_stores::File;
use tempfile::TempDir;

use crate::assert_refused;
use crate::place::Place;
use crate::protocols::{renaming, resumable};

/// A file of the first release, in which process 2 of renaming has taken name 0.
fn sample() -> Vec<u8> {
    from_hex(include_str!("frozen/renaming.hex"))
}

fn from_hex(text: &str) -> Vec<u8> {
    let pairs = text.lines().flat_map(|line| line.split('#').next().unwrap().split_whitespace());
    pairs.map(|pair| u8::from_str_radix(pair, 16).unwrap()).collect()
}

/// The samples must never be changed. If a fingerprint has moved, users' files no longer open.
#[test]
fn the_files_of_the_first_release_open() {
    let folder = TempDir::start();
    fs::write(folder.path().join("once"), sample()).unwrap();
    let join = |id| folder.join::<renaming::Protocol>("once", id);
    assert_refused(join(2), AlreadyRan, "id 2");
    assert_eq!(renaming::run_on(&join(0).unwrap(), 0).unwrap(), 2);

    let bytes = from_hex(include_str!("frozen/resumable_renaming.hex"));
    fs::write(folder.path().join("resumable"), bytes).unwrap();
    let join = |id| folder.join::<resumable::renaming::Protocol>("resumable", id).unwrap();
    assert_eq!([0, 2].map(|id| resumable::renaming::run_on(&join(id), id).unwrap()), [2, 0]);
}

#[test]
fn a_new_file_has_the_documented_format() {
    let folder = TempDir::start();
    renaming::run_on(&folder.join::<renaming::Protocol>("names", 2).unwrap(), 2).unwrap();
    assert_eq!(fs::read(folder.path().join("names")).unwrap(), sample());
}

#[test]
fn any_other_file_is_refused_with_its_cause_and_left_as_it_was() {
    let folder = TempDir::start();
    let path = folder.path().join("names");
    let check = |bytes: &[u8], cause| {
        fs::write(&path, bytes).unwrap();
        assert_refused(File::join::<renaming::Protocol>(&path, 0), Incompatible, cause);
        assert_eq!(fs::read(&path).unwrap(), bytes);
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    };
    let sample = sample();
    for length in 0..sample.len() {
        check(&sample[..length], "truncated");
    }
    for at in 0..32 {
        let mut bytes = sample.clone();
        bytes[at] ^= 2;
        match at {
            0..12 => check(&bytes, "not an iis-protocol store"),
            12..16 => check(&bytes, "later format version"),
            16..24 => check(&bytes, "another protocol"),
            _ => check(&bytes, "miscounts"),
        }
    }
    check(b"iis-protocol\x02\0\0\0", "later format version 2");
    check(b"iis-protocol\0\0\0\0", "no format version 0");
    check(&[&sample[..], &[0]].concat(), "77 bytes and not 76");
    check(&vec![0; sample.len()], "not an iis-protocol store");
    check(b"alice\n", "not an iis-protocol store");
}

#[test]
fn a_path_that_cannot_be_a_file_is_named() {
    let folder = TempDir::start();
    let join = |name| folder.join::<renaming::Protocol>(name, 0);
    assert_refused(join("missing/names"), Io, "names`: cannot make it");
    assert_refused(join("."), Io, "cannot open it");
    #[cfg(unix)]
    {
        nix::unistd::mkfifo(&folder.path().join("pipe"), nix::sys::stat::Mode::S_IRWXU).unwrap();
        assert_refused(join("pipe"), Incompatible, "a pipe");
        symlink("loop", folder.path().join("loop")).unwrap();
        assert_refused(join("loop"), Io, "cannot open it");
        symlink("missing/names", folder.path().join("link")).unwrap();
        assert_refused(join("link"), Io, "cannot make it");
    }
}

#[cfg(unix)]
#[test]
fn a_link_to_no_file_has_its_target_made() {
    use resumable::renaming::{Protocol, run_on};

    let folder = TempDir::start();
    fs::create_dir(folder.path().join("below")).unwrap();
    symlink("below/second", folder.path().join("first")).unwrap();
    symlink("names", folder.path().join("below/second")).unwrap();
    let name = |path, id| run_on(&folder.join::<Protocol>(path, id).unwrap(), id).unwrap();
    assert_eq!([name("first", 2), name("below/names", 0)], [0, 2]);
    assert!(folder.path().join("first").is_symlink());
}

#[cfg(unix)]
#[test]
fn a_handle_does_not_run_beside_a_new_instance() {
    use iis_protocol::Registers;
    use iis_protocol_stores::ErrorKind::Lost;

    use crate::in_store;
    use crate::protocols::all;

    let folder = TempDir::start();
    let at = |name: &str| folder.path().join(name);
    let ways: [&dyn Fn() -> std::io::Result<()>; 4] = [
        &|| fs::remove_file(at("in/names")),
        &|| fs::rename(at("in/names"), at("moved")),
        &|| fs::hard_link(at("in/names"), at("linked")).and(fs::remove_file(at("in/names"))),
        &|| fs::rename(at("in"), at("out")).and(fs::create_dir(at("in"))),
    ];
    fs::create_dir(at("in")).unwrap();
    for way in ways {
        let join = |id| folder.join::<renaming::Protocol>("in/names", id).unwrap();
        let (runner, reader) = (join(0), join(1));
        way().unwrap();
        assert_eq!(renaming::run_on(&join(2), 2).unwrap(), 0);
        assert_refused(in_store(renaming::run_on(&runner, 0)), Lost, "has been replaced");
        assert_refused(reader.read(2), Lost, "has been replaced");
    }

    let store = folder.join::<all::Protocol>("all", 0).unwrap();
    fs::remove_file(at("all")).unwrap();
    assert_refused(in_store(all::run_on(&store, 0, false)), Lost, "has been removed");
}

#[cfg(target_os = "linux")]
#[test]
fn a_file_that_is_only_moved_or_never_had_a_name_is_not_lost() {
    use std::os::fd::AsRawFd;

    let folder = TempDir::start();
    let store = folder.join::<renaming::Protocol>("names", 2).unwrap();
    fs::rename(folder.path().join("names"), folder.path().join("moved")).unwrap();
    assert_eq!(renaming::run_on(&store, 2).unwrap(), 0);

    let file = fs::File::open(folder.path().join("moved")).unwrap();
    fs::remove_file(folder.path().join("moved")).unwrap();
    let store = File::join::<renaming::Protocol>(format!("/proc/self/fd/{}", file.as_raw_fd()), 0);
    assert_eq!(renaming::run_on(&store.unwrap(), 0).unwrap(), 2);
}

#[test]
fn an_id_has_one_handle_in_a_process() {
    let folder = TempDir::start();
    let join = |id| folder.join::<renaming::Protocol>("names", id);
    for _ in 0..20 {
        let handles = race([0; 3], |_, id| join(id));
        assert_eq!(handles.iter().flatten().count(), 1);
        // Neither closes more than its own hold.
        drop((join(1).unwrap(), fs::read(folder.path().join("names"))));
        assert_refused(join(0), InUse, "id 0 is in use");
    }
}

/// Linux tells whether a mapped page has changes that are not on the disk.
#[cfg(target_os = "linux")]
#[test]
fn a_resumable_run_rests_only_on_what_is_on_the_disk() {
    use std::os::unix::fs::FileExt;

    use iis_protocol::Registers;
    use resumable::renaming::{PROCESSES, Protocol, run_on};

    use crate::place::Watched;

    let folder = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    let path = folder.path().canonicalize().unwrap().join("names");
    let is_clean = || {
        let maps = fs::read_to_string("/proc/self/smaps").unwrap();
        let (_, mapping) = maps.split_once(path.to_str().unwrap()).unwrap();
        let mut dirty = mapping.lines().filter(|line| line.contains("_Dirty:")).take(2);
        dirty.all(|line| line.ends_with(" 0 kB"))
    };
    let store = File::join::<Protocol>(&path, 0).unwrap();
    let file = fs::File::options().write(true).open(&path).unwrap();
    store.read(0).unwrap();
    file.sync_all().unwrap();
    if !is_clean() {
        return eprintln!("skipped: this file system has no disk");
    }

    // Process 1 dies between a store and its flush.
    file.write_all_at(&[1], 32 + 4 * (PROCESSES as u64 + 1)).unwrap();
    assert_eq!(store.read(1).unwrap(), 1);
    assert!(is_clean());

    let before = |access| is_clean() || panic!("not flushed before {access:?}");
    let name = run_on(&Watched { store: &store, before }, 0).unwrap();
    assert!(is_clean());

    // So does process 0, at its last write.
    drop(store);
    file.write_all_at(&fs::read(&path).unwrap(), 0).unwrap();
    let store = File::join::<Protocol>(&path, 0).unwrap();
    assert_eq!(run_on(&store, 0).unwrap(), name);
    assert!(is_clean());
}
