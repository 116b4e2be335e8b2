//! The ways through a collect, on sequentially consistent registers.
//!
//! Outputs are checked for every way that weak memory allows, but `COST` is to be reached by some
//! run on any registers. A read that misses a write puts that write after the reader's own, and
//! after each that the reader has seen by then. A path for each process makes a run just if these
//! demands have no cycle. A repeated pass only adds demands, so one pass stands for all.

use super::paid::Paid;
use super::{Runs, SCAN_WORK, STEP_WORK, Turn, scan_of};
use crate::budget::{Budget, Halt};
use crate::dense::{Class, Config, Index, ProcessId, ProcessSet, ScanId};
use crate::machine::{Action, Gather, Next, Probes, Step};

pub(super) fn take(runs: &mut Runs<'_>, turn: Turn, budget: &mut Budget) -> Result<(), Halt> {
    let machine = runs.machine;
    let written = turn.scans.filter_map(|_, id| machine.scan(id).action.writes());
    let mut choices = Vec::new();
    for (process, id) in turn.scans.iter() {
        let mut paths = Paths { written, found: Vec::new(), work: SCAN_WORK };
        let start = Walk { seen: ProcessSet::of(process), order: Order(0), reads: 0 };
        match &machine.scan(id).action {
            Action::Probe(collect) => paths.probe(collect, collect.first, start),
            Action::Gather(gather) => paths.gather(gather, gather.views.reads, start),
            Action::Level(_) | Action::Race(_) => unreachable!("it is a collect"),
        }
        budget.spend(paths.work)?;
        choices.push((process, paths.found));
    }
    combine(runs, &choices, Order(0), (turn.others, turn.paid), true, budget)
}

/// Takes a path for each of `choices`, in every way that agrees with `order`.
///
/// Each process's worst case is sought apart from the others'. So only one, if `detour` allows it,
/// takes a path that is longer than it needs to be.
fn combine(
    runs: &mut Runs<'_>,
    choices: &[(ProcessId, Vec<Path>)],
    order: Order,
    (config, paid): (Config<ScanId>, Paid),
    detour: bool,
    budget: &mut Budget,
) -> Result<(), Halt> {
    let Some((&(process, ref paths), rest)) = choices.split_first() else {
        runs.reach(config, paid);
        return Ok(());
    };
    budget.spend(STEP_WORK * paths.len())?;
    for path in paths {
        let both = Order(order.0 | path.walk.order.0);
        if (detour || !path.is_detour) && (both.0 == order.0 || both.is_possible()) {
            let config = path.next.map_or(config, |next| config.with(process, next));
            let paid = paid.and_scan(process, path.walk.reads);
            combine(runs, rest, both, (config, paid), detour && !path.is_detour, budget)?;
        }
    }
    Ok(())
}

/// For each process, in a byte, those whose writes must come before its own.
#[derive(Clone, Copy)]
struct Order(u64);

impl Order {
    fn and(self, earlier: ProcessSet, later: ProcessId) -> Self {
        Self(self.0 | (earlier.index() as u64) << (8 * later.index()))
    }

    fn is_within(self, other: Self) -> bool {
        self.0 & !other.0 == 0
    }

    /// Whether it has no cycle: taking out all that wait for nobody, again and again, leaves none.
    fn is_possible(self) -> bool {
        let mut left = u8::MAX;
        loop {
            let (mut rest, mut bit, mut blocked) = (self.0, 1u8, 0);
            while rest != 0 {
                if rest as u8 & left != 0 {
                    blocked |= bit;
                }
                (rest, bit) = (rest >> 8, bit << 1);
            }
            if blocked == 0 || blocked == left {
                return blocked == 0;
            }
            left = blocked;
        }
    }
}

/// Some reads of one process.
#[derive(Clone, Copy)]
struct Walk {
    /// Itself, and those that it has found written.
    seen: ProcessSet,
    order: Order,
    reads: usize,
}

/// All its reads, and where they lead.
struct Path {
    walk: Walk,
    next: Option<ScanId>,
    /// Whether a shorter path leads to the same place and demands no more.
    is_detour: bool,
}

/// The paths of one process, but for those that another makes needless.
struct Paths {
    written: Config<Class>,
    found: Vec<Path>,
    work: usize,
}

impl Paths {
    /// The results of one more read, the less demanding first.
    fn read(&self, writer: ProcessId, walk: Walk) -> [Option<Walk>; 2] {
        let walk = Walk { reads: walk.reads + 1, ..walk };
        match self.written.get(writer) {
            Some(_) => [
                Some(Walk { seen: walk.seen.with(writer), ..walk }),
                Some(Walk { order: walk.order.and(walk.seen, writer), ..walk }),
            ],
            None => [Some(walk), None],
        }
    }

    fn probe(&mut self, collect: &Probes, next: Next, walk: Walk) {
        let probe = match next {
            Next::Probe(id) => collect.probe(id),
            Next::Step(step) => return self.end(step, walk),
        };
        for walk in self.read(probe.reads, walk) {
            let Some(walk) = walk else { continue };
            self.probe(collect, probe.after(self.written.only(walk.seen).get(probe.reads)), walk);
        }
    }

    fn gather(&mut self, gather: &Gather, unread: ProcessSet, walk: Walk) {
        if walk.seen.len() + unread.len() <= gather.needed {
            return;
        }
        let Some(writer) = unread.into_iter().next() else {
            return self.end(gather.views.after(self.written.only(walk.seen)), walk);
        };
        for walk in self.read(writer, walk) {
            let Some(walk) = walk else { continue };
            self.gather(gather, unread.without(writer), walk);
        }
    }

    fn end(&mut self, step: Step, walk: Walk) {
        self.work += SCAN_WORK + self.found.len();
        let (next, mut is_detour) = (scan_of(step), false);
        for other in &self.found {
            if other.next == next && other.walk.order.is_within(walk.order) {
                if other.walk.reads >= walk.reads {
                    return;
                }
                is_detour = true;
            }
        }
        self.found.push(Path { walk, next, is_detour });
    }
}
