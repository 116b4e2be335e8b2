//! The way in, from a protocol's type to the search, and the way out to a report.

use core::cell::Cell;
use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::string::String;
use std::vec::Vec;
use std::{format, vec};

use super::explore::{Explorer, Machine};
use super::judge::Judge;
use super::meaning::{Meaning, Ways};
use super::numbered::{Functions, Numbered, Texts};
use super::rows::Rows;
use super::search::Search;
use super::{Checker, Map, Mismatch, Native, Row, Verified};
use crate::__support::{Facts, Model};
use crate::{Compiled, Cost};

/// Tests a protocol's machine against its module's functions, as rustc compiled them.
///
/// The attribute checks a definition by interpreting it. This shares no code with the attribute, so
/// a fault in its interpreter, solver, optimiser or emitter shows here. It runs the machine one
/// access at a time, for each set of participants and inputs, over every interleaving and crash:
///
/// - `task` accepts each outcome;
/// - each outcome is one that `decide`, `start`, `update` and `admits` give under some schedule, or
///   for a found map is made of `OUTPUTS`;
/// - each register has one writer and is written once, and no call pays more than `COST`;
/// - under `crashes = t`, if at most `t` processes crash or never start, the others return;
/// - under `resumable`, all of this holds with any restarts, each call that returns gives the same
///   output, and another input is refused;
/// - under `symmetric`, a written map has the same outcomes for any ids in the same order.
///
/// Where the interleavings are too many, it tries a sample with a fixed seed, and [`Verified`] says
/// so. That takes a few seconds in a debug build.
///
/// ```
/// #[iis_protocol::iis_protocol(processes = 3, rounds = 1)]
/// mod alone {
///     use iis_protocol::{Vertex, View};
///
///     fn decide(w: Vertex) -> bool {
///         w.view().len() == 1
///     }
///
///     fn task(alone: View<bool>) -> bool {
///         alone.values().filter(|&alone| alone).count() <= 1
///     }
/// }
///
/// let verified = iis_protocol::verify::<alone::Protocol>().unwrap();
/// assert!(verified.is_exhaustive());
/// ```
///
/// It needs the feature `std`. A `no_std` crate can turn that on in `[dev-dependencies]` alone.
///
/// # Errors
///
/// The first promise that is found broken, or the first panic of one of the module's functions.
pub fn verify<P: Compiled>() -> Result<Verified, Mismatch> {
    let result = Err(Mismatch("this `Compiled` is not from `#[iis_protocol]`".into()));
    // A `Protocol` is its registers and then bytes, so it is aligned as they are.
    let widest = u32::MAX >> (32 - 8 * align_of::<P>().min(4));
    let mut verifier = Verifier { facts: P::__FACTS, widest, result };
    P::__native(&mut verifier);
    verifier.result
}

struct Verifier {
    facts: Facts,
    widest: u32,
    result: Result<Verified, Mismatch>,
}

/// A module, with its types gone.
struct Module<'a> {
    functions: &'a dyn Functions,
    inputs: &'a Texts,
    outputs: &'a Texts,
    running: &'a Cell<Option<&'static str>>,
    cost: &'a [Cost],
    rounds: usize,
    /// Whether the map is on states, if it is written.
    has_states: Option<bool>,
    is_symmetric: bool,
}

impl Checker for Verifier {
    fn check<I: Copy, S: Copy, O: Copy, const N: usize>(&mut self, native: Native<'_, I, S, O, N>) {
        let numbered = Numbered::new(&native);
        self.result = self.verify(&Module {
            functions: &numbered,
            inputs: &numbered.inputs.texts,
            outputs: &numbered.outputs.texts,
            running: &numbered.running,
            cost: &native.cost,
            rounds: native.rounds,
            has_states: match native.map {
                Map::Found(_) => None,
                Map::OnVertices(_) => Some(false),
                Map::OnStates { .. } => Some(true),
            },
            is_symmetric: native.symmetric,
        });
    }
}

impl Verifier {
    #[inline]
    fn verify(&self, module: &Module<'_>) -> Result<Verified, Mismatch> {
        let Module { functions, cost, rounds, has_states, .. } = *module;
        let Facts { registers, model, resumable, .. } = self.facts;
        let (inputs, ways) = (module.inputs.count(), Ways::new(model, cost.len()));
        let machine = Machine {
            run_on: &|registers, id, input| functions.run_on(registers, id, input),
            registers,
            widest: self.widest,
            cost,
            crashes: if let Model::Waiting { crashes } = model { Some(crashes) } else { None },
            resumable: resumable.then_some(inputs),
        };
        let judge = Judge {
            functions,
            meaning: has_states.map(|has_states| Meaning::new(functions, has_states, ways, rounds)),
            listed: module.outputs.count(),
            quorum: if rounds == 0 { 1 } else { ways.quorum },
            by_rank: module.is_symmetric.then(BTreeMap::new),
            inputs: Row::default(),
            outputs: Row::default(),
            allowed: None,
            passed: Rows::default(),
            has_task: false,
        };
        let verified = Verified { is_found: has_states.is_none(), ..Verified::default() };
        let mut search = Search { machine, explorer: Explorer::new(machine), judge, verified };
        let broken = match catch_unwind(AssertUnwindSafe(|| search.run(inputs))) {
            Ok(Ok(())) => {
                return Ok(Verified { has_task: search.judge.has_task, ..search.verified });
            }
            Ok(Err(broken)) => broken,
            Err(panic) => {
                let owned = panic.downcast_ref::<String>().map(String::as_str);
                let message = owned.or(panic.downcast_ref::<&str>().copied()).unwrap_or("");
                format!("`{}` panics: {message}", module.running.get().unwrap_or("verify"))
            }
        };
        let Judge { inputs, outputs, .. } = search.judge;
        let participants: Vec<_> = inputs.ids().collect();
        let mut lines = vec![broken, format!("participants: {participants:?}")];
        lines.push(format!("inputs: {}", show(inputs, module.inputs)));
        lines.push(format!("outputs: {}", show(outputs, module.outputs)));
        Err(Mismatch(lines.join("\n")))
    }
}

#[inline]
fn show(row: Row, texts: &Texts) -> String {
    let mut entries = Vec::new();
    for (id, number) in row.entries() {
        entries.push(format!("{id}: {}", texts.text(number)));
    }
    format!("{{{}}}", entries.join(", "))
}
