//! The ways through the bits of a round.

use super::paid::Tally;
use super::{Runs, SCAN_WORK, Turn, scan_of};
use crate::budget::{Budget, Halt};
use crate::machine::Action;

pub(super) fn take(runs: &mut Runs<'_>, turn: Turn, budget: &mut Budget) -> Result<(), Halt> {
    let machine = runs.machine;
    // A process keeps its scan until it has a place.
    let mut before = Tally::default();
    before.add(turn.scans, turn.paid);
    for bit in 0..machine.processes() {
        let mut after = Tally::default();
        for (config, paid) in before.entries() {
            let rivals = config.agreement(turn.scans);
            budget.spend(SCAN_WORK * (1 + rivals.len() * rivals.len() / 4))?;
            if rivals.is_empty() {
                runs.reach(turn.others.join(config), paid);
            }
            for winner in rivals {
                let next =
                    config.only(rivals).filter_map(|process, id| match &machine.scan(id).action {
                        Action::Race(steps) if process == winner => scan_of(steps[bit]),
                        Action::Race(steps) if steps.len() == bit + 2 => scan_of(steps[bit + 1]),
                        _ => Some(id),
                    });
                after.add(config.except(rivals).join(next), paid.and_bit(rivals));
            }
        }
        before = after;
    }
    Ok(())
}
