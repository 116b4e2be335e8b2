//! Times `iis check` beside the model checker stateright, on FloodSet and on one thread.
//!
//! ```sh
//! cargo bench -p iis-protocol-benches --features stateright --bench peer [PROCESSES]
//! ```
//!
//! Each check runs in a process of its own, so that its memory can be measured. `iis check` does more
//! than its peer: it interprets the definition, and builds the machine at each `optimize`.

mod flood_set;

use std::env;
use std::io::read_to_string;
use std::process::{Command, Stdio};
use std::time::Instant;

use iis_protocol_tests::definitions::example;
use iis_protocol_workbench::check::Summary;
use iis_protocol_workbench::failure::Status;
use iis_protocol_workbench::locate;
use stateright::{Checker, Model};
use wait4::Wait4;

use self::flood_set::FloodSet;

/// Each size, with the states that a separate model has found for it.
const SIZES: [(FloodSet, usize); 2] = [
    (FloodSet { processes: 6, crashes: 4, values: 3, is_tuned: false }, 30_744),
    (FloodSet { processes: 8, crashes: 6, values: 2, is_tuned: false }, 39_799),
];

/// They take turns this often, or for this many seconds in all, and the best time of each counts.
const REPEATS: usize = 5;
const PATIENCE: u64 = 30;

fn main() {
    let arguments: Vec<_> = env::args().skip(1).collect();
    let given = |word: &str| arguments.iter().any(|argument| argument == word);
    let is_named = |size: &FloodSet| given(&size.processes.to_string());
    let is_any = !SIZES.iter().any(|(size, _)| is_named(size));
    let sizes = SIZES.into_iter().filter(|(size, _)| is_any || is_named(size));
    if given("--ours") {
        return sizes.for_each(|(size, _)| ours(size));
    }
    if given("--theirs") {
        return sizes.for_each(|(size, states)| theirs(size, states));
    }
    if given("--tuned") {
        return sizes
            .for_each(|(size, states)| theirs(FloodSet { is_tuned: true, ..size }, states));
    }
    if !given("--bench") {
        return;
    }
    println!(
        "| Processes, crashes, values | stateright | tuned | `iis check` | Ratios | Peak MiB |"
    );
    println!("|---|--:|--:|--:|--:|--:|");
    for (size, _) in sizes {
        let (start, mut best, mut peak) = (Instant::now(), [f64::MAX; 3], 0);
        for _ in (0..REPEATS).take_while(|&turn| turn == 0 || start.elapsed().as_secs() < PATIENCE)
        {
            let measured =
                ["--theirs", "--tuned", "--ours"].map(|contender| measure(contender, size));
            best = std::array::from_fn(|at| best[at].min(measured[at].0));
            peak = peak.max(measured[2].1);
        }
        let ([theirs, tuned, ours], FloodSet { processes, crashes, values, .. }) = (best, size);
        println!(
            "| {processes}, {crashes}, {values} | {theirs:.2} | {tuned:.2} | {ours:.2} | {:.2}, {:.1} | {peak} |",
            ours / theirs,
            ours / tuned,
        );
    }
}

/// The seconds and the peak memory of this program, when it is given `contender`.
fn measure(contender: &str, size: FloodSet) -> (f64, u64) {
    let mut command = Command::new(env::current_exe().expect("it is running"));
    command.args([contender, &size.processes.to_string()]).stderr(Stdio::piped());
    let start = Instant::now();
    let mut child = command.spawn().expect("it starts");
    let errors = read_to_string(child.stderr.take().expect("it is piped")).expect("it is text");
    let used = child.wait4().expect("it ends");
    assert!(used.status.success(), "{errors}");
    (start.elapsed().as_secs_f64(), used.rusage.maxrss >> 20)
}

/// The example, at this size.
fn definition(size: FloodSet) -> String {
    let (FloodSet { processes, crashes, values, .. }, rounds) = (size, size.rounds());
    let changes = [
        ("processes = 4, rounds = 3", format!("processes = {processes}, rounds = {rounds}")),
        ("crashes = 2", format!("crashes = {crashes}, budget = 1_000_000_000_000")),
        ("[u8; 2] = [0, 1]", format!("[u8; {values}] = {:?}", Vec::from_iter(0..values))),
    ];
    changes.iter().fold(example("flood_set"), |text, (old, new)| {
        assert!(text.contains(old), "the example no longer has `{old}`");
        text.replace(old, new)
    })
}

fn ours(size: FloodSet) {
    let summary =
        Summary::of(&locate::in_text(&definition(size)).ok().expect("it is a protocol"), None);
    let errors: Vec<_> = summary.errors.iter().map(|error| &error.message).collect();
    assert!(summary.verdict.status() == Status::Success, "{errors:?}");
}

fn theirs(size: FloodSet, states: usize) {
    let checker = size.checker().threads(1).spawn_bfs().join();
    checker.assert_properties();
    assert_eq!(checker.unique_state_count(), states);
}
