//! An optimised machine does nothing that its definition does not, at the cost that it states.

use iis_protocol_compiler::dense::{Index, InputId, ProcessId};
use iis_protocol_compiler::machine::{Cost, Machine};

use crate::random::{Random, Size, recipes, sizes};
use crate::reference::{self, Endings};
use crate::simulate::simulate;
use crate::{for_all, frugality};

#[test]
fn machines_keep_to_the_outcomes_of_their_definitions() {
    let (mut cases, mut decided_early, mut cheaper_still, mut narrowed) = (0, 0, 0, 0);
    for_all(150, recipes(sizes()), |recipe| {
        let definition = Random::new(recipe);
        let expected = reference::outcomes(&definition);
        let machines = definition.machines();
        let [none, early, full] = machines.each_ref().map(|machine| {
            assert_entries(machine, recipe.size, &expected);
            let found = simulate(machine, expected.keys().copied());
            for (inputs, outcomes) in &found.outcomes {
                let stray = outcomes.difference(&expected[inputs]).next();
                assert_eq!(stray, None, "{:?} on {inputs:?}", machine.optimize);
            }
            assert_eq!(machine.cost, found.worst, "{:?}", machine.optimize);
            frugality::assert_merged(machine);
            found
        });
        assert_eq!(none.outcomes, expected);
        assert_no_dearer(&early.worst, &none.worst);
        assert_no_dearer(&full.worst, &early.worst);
        frugality::assert_literal(recipe.size, &none, &early);
        frugality::assert_no_waste(&machines[2], &full);

        cases += 1;
        decided_early += usize::from(early.worst != none.worst);
        cheaper_still += usize::from(!machines[2].scans.is_empty() && full.worst != early.worst);
        narrowed += usize::from(full.outcomes != expected);
    });
    // The sample must give the optimiser something to get wrong.
    let counts = (cases, decided_early, cheaper_still, narrowed);
    assert!(2 * decided_early.min(cheaper_still) > cases && 20 * narrowed > cases, "{counts:?}");
}

/// A process has an entry for just the inputs that it may start with.
fn assert_entries(machine: &Machine, size: Size, expected: &Endings) {
    for (id, input) in (0..size.processes).flat_map(|id| (0..size.inputs).map(move |i| (id, i))) {
        let is_admitted = expected.keys().any(|inputs| inputs.get(id) == Some(input));
        assert_eq!(machine.entry(ProcessId::new(id), InputId::new(input)).is_some(), is_admitted);
    }
}

fn assert_no_dearer(optimised: &[Cost], original: &[Cost]) {
    let within = |(a, b): (&Cost, &Cost)| a.writes <= b.writes && a.reads <= b.reads;
    assert!(optimised.iter().zip(original).all(within), "{optimised:?} is over {original:?}");
}
