//! Trying a definition at other sizes, without editing it.

use iis_protocol_compiler::parse::Rounds;

use super::Protocol;

/// What stands in for the module's own choices.
#[derive(Clone, Default)]
pub struct Overrides {
    /// `processes`.
    pub processes: Option<usize>,
    /// `rounds`.
    pub rounds: Option<Rounds>,
    /// `budget`.
    pub budget: Option<u64>,
}

impl Overrides {
    pub(super) fn apply(&self, Protocol { attribute, .. }: &mut Protocol) {
        self.processes.inspect(|processes| attribute.set("processes", processes));
        self.rounds.inspect(|&rounds| attribute.set_rounds(rounds));
        self.budget.inspect(|&budget| attribute.set_budget(budget));
    }
}
