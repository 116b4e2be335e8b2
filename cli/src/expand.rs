//! `iis expand`.

use iis_protocol_compiler::emit::emit;
use iis_protocol_compiler::parse::guard;

use crate::failure::{Diagnostic, Failure};
use crate::find::Protocol;
use crate::output;
use crate::progress::Progress;

pub fn run(protocol: &Protocol) -> Result<(), Failure> {
    let source = protocol.parse()?;
    let progress = Progress::new(&protocol.name);
    let mut analysis = protocol.analyze(&source, &progress)?;
    analysis.require_task().map_err(|error| protocol.failure(error).refuted())?;
    let tokens = analysis
        .optimize(source.optimize)
        .and_then(|machine| emit(&analysis, &machine))
        .map_err(|error| protocol.failure(error))?;
    drop(progress);

    // The guard changes only what is too deep to parse, which formatting would have to.
    let guarded = guard(protocol.item.clone()).map(|item| item.to_string());
    if guarded.is_ok_and(|guarded| guarded == protocol.item.to_string()) {
        let file = syn::parse2(tokens).map_err(|error| protocol.failure(error))?;
        return output::print(&prettyplease::unparse(&file));
    }
    Diagnostic::new("the module nests too deeply to be formatted").warn();
    output::print(&format!("{tokens}\n"))
}
