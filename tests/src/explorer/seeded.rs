//! Some traces of a protocol that has too many to try them all. They are the same each time.

use iis_protocol::__verify::MOST;
use iis_protocol::__verify::explore::{Choice, Dice};

use super::{Explorer, Row, faces, packed};

/// How many climbs are tried for one process, and how many steps each takes.
const CLIMBS: usize = 300;
const STEPS: usize = 200;

/// A set of registers, or of the writes to them.
type Writes = u128;

/// For each process, the writes that it misses and the bits that it loses, if it can. This picks
/// out one trace.
type Misses = [Writes; MOST];

/// Each process gets its own chance to miss, from never to always.
fn misses(dice: &mut Dice, registers: usize) -> Misses {
    [(); MOST].map(|()| {
        let chance = [0, 0, 1, 2, 4, 8][dice.below(6)];
        (0..registers).map(|register| Writes::from(dice.below(8) < chance) << register).sum()
    })
}

impl Explorer<'_> {
    /// Tries `count` random traces, a quarter of them on a random face of `facet`.
    pub fn seeded_traces(&mut self, facet: Row, count: usize) {
        let (dice, faces) = (&mut Dice(1), Vec::from_iter(faces(facet)));
        for trial in 0..count {
            let inputs = if trial % 4 == 0 { faces[dice.below(faces.len())] } else { facet };
            self.follow(inputs, &misses(dice, self.subject.facts.registers), 0);
        }
    }

    /// Looks for the dearest run from `facet` of each process that has yet to pay its `COST`.
    pub fn dearest_traces(&mut self, facet: Row) {
        let dice = &mut Dice(2);
        for id in 0..self.subject.processes() {
            for _ in 0..CLIMBS {
                if self.explorer.histories.worst[id] != self.subject.cost[id] {
                    self.climb(facet, id, dice);
                }
            }
        }
    }

    /// Changes a random trace a choice or two at a time, unless that makes `id` pay less.
    fn climb(&mut self, inputs: Row, id: usize, dice: &mut Dice) {
        let mut misses = misses(dice, self.subject.facts.registers);
        let (mut most, mut choices) = self.follow(inputs, &misses, id);
        for _ in 0..STEPS {
            let mut changed = misses;
            for _ in 0..choices.len().min(1 + dice.below(2)) {
                let (reader, write) = choices[dice.below(choices.len())];
                // One reader changes its mind, or the write comes late or early for everyone.
                match dice.below(3) {
                    0 => changed[reader] ^= write,
                    1 => changed.iter_mut().for_each(|misses| *misses |= write),
                    _ => changed.iter_mut().for_each(|misses| *misses &= !write),
                }
            }
            let (paid, open) = self.follow(inputs, &changed, id);
            if paid >= most {
                (misses, most, choices) = (changed, paid, open);
            }
        }
    }

    /// Runs one trace. Gives the accesses of process `id`, and the choices that came up.
    fn follow(&mut self, inputs: Row, misses: &Misses, id: usize) -> (usize, Vec<(usize, Writes)>) {
        let (inputs, mut choices) = (packed(inputs), Vec::new());
        let end = self.explorer.one_trace(inputs, &mut |reader, choice| {
            let (Choice::Miss(register) | Choice::Lose(register)) = choice else { return false };
            choices.push((reader, 1 << register));
            misses[reader] >> register & 1 == 1
        });
        let Some(end) = self.subject.keeps(end) else { return (0, choices) };
        self.endings.insert((inputs, end.outputs));
        let paid = end.nodes[id].map(|node| self.explorer.histories.paid(node));
        (paid.map_or(0, |paid| paid.writes + paid.reads), choices)
    }
}
