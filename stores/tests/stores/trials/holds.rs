//! What takes a second process to show.

use std::fs;
use std::os::unix::fs::PermissionsExt;

use iis_protocol_stores::ErrorKind::InUse;
use nix::sys::signal::Signal;
use tempfile::TempDir;

use super::child::{self, order};
use super::worker::{Line, Worker};
use crate::assert_refused;
use crate::place::{Place, on_both};
use crate::protocols::renaming;

on_both! {
    a_forked_child_leaves_the_handle_to_its_parent,
}

/// This is also the way into a child.
#[test]
fn a_live_process_holds_its_id_and_a_dead_one_does_not() {
    if let Some(parent) = Line::to_parent() {
        return child::serve(parent);
    }
    let (folder, mut worker) = (TempDir::start(), Worker::start());
    let join = |id| folder.join::<renaming::Protocol>("names", id);
    assert_eq!(
        worker.ask(order(&folder.address(), "names", "renaming, after a fork", 0, 0)),
        "at Forked"
    );
    assert_refused(join(0), InUse, "id 0 is in use by a live process");
    worker.stop();
    assert_refused(join(0), InUse, "id 0");
    join(1).unwrap();
    worker.kill();
    assert_eq!(renaming::run_on(&join(0).unwrap(), 0).unwrap(), 0);
}

fn a_forked_child_leaves_the_handle_to_its_parent(place: impl Place) {
    let mut worker = Worker::start();
    assert_eq!(
        worker.ask(order(&place.address(), "names", "renaming, after a fork", 0, 0)),
        "at Forked"
    );
    assert_eq!(worker.ask("go"), "output 0");
}

#[test]
fn a_child_that_outlives_its_parent_is_told_to_drop_the_handle() {
    let (folder, mut worker) = (TempDir::start(), Worker::start());
    let answer = worker.ask(format!("become a daemon\t{}", folder.address()));
    let [used, joined, name] = answer.split('\t').collect::<Vec<_>>()[..] else {
        panic!("{answer}")
    };
    assert!(used.contains("drop it first") && joined.contains("drop the old handle first"));
    assert_eq!(name, "Ok(Ok(0))");
}

#[cfg(target_os = "linux")]
#[test]
fn a_relative_path_needs_no_right_to_the_folders_above() {
    let (folder, mut worker) = (TempDir::start(), Worker::start());
    let inner = folder.path().join("inner");
    fs::create_dir(&inner).unwrap();
    assert_eq!(worker.ask(format!("be shut in\t{}", inner.display())), "done");
    let answers = [(".", "renaming"), ("../inner", "renaming"), (".", "resumable renaming")].map(
        |(address, protocol)| {
            let answer = worker.ask(order(address, protocol, protocol, 0, 0));
            worker.finish(answer)
        },
    );
    crate::disk::set_mode(folder.path(), 0o700);
    assert_eq!(answers, ["output 0", "error Io", "output 0"]);
}

#[test]
fn a_new_file_has_the_mode_that_the_umask_leaves() {
    let (folder, mut worker) = (TempDir::start(), Worker::start());
    for (umask, mode) in [(0, 0o666), (0o002, 0o664), (0o077, 0o600)] {
        assert_eq!(worker.ask(format!("umask\t{umask}")), "done");
        assert_eq!(
            worker.ask(order(&folder.address(), &umask.to_string(), "renaming", 0, 0)),
            "at Write(0)"
        );
        let made = fs::metadata(folder.path().join(umask.to_string())).unwrap();
        assert_eq!(made.permissions().mode() & 0o777, mode);
        worker.kill();
    }
}

#[test]
fn a_maker_that_dies_half_way_is_in_nobodys_way() {
    for bytes in [0, 14, 40] {
        let (folder, mut worker) = (TempDir::start(), Worker::start());
        assert_eq!(worker.ask(format!("largest file\t{bytes}")), "done");
        worker.line.say(order(&folder.address(), "names", "renaming", 0, 0));
        worker.dies_of(Signal::SIGXFSZ);
        let store = folder.join::<renaming::Protocol>("names", 0).unwrap();
        assert_eq!(renaming::run_on(&store, 0).unwrap(), 0);
    }
}
