//! The exact worst case of each process.
//!
//! The longest path through a machine is only a bound, since the others may be unable to lead a
//! process along it. So this runs the machines together, a slot at a time, and keeps for each
//! distinct configuration the most that each process can have paid to get there.

use crate::budget::{Budget, Halt};
use crate::collect::CollectVec;
use crate::dense::{Config, ConfigSet, Index, InputId, ProcessId, ProcessSet, ScanId};
use crate::machine::{Cost, Machine, Scan, Step};

/// The work of following one process through one scan.
const SCAN_WORK: usize = 25;

/// The work of one way to leave a slot.
const STEP_WORK: usize = 8;

/// The most that each process pays in any run from one of `admitted`.
pub(super) fn worst_case(
    machine: &Machine,
    admitted: &[Config<InputId>],
    budget: &mut Budget,
) -> Result<Vec<Cost>, Halt> {
    let mut runs = Runs::new(machine);
    for inputs in admitted {
        budget.spend(STEP_WORK * machine.processes())?;
        let first = |process, input| scan_of(machine.entry(process, input)?);
        runs.reach(inputs.filter_map(first), Paid::NOTHING);
    }
    for position in 0..runs.waiting.len() {
        let (configs, paid) = std::mem::take(&mut runs.waiting[position]);
        for (&config, paid) in configs.iter().zip(paid) {
            runs.take_slot(position, config, paid, budget)?;
        }
    }
    Ok(ProcessSet::all(machine.processes()).into_iter().map(|p| runs.worst.of(p)).collect_vec())
}

fn scan_of(step: Step) -> Option<ScanId> {
    match step {
        Step::Scan(id) => Some(id),
        Step::Return(_) => None,
    }
}

/// Runs in progress. A configuration holds the next scan of each process that has not returned.
struct Runs<'a> {
    machine: &'a Machine,
    /// For each scan, the position of its slot among those in use.
    positions: Box<[usize]>,
    /// By the earliest slot that they have yet to take, configurations and what they have paid.
    waiting: Box<[(ConfigSet<ScanId>, Vec<Paid>)]>,
    /// The most paid in a finished run.
    worst: Paid,
}

impl<'a> Runs<'a> {
    fn new(machine: &'a Machine) -> Self {
        // The registers are in the order of their slots, and every scan has one.
        let mut slots = machine.registers.iter().map(|&(slot, _)| slot).collect_vec();
        slots.dedup();
        let position = |scan: &Scan| slots.partition_point(|&slot| slot < scan.slot);
        let positions = machine.scans.iter().map(position).collect();
        let waiting = slots.iter().map(|_| Default::default()).collect();
        Self { machine, positions, waiting, worst: Paid::NOTHING }
    }

    fn reach(&mut self, config: Config<ScanId>, paid: Paid) {
        let mut earliest = self.waiting.len();
        for (_, id) in config.iter() {
            if self.positions[id.index()] < earliest {
                earliest = self.positions[id.index()];
            }
        }
        if earliest == self.waiting.len() {
            self.worst = self.worst.max(paid);
            return;
        }
        let (configs, most) = &mut self.waiting[earliest];
        match most.get_mut(configs.insert(config)) {
            Some(most) => *most = most.max(paid),
            None => most.push(paid),
        }
    }

    /// Lets the processes that are at the slot `position` make their scans, in every way they can.
    fn take_slot(
        &mut self,
        position: usize,
        config: Config<ScanId>,
        paid: Paid,
        budget: &mut Budget,
    ) -> Result<(), Halt> {
        let machine = self.machine;
        let writers =
            config.processes().retain(|p| self.positions[config.at(p).index()] == position);
        budget.spend(SCAN_WORK * writers.len())?;
        let (scans, others) = (config.only(writers), config.except(writers));
        let unfilled = scans.filter_map(|_, id| scan_of(machine.scan(id).unfilled));
        let pay = |seen| {
            let pay = |paid: Paid, (p, id)| paid.and_scan(p, reads(machine.scan(id), seen));
            scans.iter().fold(paid, pay)
        };
        // A scan is longest when it finds all who write.
        let seeing_all = pay(writers);
        if writers.len() < machine.scan(scans.at(writers.highest())).slot.level.0 {
            self.reach(others.join(unfilled), seeing_all);
            return Ok(());
        }

        budget.spend((STEP_WORK << writers.len()) + 2 * writers.len() * writers.len())?;
        let view = scans.map(|_, id| machine.scan(id).writes);
        let filled = scans.filter_map(|_, id| scan_of(machine.scan(id).after(view)));
        for last in writers {
            // The last to write sees the level filled. Whoever does not has missed a writer, and
            // missed it no later in its scan than it read that last one. So the longest failing
            // scan misses just the highest of those that succeed.
            let missing_last = pay(writers.without(last));
            let lower = writers.retain(|process| process <= last);
            for succeeding in lower.subsets().take_while(|subset| subset.contains(last)) {
                let next = filled.only(succeeding).join(unfilled.except(succeeding));
                self.reach(others.join(next), seeing_all.for_only(succeeding, missing_last));
            }
        }
        Ok(())
    }
}

/// How many reads `scan` makes if it finds the registers of `seen` written and the rest not.
fn reads(scan: &Scan, seen: ProcessSet) -> usize {
    let (count, needed) = (scan.reads.len(), scan.needed());
    if scan.is_exhaustive() {
        return count;
    }
    let (mut found, mut missed) = (0, 0);
    for other in scan.reads {
        if found == needed || missed > count - needed {
            break;
        }
        if seen.contains(other) { found += 1 } else { missed += 1 }
    }
    found + missed
}

/// The accesses of each process so far, in lanes of 16 bits whose top bit stays clear.
#[derive(Clone, Copy)]
struct Paid {
    writes: u128,
    reads: u128,
}

impl Paid {
    const NOTHING: Self = Self { writes: 0, reads: 0 };

    fn of(self, process: ProcessId) -> Cost {
        let lane = |lanes: u128| usize::from((lanes >> (16 * process.index())) as u16);
        Cost { writes: lane(self.writes), reads: lane(self.reads) }
    }

    /// With one more scan by `process`, of this many reads.
    fn and_scan(self, process: ProcessId, reads: usize) -> Self {
        let one = 1 << (16 * process.index());
        Self { writes: self.writes + one, reads: self.reads + one * reads as u128 }
    }

    /// The reads here for `processes`, and all else from `rest`.
    fn for_only(self, processes: ProcessSet, rest: Self) -> Self {
        let lanes = processes.lanes();
        Self { reads: self.reads & lanes | rest.reads & !lanes, ..rest }
    }

    /// The greater in each lane.
    fn max(self, other: Self) -> Self {
        fn lanewise(a: u128, b: u128) -> u128 {
            const TOPS: u128 = u128::MAX / 0xFFFF * 0x8000;
            // A lane keeps its top bit through the subtraction where a is at least b.
            let at_least = ((a | TOPS) - b) & TOPS;
            let from_a = at_least - (at_least >> 15);
            a & from_a | b & !from_a
        }
        Self {
            writes: lanewise(self.writes, other.writes),
            reads: lanewise(self.reads, other.reads),
        }
    }
}
