//! Finds the states that processes can reach and the views that they can have, round by round.
//!
//! Any face of a configuration that makes a quorum can be a view in the next round, since those
//! processes may run ahead of the rest, and nothing else can. So a round is a table over the faces
//! of the configurations before it. The cost follows the number of distinct configurations, never
//! the number of schedules.

mod faces;
mod forecast;
mod recall;

pub use faces::{combinations, faces};
pub use recall::Recall;

use self::faces::large_faces;
use crate::budget::{Budget, Counted, Halt, Stage};
use crate::dense::{
    ByState, Config, ConfigSet, Index, InputId, ProcessId, ProcessSet, Round, RoundSet, StateId,
    ValueId, sort_by,
};
use crate::oracle::Oracle;
use crate::round::{Exit, Kind};

/// The work of keeping one entry of a round's table, apart from computing it.
const ENTRY_WORK: usize = 40;

/// One round: what each process goes on with, for each view that it can have.
pub struct Transitions {
    /// Which views occur together.
    pub kind: Kind,
    /// The views, smallest first.
    pub views: ConfigSet<StateId>,
    /// For each view, the next state of each of its processes, should that one see it.
    pub next: Box<[Config<StateId>]>,
}

impl Transitions {
    /// The position of a view that can occur.
    #[inline(always)]
    pub fn position(&self, view: Config<StateId>) -> usize {
        self.views.position(view).expect("every face of a configuration is a view")
    }

    /// The next state of each process in `view`, should that one see it.
    pub fn after(&self, view: Config<StateId>) -> Config<StateId> {
        self.next[self.position(view)]
    }

    /// All that `configs` can become in this round, where view `i` leads to `next[i]`.
    pub fn run<T>(
        &self,
        configs: &[Config<StateId>],
        next: &[Config<T>],
        budget: &mut Budget,
    ) -> Result<ConfigSet<T>, Halt> {
        let exit = &mut |view| Exit::Seen(next[self.position(view)].cast());
        Ok(self.kind.run(configs, exit, budget)?.cast())
    }
}

/// A protocol before any optimisation, and without its decision map.
pub struct Model {
    /// How many processes there are.
    pub processes: usize,
    /// The kind of round that the definition asks for.
    pub kind: Kind,
    /// The rounds that are collects instead.
    pub collects: RoundSet,
    /// The facets of the input complex.
    pub admitted: Vec<Config<InputId>>,
    /// For each input, the first state of each process that may start with it.
    pub starts: Vec<Config<StateId>>,
    /// The states after 0, 1, 2 and more rounds.
    pub states: Vec<ByState<ValueId>>,
    /// The rounds.
    pub rounds: Vec<Transitions>,
    /// How many configurations each round starts from.
    pub configurations: Vec<usize>,
    /// The configurations that the last round starts from.
    frontier: ConfigSet<StateId>,
}

impl Model {
    /// The model of no rounds.
    pub fn new(oracle: &mut dyn Oracle, budget: &mut Budget) -> Result<Self, Halt> {
        let processes = oracle.processes();
        let mut admitted = Vec::new();
        for inputs in combinations(ProcessSet::all(processes), oracle.inputs(), budget)? {
            if oracle.admits(inputs, budget)? {
                admitted.push(inputs);
            }
        }
        let mut states = Numbering::new(processes);
        let mut starts = vec![Config::EMPTY; oracle.inputs()];
        for (process, input) in admitted.iter().flat_map(|inputs| inputs.iter()) {
            let start = &mut starts[input.index()];
            if start.get(process).is_none() {
                let value = oracle.start(process, input, budget)?;
                *start = start.with(process, states.number(process, value)?);
            }
        }
        let (rounds, configurations, frontier) = Default::default();
        Ok(Self {
            processes,
            kind: oracle.model(),
            collects: RoundSet::EMPTY,
            admitted,
            starts,
            states: vec![states.finish()],
            rounds,
            configurations,
            frontier,
        })
    }

    /// The model of no rounds with the same inputs, whose rounds in `collects` will be collects.
    pub fn restarted(&self, collects: RoundSet) -> Self {
        let (rounds, configurations, frontier) = Default::default();
        Self {
            collects,
            admitted: self.admitted.clone(),
            starts: self.starts.clone(),
            states: vec![self.states[0].clone()],
            rounds,
            configurations,
            frontier,
            ..*self
        }
    }

    /// The model of no rounds in which at most `size` processes take part.
    pub fn skeleton(&self, size: usize, budget: &mut Budget) -> Result<Self, Halt> {
        let mut skeleton = self.restarted(self.collects);
        skeleton.admitted = skeleton.participations(budget)?;
        skeleton.admitted.retain(|inputs| inputs.processes().len() == size);
        Ok(skeleton)
    }

    /// Adds rounds until there are `rounds`.
    pub fn extend(
        &mut self,
        rounds: usize,
        oracle: &mut dyn Oracle,
        budget: &mut Budget,
    ) -> Result<(), Halt> {
        self.extend_recalling(rounds, None, oracle, budget)
    }

    /// The same, where `oracle` is asked only about views that `recall` does not have.
    pub fn extend_recalling(
        &mut self,
        rounds: usize,
        recall: Option<&Recall<'_>>,
        oracle: &mut dyn Oracle,
        budget: &mut Budget,
    ) -> Result<(), Halt> {
        budget.enter(Stage::Explore);
        // The other kinds have fewer ways than Ch, on which the forecast is made.
        if oracle.keeps_vertices() && self.kind.is_wait_free_read_write() {
            forecast::refuse_if_hopeless(self, rounds, budget)?;
        }
        (self.rounds.len()..rounds).try_for_each(|_| self.add_round(recall, oracle, budget))
    }

    fn add_round(
        &mut self,
        recall: Option<&Recall<'_>>,
        oracle: &mut dyn Oracle,
        budget: &mut Budget,
    ) -> Result<(), Halt> {
        self.frontier = match self.rounds.last() {
            None => self.admitted.iter().map(|&inputs| self.start(inputs)).collect(),
            Some(last) => last.run(&self.frontier, &last.next, budget)?,
        };
        let (round, before) = (Round::after(self.rounds.len()), self.final_states());
        let kind = if self.collects.contains(round) { Kind::Collect } else { self.kind };
        let views = large_faces(&self.frontier, kind.quorum(), budget)?;
        let mut states = Numbering::new(self.processes);
        let mut next = Vec::with_capacity(views.len());
        let mut seen = Vec::new();
        for view in views.iter() {
            seen.clear();
            for state in view.iter() {
                seen.push((state.0, before[state]));
            }
            budget.spend(ENTRY_WORK * seen.len())?;
            let mut after = Config::EMPTY;
            let values = match recall.and_then(|recall| recall.update(round, &seen)) {
                Some(values) => values,
                None => oracle.update(round, &seen, budget)?,
            };
            for (&(process, _), value) in seen.iter().zip(values) {
                after = after.with(process, states.number(process, value)?);
            }
            next.push(after);
        }
        self.states.push(states.finish());
        self.rounds.push(Transitions { kind, views, next: next.into() });
        self.configurations.push(self.frontier.len());
        Ok(())
    }

    /// The states after the last round.
    pub fn final_states(&self) -> &ByState<ValueId> {
        &self.states[self.rounds.len()]
    }

    /// Every set of participants with every choice of inputs that is admitted, smallest first.
    /// Those too few to finish a round are left out.
    pub fn participations(&self, budget: &mut Budget) -> Result<Vec<Config<InputId>>, Halt> {
        let fewest = self.rounds.first().map_or(1, |round| round.kind.quorum());
        let faces = large_faces(&self.admitted, fewest, budget)?;
        let mut by_set = vec![Vec::new(); 1 << self.processes];
        faces.iter().for_each(|&inputs| by_set[inputs.processes().index()].push(inputs));
        sort_by(&mut by_set, |a, b| {
            let size = |alike: &[Config<InputId>]| alike.first().map(|it| it.processes().len());
            size(a).cmp(&size(b))
        });
        Ok(by_set.concat())
    }

    /// The configuration in which participants with `inputs` start.
    pub fn start(&self, inputs: Config<InputId>) -> Config<StateId> {
        inputs.map(|process, input| self.starts[input.index()].at(process))
    }

    /// The configurations that participants with `inputs` reach, after each of `0..=rounds` rounds.
    pub fn reach(
        &self,
        inputs: Config<InputId>,
        rounds: usize,
        budget: &mut Budget,
    ) -> Result<Vec<ConfigSet<StateId>>, Halt> {
        let mut reached = vec![ConfigSet::from_iter([self.start(inputs)])];
        for (finished, round) in self.rounds[..rounds].iter().enumerate() {
            reached.push(round.run(&reached[finished], &round.next, budget)?);
        }
        Ok(reached)
    }
}

/// Numbers the states of each process in one round, as they turn up.
struct Numbering {
    values: Vec<Vec<ValueId>>,
    /// By value, its number for each process that has had it.
    numbers: Vec<Config<StateId>>,
}

impl Numbering {
    fn new(processes: usize) -> Self {
        Self { values: vec![Vec::new(); processes], numbers: Vec::new() }
    }

    fn number(&mut self, process: ProcessId, value: ValueId) -> Result<StateId, Halt> {
        if self.numbers.len() <= value.index() {
            self.numbers.resize(2 * value.index() + 1, Config::EMPTY);
        }
        let numbers = &mut self.numbers[value.index()];
        if numbers.get(process).is_none() {
            let values = &mut self.values[process.index()];
            Counted::States.allow(values.len())?;
            *numbers = numbers.with(process, StateId::new(values.len()));
            values.push(value);
        }
        Ok(numbers.at(process))
    }

    fn finish(self) -> ByState<ValueId> {
        ByState::new(self.values)
    }
}
