//! The distinct things that each process of one configuration can go on with.

use crate::budget::Halt;
use crate::dense::{Config, Index, ProcessId, ProcessSet, StateId};
use crate::limits::PROCESSES;

/// Some of the results of one process, as a mask over their positions. It has at most 128 views.
pub(super) type Choices = u128;

/// Is given each configuration that is reached.
pub(super) type Reach<'a> = dyn FnMut(Config<StateId>) -> Result<(), Halt> + 'a;

/// For each process, the entries that it can go on with.
#[derive(Default)]
pub(super) struct Results([Vec<Config<StateId>>; PROCESSES]);

impl Results {
    /// Forgets those of `processes`.
    pub fn clear(&mut self, processes: ProcessSet) {
        for process in processes {
            self.0[process.index()].clear();
        }
    }

    /// How many `process` has.
    #[inline(always)]
    pub fn count(&self, process: ProcessId) -> usize {
        self.0[process.index()].len()
    }

    /// The result that `process` has in `after`.
    #[inline]
    pub fn choice(&mut self, process: ProcessId, after: Config<StateId>) -> Choices {
        let result = after.only(ProcessSet::of(process));
        let results = &mut self.0[process.index()];
        let (known, mut position) = (&results[..], 0);
        while position < known.len() && known[position] != result {
            position += 1;
        }
        if position == known.len() {
            results.push(result);
        }
        1 << position
    }

    /// Reaches `chosen` with each choice from `open` for those of `left`.
    pub fn combine(
        &self,
        mut left: ProcessSet,
        open: &[Choices; PROCESSES],
        mut chosen: Config<StateId>,
        reach: &mut Reach<'_>,
    ) -> Result<(), Halt> {
        while !left.is_empty() {
            let process = left.highest();
            let (results, mut choices) = (&self.0[process.index()][..], open[process.index()]);
            if choices == 0 {
                return Ok(());
            }
            left = left.without(process);
            // The last choice needs no call, and is most often the only one.
            while choices & (choices - 1) != 0 {
                let result = results[choices.trailing_zeros() as usize];
                self.combine(left, open, chosen.join(result), reach)?;
                choices &= choices - 1;
            }
            chosen = chosen.join(results[choices.trailing_zeros() as usize]);
        }
        reach(chosen)
    }
}
