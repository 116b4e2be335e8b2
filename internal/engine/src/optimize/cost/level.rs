//! The ways through one level.

use super::paid::Paid;
use super::{Runs, SCAN_WORK, STEP_WORK, Turn, scan_of};
use crate::budget::{Budget, Halt};
use crate::dense::{Index, ProcessSet, ScanId};
use crate::machine::{Action, Woscan};

pub(super) fn take(runs: &mut Runs<'_>, turn: Turn, budget: &mut Budget) -> Result<(), Halt> {
    let (machine, Turn { scans, others, paid }) = (runs.machine, turn);
    let woscan = |id: ScanId| -> &Woscan {
        let Action::Level(scan) = &machine.scan(id).action else { unreachable!("it is a level") };
        scan
    };
    let writers = scans.processes();
    budget.spend(SCAN_WORK * writers.len())?;
    let unfilled = scans.filter_map(|_, id| scan_of(woscan(id).unfilled));
    let pay = |seen| {
        let pay = |paid: Paid, (p, id)| paid.and_scan(p, woscan(id).reads(seen).len());
        scans.iter().fold(paid, pay)
    };
    // A scan is longest when it finds all who write.
    let (seeing_all, any) = (pay(writers), scans.at(writers.highest()));
    if writers.len() < machine.scan(any).slot.level.0 {
        runs.reach(others.join(unfilled), seeing_all);
        return Ok(());
    }

    budget.spend((STEP_WORK << writers.len()) + 2 * writers.len() * writers.len())?;
    let view = scans.map(|_, id| woscan(id).writes);
    let filled = scans.filter_map(|_, id| scan_of(woscan(id).filled.after(view)));
    let contending = writers.retain(|process| {
        let scan = woscan(scans.at(process));
        scan.contested && scan.filled.after(view) != scan.unfilled
    });
    budget.spend((STEP_WORK << writers.len()) * contending.len() / 2)?;
    for last in writers {
        // The last to write sees the level filled. Whoever does not has missed a writer, and
        // missed it no later in its scan than it read that last one. So the longest failing
        // scan misses just the highest of those that succeed.
        let missing_last = pay(writers.without(last));
        let lower = ProcessSet::all(last.index() + 1).among(writers);
        for succeeding in lower.subsets().take_while(|subset| subset.contains(last)) {
            let rivals = succeeding.among(contending);
            let paid = seeing_all.for_only(succeeding, missing_last).and_bit(rivals);
            let mut leave = |leaving| {
                runs.reach(others.join(filled.only(leaving)).join(unfilled.except(leaving)), paid);
            };
            match rivals.is_empty() {
                true => leave(succeeding),
                false => rivals.into_iter().for_each(|winner| leave(ProcessSet::of(winner))),
            }
        }
    }
    Ok(())
}
