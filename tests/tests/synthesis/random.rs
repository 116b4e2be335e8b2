//! Refutations against the search, on seeded random tasks.

use std::collections::BTreeMap;

use iis_protocol_compiler::budget::{Budget, Halt};
use iis_protocol_compiler::dense::{
    Config, Index, InputId, OutputId, ProcessId, ProcessSet, Round, ValueId,
};
use iis_protocol_compiler::oracle::Oracle;
use iis_protocol_compiler::refute::{Effort, Proof, rounds_for_two};
use iis_protocol_compiler::round::Kind;
use iis_protocol_compiler::symmetry::ties;
use iis_protocol_compiler::synthesize::Goal;
use iis_protocol_tests::definitions::source;
use iis_protocol_tests::tasks::module;

use crate::support::Bench;

const OUTPUTS: usize = 3;

fn hash(seed: u64, words: &[usize]) -> usize {
    let mixed = words.iter().fold(seed, |hash, &word| {
        let hash = (hash ^ word as u64).wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        (hash ^ hash >> 31).wrapping_mul(0xD6E8_FEB8_6659_FD93)
    });
    (mixed >> 40) as usize
}

/// The number that the task makes of some values: a digit of two bits for each process.
fn code<T: Index>(values: Config<T>) -> usize {
    values.iter().map(|(process, value)| (value.index() + 1) << (2 * process.index())).sum()
}

/// A task on vertices, in which bit `code(outputs)` of `legal[code(inputs)]` says what is legal.
struct Table {
    processes: usize,
    inputs: usize,
    legal: Vec<u64>,
    vertices: usize,
}

impl Table {
    fn vertex(&mut self) -> ValueId {
        self.vertices += 1;
        ValueId::new(self.vertices)
    }
}

impl Oracle for Table {
    fn processes(&self) -> usize {
        self.processes
    }

    fn model(&self) -> Kind {
        Kind::Snapshot
    }

    fn inputs(&self) -> usize {
        self.inputs
    }

    fn keeps_vertices(&self) -> bool {
        true
    }

    fn admits(&mut self, _: Config<InputId>, _: &mut Budget) -> Result<bool, Halt> {
        Ok(true)
    }

    fn start(&mut self, _: ProcessId, _: InputId, _: &mut Budget) -> Result<ValueId, Halt> {
        Ok(self.vertex())
    }

    fn update(
        &mut self,
        _: Round,
        view: &[(ProcessId, ValueId)],
        _: ProcessSet,
        _: &mut Budget,
    ) -> Result<Vec<ValueId>, Halt> {
        Ok(view.iter().map(|_| self.vertex()).collect())
    }

    fn decide(&mut self, _: ValueId, _: &mut Budget) -> Result<OutputId, Halt> {
        unreachable!("the map is to be found")
    }

    fn task(
        &mut self,
        inputs: Config<InputId>,
        outputs: Config<OutputId>,
        _: &mut Budget,
    ) -> Result<bool, Halt> {
        Ok(self.legal[code(inputs)] >> code(outputs) & 1 == 1)
    }
}

fn task(processes: usize, inputs: usize, symmetric: bool, legal: &[u64]) -> Bench {
    let source = source(&module(processes, 2, "const OUTPUTS: () = (); fn task() {}"));
    let table = Table { processes, inputs, legal: legal.into(), vertices: 0 };
    Bench::with(&source, Goal::new(OUTPUTS, symmetric), table)
}

/// Each outcome of p participants is legal with a chance of `chances[p - 1]` percent. On each face
/// one is, or most tasks would fail for that.
fn by_chance(seed: u64, chances: [usize; 3]) -> Vec<u64> {
    let face = |inputs: usize| {
        let present: Vec<_> = (0..3).filter(|id| inputs >> (2 * id) & 3 != 0).collect();
        let chance = chances[present.len().max(1) - 1];
        let sure =
            present.iter().map(|id| (1 + hash(seed, &[inputs, *id, 0]) % OUTPUTS) << (2 * id));
        let lucky = (0..64).filter(|&outputs| hash(seed, &[inputs, outputs]) % 100 < chance);
        lucky.fold(1 << sure.sum::<usize>(), |bits, outputs| bits | 1 << outputs)
    };
    (0..64).map(face).collect()
}

#[test]
fn whatever_is_refuted_has_no_map() {
    let mut answers = BTreeMap::new();
    for seed in 0..300 {
        let symmetric = seed % 3 == 0;
        let alone = if symmetric { 80 } else { 10 };
        let mut bench =
            task(3, 1, symmetric, &by_chance(seed, [alone, 60 + seed as usize % 30, 50]));
        let answer = match bench.refute(Effort::Full).unwrap().map(|it| it.proof) {
            Some(Proof::Pieces(_)) => "pieces",
            Some(Proof::Counts(_)) if symmetric => "symmetric counts",
            Some(Proof::Counts(_)) => "counts",
            None => continue,
        };
        assert_eq!(bench.fewest(2), None, "seed {seed}");
        *answers.entry(answer).or_insert(0) += 1;
    }
    assert!(answers.len() == 3 && answers.values().all(|&count| count >= 5), "{answers:?}");
}

#[test]
fn for_two_processes_the_answer_is_exact() {
    let mut answers = BTreeMap::new();
    for seed in 0..200 {
        let mut bench = task(2, 2, false, &by_chance(seed, [25, 45, 0]));
        // A path through three outputs of each process has at most five edges.
        let fewest = bench.fewest(2);
        assert_eq!(bench.refute(Effort::Full).unwrap().is_some(), fewest.is_none(), "seed {seed}");
        let Bench { definition, base, goal, budget } = &mut bench;
        let needed = rounds_for_two(base, 2, &mut goal.legal, &mut **definition, budget).unwrap();
        assert_eq!(needed.map(|needed| needed.rounds), fewest, "seed {seed}");
        *answers.entry(fewest).or_insert(0) += 1;
    }
    assert!([None, Some(1), Some(2)].iter().all(|key| answers.contains_key(key)), "{answers:?}");
}

#[test]
fn the_outcomes_of_a_protocol_are_never_refuted() {
    for seed in 0..60 {
        let (symmetric, inputs, rounds) = (seed % 2 == 0, 1 + seed as usize / 2 % 2, 1);
        let Bench { definition, base: model, budget, .. } = &mut task(3, inputs, false, &[0; 64]);
        model
            .extend(rounds + usize::from(seed % 5 == 0 && inputs == 1), &mut **definition, budget)
            .unwrap();
        let ties = ties(model, &|_| true, budget).unwrap();
        let mut legal = [0; 64];
        for face in model.participations(budget).unwrap() {
            for end in model.reach(face, model.rounds.len(), budget).unwrap().pop().unwrap().iter()
            {
                let outputs: Config<OutputId> = end.map(|process, state| {
                    let (process, state) =
                        if symmetric { ties[(process, state)] } else { (process, state) };
                    Index::new(hash(seed, &[process.index(), state.index()]) % OUTPUTS)
                });
                legal[code(face)] |= 1 << code(outputs);
            }
        }
        let refutation = task(3, inputs, symmetric, &legal).refute(Effort::Full).unwrap();
        assert!(refutation.is_none(), "seed {seed}: {refutation:?}");
    }
}
