//! Power cuts, and disks that fail or fill. They need the right to mount.

mod image;

use std::fs;
use std::io::Write;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::thread;

use iis_protocol::Registers;
use iis_protocol_examples::assert_renamed;
use iis_protocol_stores::ErrorKind::Io;
use iis_protocol_stores::File;

use self::image::{Disk, Format, on_a_disk};
use crate::place::cut_short;
use crate::protocols::renaming;
use crate::protocols::resumable::renaming::{COST, Protocol, REGISTERS, run_on};
use crate::{assert_refused, in_store};

const EXT4: Format = Format("mkfs.ext4", &["-b", "4096", "-E", "lazy_itable_init=0"], 16);
const NO_JOURNAL: Format =
    Format("mkfs.ext4", &["-b", "4096", "-E", "lazy_itable_init=0", "-O", "^has_journal"], 16);
const BTRFS: Format = Format("mkfs.btrfs", &["--mixed"], 32);

pub fn set_mode(path: &Path, mode: u32) {
    fs::set_permissions(path, fs::Permissions::from_mode(mode)).unwrap();
}

/// Takes from this thread any right that root has to files.
pub fn become_nobody() {
    nix::unistd::setfsuid(65534.into());
}

fn join(disk: &Disk, name: &str, id: usize) -> File {
    File::join::<Protocol>(disk.path(name), id).unwrap()
}

fn names<const N: usize>(disk: &Disk, name: &str, ids: [usize; N]) -> [u8; N] {
    ids.map(|id| run_on(&join(disk, name, id), id).unwrap())
}

#[test]
#[ignore = "it mounts"]
fn outputs_outlive_a_power_cut_after_any_access() {
    on_a_disk(EXT4, |disk| {
        for accesses in 0..=COST[1].writes + COST[1].reads {
            let name = &accesses.to_string();
            let stopped = run_on(&cut_short(&join(&disk, name, 1), accesses), 1).ok();
            let [given] = names(&disk, name, [2]);
            let after = names(&disk.after_a_power_cut(), name, [0, 1, 2]);
            assert_renamed(&after);
            assert_eq!((after[1], after[2]), (stopped.unwrap_or(after[1]), given));
        }
    });
}

#[test]
#[ignore = "it mounts"]
fn a_file_in_a_folder_that_cannot_be_listed_outlives_a_power_cut() {
    for format in [EXT4, NO_JOURNAL] {
        on_a_disk(format, |disk| {
            fs::create_dir(disk.path("box")).unwrap();
            set_mode(&disk.path("box"), 0o1733);
            disk.sync();
            thread::scope(|scope| {
                scope.spawn(|| {
                    become_nobody();
                    fs::read_dir(disk.path("box")).unwrap_err();
                    assert_eq!(names(&disk, "box/names", [2]), [0]);
                });
            });
            assert_eq!(names(&disk.after_a_power_cut(), "box/names", [0, 2]), [2, 0]);
        });
    }
}

/// The last write of process 2 is refused. It runs again, or another reads that write.
#[test]
#[ignore = "it mounts"]
fn no_output_rests_on_a_write_that_the_disk_refused() {
    for next in ["the same handle", "a new handle", "another process"] {
        on_a_disk(EXT4, |disk| {
            let store = join(&disk, "names", 2);
            let whole = join(&disk, "whole", 2);
            run_on(&whole, 2).unwrap();
            let written = (0..REGISTERS).map(|at| (at, whole.read(at).unwrap()));
            let mut written: Vec<_> = written.filter(|&(_, value)| value != 0).collect();
            let (last, value) = written.pop().unwrap();
            written.iter().for_each(|&(at, value)| store.write(at, value).unwrap());
            disk.sync();
            assert_refused(disk.failing(|| in_store(run_on(&store, 2))), Io, "cannot flush it");

            match next {
                "the same handle" => assert_eq!(run_on(&store, 2).unwrap(), 0),
                "a new handle" => assert_eq!((drop(store), names(&disk, "names", [2])).1, [0]),
                _ => assert_eq!(join(&disk, "names", 0).read(last).unwrap(), value),
            }
            assert_eq!(join(&disk.after_a_power_cut(), "names", 0).read(last).unwrap(), value);
        });
    }
}

/// This file system needs new space for every change.
#[test]
#[ignore = "it mounts"]
fn a_full_disk_is_an_error_and_does_not_spend_the_id() {
    on_a_disk(BTRFS, |disk| {
        let store = File::join::<renaming::Protocol>(disk.path("names"), 0).unwrap();
        let mut filler = fs::File::create(disk.path("filler")).unwrap();
        for _ in 0..3 {
            disk.sync();
            while filler.write_all(&[1; 4096]).is_ok() {}
        }
        assert_refused(in_store(renaming::run_on(&store, 0)), Io, "its disk is full");
        drop(filler);
        fs::remove_file(disk.path("filler")).unwrap();
        disk.sync();
        assert_eq!(renaming::run_on(&store, 0).unwrap(), 0);
    });
}
