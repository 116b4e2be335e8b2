//! Idle connections, signals, and the deadline.

use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::thread;
use std::time::Duration;

use iis_protocol::Registers;
use iis_protocol_stores::ErrorKind::TimedOut;
use iis_protocol_stores::Redis;
use nix::sys::pthread::{pthread_kill, pthread_self};
use nix::sys::signal::{SaFlags, SigAction, SigHandler, SigSet, Signal, sigaction};

use super::proxy::Proxy;
use super::{Server, fields, until};
use crate::place::{Place, Watched};
use crate::protocols::renaming::{Protocol, run_on};
use crate::{assert_refused, in_store};

#[test]
fn a_connection_that_the_server_has_closed_is_made_again() {
    let server = Server::with(&["--timeout", "1"]);
    let [idle, harried] = [2, 0].map(|id| server.join::<Protocol>("names", id).unwrap());
    until(|| server.query::<String>("CLIENT LIST").lines().count() == 1);
    assert_eq!(run_on(&idle, 2).unwrap(), 0);

    let before = |_| {
        let () = server.query("CLIENT KILL TYPE normal");
        true
    };
    assert_eq!(run_on(&Watched { store: &harried, before }, 0).unwrap(), 2);
}

/// Calls `act` while this thread gets a signal every few milliseconds.
#[expect(unsafe_code)]
fn under_a_timer<T>(flags: SaFlags, act: impl FnOnce() -> T) -> T {
    struct Stop<'a>(&'a AtomicBool);

    impl Drop for Stop<'_> {
        fn drop(&mut self) {
            self.0.store(true, SeqCst);
        }
    }

    extern "C" fn ignore(_: i32) {}

    let action = SigAction::new(SigHandler::Handler(ignore), flags, SigSet::empty());
    // SAFETY: the handler does nothing.
    unsafe { sigaction(Signal::SIGALRM, &action) }.unwrap();
    let (target, stopped) = (pthread_self(), AtomicBool::new(false));
    thread::scope(|scope| {
        scope.spawn(|| {
            while !stopped.load(SeqCst) {
                pthread_kill(target, Signal::SIGALRM).unwrap();
                thread::sleep(Duration::from_millis(3));
            }
        });
        let _stop = Stop(&stopped);
        act()
    })
}

#[test]
fn signals_neither_end_a_wait_nor_prolong_it() {
    let server = Server::start();
    let proxy = Proxy::with_latency(&server, Duration::from_millis(12));
    for flags in [SaFlags::SA_RESTART, SaFlags::empty()] {
        let key = flags.bits().to_string();
        under_a_timer(flags, || {
            let mut store = Redis::join::<Protocol>(&proxy.url, &key, 0).unwrap();
            assert_eq!(run_on(&store, 0).unwrap(), 0);

            store.set_timeout(Duration::from_millis(50));
            proxy.delay_after(0);
            store.wait().unwrap();
            assert_refused(store.read(1), TimedOut, "no answer in 50ms");
            proxy.held();
        });
        assert_eq!(fields(&server, &key)["connection:0"], "1");
    }
}

/// Each reply would be in time by itself. After the connection ends, the access needs two more.
#[test]
fn the_round_trips_of_an_access_share_one_deadline() {
    let server = Server::start();
    let proxy = Proxy::with_latency(&server, Duration::from_millis(400));
    let mut store = Redis::join::<Protocol>(format!("{}/1", proxy.url), "names", 0).unwrap();
    store.set_timeout(Duration::from_millis(600));
    proxy.delay_after(0);
    thread::scope(|scope| {
        scope.spawn(|| drop(proxy.held()));
        assert_refused(in_store(run_on(&store, 0)), TimedOut, "no answer in 600ms");
    });
}

/// A join needs three round trips here, and logs in during the first.
#[test]
#[ignore = "slow"]
fn the_round_trips_of_a_join_share_one_deadline() {
    let server = Server::start();
    let () = server.query("ACL SETUSER user on >secret ~* +@all");
    Redis::join::<Protocol>(format!("{}?db=1", server.url()), "names", 0).unwrap();
    let proxy = Proxy::with_latency(&server, Duration::from_secs(4));
    let url = proxy.url.replace("//", "//user:secret@") + "/1";
    assert_refused(Redis::join::<Protocol>(url, "names", 0), TimedOut, "no answer in 10s");
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "slow"]
fn a_process_that_is_stopped_past_its_deadline_reads_on() {
    use crate::trials::child::order;
    use crate::trials::worker::Worker;

    let (server, mut worker) = (Server::start(), Worker::start());
    let proxy = Proxy::before(&server);
    assert!(worker.ask(order(&proxy.url, "queue", "queue", 0, 0)).starts_with("at Write"));
    proxy.delay_after(0);
    worker.line.say("go");
    let mut request = proxy.held();
    request.deliver();
    worker.wait_until_blocked();
    worker.stop();
    thread::sleep(Duration::from_millis(10_500));
    worker.signal(Signal::SIGCONT);
    worker.wait_until_blocked();
    request.answer();
    drop(request);
    let answer = worker.line.hear();
    assert_eq!(worker.finish(answer), "output 0");
}
