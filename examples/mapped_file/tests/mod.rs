//! The file is refused unless it is this protocol's, and no process can hold up another.

mod child;
mod crashes;
mod point;
mod worker;

use std::fs;
use std::io::ErrorKind;

use iis_protocol::Error;
use iis_protocol_examples::{assert_renamed, race};

use crate::renaming::{FINGERPRINT, Protocol};
use crate::shared::Shared;
use crate::take_name;

include!("../../protocols/splitter.rs");

fn contents(fingerprint: u64, length: usize) -> Vec<u8> {
    let mut bytes = fingerprint.to_le_bytes().to_vec();
    bytes.resize(bytes.len() + length, 0);
    bytes
}

#[test]
fn only_a_file_of_this_protocol_is_accepted() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let length = size_of::<Protocol>();
    let refused = [
        contents(splitter::FINGERPRINT, length),
        contents(FINGERPRINT, length - 1),
        contents(FINGERPRINT, length + 1),
        Vec::new(),
    ];
    for bytes in refused {
        fs::write(&file, &bytes).unwrap();
        assert_eq!(Shared::open(file.path()).unwrap_err().kind(), ErrorKind::InvalidData);
        assert_eq!(fs::read(&file).unwrap(), bytes);
    }
    fs::write(&file, contents(FINGERPRINT, length)).unwrap();
    assert_eq!(take_name(file.path(), "1").unwrap(), 0);
}

#[test]
fn those_who_race_to_create_the_file_share_one() {
    let folder = tempfile::tempdir().unwrap();
    let trials = 50;
    for trial in 0..trials {
        let file = folder.path().join(trial.to_string());
        assert_renamed(&race(["0", "1", "2"], |_, id| take_name(&file, id).unwrap()));
    }
    assert_eq!(fs::read_dir(&folder).unwrap().count(), trials);
}

#[test]
fn the_file_remembers_who_ran() {
    let folder = tempfile::tempdir().unwrap();
    let run = |id| Shared::open(&folder.path().join("names")).unwrap().protocol().run(id);
    assert_eq!(run(2), Ok(0));
    assert_eq!(run(2), Err(Error::AlreadyRan));
}
