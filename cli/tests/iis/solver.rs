//! `--solver`, with scripts that stand in for a solver, and with CaDiCaL from `.ci/solve`.

use std::fs;

use crate::solve::solved;
use crate::support::{IIS, Outcome, Sample};
use crate::tasks::{APPROXIMATE, CONSENSUS, RENAMING, search};

/// One process, which must return the second of two outputs: the clauses are `1 2` and `-1`.
fn forced() -> Sample {
    let task = "const OUTPUTS: [u8; 2] = [5, 6]; fn task(o: View<u8>) -> bool { o[0] == 6 }";
    search("processes = 1, rounds = 0", task)
}

fn with_script(script: &str) -> Outcome {
    let sample = forced();
    fs::write(sample.path("my solver.sh"), script).unwrap();
    sample.iis("solve", &["--solver", "sh 'my solver.sh' --flag"])
}

#[test]
fn a_solver_gets_its_arguments_and_then_the_clauses() {
    let script = r#"test "$1" = --flag && grep -qx 'p cnf 2 2' "$2" || exit 1
        printf 'c hello\r\ns SATISFIABLE\r\nv -1\r\nv 2 0\r\n'; exit 10"#;
    assert!(with_script(script).success().contains("0 => 6,"));
    with_script("echo s UNSATISFIABLE; exit 20").fails(1, "no decision map exists within 0 rounds");
}

#[test]
fn each_way_in_which_a_solver_fails_has_its_message() {
    for (script, message) in [
        ("echo out of memory >&2; exit 3", "has crashed or failed (exit status: 3)"),
        ("echo out of memory >&2; exit 3", "it said: out of memory"),
        ("echo s UNSATISFIABLE; kill -9 $$", "has crashed or failed (signal: 9"),
        ("true", "gives no answer"),
        ("printf 's UNSAT'", "gives no answer, or one that is cut off"),
        ("echo s UNKNOWN", "has given up"),
        ("echo s SATISFIABLE; exit 10", "gives no assignment"),
        ("echo s SATISFIABLE; echo v -1 2; exit 10", "cut off"),
        ("echo s SATISFIABLE; echo v 1 2 0", "does not satisfy the clauses: it breaks number 2"),
        ("echo s SATISFIABLE; echo v 2 0", "does not satisfy the clauses"),
        ("echo s SATISFIABLE; echo v -1 2 3 0", "`3` is not a literal"),
        ("echo s SATISFIABLE; echo v -1 1 2 0", "both values"),
        ("echo s SATISFIABLE; echo v -1 2 0; exit 20", "contradicts itself"),
        ("echo s UNSATISFIABLE; echo s SATISFIABLE", "malformed"),
    ] {
        let outcome = with_script(script);
        outcome.fails(2, message);
        assert_eq!(outcome.stdout, "");
    }
    for (command, message) in [
        ("./no-such-solver", "cannot run the solver `./no-such-solver`: it is not found"),
        ("./lib.rs", "cannot run the solver"),
        (" ", "is empty"),
        ("sh 'open", "never closed"),
    ] {
        forced().iis("solve", &["--solver", command]).fails(2, message);
    }
}

#[test]
fn a_long_wait_is_logged_where_there_is_no_terminal() {
    // The solver answers once the log has a line about it, and fails if none comes.
    let script = "for _ in $(seq 1200); do
            grep -q 'waiting for `sh`, on 2 variables and 2 clauses' log && exec echo s UNSATISFIABLE
            sleep 0.1
        done";
    let sample = forced();
    fs::write(sample.path("solver.sh"), script).unwrap();
    let mut command = sample.command(IIS);
    command.args(["solve", "lib.rs", "--solver", "sh solver.sh"]);
    command.stderr(fs::File::create(sample.path("log")).unwrap());
    assert_eq!(command.status().unwrap().code(), Some(1));
}

#[test]
#[ignore = "needs cadical: run .ci/solve"]
fn cadical_agrees_with_the_built_in_solver() {
    let sample = search("processes = 3, rounds = ..=3", RENAMING);
    assert!(solved(&sample, &["--solver", "cadical -q"]).contains("rounds = 2)"));
    sample.iis("solve", &["--solver", "cadical", "--rounds", "1"]).fails(1, "within 1 round");
    for (items, code) in [(APPROXIMATE, 10), (CONSENSUS, 20)] {
        let sample = search("processes = 3, rounds = 2", items);
        sample.iis("solve", &["--cnf", "out.cnf"]).success();
        let outcome =
            Outcome::from(sample.command("cadical").args(["--strict", "out.cnf"]).output());
        assert_eq!(outcome.code, Some(code), "{outcome:?}");
    }
}

#[test]
#[ignore = "needs cadical: run .ci/solve"]
fn an_answer_from_elsewhere_can_be_brought_back() {
    let sample = search("processes = 3, rounds = 2", RENAMING);
    sample.iis("solve", &["--cnf", "out.cnf"]).success();
    let answer = sample.command("cadical").arg("out.cnf").output().unwrap().stdout;
    fs::write(sample.path("answer.txt"), answer).unwrap();
    solved(&sample, &["--solver", "cat answer.txt"]);
}

#[test]
#[ignore = "needs cadical: run .ci/solve"]
fn five_processes_rename_in_two_rounds() {
    solved(&search("processes = 5, rounds = 2", RENAMING), &["--solver", "cadical"]);
}

#[test]
#[ignore = "needs cadical: run .ci/solve"]
fn four_processes_rename_on_two_collects() {
    let sample = search(r#"processes = 4, rounds = ..=2, model = "collect", symmetric"#, RENAMING);
    let printed = sample.iis("solve", &["--solver", "cadical"]).success();
    assert!(printed.contains(r#"rounds = 2, model = "collect", symmetric)]"#), "{printed}");
}

#[test]
#[ignore = "slow: run .ci/solve"]
fn five_processes_rename_symmetrically_with_no_other_solver() {
    let printed = solved(&search("processes = 5, rounds = 2, symmetric", RENAMING), &[]);
    assert!(printed.contains("rounds = 2, symmetric)]"), "{printed}");
}
