//! `iis explain`.

mod block;
mod dot;
mod listing;
mod pseudocode;
mod replay;
mod schedule;
mod trace;

use std::io;

use iis_protocol_compiler::analysis::{Analysis, Verdict};

use self::listing::Listing;
use crate::arguments::Explain;
use crate::failure::{Diagnostic, Failure};
use crate::file::read_text;
use crate::find::Protocol;
use crate::progress::Progress;
use crate::{answer, output};

pub fn run(protocol: &Protocol, options: &Explain) -> Result<(), Failure> {
    let schedule = options.schedule.as_deref().map(argument_or_stdin).transpose()?;
    let source = protocol.parse()?;
    let progress = Progress::new(&protocol.name);
    let mut analysis = match Analysis::new(&source, Some(progress.watcher())) {
        Ok(analysis) => analysis,
        Err(refusal) => {
            drop(progress);
            if let Some(argument) = answer::argument(&refusal).filter(|_| !options.dot) {
                output::print(&argument.text(&protocol.name))?;
            }
            return Err(protocol.refused(refusal));
        }
    };
    // The optimiser may find another map, on other rounds, and the schedule is for that one.
    let optimized = analysis.optimize(options.optimize.unwrap_or(source.optimize));
    let request = schedule.map(|text| schedule::parse(&text, options.inputs.as_deref(), &analysis));
    let request = request.transpose()?;
    drop(progress);

    if let Some(request) = request {
        // A counterexample is worth tracing even if no machine can be built.
        return output::print(&trace::trace(&mut analysis, optimized.as_ref(), &request));
    }
    let machine = optimized.map_err(|error| protocol.failure(error))?;
    if let Verdict::Broken(_) = analysis.verdict {
        Diagnostic::new("the task is broken: `iis check` shows a run that breaks it").warn();
    }
    if analysis.asymmetry.is_some() {
        Diagnostic::new("the map is not symmetric: `iis check` shows two runs that differ").warn();
    }
    let listing = Listing::new(&protocol.name, &analysis, &machine);
    output::print(&if options.dot { dot::graph(&listing) } else { pseudocode::text(&listing) })
}

fn argument_or_stdin(argument: &str) -> Result<String, Failure> {
    match argument {
        "-" => read_text(io::stdin().lock())
            .map_err(|why| Failure::new(format!("cannot read standard input: {why}"))),
        _ => Ok(argument.into()),
    }
}
