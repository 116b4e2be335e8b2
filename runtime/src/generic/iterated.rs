//! IIS: immediate snapshots in sequence, then a decision.

use core::sync::atomic::{AtomicBool, Ordering};
use core::{fmt, iter};
use std::boxed::Box;
use std::sync::Arc;

use super::array::{Array, Cells};
use super::history::History;
use super::immediate::is_oblivious;
use crate::{Error, Vertex};

/// A one-shot full-information protocol: Algorithm 3.
///
/// In each round a process writes all that it knows to a fresh immediate snapshot. After the last
/// it is at a vertex of Ch<sup>K</sup>, and a decision map turns that into its output. Every task
/// that has a wait-free solution has one of this form. For `n` processes and `K` rounds the object
/// has `Kn`² registers, and a run takes at most `Kn` writes and `Kn`² reads.
///
/// ```
/// use iis_protocol::{Vertex, generic::IteratedSnapshot};
///
/// // Two processes take distinct names: 0 if alone, otherwise 1 or 2.
/// fn decide(w: Vertex) -> usize {
///     if w.view().len() == 1 { 0 } else { w.id() + 1 }
/// }
///
/// let protocol = IteratedSnapshot::new(2, 1);
/// assert_eq!(protocol.run_copied(1, (), decide)?, 0);
/// assert_eq!(protocol.run_copied(0, (), decide)?, 1);
/// # Ok::<(), iis_protocol::Error>(())
/// ```
pub struct IteratedSnapshot<I> {
    /// With no rounds there is no register to tell who has run.
    started: Box<[AtomicBool]>,
    /// The last round first. A history holds those of the round before, so in the other order the
    /// last one to be dropped would free them all, recursing once for each round.
    rounds: Box<[Round<I>]>,
}

type Round<I> = Box<[Cells<History<I>>]>;

impl<I> IteratedSnapshot<I> {
    /// A fresh protocol of `rounds` immediate snapshots, for the ids `0..processes`.
    ///
    /// ```
    /// let silent = iis_protocol::generic::IteratedSnapshot::new(2, 0);
    /// assert_eq!(silent.run(1, 'b', |w| (w.round(), *w.input())), Ok((0, 'b')));
    /// ```
    pub fn new(processes: usize, rounds: usize) -> Self {
        Self {
            started: iter::repeat_with(AtomicBool::default).take(processes).collect(),
            rounds: iter::repeat_with(|| Cells::levels(processes)).take(rounds).collect(),
        }
    }

    /// Runs process `id` from `input`, and returns what `decide` makes of its last vertex.
    ///
    /// The vertex lends out the inputs, so they can be of any type.
    ///
    /// # Errors
    ///
    /// [`Error::NoSuchProcess`] if `id` is out of range, and [`Error::AlreadyRan`] if it has run
    /// here before, by either method. Then nothing is written and `decide` is not called.
    ///
    /// ```
    /// use iis_protocol::{Vertex, generic::IteratedSnapshot};
    ///
    /// fn heard(w: Vertex<&String>) -> String {
    ///     w.view().values().map(|v| v.input().as_str()).collect()
    /// }
    ///
    /// let protocol = IteratedSnapshot::new(3, 2);
    /// assert_eq!(protocol.run(2, String::from("free"), heard)?, "free");
    /// assert_eq!(protocol.run(0, String::from("wait-"), heard)?, "wait-free");
    /// # Ok::<(), iis_protocol::Error>(())
    /// ```
    pub fn run<O>(
        &self,
        id: usize,
        input: I,
        decide: impl FnOnce(Vertex<'_, &I>) -> O,
    ) -> Result<O, Error> {
        Ok(self.history(id, input)?.with_vertex(id, self.started.len(), |input| input, decide))
    }

    /// Like [`run`](Self::run), but the vertex holds the inputs by value.
    ///
    /// So `decide` can be the very function of an `#[iis_protocol]` module.
    ///
    /// # Errors
    ///
    /// As for [`run`](Self::run).
    ///
    /// ```
    /// use iis_protocol::{Vertex, generic::IteratedSnapshot};
    ///
    /// fn sum(w: Vertex<u8>) -> u8 {
    ///     w.view().values().map(|v| v.input()).sum()
    /// }
    ///
    /// let protocol = IteratedSnapshot::new(2, 1);
    /// assert_eq!(protocol.run_copied(0, 3, sum), Ok(3));
    /// assert_eq!(protocol.run_copied(1, 4, sum), Ok(7));
    /// ```
    pub fn run_copied<O>(
        &self,
        id: usize,
        input: I,
        decide: impl FnOnce(Vertex<'_, I>) -> O,
    ) -> Result<O, Error>
    where
        I: Copy,
    {
        Ok(self.history(id, input)?.with_vertex(id, self.started.len(), |&input| input, decide))
    }

    fn history(&self, id: usize, input: I) -> Result<Arc<History<I>>, Error> {
        if self.started.get(id).ok_or(Error::NoSuchProcess)?.swap(true, Ordering::Relaxed) {
            return Err(Error::AlreadyRan);
        }
        iis(self.rounds.iter().rev().map(|levels| &**levels), id, input)
    }
}

impl<I> fmt::Debug for IteratedSnapshot<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("IteratedSnapshot")
            .field("processes", &self.started.len())
            .field("rounds", &self.rounds.len())
            .finish_non_exhaustive()
    }
}

/// Algorithm 3 up to δ, given the levels of each round.
pub(super) fn iis<'a, I, A: Array<History<I>> + 'a>(
    mut rounds: impl Iterator<Item = &'a [A]>,
    id: usize,
    input: I,
) -> Result<Arc<History<I>>, Error> {
    rounds.try_fold(Arc::new(History::Input(input)), |known, levels| {
        Ok(Arc::new(History::Saw(is_oblivious(levels, id, &known)?)))
    })
}
