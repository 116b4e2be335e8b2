//! The command on rounds of messages, and the options that make a table of results.

use serde_json::json;

use crate::support::{Sample, counting};

#[test]
fn check_says_how_large_messages_are_and_when_outputs_are_settled() {
    let machines = |name| {
        Sample::example(name).iis("check", &["--json"]).json(0)["protocols"][0]["machines"].clone()
    };
    assert_eq!(
        machines("flood_set")[2],
        json!({ "optimize": "full", "message_bits": 1, "settled": [3, 3, 3] })
    );
    let unbeatable = machines("unbeatable");
    assert_eq!(
        (&unbeatable[0]["settled"], &unbeatable[2]["settled"]),
        (&json!([3, 3, 3]), &json!([1, 2, 3]))
    );
}

#[test]
fn a_counterexample_says_who_crashed_and_replays() {
    let sample = Sample::example("flood_set");
    let broken = sample.iis("check", &["--rounds", "2"]);
    broken
        .fails(1, "round 1: 0 crashed; 1 heard {1, 2, 3}; 2 heard {1, 2, 3}; 3 heard {0, 1, 2, 3}");
    let trace =
        sample.piped(&broken.stderr, "explain", &["--rounds", "2", "--schedule", "-"]).success();
    assert_eq!(
        trace.matches("outputs: {1: 1, 2: 0}\n  the task rejects them").count(),
        2,
        "{trace}"
    );
    assert!(trace.contains("3 sends 0, crashes"), "{trace}");
}

#[test]
fn a_schedule_must_be_a_run_of_the_model() {
    let sample = Sample::example("flood_set");
    let trace =
        |schedule| sample.iis("explain", &["--inputs", "0, 1, 1, 1", "--schedule", schedule]);
    trace("{0, 1, 2, 3} / {1, 2, 3} / 2:{1, 2, 3} 3:{2, 3}").success();
    trace("{0, 1, 2, 3} / {1, 2} / {1}").fails(2, "round 3 cannot go as");
    trace("{1, 2, 3} / {0, 1, 2, 3} / {1, 2, 3}").fails(2, "round 2 cannot go as");
    trace("{1, 2, 3} / 1:{0, 1, 2} 2:{1, 2} / {1, 2}").fails(2, "round 2 cannot go as");
    trace("{0} {1, 2, 3} / {1, 2, 3} / {1, 2, 3}").fails(2, "round 1 cannot go as");
    trace("{0, 1, 2, 3}")
        .fails(2, "write one such as '{0, 1, 2, 3} / {0, 1, 2, 3} / {0, 1, 2, 3}'");
}

#[test]
fn explain_lists_the_nodes() {
    let sample = Sample::example("flood_set");
    let options = ["--processes", "2", "--crashes", "1", "--rounds", "1"];
    let listing = sample.iis("explain", &options).success();
    assert!(listing.contains("    send 1\n    if heard = {1: 0} then goto end_1\n    if heard = {} or {1: 1} then goto end_2\n"), "{listing}");
    let graph = sample.iis("explain", &[&options[..], &["--dot"]].concat()).success();
    assert!(graph.contains(r#"p0_round1_2 -> p0_end_2 [label=" {} or {1: 1} "]"#), "{graph}");
}

#[test]
fn options_stand_in_for_the_model_the_crashes_and_the_constants() {
    let sample = Sample::example("lossy_consensus");
    let search = |options: &[&str], code| {
        let search = &sample.iis("check", &[options, &["--json"]].concat()).json(code)["protocols"]
            [0]["search"];
        (search["answer"].as_str().unwrap().to_string(), search["rounds"].as_u64())
    };
    assert_eq!(search(&["--const", "LOSSES=0"], 0), ("found".into(), Some(1)));
    assert_eq!(search(&["--const", "LOSSES=PROCESSES - 1"], 1), ("never".into(), None));
    assert_eq!(search(&["--const", "LOSSES=0", "--crashes", "1"], 0), ("found".into(), Some(2)));
    assert_eq!(
        search(&["--model", "test-and-set", "--processes", "2"], 0),
        ("found".into(), Some(1))
    );
    assert_eq!(search(&["--const", "INPUTS=[true]"], 0), ("found".into(), Some(0)));
}

#[test]
fn a_wait_free_model_leaves_the_crashes_out() {
    let sample = Sample::example("flood_set");
    sample.iis("check", &["--model", "immediate-snapshot"]).fails(1, "the task is broken");
    sample.iis("check", &["--model", "test-and-set", "--crashes", "1"]).fails(2, "`crashes` needs");
}

#[test]
fn a_crash_with_no_round_replays() {
    let all_survive = "fn task(outputs: View<usize>) -> bool { outputs.len() == PROCESSES }";
    let attribute = r#"iis_protocol(processes = 2, rounds = 0, model = "messages", crashes = 1)"#;
    let sample = Sample::new(counting(attribute, "m", all_survive));
    let report = sample.iis("check", &["--json"]).json(1);
    let schedule = report["protocols"][0]["counterexample"]["schedule"].as_str().unwrap();
    assert!(sample.iis("explain", &["--schedule", schedule]).success().contains("rejects them"));
}

#[test]
fn a_constant_that_cannot_be_set_says_why() {
    let sample = Sample::example("lossy_consensus");
    for (constant, message) in [
        ("LOSES=1", "no constant `LOSES`: it has `LOSSES`, `INPUTS`, `OUTPUTS`"),
        ("PROCESSES=4", "use `--processes`"),
        ("LOSSES", "write NAME=VALUE"),
        ("LOSSES=", "is no value for `LOSSES`"),
        ("LOSSES=1; fn f() {}", "is no value for `LOSSES`"),
        ("LOSSES=true", "const LOSSES: usize = true;"),
    ] {
        sample.iis("check", &["--const", constant]).fails(2, message);
    }
    sample.iis("check", &["--const", "LOSSES=1", "--const", "LOSSES=2"]).fails(2, "two values");
}
