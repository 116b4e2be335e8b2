//! One process: its node beside its state in the definition, and the promises that concern it alone.
//!
//! Each distinct view is tried once. After the last round nothing matters of a process but its
//! output, so there the number of a local is that of the output.

use super::{Heard, Network};
use crate::explore::{Broken, Refusal};
use crate::meaning::States;
use crate::rows::Rows;
use crate::{MOST, MapKind, Module, Row};

/// The work of the calls on a new view, where adding a row to a set is 1.
const VIEW_WORK: usize = 40;

/// Why a search stops.
pub(super) enum Halt {
    Broken(Broken),
    /// There is too much work, or a process has more states than a [`Row`] can number.
    TooLarge,
}

/// A process between two rounds.
#[derive(Clone, Copy)]
struct Local {
    /// Its number in [`States`], or 0 if the map is found.
    state: usize,
    node: usize,
    message: u32,
    output: Option<usize>,
}

/// What one process can be after one round.
#[derive(Default)]
struct Layer {
    /// The views that it has had, as locals of the round before; before round 1, its input alone.
    views: Rows,
    /// By view, the number of the local that it gave.
    next: Vec<usize>,
    /// By that number, the state and the node as one key, and the local.
    keys: Rows,
    locals: Vec<Local>,
}

/// The locals that have been met.
pub(super) struct Locals<'a> {
    network: Network<'a>,
    /// The definition, if the map is written.
    states: Option<States<'a>>,
    module: &'a Module<'a>,
    /// By round, from 0, and process.
    layers: Vec<[Layer; MOST]>,
    pub work: usize,
}

impl<'a> Locals<'a> {
    #[inline]
    pub fn new(module: &'a Module<'a>, network: Network<'a>) -> Self {
        let mut layers = Vec::new();
        layers.resize_with(module.rounds + 1, Default::default);
        let states = (module.map != MapKind::Found).then(|| States::new(module));
        Self { network, states, module, layers, work: 0 }
    }

    /// Forgets every local, so that their numbers are free again.
    #[inline]
    pub fn forget(&mut self) {
        *self = Self { work: self.work, ..Self::new(self.module, self.network) };
    }

    /// The local of process `id` once it has heard `view` in `round`.
    #[inline]
    pub fn after(&mut self, round: usize, id: usize, view: Row) -> Result<usize, Halt> {
        self.work += 2;
        let position = self.layers[round][id].views.add(view);
        if position == self.layers[round][id].next.len() {
            self.work += VIEW_WORK;
            let number = self.meet(round, id, view)?;
            self.layers[round][id].next.push(number);
        }
        Ok(self.layers[round][id].next[position])
    }

    #[inline]
    fn meet(&mut self, round: usize, id: usize, view: Row) -> Result<usize, Halt> {
        let (nodes, own) = (self.network.nodes, view.get(id).unwrap_or(0));
        let (seen, node) = if round == 0 {
            (view, nodes.begin(id, own).map_err(|refusal| refused(id, refusal))?)
        } else {
            let (mut seen, mut heard) = (Row::default(), [None; MOST]);
            for other in view.ids() {
                let local = self.layers[round - 1][other].locals[view.get(other).unwrap_or(0)];
                (seen, heard[other]) = (seen.with(other, local.state), Some(local.message));
            }
            (seen, self.receive(id, self.layers[round - 1][id].locals[own], heard)?)
        };
        let mut state = 0;
        if let Some(states) = &mut self.states {
            state = states.after(round, id, seen).ok_or(Halt::TooLarge)?;
            self.work += std::mem::take(&mut states.work);
        }
        let output = nodes.output(node);
        if round > 0 {
            let earlier = self.layers[round - 1][id].locals[own].output;
            if earlier.is_some() && earlier != output {
                let (earlier, output) = (self.show(earlier), self.show(output));
                return Err(broken(id, &format!("changes its output from {earlier} to {output}")));
            }
        }
        if round == self.module.rounds {
            return self.finish(id, state, node, output);
        }
        let number = self.layers[round][id].keys.add(Row((node as u128) << 64 | state as u128));
        if number == self.layers[round][id].locals.len() {
            let local = Local { state, node, message: nodes.message(node), output };
            self.judge(id, local)?;
            self.layers[round][id].locals.push(local);
        }
        if number < Row::NUMBERS { Ok(number) } else { Err(Halt::TooLarge) }
    }

    /// The node that `local` has after a round of the model.
    #[inline]
    fn receive(&self, id: usize, local: Local, mut heard: Heard) -> Result<usize, Halt> {
        let (node, result) = self.network.nodes.receive(local.node, &heard);
        result.map_err(|refusal| refused(id, refusal))?;
        for own in [None, Some(!local.message)] {
            heard[id] = own;
            if self.network.nodes.receive(local.node, &heard) != (node, Ok(())) {
                return Err(broken(id, "does not ignore its own entry in `receive`"));
            }
        }
        Ok(node)
    }

    /// Judges a local that has a round to come.
    #[inline]
    fn judge(&self, id: usize, Local { node, message, .. }: Local) -> Result<(), Halt> {
        if u32::BITS - message.leading_zeros() > self.network.message_bits {
            return Err(broken(id, &format!("sends {message}, which is past `MESSAGE_BITS`")));
        }
        // Silence and noise may be outside the model, and then must leave the node as it was.
        for entry in [None, Some(u32::MAX)] {
            match self.network.nodes.receive(node, &[entry; MOST]) {
                (_, Ok(())) => {}
                (after, Err(Refusal::OutsideModel)) if after == node => {}
                (_, Err(Refusal::OutsideModel)) => {
                    return Err(broken(id, "is changed by a call that gives `OutsideModel`"));
                }
                (_, Err(refusal)) => return Err(refused(id, refusal)),
            }
        }
        Ok(())
    }

    /// Judges a process that has survived the last round, and gives its output.
    #[inline]
    fn finish(
        &self,
        id: usize,
        state: usize,
        node: usize,
        output: Option<usize>,
    ) -> Result<usize, Halt> {
        let Some(number) = output else {
            return Err(broken(id, "has no output after the last round"));
        };
        match &self.states {
            Some(states) if states.output(id, state) != number => {
                let (output, decided) = (self.show(output), Some(states.output(id, state)));
                let decided = self.show(decided);
                Err(broken(id, &format!("returns {output}, where `decide` gives {decided}")))
            }
            None if number >= self.module.listed => Err(broken(
                id,
                &format!("returns {}, which is not in `OUTPUTS`", self.show(output)),
            )),
            _ if self.network.nodes.receive(node, &[None; MOST])
                != (node, Err(Refusal::AlreadyRan)) =>
            {
                Err(broken(id, "does not stop with `AlreadyRan` after the last round"))
            }
            _ => Ok(number),
        }
    }

    #[inline]
    fn show(&self, output: Option<usize>) -> String {
        output.map_or("nothing".into(), |number| self.module.outputs.text(number))
    }
}

#[inline]
fn broken(id: usize, deed: &str) -> Halt {
    Halt::Broken(format!("process {id} {deed}"))
}

#[inline]
fn refused(id: usize, refusal: Refusal) -> Halt {
    broken(id, &format!("is refused with `{refusal:?}`"))
}
