//! Which keys are joined, and by whom.

use iis_protocol::Registers;
use iis_protocol_stores::ErrorKind::{AlreadyRan, InUse, Incompatible, Io, Misuse};
use iis_protocol_stores::Redis;

use super::{Server, fields};
use crate::place::{Place, cut_short};
use crate::protocols::{renaming, resumable};
use crate::{assert_refused, in_store};

/// A hash of the first release, in which process 2 of renaming has taken name 0.
const SAMPLE: &str = include_str!("../frozen/renaming.hash");

/// The samples must never be changed. If a fingerprint has moved, users' keys no longer open.
#[test]
fn the_hashes_of_the_first_release_open() {
    let server = Server::start();
    let () = server.query(&format!("HSET once {SAMPLE}"));
    let join = |id| server.join::<renaming::Protocol>("once", id);
    assert_refused(join(2), AlreadyRan, "id 2");
    assert_eq!(renaming::run_on(&join(0).unwrap(), 0).unwrap(), 2);

    let sample = include_str!("../frozen/resumable_renaming.hash");
    let () = server.query(&format!("HSET resumable {sample}"));
    let join = |id| server.join::<resumable::renaming::Protocol>("resumable", id).unwrap();
    assert_eq!([0, 2].map(|id| resumable::renaming::run_on(&join(id), id).unwrap()), [2, 0]);
}

#[test]
fn a_new_hash_has_the_documented_format() {
    let server = Server::start();
    renaming::run_on(&server.join::<renaming::Protocol>("new", 2).unwrap(), 2).unwrap();
    let token = &fields(&server, "new")["user:2"];
    let () = server.query(&format!("HSET sample {SAMPLE} user:2 {token}"));
    assert_eq!(fields(&server, "new"), fields(&server, "sample"));
}

#[test]
fn any_other_key_is_refused_with_its_cause_and_left_as_it_was() {
    let server = Server::start();
    let changed = |change| format!("HSET key {SAMPLE} {change}");
    let fingerprint = renaming::FINGERPRINT;
    let cases = [
        ("HSET key 0 alice 3 dave".into(), "someone else's hash"),
        ("HSET key 1 1 2 1".into(), "someone else's hash"),
        (format!("HSET key version 1 fingerprint {fingerprint}"), "someone else's hash"),
        ("SET key 7".into(), "someone else's string"),
        ("RPUSH key 7".into(), "someone else's list"),
        (changed("fingerprint 7"), "another protocol"),
        ("HSET key format iis-protocol version 2".into(), "later format version 2"),
        ("HSET key format iis-protocol".into(), "no field `version`"),
        ("HSET key format iis-protocol version 1".into(), "no field `fingerprint`"),
        (changed("version 01"), "`version` is not a number"),
        (changed("1 alice"), "`1` is not a number"),
        (changed("1 4294967296"), "`1` is not a number"),
    ];
    for (command, cause) in cases {
        let () = server.query(&command);
        let before: Vec<u8> = server.query("DUMP key");
        assert_refused(server.join::<renaming::Protocol>("key", 0), Incompatible, cause);
        assert_eq!(server.query::<Vec<u8>>("DUMP key"), before, "{command}");
        assert_eq!(server.query::<usize>("DBSIZE"), 1);
        let () = server.query("DEL key");
    }
}

#[test]
fn a_join_shuts_out_the_earlier_user_of_its_id() {
    let server = Server::start();
    let join = || server.join::<renaming::Protocol>("names", 0).unwrap();
    let (earlier, later) = (join(), join());
    let before = fields(&server, "names");
    assert_refused(in_store(renaming::run_on(&earlier, 0)), InUse, "shut this one out");
    assert_refused(earlier.write(0, 1), InUse, "shut this one out");
    assert_eq!(fields(&server, "names"), before);
    assert_eq!(renaming::run_on(&later, 0).unwrap(), 0);
}

#[test]
fn a_join_that_is_refused_shuts_out_nobody() {
    let server = Server::start();
    let join = || server.join::<renaming::Protocol>("names", 0);
    let store = join().unwrap();
    renaming::run_on(&cut_short(&store, 1), 0).unwrap_err();
    assert_refused(join(), AlreadyRan, "id 0");
    store.write(3, 1).unwrap();
}

#[test]
fn a_user_with_few_rights_can_run_and_its_password_is_never_shown() {
    let server = Server::start();
    let () = server.query("ACL SETUSER least on >secret ~names +eval +type +@hash");
    let join = |password, key| {
        let url = format!("{}?user=least&pass={password}", server.url());
        Redis::join::<renaming::Protocol>(url, key, 0)
    };
    assert_eq!(renaming::run_on(&join("secret", "names").unwrap(), 0).unwrap(), 0);
    assert_refused(join("secret", "other"), Io, "refused a command");
    assert_refused(join("secret2", "names"), Io, "refused a command");

    let bad_url = Redis::join::<renaming::Protocol>("rdis://:secret@", "names", 0);
    let () = server.query("DEL names");
    let shown = format!("{:?}", [&join("secret", "names"), &join("secret2", "names"), &bad_url]);
    assert!(!shown.contains("secret"), "{shown}");
    assert_refused(bad_url, Misuse, "write `redis://HOST:PORT`");
}
