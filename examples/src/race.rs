//! Running processes on real threads.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread;

/// Gives each of `processes` a thread, starts them together, and returns what `run` gave for each.
///
/// `run` also gets the position of its process, which for `Protocol::processes` is the id.
pub fn race<P: Send, O: Send, const N: usize>(
    processes: [P; N],
    run: impl Fn(usize, P) -> O + Sync,
) -> [O; N] {
    let (ready, run) = (&AtomicUsize::new(0), &run);
    let mut ids = 0..;
    thread::scope(|scope| {
        let threads = processes.map(|process| {
            let id = ids.next().expect("the range has no end");
            scope.spawn(move || {
                ready.fetch_add(1, Relaxed);
                while ready.load(Relaxed) < N {
                    thread::yield_now();
                }
                run(id, process)
            })
        });
        threads.map(|thread| thread.join().expect("a process panicked"))
    })
}
