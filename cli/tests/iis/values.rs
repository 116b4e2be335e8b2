//! The command on definitions that are generic in their value.

use crate::support::Sample;

/// Each returns the least input that it has seen, which is not consensus.
const LEAST: &str = "
#[iis_protocol(processes = 3, rounds = 1)]
mod least {
    use iis_protocol::{Vertex, View};
    fn decide<V: Copy + Ord>(w: Vertex<V>) -> V { w.view().values().map(|v| v.input()).min().unwrap() }
    fn task<V: Copy + Ord>(_: View<V>, out: View<V>) -> bool { out.values().min() == out.values().max() }
}
";

#[test]
fn a_counterexample_on_symbols_is_replayed() {
    let sample = Sample::new(LEAST);
    let report = sample.iis("check", &[]);
    report.fails(1, "inputs: {0: a, 1: b}");
    let trace = sample.piped(&report.stderr, "explain", &["--schedule", "-"]).success();
    assert_eq!(
        trace.matches("outputs: {0: a, 1: b}\n  the task rejects them").count(),
        2,
        "{trace}"
    );
}

#[test]
fn only_the_pattern_of_the_inputs_counts() {
    let trace = |sample: &Sample, schedule, inputs| {
        sample.iis("explain", &["--schedule", schedule, "--inputs", inputs]).success()
    };
    let (equal, schedule) = (Sample::example("any_adopt_commit"), "{1} {0} {2} / {0, 1, 2}");
    let expected = trace(&equal, schedule, "a, b, a");
    assert!(expected.contains("2 writes 4, reads {0, 1}"), "{expected}");
    assert!(expected.contains("returns Vote { commit: false, value: b }"), "{expected}");
    assert_eq!(trace(&equal, schedule, "b, a, b"), expected);
    assert_eq!(trace(&equal, schedule, "42, 7, 42"), expected);
    let ordered = trace(&Sample::new(LEAST), "{0} {1} {2}", "10, 9, 100");
    assert!(ordered.contains("inputs: {0: b, 1: a, 2: c}"), "{ordered}");
    assert_eq!(ordered.matches("outputs: {0: b, 1: a, 2: a}").count(), 2, "{ordered}");
}

#[test]
fn a_machine_is_listed_with_its_comparisons() {
    let listing = Sample::new(LEAST).iis("explain", &[]).success();
    assert!(listing.contains("return if x0 < x1 then x0 else x1"), "{listing}");
}

#[test]
fn integers_are_ordered_by_value_however_they_are_written() {
    let trace = |inputs| {
        Sample::new(LEAST).iis("explain", &["--schedule", "{0, 1, 2}", "--inputs", inputs])
    };
    assert_eq!(trace("0x9, 0x10, 1_000").success(), trace("a, b, c").success());
    assert_eq!(trace("-2, 16, 0x10").success(), trace("a, b, b").success());
}

#[test]
fn eight_processes_have_few_enough_patterns() {
    let own = "fn decide<V: Copy + Eq>(w: iis_protocol::Vertex<V>) -> V { w.input() }";
    let sample =
        Sample::new(format!("#[iis_protocol(processes = 8, rounds = 0)] mod m {{ {own} }}"));
    assert!(sample.iis("check", &[]).success().contains("4,140 input"));
}

#[test]
fn the_least_symbol_does_not_decide_early() {
    let sample = Sample::new(LEAST);
    let picture = sample.iis("draw", &["--early", "--stage", "0", "--inputs", "a, b, c"]).success();
    assert!(!picture.contains(" before round 1"), "{picture}");
    let listed = LEAST.replace("<V: Copy + Ord>", "");
    let listed =
        listed.replace("fn decide", "type V = u8; const INPUTS: [V; 3] = [0, 1, 2]; fn decide");
    let picture = Sample::new(listed).iis("draw", &["--early", "--stage", "0"]).success();
    assert!(picture.contains(" before round 1"), "{picture}");
}
