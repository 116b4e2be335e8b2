//! The runs behind "not within K".

use serde_json::Value;

use crate::support::Sample;

const APPROXIMATE: &str = "
#[iis_protocol(processes = 2, rounds = 2)]
mod approximate {
    use iis_protocol::View;
    const INPUTS: [u8; 2] = [0, 10];
    const OUTPUTS: [u8; 11] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
    fn task(inputs: View<u8>, outputs: View<u8>) -> bool {
        let (low, high) = (outputs.values().min().unwrap(), outputs.values().max().unwrap());
        high - low <= 1 && inputs.values().any(|i| i <= low) && inputs.values().any(|i| i >= high)
    }
}";

/// The runs in the JSON, each of which must replay.
fn runs(sample: &Sample, options: &[&str]) -> Vec<Value> {
    let report = sample.iis("check", &[options, &["--json"]].concat()).json(1);
    let search = &report["protocols"][0]["search"];
    assert_eq!(search["runs_are_minimal"], true);
    let runs = search["runs"].as_array().unwrap();
    for run in runs {
        let inputs = run["inputs"].as_object().unwrap().iter();
        let inputs =
            Vec::from_iter(inputs.map(|(id, input)| format!("{id}: {}", input.as_str().unwrap())));
        let inputs = format!("{{{}}}", inputs.join(", "));
        let replay = ["--schedule", run["schedule"].as_str().unwrap(), "--inputs", &inputs];
        let trace = sample.iis("explain", &[options, &replay].concat()).success();
        assert!(
            trace.contains(&format!("inputs: {inputs}")) && trace.contains("the task allows {"),
            "{trace}"
        );
    }
    runs.clone()
}

#[test]
fn approximate_agreement_has_two_solo_runs_and_the_nine_between_them() {
    let sample = Sample::new(APPROXIMATE);
    let sizes = |runs: Vec<Value>| {
        Vec::from_iter(runs.iter().map(|run| run["inputs"].as_object().unwrap().len()))
    };
    assert_eq!(sizes(runs(&sample, &[])), [1, 2, 2, 2, 2, 2, 2, 2, 2, 2, 1]);
    assert_eq!(sizes(runs(&sample, &["--rounds", "0"])), [1, 2, 1]);
    let chain = sample.iis("explain", &[]);
    chain.fails(1, "no decision map exists within 2 rounds");
    assert_eq!(chain.stdout.matches("cannot tell it from run").count(), 10, "{}", chain.stdout);
}

#[test]
fn the_bound_of_t_plus_one_rounds_is_a_chain() {
    let sample = Sample::example("lossy_consensus");
    let options = ["--const", "LOSSES=0", "--crashes", "1", "--rounds", "1"];
    assert_eq!(runs(&sample, &options).len(), 7);
    let text = sample.iis("explain", &options).stdout;
    assert!(text.contains("process 2 crashes in round 1, heard by process 1"), "{text}");
    assert!(text.ends_with("so no map serves all of these runs\n"), "{text}");
}

#[test]
fn a_large_set_is_summed_up() {
    // Reading `ROUNDS` keeps Sperner's lemma from saying "never".
    let sample = Sample::new(
        "#[iis_protocol(processes = 3, rounds = 2)]
        mod set_agreement {
            const OUTPUTS: [usize; 3] = [0, 1, 2];
            fn task(o: iis_protocol::View<usize>) -> bool {
                ROUNDS == 0 || o.values().all(|id| o.contains(id)) && (0..3).any(|id| o.values().all(|it| it != id))
            }
        }",
    );
    let text = sample.iis("explain", &[]).stdout;
    assert!(
        text.contains("169 runs  processes 0, 1 and 2\n") && text.contains("`search.runs`"),
        "{text}"
    );
}
