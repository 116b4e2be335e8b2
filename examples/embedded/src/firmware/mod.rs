//! Firmware for QEMU's Cortex-M0 that runs the library, with an interrupt in the middle of a call.
//!
//! The main program and the handler take every pair of ids. The other processes stay away, or run
//! before them, or run after them.

mod board;
mod handles;
mod subjects;
mod sweep;

use core::hint::black_box;
use core::sync::atomic::AtomicI32;
use core::sync::atomic::Ordering::SeqCst;

use self::subjects::Subject;

/// The most processes of a subject.
const MOST: usize = 4;

#[derive(Clone, Copy, PartialEq)]
enum Others {
    Away,
    Before,
    After,
}

#[derive(Default)]
struct Tally {
    runs: u32,
    illegal: u32,
}

#[unsafe(no_mangle)]
extern "C" fn reset() -> ! {
    let outcome = check();
    if let Err(error) = outcome {
        board::print(format_args!("error: {error}\n"));
    }
    board::exit(outcome.is_ok())
}

fn check() -> Result<(), &'static str> {
    if !sweep::is_fine_enough() {
        return Err("the timer passes over instructions");
    }
    if tally(&subjects::counter())?.illegal == 0 {
        return Err("the race in a counter went unseen");
    }
    for subject in &subjects::protocols() {
        if tally(subject)?.illegal > 0 {
            return Err("a task is broken");
        }
    }
    Ok(())
}

fn tally(subject: &Subject) -> Result<Tally, &'static str> {
    // The calls must go to the code that the library exports.
    let (subject, mut tally) = (black_box(subject), Tally::default());
    for main in 0..subject.processes {
        for handler in (0..subject.processes).filter(|&id| id != main) {
            for choice in 0..subject.choices {
                for others in [Others::Away, Others::Before, Others::After] {
                    interleave(subject, [main, handler], choice, others, &mut tally)?;
                }
            }
        }
    }
    let Tally { runs, illegal } = tally;
    board::print(format_args!("{:<11} {runs:>6} runs, {illegal} illegal\n", subject.name));
    Ok(tally)
}

/// Judges the runs in which the second of `pair` interrupts the first.
fn interleave(
    subject: &Subject,
    pair: [usize; 2],
    choice: u8,
    others: Others,
    tally: &mut Tally,
) -> Result<(), &'static str> {
    let outputs = [const { AtomicI32::new(-1) }; MOST];
    let input = |id| (subject.input)(choice, id);
    let run = |id: usize| outputs[id].store((subject.run)(id, input(id)), SeqCst);
    let run_others = |when| {
        (0..subject.processes).filter(|id| others == when && !pair.contains(id)).for_each(run);
    };
    let judge = || {
        run_others(Others::After);
        let (mut calls, mut count) = ([(0, 0); MOST], 0);
        for id in (0..subject.processes).filter(|id| others != Others::Away || pair.contains(id)) {
            calls[count] = (input(id), outputs[id].load(SeqCst));
            count += 1;
        }
        tally.illegal += u32::from(!(subject.is_legal)(&calls[..count]));
    };
    let both = (|| run(pair[0]), || run(pair[1]));
    let before = || {
        (subject.reset)();
        run_others(Others::Before);
    };
    tally.runs += sweep::sweep(subject.memory, before, both, judge)?;
    Ok(())
}
