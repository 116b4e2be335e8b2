//! Prints the table of times in `docs/places.md`, from a server of its own on loopback.
//!
//! ```sh
//! cargo bench -p iis-protocol-stores --features redis
//! ```

#[path = "../tests/stores/redis/proxy.rs"]
#[expect(dead_code)]
mod proxy;
#[path = "../tests/stores/redis/server.rs"]
#[expect(dead_code)]
mod server;

use std::cell::RefCell;
use std::net::{Ipv4Addr, TcpListener};
use std::time::{Duration, Instant};

use iis_protocol::Registers;
use iis_protocol_examples::assert_renamed;
use iis_protocol_stores::Redis;
use redis::{Client, Commands, Connection, RedisError, RedisResult};

use self::proxy::Proxy;
use self::server::Server;

include!("../../examples/protocols/renaming.rs");

mod resumable {
    iis_protocol_examples::resumable!(renaming);
}

/// The instances that each contender runs. They take turns, so that a slow moment hits them all.
const INSTANCES: usize = 500;

/// What the relay adds to a round trip, to stand for a network.
const LATENCY: Duration = Duration::from_micros(500);

/// Takes a URL, a key and an id. It joins, and gives the call that takes a name.
type Join = fn(&str, &str, usize) -> Box<dyn FnMut() -> u8>;

const CONTENDERS: [(&str, Join); 4] = [
    ("`INCR`", |url, key, _| {
        let (mut connection, key) = (connect(url), key.to_owned());
        Box::new(move || connection.incr::<_, _, u8>(&key, 1).unwrap() - 1)
    }),
    ("a command for each access", |url, key, id| {
        let store = Plain::join(url, key);
        Box::new(move || renaming::run_on(&store, id).unwrap())
    }),
    ("`Redis`", |url, key, id| {
        let store = Redis::join::<renaming::Protocol>(url, key, id).unwrap();
        Box::new(move || renaming::run_on(&store, id).unwrap())
    }),
    ("`Redis`, `resumable`", |url, key, id| {
        let store = Redis::join::<resumable::renaming::Protocol>(url, key, id).unwrap();
        Box::new(move || resumable::renaming::run_on(&store, id).unwrap())
    }),
];

fn main() {
    let address = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap().local_addr().unwrap();
    let (ip, port) = (address.ip().to_string(), address.port().to_string());
    let server = Server::with(&["--bind", &ip, "--port", &port]);
    let relay = Proxy::with_latency(&server, LATENCY);
    let tables = [format!("redis://{address}"), relay.url].map(|url| medians(&url));

    println!("| Taking a name by | Loopback | With the join | Relayed | With the join |");
    println!("|---|--:|--:|--:|--:|");
    for (row, (name, _)) in CONTENDERS.iter().enumerate() {
        let cells = tables.map(|table| {
            [0, 1].map(|at| match row {
                0 => format!("1 ({:.0} µs)", table[0][at]),
                _ => format!("{:.1}", table[row][at] / table[0][at]),
            })
        });
        println!("| {name} | {} |", cells.concat().join(" | "));
    }
}

/// For each contender, the microseconds of a call, without its join and with it.
fn medians(url: &str) -> [[f64; 2]; CONTENDERS.len()] {
    let mut times = CONTENDERS.map(|_| [Vec::new(), Vec::new()]);
    for instance in 0..INSTANCES {
        for ((name, join), [runs, wholes]) in CONTENDERS.iter().zip(&mut times) {
            let key = format!("{url} {name} {instance}");
            assert_renamed(&[0, 1, 2].map(|id| {
                let start = Instant::now();
                let mut run = join(url, &key, id);
                let joined = Instant::now();
                let taken = run();
                runs.push(joined.elapsed().as_secs_f64() * 1e6);
                wholes.push(start.elapsed().as_secs_f64() * 1e6);
                taken
            }));
        }
    }
    times.map(|columns| columns.map(median))
}

fn median(mut times: Vec<f64>) -> f64 {
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

fn connect(url: &str) -> Connection {
    Client::open(url).unwrap().get_connection().unwrap()
}

/// Registers as fields of a hash, with an `HSET` for each write and an `HGET` for each read.
struct Plain {
    connection: RefCell<Connection>,
    key: String,
}

impl Plain {
    fn join(url: &str, key: &str) -> Self {
        let mut connection = connect(url);
        let () = connection.hset_nx(key, "fingerprint", renaming::FINGERPRINT).unwrap();
        assert_eq!(connection.hget(key, "fingerprint"), Ok(renaming::FINGERPRINT));
        Self { connection: connection.into(), key: key.into() }
    }
}

impl Registers for Plain {
    type Error = RedisError;

    fn write(&self, register: usize, value: u32) -> RedisResult<()> {
        self.connection.borrow_mut().hset(&self.key, register, value)
    }

    fn read(&self, register: usize) -> RedisResult<u32> {
        self.connection.borrow_mut().hget(&self.key, register).map(Option::unwrap_or_default)
    }
}
