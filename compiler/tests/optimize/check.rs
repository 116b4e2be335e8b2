//! The task check agrees with trying every ordered partition.

use iis_protocol_compiler::check::{Checked, Run, Schedule, check};
use iis_protocol_compiler::dense::{Index, ProcessSet};

use crate::random::{Random, recipes, sizes, unlimited};
use crate::row::Row;
use crate::{for_all, reference};

#[test]
fn a_task_is_broken_just_if_some_run_breaks_it() {
    // By the participants of the counterexample, or 0 if there is none.
    let mut verdicts = [0; 5];
    for_all(150, recipes(sizes()), |recipe| {
        let definition = Random::new(recipe);
        let outcomes = reference::outcomes(&definition);
        let broken = outcomes.iter().filter(|&(&inputs, outcomes)| {
            outcomes.iter().any(|&outputs| !definition.task(inputs, outputs))
        });
        let fewest = broken.map(|(inputs, _)| inputs.len()).min();
        let (model, map) = definition.explored();
        match check(&model, &map, &mut &definition, &mut unlimited()).unwrap() {
            Checked::Holds(count) => {
                assert_eq!(fewest, None);
                assert_eq!(count, outcomes.values().map(|outcomes| outcomes.len()).sum());
            }
            Checked::Broken(run) => {
                let (inputs, outputs) = (run.inputs.into(), run.outputs.into());
                assert!(outcomes.contains_key(&inputs) && !definition.task(inputs, outputs));
                assert_eq!(Some(inputs.len()), fewest);
                assert_eq!(replay(&definition, &run), outputs);
            }
        }
        verdicts[fewest.unwrap_or(0)] += 1;
    });
    assert!(verdicts.iter().all(|&count| count > 0), "{verdicts:?}");
}

/// The outputs of the schedule of `run`, which must be an ordered partition for each round.
fn replay(definition: &Random, run: &Run) -> Row {
    assert_eq!(run.schedule.0.len(), definition.recipe.size.rounds);
    let mut states = Row::from(run.inputs).map(|id, input| definition.start(id, input));
    for (finished, blocks) in run.schedule.0.iter().enumerate() {
        let (before, mut arrived) = (states, 0);
        for (block, view) in Schedule::views(blocks) {
            assert!(!block.is_empty() && block.index() & arrived == 0);
            arrived |= block.index();
            assert_eq!(view.index(), arrived);
            let update = |id, _| definition.update(id, finished + 1, before.only(arrived));
            states = states.overlaid(before.only(block.index()).map(update));
        }
        assert_eq!(arrived, before.ids());
    }
    states.map(|_, state| definition.decide(state))
}

#[test]
fn a_schedule_is_written_as_blocks_and_rounds() {
    let [first, rest, all] = [0b001, 0b110, 0b111].map(ProcessSet::new);
    assert_eq!(Schedule(vec![vec![first, rest], vec![all]]).to_string(), "{0} {1, 2} / {0, 1, 2}");
}
