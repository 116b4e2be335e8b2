//! Some traces of a protocol that has too many to try them all. They are the same each time.

use super::traces::{Try, Writes};
use super::{Explorer, MOST, Next, Row, faces};

/// How many climbs are tried for one process, and how many steps each takes.
const CLIMBS: usize = 300;
const STEPS: usize = 200;

/// For each process, the writes that it misses if it can. This picks out one trace.
type Misses = [Writes; MOST];

struct Dice(u64);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }

    /// Each process gets its own chance to miss, from never to always.
    fn misses(&mut self, registers: usize) -> Misses {
        [(); MOST].map(|()| {
            let chance = [0, 0, 1, 2, 4, 8][self.below(6)];
            (0..registers).map(|register| Writes::from(self.below(8) < chance) << register).sum()
        })
    }
}

impl Explorer<'_> {
    /// Tries `count` random traces, a quarter of them on a random face of `facet`.
    pub fn seeded_traces(&mut self, facet: Row, count: usize) {
        let (dice, faces) = (&mut Dice(1), Vec::from_iter(faces(facet)));
        for trial in 0..count {
            let inputs = if trial % 4 == 0 { faces[dice.below(faces.len())] } else { facet };
            self.follow(inputs, &dice.misses(self.subject.registers), 0);
        }
    }

    /// Looks for the dearest run from `facet` of each process that has yet to pay its `COST`.
    pub fn dearest_traces(&mut self, facet: Row) {
        let dice = &mut Dice(2);
        for id in 0..self.subject.processes() {
            for _ in 0..CLIMBS {
                if self.worst[id] != self.subject.cost[id] {
                    self.climb(facet, id, dice);
                }
            }
        }
    }

    /// Changes a random trace a choice or two at a time, unless that makes `id` pay less.
    fn climb(&mut self, inputs: Row, id: usize, dice: &mut Dice) {
        let mut misses = dice.misses(self.subject.registers);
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
        let mut choices = Vec::new();
        let ends = self.search(inputs, &mut |reader, write| {
            choices.push((reader, write));
            if misses[reader] & write == 0 { Try::See } else { Try::Miss }
        });
        match ends[id].map(|node| self.histories.next(node)) {
            Some(Next::Return(_, paid)) => (paid.writes + paid.reads, choices),
            _ => (0, choices),
        }
    }
}
