//! A server that fails or forgets under a live process.

use iis_protocol::Registers;
use iis_protocol_stores::ErrorKind::{Io, Lost};

use super::{Server, fields, until};
use crate::place::{Place, cut_short};
use crate::protocols::resumable::renaming::{Protocol, run_on};
use crate::{assert_refused, in_store};

#[test]
fn a_key_that_is_lost_is_not_written_again() {
    let server = Server::start();
    let join = |id| server.join::<Protocol>("names", id).unwrap();
    let losses: [&dyn Fn(); 4] = [
        &|| server.query("FLUSHALL"),
        &|| server.query("SET names 7"),
        &|| (server.query::<()>("DEL names"), drop(join(1))).1,
        // Everything is evicted, and then there is room again.
        &|| {
            let () = server.query("CONFIG SET maxmemory-policy allkeys-random");
            let () = server.query("CONFIG SET maxmemory 1");
            assert_eq!(server.query::<usize>("DBSIZE"), 0);
            server.query("CONFIG SET maxmemory 0")
        },
    ];
    for lose in losses {
        let store = join(0);
        lose();
        let before: Option<Vec<u8>> = server.query("DUMP names");
        assert_refused(in_store(run_on(&store, 0)), Lost, "lost its contents");
        assert_eq!(server.query::<Option<Vec<u8>>>("DUMP names"), before);
        let () = server.query("FLUSHALL");
    }
}

#[test]
fn a_register_that_is_lost_ends_the_handle() {
    let server = Server::start();
    let store = server.join::<Protocol>("names", 0).unwrap();
    store.write(0, 1).unwrap();
    let () = server.query("HDEL names 0");
    store.wait().unwrap();
    assert_refused(store.read(1), Lost, "lost its contents");
    assert_refused(store.write(3, 1), Lost, "lost its contents");
    assert!(!fields(&server, "names").contains_key("3"));
}

#[test]
fn a_handle_goes_on_after_a_lost_connection() {
    let server = Server::start();
    let store = server.join::<Protocol>("names", 0).unwrap();
    let () = server.query("CLIENT KILL TYPE normal");
    assert_eq!(run_on(&store, 0).unwrap(), 0);
}

/// The snapshot has all that the handle knows of, but not the name that another has taken.
#[test]
fn a_handle_does_not_go_on_after_a_restart() {
    let mut server = Server::start();
    let store = server.join::<Protocol>("names", 0).unwrap();
    let () = server.query("SAVE");
    assert_eq!(run_on(&server.join::<Protocol>("names", 1).unwrap(), 1).unwrap(), 0);
    server.kill();
    for _ in 0..2 {
        assert_refused(in_store(run_on(&store, 0)), Io, "cannot be reached");
    }
    server.restart();
    assert_refused(in_store(run_on(&store, 0)), Lost, "has restarted");
}

#[test]
fn a_restart_is_safe_only_with_both_settings() {
    for (appendonly, names) in [("yes", [2, 0]), ("no", [0, 1])] {
        let mut server = Server::with(&["--appendonly", appendonly, "--appendfsync", "always"]);
        let join = |server: &Server, id| server.join::<Protocol>("names", id).unwrap();
        assert_eq!(run_on(&join(&server, 2), 2).unwrap(), 0);
        let _ = run_on(&cut_short(&join(&server, 0), 5), 0);
        server.restart();
        assert_eq!([0, 2].map(|id| run_on(&join(&server, id), id).unwrap()), names);
    }
}

/// A server that starts with `appendonly yes` and no log does not read its snapshot.
#[test]
fn the_log_must_be_turned_on_in_the_live_server() {
    for (is_live, name) in [(true, 2), (false, 0)] {
        let mut server = Server::start();
        let earlier = server.join::<Protocol>("names", 1).unwrap();
        assert_eq!(run_on(&server.join::<Protocol>("names", 2).unwrap(), 2).unwrap(), 0);
        let () = server.query("SAVE");
        if is_live {
            let () = server.query("CONFIG SET appendfsync always");
            let () = server.query("CONFIG SET appendonly yes");
            let done = ["in_progress:0", "scheduled:0"].map(|sign| format!("aof_rewrite_{sign}"));
            until(|| {
                done.iter().all(|sign| server.query::<String>("INFO persistence").contains(sign))
            });
        }
        server.restart_with(&["--appendonly", "yes", "--appendfsync", "always"]);
        assert_refused(in_store(run_on(&earlier, 1)), Lost, "only if it already ran with");
        assert_eq!(run_on(&server.join::<Protocol>("names", 0).unwrap(), 0).unwrap(), name);
    }
}
