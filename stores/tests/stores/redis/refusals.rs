//! A server that refuses for a while, or for a reason that must be named.

use std::fs;

use iis_protocol_stores::ErrorKind::{Io, Lost};
use iis_protocol_stores::Redis;
use redis::Client;

use super::proxy::Proxy;
use super::{Server, fields, free_port, until};
use crate::place::Place;
use crate::protocols::renaming::{Protocol, run_on};
use crate::{assert_refused, in_store};

#[test]
fn a_passing_refusal_is_named_and_does_not_spend_the_id() {
    let server = Server::start();
    let cases = [
        ("CONFIG SET maxmemory 1", "CONFIG SET maxmemory 0", "OOM"),
        ("CONFIG SET min-replicas-to-write 1", "CONFIG SET min-replicas-to-write 0", "NOREPLICAS"),
        ("ACL SETUSER user -@hash", "ACL SETUSER user +@all", "+@hash"),
        ("ACL SETUSER user -hset", "ACL SETUSER user +@all", "+@hash"),
        ("ACL SETUSER user -hgetall", "ACL SETUSER user +@all", "+@hash"),
        ("ACL SETUSER user -eval", "ACL SETUSER user +@all", "+eval"),
        ("ACL SETUSER user resetkeys", "ACL SETUSER user ~*", "~KEY"),
        ("ACL SETUSER user -info", "ACL SETUSER user +@all", "no longer answer `INFO`"),
        ("ACL SETUSER user off", "ACL SETUSER user on", "the user is disabled"),
    ];
    let () = server.query("ACL SETUSER user on >secret ~* +@all");
    let url = format!("{}?user=user&pass=secret", server.url());
    for (key, (refuse, relent, cause)) in cases.into_iter().enumerate() {
        let key = key.to_string();
        let store = Redis::join::<Protocol>(&url, &key, 0).unwrap();
        let before = fields(&server, &key);
        let () = server.query(refuse);
        let () = server.query("CLIENT KILL TYPE normal");
        for _ in 0..2 {
            assert_refused(in_store(run_on(&store, 0)), Io, cause);
        }
        let () = server.query(relent);
        assert_eq!(fields(&server, &key), before);
        assert_eq!(run_on(&store, 0).unwrap(), 0, "{refuse}");
        assert!(matches!(run_on(&store, 0), Err(iis_protocol::Error::AlreadyRan)));
    }
}

#[test]
fn a_full_server_is_not_taken_for_a_new_one() {
    let port = free_port();
    let server = Server::with(&["--bind", "127.0.0.1", "--port", &port]);
    let () = server.query("ACL SETUSER user on >secret ~* +@all");
    let mut admin = Client::open(server.url()).unwrap().get_connection().unwrap();
    let mut order =
        |words: &[&str]| redis::cmd(words[0]).arg(&words[1..]).exec(&mut admin).unwrap();
    let urls = [
        server.url(),
        format!("{}?db=1", server.url()),
        format!("redis://127.0.0.1:{port}/2"),
        format!("redis://user:secret@127.0.0.1:{port}/3"),
    ];
    for url in urls {
        let store = Redis::join::<Protocol>(&url, "names", 0).unwrap();
        order(&["CONFIG", "SET", "maxclients", "1"]);
        order(&["CLIENT", "KILL", "TYPE", "normal"]);
        assert_refused(in_store(run_on(&store, 0)), Io, "raise `maxclients`");
        assert_refused(Redis::join::<Protocol>(&url, "names", 1), Io, "raise `maxclients`");
        order(&["CONFIG", "SET", "maxclients", "100"]);
        assert_eq!(run_on(&store, 0).unwrap(), 0);
    }
}

#[test]
fn a_server_that_tells_its_name_late_is_held_to_it() {
    let mut server = Server::start();
    let () = server.query("ACL SETUSER default -info");
    let [first, second] = [0, 1].map(|id| server.join::<Protocol>("names", id).unwrap());
    let () = server.query("ACL SETUSER default +info");
    let () = server.query("CLIENT KILL TYPE normal");
    assert_eq!(run_on(&first, 0).unwrap(), 0);
    assert_eq!(iis_protocol::Registers::read(&second, 2).unwrap(), 0);
    let () = server.query("SAVE");
    server.restart();
    assert_refused(in_store(run_on(&second, 1)), Lost, "has restarted");
}

#[test]
fn the_rights_that_the_manual_lists_are_enough() {
    let manual = include_str!("../../../../docs/places.md");
    let (_, rest) = manual.split_once("`~KEY ").unwrap();
    let rights = rest.split('`').next().unwrap();
    let server = Server::start();
    let proxy = Proxy::before(&server);
    let url = proxy.url.replace("//", "//least:secret@") + "/1";
    let () = server.query(&format!("ACL SETUSER least on >secret ~names {rights}"));
    assert_eq!(run_on(&Redis::join::<Protocol>(&url, "names", 0).unwrap(), 0).unwrap(), 0);
    let () = server.query("ACL SETUSER least -select");
    assert_refused(Redis::join::<Protocol>(&url, "names", 1), Io, rights);
}

/// The node is told of one other, which has the upper half of the slots and no address.
#[test]
fn a_cluster_is_called_one() {
    let folder = tempfile::tempdir().unwrap();
    let (nodes, ids) = (folder.path().join("nodes"), ["a", "b"].map(|digit| digit.repeat(40)));
    let lines = [
        format!("{} :0@0 myself,master - 0 0 1 connected 0-8191", ids[0]),
        format!("{} :0@0 master,noaddr - 0 0 2 connected 8192-16383", ids[1]),
    ];
    fs::write(&nodes, lines.join("\n") + "\n").unwrap();
    let (nodes, port) = (nodes.to_str().unwrap(), free_port());
    let options = ["--cluster-enabled", "yes", "--cluster-config-file", nodes];
    let server =
        Server::with(&[&options[..], &["--bind", "127.0.0.1", "--cluster-port", &port]].concat());
    assert_refused(server.join::<Protocol>("foo", 0), Io, "a node of a cluster");
    until(|| server.query::<String>("CLUSTER INFO").contains("cluster_state:ok"));
    let moved = server.join::<Protocol>("foo", 0).unwrap_err().to_string();
    assert!(moved.contains("MOVED 12182") && moved.contains("a node of a cluster"), "{moved}");
    assert_eq!(run_on(&server.join::<Protocol>("bar", 0).unwrap(), 0).unwrap(), 0);
}
