//! How long a call takes, for each job and every way to do them.

mod adopt_commit;
mod contender;
mod election;
mod handles;
mod renaming;
mod shared;
mod snapshot;
mod splitter;
mod spread;
mod values;

use std::time::Duration;

use self::contender::{Contender, Timed, contender, input};

/// How often each contender is timed. They take turns, so that a slow moment hits them all.
const UNCONTENDED_BATCHES: usize = 1000;
const RACING_BATCHES: usize = 101;

const HAND_WRITTEN: &str = "hand-written reads and writes";

/// The name of a contender that is timed for comparison, though it does not do the job.
const FLOOR: &str = "one `fetch_add`, not the whole job";

/// Something for three processes to do, and the ways to do it.
pub struct Job {
    title: &'static str,
    /// The name of the contender that the others are compared with.
    base: &'static str,
    contenders: Vec<Contender>,
    /// Whether these inputs may give these outputs.
    legal: fn([u8; 3], [u8; 3]) -> bool,
}

/// The jobs. Panics if, in some races on each input, a contender gets one wrong.
pub fn checked_jobs() -> [Job; 6] {
    let jobs = [
        renaming::job(),
        splitter::job(),
        adopt_commit::job(),
        values::job(),
        snapshot::job(),
        election::job(),
    ];
    for Job { title, contenders, legal, .. } in &jobs {
        for Contender { name, timed, .. } in contenders.iter().filter(|c| c.name != FLOOR) {
            for inputs in (0..200).map(|trial| [0, 1, 2].map(|id| input(trial, id))) {
                let outputs = timed.outputs(inputs);
                assert!(legal(inputs, outputs), "{title}, {name}: {inputs:?} gave {outputs:?}");
            }
        }
    }
    jobs
}

/// Prints how the two calls that vary most depend on the stack, and on the core.
pub fn report_spread([renaming, splitter, ..]: &[Job; 6]) {
    spread::report(&[
        (splitter, ["`optimize = \"full\"`", splitter.base]),
        (renaming, ["a found map", "`Mutex`"]),
    ]);
}

pub fn report(Job { title, base, mut contenders, .. }: Job) {
    contenders.push(contender("nothing: the harness alone", || (), |_, id, _| id as u8));
    let best = |times: Vec<f64>| times[0];
    let median = |times: Vec<f64>| times[times.len() / 2];
    let uncontended = |ids| in_turns(&contenders, UNCONTENDED_BATCHES, |t| t.uncontended(ids));
    let columns: [Vec<_>; 3] = [
        uncontended(&[0, 1, 2]).into_iter().map(best).collect(),
        uncontended(&[1]).into_iter().map(best).collect(),
        in_turns(&contenders, RACING_BATCHES, |t| t.racing()).into_iter().map(median).collect(),
    ];
    let base = contenders.iter().position(|c| c.name == base).expect("each job has one");
    crate::table(title, &["Contender", "Bytes", "In turn", "×", "Alone", "×", "Racing", "×"]);
    for (row, Contender { name, bytes, .. }) in contenders.iter().enumerate() {
        let cell =
            |times: &Vec<f64>| format!("{:.1} | {:.2}", times[row], times[row] / times[base]);
        println!("| {name} | {bytes} | {} |", columns.each_ref().map(cell).join(" | "));
    }
}

/// For each contender, the nanoseconds of a call in each of `batches`, in ascending order.
fn in_turns(
    contenders: &[Contender],
    batches: usize,
    batch: impl Fn(&dyn Timed) -> (Duration, usize),
) -> Vec<Vec<f64>> {
    let mut times = vec![Vec::new(); contenders.len()];
    for _ in 0..batches {
        for (contender, times) in contenders.iter().zip(&mut times) {
            let (elapsed, calls) = batch(&*contender.timed);
            times.push(elapsed.as_secs_f64() * 1e9 / calls as f64);
        }
    }
    times.iter_mut().for_each(|times| times.sort_by(f64::total_cmp));
    times
}
