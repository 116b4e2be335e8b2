//! Finding decision maps, on both sides of each known boundary of solvability.

use iis_protocol_compiler::analysis::{Analysis, Refusal, Verdict};
use iis_protocol_compiler::machine::Optimize;
use iis_protocol_tests::definitions::{costs, example, expansion, source};
use iis_protocol_tests::tasks::{
    ADOPT_COMMIT, CONSENSUS, SPLITTER, approximate_agreement, module, renaming, set_agreement,
};

/// The rounds and the cost of the map that is found.
#[track_caller]
fn found(text: &str) -> (usize, Vec<(usize, usize)>) {
    let source = source(text);
    let mut analysis = Analysis::new(&source, None).unwrap();
    assert!(matches!(analysis.verdict, Verdict::Holds(_)), "{:?}", analysis.verdict);
    (analysis.model.rounds.len(), costs(&mut analysis, Optimize::Full))
}

#[track_caller]
fn unsolvable(text: &str) -> String {
    match Analysis::new(&source(text), None) {
        Err(Refusal::Unsolvable(error)) => error.to_string(),
        other => panic!("expected no map, and got {other:?}"),
    }
}

/// Checks that the task takes exactly `rounds` rounds, and gives the cost.
#[track_caller]
fn takes(processes: usize, rounds: usize, items: &str) -> Vec<(usize, usize)> {
    unsolvable(&module(processes, rounds - 1, items));
    assert_eq!(found(&module(processes, rounds, items)).0, rounds);
    let (fewest, cost) = found(&module(processes, format!("..={}", rounds + 1), items));
    assert_eq!(fewest, rounds);
    cost
}

#[test]
fn consensus_is_unsolvable() {
    for rounds in [1, 2, 4] {
        unsolvable(&module(2, rounds, CONSENSUS));
    }
}

#[test]
fn set_agreement_is_unsolvable() {
    for rounds in [1, 2] {
        let message = unsolvable(&module(3, rounds, &set_agreement(3)));
        assert!(message.contains("for processes 0, 1 and 2 alone"), "{message}");
    }
}

#[test]
fn renaming_of_two_takes_one_round() {
    takes(2, 1, &renaming(2));
}

#[test]
fn renaming_of_three_takes_two_rounds() {
    assert_eq!(takes(3, 2, &renaming(3)).into_iter().max(), Some((2, 4)));
}

#[test]
fn renaming_of_four_takes_two_rounds() {
    unsolvable(&module(4, 1, &renaming(4)));
    let (rounds, cost) = found(&example("found_renaming"));
    assert_eq!(rounds, 2);
    let known = [(3, 9), (4, 10), (4, 10), (4, 10)];
    assert!(cost.iter().zip(known).all(|(a, b)| a.0 <= b.0 && a.1 <= b.1), "{cost:?}");
}

#[test]
fn adopt_commit_takes_one_round_for_two_and_two_for_three() {
    takes(2, 1, ADOPT_COMMIT);
    takes(3, 2, ADOPT_COMMIT);
}

#[test]
fn a_splitter_takes_one_round() {
    takes(3, 1, SPLITTER);
}

#[test]
fn approximate_agreement_shrinks_by_three_for_two_and_by_two_for_three() {
    for (processes, factor, most_rounds) in [(2, 3usize, 3), (3, 2, 2)] {
        for rounds in 0..=most_rounds {
            let widest = factor.pow(rounds);
            found(&module(processes, rounds, &approximate_agreement(widest)));
            unsolvable(&module(processes, rounds, &approximate_agreement(widest + 1)));
        }
    }
}

#[test]
fn the_witness_is_smallest_however_many_processes_there_are() {
    assert_eq!(
        unsolvable(&module(6, "..=3", CONSENSUS)),
        "no decision map exists within 3 rounds\n\
         the task is already impossible for processes 0 and 1 alone\n\
         with the inputs {0: 0, 1: 1}\n\
         this says nothing about more than 3 rounds"
    );
}

#[test]
fn a_witness_lists_inputs_that_are_only_impossible_together() {
    // Process 0 must return the input of process 1, which it cannot know without a round.
    let guess = "
        const INPUTS: [u8; 2] = [0, 1];
        const OUTPUTS: [u8; 2] = [0, 1];
        fn task(inputs: View<u8>, outputs: View<u8>) -> bool {
            outputs.len() < 2 || outputs[0] == inputs[1]
        }";
    let message = unsolvable(&module(2, 0, guess));
    assert!(message.contains("inputs {0: 0, 1: 0}\ntogether with {0: 0, 1: 1}\nthis"), "{message}");
}

#[test]
fn admits_can_make_a_task_solvable() {
    let find = example("heading_agreement")
        .replace("fn decide", "const OUTPUTS: [u8; 8] = INPUTS; fn unused")
        .replace("processes = 3", "processes = 2");
    assert_eq!(found(&find).0, 1);
    unsolvable(&find.replace("fn admits", "fn ignored"));
}

#[test]
fn with_states_the_search_is_over_what_they_keep() {
    let keeping = |kept: &str| {
        let states = format!(
            "fn start(_id: usize) -> usize {{ 0 }}
             fn update(_id: usize, _round: usize, view: View<usize>) -> usize {{ {kept} }}"
        );
        module(2, "..=2", &(renaming(2) + &states))
    };
    assert_eq!(found(&keeping("view.len()")).0, 1);
    let message = unsolvable(&keeping("view.len() / 3"));
    assert!(message.contains("within 2 rounds on the states that `update` keeps"), "{message}");
}

#[test]
fn a_spent_budget_leaves_the_question_open() {
    let text = module(3, "..=2, budget = 1", &set_agreement(3));
    let mut seen = [false; 2];
    for budget in (0..26).map(|power| 1u64 << power) {
        match Analysis::new(
            &source(&text.replace("budget = 1", &format!("budget = {budget}"))),
            None,
        ) {
            Err(Refusal::Open(error)) => {
                assert!(error.to_string().contains("is still open"), "{error}");
                seen[0] = true;
            }
            Err(Refusal::Unsolvable(_)) => seen[1] = true,
            other => panic!("with a budget of {budget}: {other:?}"),
        }
    }
    assert_eq!(seen, [true; 2]);
}

#[test]
fn no_budget_makes_a_solvable_task_unsolvable() {
    for budget in (0..22).map(|power| 1u64 << power) {
        let text = module(3, format!("..=2, budget = {budget}"), &renaming(3));
        match expansion(&text) {
            Ok(code) => assert!(code.contains("ROUNDS: usize = 2;")),
            Err(error) => assert!(error.to_string().contains("too much work"), "{error}"),
        }
    }
}
