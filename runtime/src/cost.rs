//! What a run costs.

/// Accesses to shared memory. A protocol's `COST` holds each process's exact worst case.
///
/// Some run makes `writes` writes and some run, not always the same one, makes `reads` reads.
///
/// ```
/// use iis_protocol::{Cost, iis_protocol};
///
/// #[iis_protocol(processes = 2, rounds = 1)]
/// mod alone {
///     fn decide(w: iis_protocol::Vertex) -> bool {
///         w.view().len() == 1
///     }
/// }
///
/// assert_eq!(alone::COST[0], Cost { writes: 1, reads: 1 });
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Cost {
    /// Calls of [`Registers::write`](crate::Registers::write).
    pub writes: usize,
    /// Calls of [`Registers::read`](crate::Registers::read).
    pub reads: usize,
}
