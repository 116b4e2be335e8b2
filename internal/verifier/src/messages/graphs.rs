//! Who hears whom in a round, before any crash: the graphs within `linked` that `delivers` accepts.

use super::{Losses, Nodes};
use crate::explore::{Broken, Dice};
use crate::{Ids, MOST};

/// The most calls of `delivers`, for all rounds together. Past that, the graphs are a sample.
const MOST_CALLS: usize = 1 << 22;

/// The size of that sample.
const SAMPLE_CALLS: usize = 1 << 18;

/// For each process, those whom it hears. One that has crashed does not hear even itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Graph(u64);

impl Graph {
    /// Those whom process `id` hears.
    #[inline(always)]
    pub fn heard(self, id: usize) -> Ids {
        Ids((self.0 >> (MOST * id)) as u8)
    }

    /// The graph in which process `id` hears `others` as well.
    #[inline(always)]
    pub(super) fn with(self, id: usize, others: Ids) -> Self {
        Self(self.0 | u64::from(others.0) << (MOST * id))
    }
}

/// The graphs of each round.
#[derive(Default)]
pub(super) struct Graphs {
    /// A list for each round, or one for all.
    lists: Vec<Vec<Graph>>,
    /// Whether some were left out.
    pub is_sample: bool,
}

impl Graphs {
    #[inline]
    pub fn new(
        nodes: &dyn Nodes,
        losses: Losses,
        processes: usize,
        rounds: usize,
    ) -> Result<Self, Broken> {
        let (mut silence, mut links) = (Graph::default(), Graph::default());
        for to in 0..processes {
            silence = silence.with(to, Ids::only(to));
            for from in (0..processes).filter(|&from| from != to && nodes.linked(from, to)) {
                links = links.with(to, Ids::only(from));
            }
        }
        let count = match losses {
            Losses::None => {
                return Ok(Self {
                    lists: vec![vec![Graph(silence.0 | links.0)]],
                    is_sample: false,
                });
            }
            Losses::Alike => rounds.min(1),
            Losses::ByRound => rounds,
        };
        let is_sample = (count as u64) << links.0.count_ones() > MOST_CALLS as u64;
        let mut lists = Vec::new();
        for round in 1..=count {
            let mut list = Vec::new();
            let mut offer = |kept: u64| {
                if nodes.delivers(round, Graph(silence.0 | kept)) {
                    list.push(Graph(silence.0 | kept));
                }
            };
            match is_sample {
                true => some_subsets(links.0, SAMPLE_CALLS / count, &mut offer),
                false => every_subset(links.0, &mut offer),
            }
            if list.is_empty() {
                let tried = if is_sample { " that was tried" } else { "" };
                return Err(format!("`delivers` accepts no graph{tried} in round {round}"));
            }
            lists.push(list);
        }
        Ok(Self { lists, is_sample })
    }

    /// The graphs of `round`, counted from 1. There is at least one.
    #[inline]
    pub fn of(&self, round: usize) -> &[Graph] {
        &self.lists[round.min(self.lists.len()) - 1]
    }
}

#[inline]
fn every_subset(links: u64, offer: &mut dyn FnMut(u64)) {
    let mut kept = links;
    offer(kept);
    while kept != 0 {
        kept = (kept - 1) & links;
        offer(kept);
    }
}

/// Offers `count` subsets, of every density from none of the links to all of them.
#[inline]
fn some_subsets(links: u64, count: usize, offer: &mut dyn FnMut(u64)) {
    let dice = &mut Dice(1);
    for turn in 0..count {
        let mut few = links;
        for _ in 0..=dice.below(6) {
            few &= (dice.below(1 << 28) as u64) << 36
                | (dice.below(1 << 28) as u64) << 8
                | dice.below(1 << 8) as u64;
        }
        offer(if turn % 2 == 0 { few } else { links & !few });
    }
}
