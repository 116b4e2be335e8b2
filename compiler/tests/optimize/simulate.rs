//! Runs a machine under every interleaving of single reads and writes.
//!
//! Slots share no register and each process meets them in one order, which is asserted. So
//! accesses to different slots commute, and it is enough to interleave those of one slot at a time.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use iis_protocol_compiler::dense::{Config, Index, InputId, OutputId, ProcessId, ScanId, Slot};
use iis_protocol_compiler::machine::{Cost, Machine, Scan, Step};

use crate::reference::Endings;
use crate::row::{MOST, Row};

/// The accesses of each process.
type Paid = [Cost; MOST];

const NOTHING: Paid = [Cost { writes: 0, reads: 0 }; MOST];

/// For each process, the mask of the registers that it finds written.
type Sightings = [usize; MOST];

/// By the mask of those who write in a slot, all that they can find if each reads every register.
///
/// A scan that reads fewer, or stops early, finds a part of one of these.
static SIGHTINGS: LazyLock<Vec<Vec<Sightings>>> =
    LazyLock::new(|| (0..1 << MOST).map(interleave).collect());

fn interleave(writers: usize) -> Vec<Sightings> {
    let ids: Vec<_> = (0..MOST).filter(|id| writers >> id & 1 == 1).collect();
    // A state is how many accesses each process has made, and what it has found.
    let mut states = BTreeSet::from([([0; MOST], [0; MOST])]);
    for _ in 0..ids.len() * ids.len() {
        let mut next = BTreeSet::new();
        for (made, found) in states {
            for &id in ids.iter().filter(|&&id| made[id] < ids.len()) {
                let (mut made, mut found) = (made, found);
                let mut order = [id].into_iter().chain(ids.iter().copied().filter(|&o| o != id));
                let register = order.nth(made[id]).expect("an access is left");
                made[id] += 1;
                found[id] |= usize::from(made[register] > 0) << register;
                next.insert((made, found));
            }
        }
        states = next;
    }
    states.into_iter().map(|(_, found)| found).collect()
}

/// All that a machine does.
pub struct Behaviour {
    pub outcomes: Endings,
    pub worst: Vec<Cost>,
    /// For each scan that some run makes, the steps that some run takes from it.
    pub taken: BTreeMap<ScanId, BTreeSet<Step>>,
    /// For each scan, the views of the filled level that some run gives it.
    pub views: BTreeMap<ScanId, BTreeSet<Row>>,
}

/// Runs `machine` from each of `participations`.
pub fn simulate(machine: &Machine, participations: impl Iterator<Item = Row>) -> Behaviour {
    let slots: BTreeSet<Slot> = machine.scans.iter().map(|scan| scan.slot).collect();
    let (outcomes, taken, views) = Default::default();
    let mut behaviour = Behaviour { outcomes, worst: Vec::new(), taken, views };
    let (mut moves, mut worst) = (BTreeMap::new(), NOTHING);
    for inputs in participations {
        let entry = |id, input| machine.entry(ProcessId::new(id), InputId::new(input));
        let first = inputs.map(|id, input| encode(entry(id, input).expect("it is admitted")));
        let mut runs = BTreeMap::from([(first, NOTHING)]);
        for &slot in &slots {
            let is_here = |&(_, step): &(usize, usize)| matches!(decode(step), Step::Scan(id) if machine.scan(id).slot == slot);
            for (steps, paid) in std::mem::take(&mut runs) {
                let here: Row = steps.entries().filter(is_here).collect();
                let moves = moves.entry(here).or_insert_with(|| behaviour.moves(machine, here));
                for (&next, more) in &*moves {
                    raise(runs.entry(steps.overlaid(next)).or_insert(NOTHING), &paid, more);
                }
            }
        }
        runs.values().for_each(|paid| raise(&mut worst, paid, &NOTHING));
        let output = |_, step| match decode(step) {
            Step::Return(output) => output.index(),
            Step::Scan(_) => unreachable!("every slot has been taken"),
        };
        behaviour.outcomes.insert(inputs, runs.keys().map(|steps| steps.map(output)).collect());
    }
    behaviour.worst = worst[..machine.processes()].to_vec();
    behaviour
}

impl Behaviour {
    /// Where the scans `here`, which are of one slot, can lead, and the most that each way costs.
    fn moves(&mut self, machine: &Machine, here: Row) -> BTreeMap<Row, Paid> {
        let scan_id = |id| ScanId::new(here.at(id) / 2);
        let written = here.map(|id, _| machine.scan(scan_id(id)).writes.index());
        let ids: Vec<_> = here.entries().map(|(id, _)| id).collect();
        let mut results = [[None; 1 << MOST]; MOST];
        let mut moves = BTreeMap::new();
        for found in &SIGHTINGS[here.ids()] {
            let (mut next, mut paid) = (Row::default(), NOTHING);
            for &id in &ids {
                let (step, reads) = *results[id][found[id]].get_or_insert_with(|| {
                    assert_eq!(machine.scan(scan_id(id)).process.index(), id);
                    self.scan(machine, scan_id(id), written.only(found[id]))
                });
                (next, paid[id]) = (next.with(id, step), Cost { writes: 1, reads });
            }
            raise(moves.entry(next).or_insert(NOTHING), &paid, &NOTHING);
        }
        moves
    }

    /// The step and the number of reads of a scan to which the registers show `visible`.
    fn scan(&mut self, machine: &Machine, id: ScanId, visible: Row) -> (usize, usize) {
        let scan = machine.scan(id);
        let (view, reads) = woscan(scan, visible);
        let step = view.map_or(scan.unfilled, |view| {
            self.views.entry(id).or_default().insert(view);
            let is_view = |case: &&(Config<_>, Step)| Row::from(case.0) == view;
            scan.cases.iter().find(is_view).map_or(scan.filled, |case| case.1)
        });
        assert!(!matches!(step, Step::Scan(next) if machine.scan(next).slot <= scan.slot));
        self.taken.entry(id).or_default().insert(step);
        (encode(step), reads)
    }
}

/// The view, if the scan finds its level filled, and how many reads it makes.
fn woscan(scan: &Scan, visible: Row) -> (Option<Row>, usize) {
    let (needed, count) = (scan.needed(), scan.reads.len());
    let (mut view, mut reads) = (Row::default(), 0);
    for other in scan.reads {
        let is_settled = view.len() == needed || view.len() + (count - reads) < needed;
        if is_settled && !scan.is_exhaustive() {
            break;
        }
        view = view.overlaid(visible.only(1 << other.index()));
        reads += 1;
    }
    ((view.len() == needed).then_some(view), reads)
}

/// Makes `most` at least `paid` and `more` together.
fn raise(most: &mut Paid, paid: &Paid, more: &Paid) {
    for id in 0..MOST {
        most[id].writes = most[id].writes.max(paid[id].writes + more[id].writes);
        most[id].reads = most[id].reads.max(paid[id].reads + more[id].reads);
    }
}

fn encode(step: Step) -> usize {
    match step {
        Step::Return(output) => 2 * output.index(),
        Step::Scan(id) => 2 * id.index() + 1,
    }
}

fn decode(step: usize) -> Step {
    match step % 2 {
        0 => Step::Return(OutputId::new(step / 2)),
        _ => Step::Scan(ScanId::new(step / 2)),
    }
}
