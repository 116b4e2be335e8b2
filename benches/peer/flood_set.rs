//! FloodSet for stateright, in which a whole round is one step. It comes in two forms, with the same
//! states: one that only states the algorithm, and one that is tuned by hand to what it does.

use std::collections::BTreeSet;

use stateright::{Model, Property};

/// The most processes.
const MOST: usize = 8;

/// FloodSet in one more round than there are crashes, on the inputs `0..values`.
#[derive(Clone, Copy)]
pub struct FloodSet {
    pub processes: usize,
    pub crashes: usize,
    pub values: usize,
    /// Whether it uses that all survivors have the same choices, and that a union can be built up.
    pub is_tuned: bool,
}

/// For each process the values that it knows, as bits. One that has crashed knows none.
type Known = [u8; MOST];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct State {
    round: u8,
    /// The values that some process began with.
    proposed: u8,
    known: Known,
}

impl FloodSet {
    pub fn rounds(self) -> usize {
        self.crashes + 1
    }

    fn has_ended(self, state: &State) -> bool {
        usize::from(state.round) == self.rounds()
    }

    /// Adds each result of a round in which `survivors` hear each other and any of the `crashing`.
    fn hear(state: &State, survivors: &[usize], crashing: &[usize], all: &mut Vec<Known>) {
        let mut results = vec![[0; MOST]];
        for &id in survivors {
            let union = |late: usize| {
                let late = crashing.iter().enumerate().filter(|(at, _)| late >> at & 1 == 1);
                let heard = survivors.iter().chain(late.map(|(_, id)| id));
                heard.fold(0, |known, &other| known | state.known[other])
            };
            let choices: BTreeSet<u8> = (0..1 << crashing.len()).map(union).collect();
            for mut known in std::mem::take(&mut results) {
                for &choice in &choices {
                    known[id] = choice;
                    results.push(known);
                }
            }
        }
        all.append(&mut results);
    }

    /// Adds each way to give one of `choices` to each of `ids` in `known`.
    fn spread(ids: &[usize], choices: &[u8], mut known: Known, all: &mut Vec<Known>) {
        let Some((&id, rest)) = ids.split_first() else { return all.push(known) };
        for &choice in choices {
            known[id] = choice;
            Self::spread(rest, choices, known, all);
        }
    }
}

impl Model for FloodSet {
    type State = State;
    /// What each process knows after the round.
    type Action = Known;

    fn init_states(&self) -> Vec<State> {
        let (ids, mut all) = (Vec::from_iter(0..self.processes), Vec::new());
        let inputs = Vec::from_iter((0..self.values).map(|value| 1 << value));
        Self::spread(&ids, &inputs, [0; MOST], &mut all);
        let proposed = |known: Known| known.iter().fold(0, |all, more| all | more);
        all.into_iter().map(|known| State { round: 0, proposed: proposed(known), known }).collect()
    }

    /// A survivor hears all survivors and any of those that crash. Hearings that teach it the same
    /// are one choice, so no action is repeated.
    fn actions(&self, state: &State, actions: &mut Vec<Known>) {
        if self.has_ended(state) {
            return;
        }
        let alive = Vec::from_iter((0..self.processes).filter(|&id| state.known[id] != 0));
        let spare = self.crashes - (self.processes - alive.len());
        let (mut survivors, mut choices) = (Vec::new(), Vec::new());
        for crashing in (0..1u32 << alive.len()).filter(|set| set.count_ones() as usize <= spare) {
            let crashes = |at: usize| crashing >> at & 1 == 1;
            survivors.clear();
            survivors.extend((0..alive.len()).filter(|&at| !crashes(at)).map(|at| alive[at]));
            if !self.is_tuned {
                let crashing = (0..alive.len()).filter(|&at| crashes(at)).map(|at| alive[at]);
                Self::hear(state, &survivors, &Vec::from_iter(crashing), actions);
                continue;
            }
            choices.clear();
            choices.push(survivors.iter().fold(0, |all, &id| all | state.known[id]));
            for id in (0..alive.len()).filter(|&at| crashes(at)).map(|at| alive[at]) {
                for at in 0..choices.len() {
                    let choice = choices[at] | state.known[id];
                    if !choices.contains(&choice) {
                        choices.push(choice);
                    }
                }
            }
            Self::spread(&survivors, &choices, [0; MOST], actions);
        }
    }

    fn next_state(&self, state: &State, known: Known) -> Option<State> {
        Some(State { round: state.round + 1, known, ..*state })
    }

    fn properties(&self) -> Vec<Property<Self>> {
        vec![Property::always("consensus", |model: &Self, state: &State| {
            let least = state.known.iter().fold(0, |all, known| all | known & known.wrapping_neg());
            !model.has_ended(state) || least.count_ones() == 1 && least & state.proposed != 0
        })]
    }
}
