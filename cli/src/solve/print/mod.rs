//! Prints a module again, with the map that was found for it.
//!
//! Users keep this text, so it is ordinary Rust that says all that it means: no release needs to
//! know how another printed it. It has one of three forms.
//!
//! | Form | For | A row |
//! |---|---|---|
//! | `arms` | states, and no rounds | a state and its output |
//! | `histories` | few vertices | all that a process saw, and its output |
//! | `packed` | many vertices | a view of one round, and the next states, as two numbers |

mod arms;
mod edit;
mod histories;
mod packed;
mod spell;

use iis_protocol_compiler::analysis::Analysis;
use iis_protocol_compiler::emit::emit;
use iis_protocol_compiler::limits;
use iis_protocol_compiler::oracle::Oracle;
use iis_protocol_compiler::parse::Rounds;
use iis_protocol_workbench::failure::Failure;
use iis_protocol_workbench::locate::{self, Protocol};

use self::spell::Speller;
use crate::progress::Progress;

const HEADING: &str = "\
// Written by `iis solve`, format 1. This is an ordinary decision map, and each build checks it
// against `task`.";

/// What a look-up says of something that cannot happen in the module's model.
const UNKNOWN: &str = r#""the map was solved for other runs: run `iis solve` again""#;

/// The items that make a module's map.
struct Map {
    items: String,
    /// The functions of the module that must give way, and their new names.
    renamed: Vec<(&'static str, String)>,
}

/// The module with its map, and with more than `own_budget` if it needs that to build.
pub fn module(
    protocol: &Protocol,
    analysis: &Analysis<'_>,
    own_budget: u64,
    progress: &Progress,
) -> Result<String, Failure> {
    let speller = Speller::new(analysis, &protocol.item);
    let map = if !analysis.definition.keeps_vertices() || analysis.model.rounds.is_empty() {
        arms::map(analysis, &speller)
    } else if histories::suit(&analysis.model) {
        histories::map(analysis, &speller)
    } else {
        packed::map(analysis, &speller)
    };
    let mut attribute = protocol.attribute.clone();
    attribute.set_rounds(Rounds::Exactly(analysis.model.rounds.len()));
    let mut budget = own_budget;
    loop {
        let text = edit::module(protocol, &attribute, &map);
        let Err(error) = build(&text, progress) else { return Ok(text) };
        // Larger than this, a budget is not what is wanting.
        if !error.starts_with("too much work") || budget > limits::WORK << 16 {
            return Err(Failure::new(format!(
                "a decision map was found, but the module does not build with it:\n{error}"
            )));
        }
        budget = budget.saturating_mul(4).max(limits::WORK);
        attribute.set_budget(budget);
    }
}

/// Does with `text` all that the macro will.
fn build(text: &str, progress: &Progress) -> Result<(), String> {
    let protocol = locate::in_text(text).map_err(|failure| failure.to_string())?;
    let source = protocol.parse().map_err(|failure| failure.to_string())?;
    let built = Analysis::new(&source, Some(progress.watcher())).map_err(syn::Error::from);
    let built = built.and_then(|mut analysis| {
        analysis.require_task()?;
        let machine = analysis.build(source.optimize)?;
        emit(&analysis, &machine)
    });
    built.map(drop).map_err(|error| error.to_string())
}
