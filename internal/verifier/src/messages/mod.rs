//! Holds a `Node` to its definition, under `model = "messages"`.
//!
//! Rounds are in lock step, so there are no interleavings: a run is the inputs, and who heard whom
//! in each round. Each node is run beside the definition's state on the same views, so its output
//! must be just the one that `decide` gives in that run.

mod every;
mod graphs;
mod locals;
mod machine;
mod run;
mod sample;

pub use self::graphs::Graph;
pub use self::machine::{Heard, Losses, Network, Nodes};

use self::every::Known;
use self::graphs::Graphs;
use self::locals::{Halt, Locals};
use self::run::Run;
use crate::cases::{admission, admitted};
use crate::explore::{Broken, Refusal};
use crate::report::Medium;
use crate::{Ids, Mismatch, Module, Row, Verified};

impl Module<'_> {
    /// Holds a `Node` to the definition.
    #[inline]
    pub fn verify_nodes(&self, network: Network<'_>) -> Result<Verified, Mismatch> {
        let mut search = Search {
            module: self,
            network,
            all: Ids::first(self.processes),
            graphs: Graphs::default(),
            locals: Locals::new(self, network),
            known: (0..self.rounds).map(|_| Known::default()).collect(),
            run: Run::default(),
            verified: self.begin(Medium::Messages)?,
        };
        match self.guard(&mut || search.search()) {
            Ok(()) => Ok(search.verified),
            Err(broken) if search.run.inputs == Row::default() => Err(Mismatch(broken)),
            Err(broken) => {
                Err(Mismatch(format!("{broken}\n{}", search.run.lines(self).join("\n"))))
            }
        }
    }
}

/// The search of one `Node`.
struct Search<'a> {
    module: &'a Module<'a>,
    network: Network<'a>,
    all: Ids,
    graphs: Graphs,
    locals: Locals<'a>,
    /// By round.
    known: Vec<Known>,
    run: Run,
    verified: Verified,
}

impl Search<'_> {
    /// Tries every run of one choice of inputs after another while the work lasts, and then a sample.
    #[inline]
    fn search(&mut self) -> Result<(), Broken> {
        let Module { processes, rounds, .. } = *self.module;
        self.graphs = Graphs::new(self.network.nodes, self.network.losses, processes, rounds)?;
        let cases = admitted(self.module, &mut self.run.inputs);
        self.refusals(cases.list())?;
        self.verified.cases = cases.list().len();
        let mut left = cases.list();
        while let ([case, rest @ ..], false) = (left, self.graphs.is_sample) {
            self.run.inputs = *case;
            match self.exhaust() {
                Ok(outcomes) => self.verified.outcomes += outcomes,
                Err(Halt::TooLarge) => break,
                Err(Halt::Broken(broken)) => return Err(broken),
            }
            let met = self.known.iter().map(|known| known.configurations.list().len()).sum();
            self.verified.exhausted = (self.verified.exhausted.0 + 1, met);
            left = rest;
        }
        if left.is_empty() { Ok(()) } else { self.sample(left) }
    }

    /// Checks that `new` refuses just the ids and inputs that no case has.
    #[inline]
    fn refusals(&mut self, cases: &[Row]) -> Result<(), Broken> {
        let nodes = self.network.nodes;
        for id in self.all {
            let mut is_given = vec![false; self.module.inputs.count()];
            for input in cases.iter().filter_map(|case| case.get(id)) {
                is_given[input] = true;
            }
            for (input, is_given) in is_given.into_iter().enumerate() {
                self.run.inputs = Row::default().with(id, input);
                admission(id, is_given, nodes.begin(id, input) != Err(Refusal::UnknownInput))?;
            }
        }
        self.run.inputs = Row::default();
        match nodes.begin(self.module.processes, 0) {
            Err(Refusal::NoSuchProcess) => Ok(()),
            _ => Err("an id that is not below `PROCESSES` does not get `NoSuchProcess`".into()),
        }
    }

    /// Begins a run on the inputs in hand, and gives its configuration.
    #[inline]
    fn start(&mut self) -> Result<Row, Halt> {
        self.run = Run { inputs: self.run.inputs, ..Run::default() };
        let mut first = Row::default();
        for id in self.all {
            first = first.with(id, self.locals.after(0, id, self.run.inputs.face(Ids::only(id)))?);
        }
        Ok(first)
    }

    /// The local of process `id` once it has heard `heard` of `before` in `round`.
    #[inline]
    fn step(&mut self, round: usize, id: usize, before: Row, heard: Ids) -> Result<usize, Halt> {
        self.run.step = Some((id, heard));
        let local = self.locals.after(round, id, before.face(heard))?;
        self.run.step = None;
        Ok(local)
    }

    /// The sets of processes that may yet crash, where just `alive` have not.
    #[inline]
    fn crash_sets(&self, alive: Ids) -> impl Iterator<Item = Ids> + use<> {
        let spare = self.network.crashes - self.all.but(alive).size();
        alive.subsets().filter(move |crashing| crashing.size() <= spare)
    }

    /// Asks `task` about the inputs in hand, and the `outputs` of the survivors.
    #[inline]
    fn judge(&mut self, outputs: Row) -> Result<(), Halt> {
        self.run.outputs = outputs;
        let verdict = self.module.functions.task(self.run.inputs, outputs);
        self.verified.has_task = verdict.is_some();
        match verdict {
            Some(false) => Err(Halt::Broken("`task` rejects an outcome of the machine".into())),
            _ => Ok(()),
        }
    }
}
