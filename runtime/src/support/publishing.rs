//! What `run_on` asks of its registers in a module that is generic in its value.

use crate::{Error, Registers};

/// Registers that come with a slot for each input. Only `verify` and the tests have any.
#[diagnostic::on_unimplemented(
    message = "stores and `run_on` are not for a definition that is generic in its value",
    label = "a register holds a number, and no value of any type",
    note = "run it on a `Protocol`, or list the inputs in `const INPUTS`"
)]
pub trait Publishing<V>: Registers {
    /// Fills the slot of process `id`.
    fn publish(&self, id: usize, input: V) -> Result<(), Self::Error>;

    /// What process `id` has published, or `OutsideModel` if it has not.
    fn input(&self, id: usize) -> Result<V, Error<Self::Error>>;
}
