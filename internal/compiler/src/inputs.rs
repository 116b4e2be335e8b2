//! Where every definition starts.

use syn::Error;

use crate::budget::{Budget, Halt};
use crate::dense::Round;
use crate::explore::Model;
use crate::oracle::Oracle;
use crate::parse::Source;

/// The model of no rounds, which must have some input.
pub fn inputs(
    source: &Source,
    oracle: &mut dyn Oracle,
    budget: &mut Budget,
) -> Result<Model, Halt> {
    // A fault in the network shows even if no round is taken.
    oracle.ways(Round(1), budget)?;
    let model = Model::new(oracle, budget)?;
    match source.roles.admits {
        Some(admits) if model.admitted.is_empty() => {
            let inputs = if source.generic.is_some() { "values" } else { "`INPUTS`" };
            let message = format!(
                "`admits` rejects every combination of {inputs}: it must accept at least one"
            );
            Err(Halt::Failed(Error::new(admits, message).into()))
        }
        _ => Ok(model),
    }
}
