//! `iis solve`.

mod cnf;
mod dimacs;
mod guess;
mod print;
mod solver;

use iis_protocol_compiler::analysis::Analysis;
use iis_protocol_compiler::budget::{Budget, Halt};
use iis_protocol_compiler::parse::Source;
use iis_protocol_compiler::synthesize::{Clauses, Outside};
use iis_protocol_workbench::failure::Failure;
use iis_protocol_workbench::locate::Protocol;

use self::solver::Solver;
use crate::arguments::{Solve, Target};
use crate::output;
use crate::progress::Progress;

pub fn run(options: &Solve) -> Result<(), Failure> {
    // The option limits the search, and the module keeps its own budget for its builds.
    let protocol = &Target { budget: None, ..options.target.clone() }.one()?;
    let solver = options.solver.as_deref().map(Solver::new).transpose()?;
    let mut source = protocol.parse()?;
    if let Some(decide) = source.roles.decide {
        let message = "this module has its decision map, so there is nothing to solve\n\
                       to find another, remove `decide` and give it `OUTPUTS` and a `task`";
        return Err(protocol.failure(syn::Error::new(decide, message)));
    }
    let budget = options.target.budget.unwrap_or(Budget::UNLIMITED);
    let own_budget = std::mem::replace(&mut source.budget, budget);

    let progress = Progress::logged(&protocol.name);
    if let Some(path) = &options.cnf {
        cnf::write(path, protocol, &source, &progress)?;
        if solver.is_none() {
            return Ok(());
        }
    }
    let analysis = search(protocol, &source, solver.as_ref(), &progress)?;
    let module = print::module(protocol, &analysis, own_budget, &progress)?;
    drop(progress);
    output::print(&module)
}

fn search<'a>(
    protocol: &Protocol,
    source: &'a Source,
    solver: Option<&Solver>,
    progress: &Progress,
) -> Result<Analysis<'a>, Failure> {
    let mut ask = solver.map(|solver| {
        move |clauses: &Clauses| {
            progress.say(&format!("waiting for `{}`, on {}", solver.name(), dimacs::size(clauses)));
            let failed =
                |message| Halt::Failed(syn::Error::new(protocol.attribute.span, message).into());
            solver.solve(clauses).map_err(failed)
        }
    });
    let mut outside = match &mut ask {
        Some(ask) => Outside::Solver(ask),
        None => Outside::Guesser(guess::guess),
    };
    let analysis = Analysis::with_solver(source, Some(progress.watcher()), Some(&mut outside));
    let analysis = analysis.map_err(|refusal| protocol.refused(refusal))?;
    analysis.require_task().map_err(|error| protocol.failure(error))?;
    Ok(analysis)
}
