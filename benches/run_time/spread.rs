//! Why the shortest calls take either of two times.
//!
//! Each is timed with the stack at every address within a page, between two timings of a loop that
//! touches no memory. That loop slows down only when another thread shares the physical core.

use std::collections::BTreeMap;
use std::hint::black_box;
use std::time::Instant;

use super::Job;
use super::contender::Timed;

const PASSES: usize = 300;
const PAGE: usize = 4096;

/// The stack is aligned to this, and a frame of [`deeper`] takes no more.
const FRAME: usize = 16;

/// How much slower than its best the loop must be for the core to count as shared.
const SHARED: f64 = 1.25;

/// The fewest timings from which an address gets a ratio.
const FEWEST: usize = 9;

struct Sample {
    address: usize,
    /// The nanoseconds of the loop, before and after.
    control: [f64; 2],
    /// Those of a call of each of the two contenders.
    calls: [f64; 2],
}

/// Prints a table for each job's pair of contenders, by name.
pub fn report(pairs: &[(&Job, [&str; 2])]) {
    let columns =
        ["Calls", "Core", "The loop", "Ours", "Theirs", "Addresses", "Least ×", "Greatest ×"];
    crate::table("The shortest calls", &columns);
    for (job, names) in pairs {
        let find = |name| job.contenders.iter().find(|it| it.name == name).expect("it is listed");
        let samples = samples(names.map(|name| &*find(name).timed));
        let limit = SHARED * samples.iter().map(|it| it.control[0]).fold(f64::MAX, f64::min);
        for (core, is_shared) in [("our own", false), ("shared", true)] {
            let is_so = |it: &&Sample| it.control.iter().all(|&time| (time > limit) == is_shared);
            let samples: Vec<_> = samples.iter().filter(is_so).collect();
            if let Some(cells) = cells(&samples) {
                println!("| {}: {} | {core} | {cells} |", job.title, names.join(" and "));
            }
        }
    }
}

fn samples(pair: [&dyn Timed; 2]) -> Vec<Sample> {
    let mut samples = Vec::new();
    let mut sample = || {
        let before = control();
        let address = black_box(&raw const before).addr() % PAGE;
        let calls = pair.map(|timed| {
            // The first batch warms the caches.
            let [_, (elapsed, calls)] = [(); 2].map(|()| timed.uncontended(&[1]));
            elapsed.as_secs_f64() * 1e9 / calls as f64
        });
        samples.push(Sample { address, control: [before, control()], calls });
    };
    for frames in (0..PASSES).flat_map(|_| 0..PAGE / FRAME) {
        deeper(frames, black_box(&mut sample));
    }
    samples
}

/// Calls `run` below so many more frames.
#[inline(never)]
fn deeper(frames: usize, run: &mut dyn FnMut()) -> usize {
    match frames.checked_sub(1) {
        Some(fewer) => deeper(fewer, run).rotate_left(1) + 1,
        None => {
            run();
            black_box(0)
        }
    }
}

/// The nanoseconds of one turn of a loop with more independent work than a shared core can issue.
fn control() -> f64 {
    const TURNS: u64 = 500;
    let (mut words, start) = (black_box([1_u64; 6]), Instant::now());
    for turn in 0..black_box(TURNS) {
        for (word, shift) in words.iter_mut().zip(1..) {
            *word = (*word ^ turn).rotate_left(shift);
        }
    }
    black_box(words);
    start.elapsed().as_secs_f64() * 1e9 / TURNS as f64
}

/// The median times, and the range of the median ratio over the addresses.
fn cells(samples: &[&Sample]) -> Option<String> {
    let mut by_address = BTreeMap::<_, Vec<_>>::new();
    for Sample { address, calls: [ours, theirs], .. } in samples {
        by_address.entry(address).or_default().push(ours / theirs);
    }
    let ratios = by_address.into_values().filter(|ratios| ratios.len() >= FEWEST).map(median);
    let ratios = sorted(ratios.collect());
    let (least, most) = (ratios.first()?, ratios.last()?);
    let of = |time: fn(&Sample) -> f64| median(samples.iter().map(|it| time(it)).collect());
    let (control, ours, theirs) =
        (of(|it| it.control[0]), of(|it| it.calls[0]), of(|it| it.calls[1]));
    Some(format!(
        "{control:.1} | {ours:.1} | {theirs:.1} | {} | {least:.2} | {most:.2}",
        ratios.len()
    ))
}

fn sorted(mut values: Vec<f64>) -> Vec<f64> {
    values.sort_by(f64::total_cmp);
    values
}

fn median(values: Vec<f64>) -> f64 {
    let values = sorted(values);
    values[values.len() / 2]
}
