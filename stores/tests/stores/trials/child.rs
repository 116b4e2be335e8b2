//! What runs in a child process.
//!
//! Told to run a process, it joins, and then reports each access and its return, as `at ...`, and
//! waits for leave to make it. It ends with `output N` or `error KIND`.

use std::cell::RefCell;
use std::fmt::Debug;

use iis_protocol::{Error, Registers};
use nix::sys::resource::{Resource, setrlimit};
use nix::sys::signal::{Signal, raise};
use nix::sys::stat::{Mode, umask};
use nix::sys::wait::{WaitStatus, waitpid};
use nix::unistd::{ForkResult, fork, getpid, getppid};
use tempfile::TempDir;

use super::worker::Line;
use crate::place::{Place, Watched};
use crate::protocols::{least, queue, renaming, resumable};

/// The order to run process `id` of `protocol`, on the instance `name`.
pub fn order(address: &str, name: &str, protocol: &str, id: usize, input: u8) -> String {
    format!("{address}\t{name}\t{protocol}\t{id}\t{input}")
}

/// Obeys the parent until it hangs up.
pub fn serve(mut parent: Line) {
    loop {
        let order = parent.hear();
        let answer = match order.split('\t').collect::<Vec<_>>()[..] {
            ["umask", mask] => {
                umask(Mode::from_bits_truncate(mask.parse().unwrap()));
                "done".into()
            }
            ["largest file", bytes] => {
                let bytes = bytes.parse().unwrap();
                setrlimit(Resource::RLIMIT_CORE, 0, 0).unwrap();
                setrlimit(Resource::RLIMIT_FSIZE, bytes, bytes).unwrap();
                "done".into()
            }
            #[cfg(target_os = "linux")]
            ["be shut in", folder] => {
                shut_in(std::path::Path::new(folder));
                "done".into()
            }
            #[cfg(feature = "redis-tls")]
            ["fail to join", url] => {
                crate::redis::Server::join_at::<renaming::Protocol>(url, "", 0)
                    .unwrap_err()
                    .to_string()
            }
            ["become a daemon", folder] => become_a_daemon(folder),
            [address, name, protocol, id, input] => {
                let run = match address {
                    #[cfg(feature = "redis")]
                    _ if address.starts_with("redis") => run::<crate::redis::Server>,
                    _ => run::<TempDir>,
                };
                let (id, input) = (id.parse().unwrap(), input.parse().unwrap());
                match run(&mut parent, [address, name, protocol], id, input) {
                    Ok(output) => format!("output {output}"),
                    Err(error) => format!("error {:?}", error.kind()),
                }
            }
            _ => return,
        };
        parent.say(answer);
    }
}

fn run<L: Place>(
    parent: &mut Line,
    [address, name, protocol]: [&str; 3],
    id: usize,
    input: u8,
) -> Result<u8, iis_protocol_stores::Error> {
    let parent = RefCell::new(parent);
    let pause = |point: &dyn Debug| {
        parent.borrow().say(format_args!("at {point:?}"));
        parent.borrow_mut().hear() == "go"
    };
    macro_rules! run {
        ($($module:ident)::+ $(, $input:expr)?) => {{
            let store = L::join_at::<$($module)::+::Protocol>(address, name, id)?;
            let watched = Watched { store: &store, before: |access| pause(&access) };
            let output = $($module)::+::run_on(&watched, id $(, $input)?);
            pause(&format_args!("Return"));
            output.map_err(|error| match error {
                Error::Registers(Some(error)) => error,
                other => panic!("{other:?}"),
            })
        }};
    }
    match protocol {
        "renaming" => run!(renaming),
        "queue" => run!(queue),
        "least" => run!(least),
        "resumable renaming" => run!(resumable::renaming),
        "resumable adopt-commit" => {
            run!(resumable::adopt_commit, input).map(|vote| 2 * u8::from(vote.commit) + vote.value)
        }
        "renaming, after a fork" => {
            let store = fork_with(L::join_at::<renaming::Protocol>(address, name, id)?);
            pause(&format_args!("Forked"));
            Ok(renaming::run_on(&store, id).unwrap())
        }
        _ => panic!("no protocol is called {protocol}"),
    }
}

/// Enters `folder`, and loses the right to search the one above.
#[cfg(target_os = "linux")]
fn shut_in(folder: &std::path::Path) {
    std::env::set_current_dir(folder).unwrap();
    crate::disk::set_mode(folder, 0o777);
    crate::disk::set_mode(folder.parent().unwrap(), 0);
    crate::disk::become_nobody();
    folder.metadata().unwrap_err();
}

/// Joins and forks. The parent dies, and the child does as the errors advise.
#[expect(unsafe_code)]
fn become_a_daemon(folder: &str) -> String {
    let join = || TempDir::join_at::<renaming::Protocol>(folder, "names", 0);
    let (inherited, parent) = (join().unwrap(), getpid());
    // SAFETY: the only other thread is the test runner's, which holds no lock while it waits.
    if unsafe { fork() }.unwrap().is_parent() {
        raise(Signal::SIGKILL).unwrap();
    }
    while getppid() == parent {
        std::thread::yield_now();
    }
    let errors = [inherited.read(0).unwrap_err(), join().unwrap_err()];
    drop(inherited);
    let name = join().map(|store| renaming::run_on(&store, 0));
    format!("{}\t{}\t{name:?}", errors[0], errors[1])
}

/// Forks a child that finds `store` of no use, drops it and dies.
#[expect(unsafe_code)]
fn fork_with<S: Registers<Error = iis_protocol_stores::Error>>(store: S) -> S {
    // SAFETY: the only other thread is the test runner's, which holds no lock while it waits.
    match unsafe { fork() }.unwrap() {
        ForkResult::Child => {
            let refused = |error: &dyn ToString| error.to_string().contains("before a fork");
            let refused = renaming::run_on(&store, 0).is_err_and(|error| refused(&error))
                && store.read(1).is_err_and(|error| refused(&error));
            drop(store);
            raise(if refused { Signal::SIGKILL } else { Signal::SIGTERM }).unwrap();
            unreachable!()
        }
        ForkResult::Parent { child } => {
            assert_eq!(
                waitpid(child, None),
                Ok(WaitStatus::Signaled(child, Signal::SIGKILL, false))
            );
            store
        }
    }
}
