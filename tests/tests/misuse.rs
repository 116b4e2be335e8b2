//! What generated code does when it is used wrongly, or when its registers fail.

use iis_protocol::{Cost, Error, iis_protocol};
use iis_protocol_examples::{at_each_level, race, resumable};
use iis_protocol_tests::explorer::{Access, Halted, Subject, facets};
use iis_protocol_tests::{subject, subjects};

at_each_level!(renaming);
at_each_level!(heading_agreement);
mod again {
    super::resumable!(adopt_commit);
}
use again::adopt_commit;

include!("../protocols/many_views.rs");
include!("../protocols/mixed_rounds.rs");
include!("../protocols/orders.rs");
include!("../protocols/quorums.rs");

/// Process 1 may start only with `'a'`, and nobody with `'c'`.
#[iis_protocol(processes = 2, rounds = 1)]
mod choosy {
    const INPUTS: [char; 3] = ['a', 'b', 'c'];

    fn admits(inputs: [char; PROCESSES]) -> bool {
        inputs[0] != 'c' && inputs[1] == 'a'
    }

    fn decide(w: iis_protocol::Vertex<char>) -> usize {
        w.view().len()
    }
}

/// Machines of each form, level and model, each with an input that all may start with and a bound
/// on its outputs.
fn subjects() -> Vec<(Subject, u32, u32)> {
    let renaming = subjects!(renaming, |_| (), u32::from).map(|subject| (subject, 0, 5));
    let heading = subjects!(heading_agreement, |input| (input as u8), u32::from);
    let table = subject!(many_views, |input| (input as u8), u32::from);
    let others = [
        (table, 3, 251),
        (subject!(mixed_rounds, |_| (), u32::from), 0, 2 * u32::from(mixed_rounds::ALONE)),
        (subject!(orders, |_| (), u32::from), 0, 8),
        (subject!(quorums, |_| (), u32::from), 0, 8),
        (subject!(adopt_commit, |input| (input as u8), |vote| vote.value.into()), 0, 2),
    ];
    renaming.into_iter().chain(heading.map(|s| (s, 3, 8))).chain(others).collect()
}

/// Whether a run that is misused has ended as it may: with an output below `bound`, by waiting, or
/// by taking what it read for a run with another input.
fn has_ended(subject: &Subject, result: Result<u32, Error<Halted>>, bound: u32) -> bool {
    match result {
        Ok(output) => output < bound,
        Err(Error::Registers(Halted(Access::Wait))) => subject.name == "quorums",
        Err(error) => error == Error::DifferentInput && subject.facts.resumable,
    }
}

/// Runs a process whose reads give `answer()`. It must soon end.
fn assert_ends(
    subject: &Subject,
    id: usize,
    input: u32,
    bound: u32,
    mut answer: impl FnMut() -> u32,
) {
    let mut paid = Cost::default();
    let output = subject.run(id, input, |access| {
        let (count, register) = match access {
            Access::Write(register, _) | Access::TestAndSet(register) => {
                (&mut paid.writes, register)
            }
            Access::Wait => return None,
            Access::Read(register) => (&mut paid.reads, register),
        };
        *count += 1;
        assert!(register < subject.facts.registers);
        // `COST` is for proper runs. But no path has more than every level of two rounds.
        (paid.writes <= 6 && paid.reads <= 18).then(&mut answer)
    });
    assert!(has_ended(subject, output, bound), "{}: {output:?}", subject.name);
}

#[test]
fn a_reused_id_is_refused_and_disturbs_nobody() {
    let protocol = renaming::full::Protocol::new();
    assert_eq!(protocol.run(1), Ok(0));
    let before = format!("{protocol:?}");
    assert_eq!(protocol.run(1), Err(Error::AlreadyRan));
    assert_eq!(format!("{protocol:?}"), before);
    assert_eq!([protocol.run(0), protocol.run(2)].map(Result::ok), [Some(2), Some(3)]);
}

#[test]
fn an_id_used_through_its_handle_is_spent_until_the_next_reset() {
    let mut protocol = renaming::full::Protocol::new();
    for _ in 0..2 {
        let [_, _, last] = protocol.processes();
        assert_eq!(last.run(), 0);
        assert_eq!(protocol.run(2), Err(Error::AlreadyRan));
    }
    let mut protocol = choosy::Protocol::new();
    let [first, _] = protocol.processes();
    assert_eq!(first.run('b'), Ok(1));
    assert_eq!(protocol.run(0, 'a'), Err(Error::AlreadyRan));
}

#[test]
fn a_resumable_id_gets_its_output_again_and_no_other_input() {
    let protocol = adopt_commit::Protocol::new();
    let first = protocol.run(0, 1);
    assert_eq!(protocol.run(1, 0).map(|vote| vote.value), Ok(1));
    let before = format!("{protocol:?}");
    assert_eq!([protocol.run(0, 0), protocol.run(0, 1)], [Err(Error::DifferentInput), first]);
    assert_eq!(format!("{protocol:?}"), before);
}

#[test]
fn a_process_that_gives_up_waiting_has_only_crashed() {
    let (subject, memory) = (subject!(quorums, |_| (), u32::from), &mut [0; quorums::REGISTERS]);
    let gave_up = Err(Error::Registers(Halted(Access::Wait)));
    // Process 1 gets through the first round with process 0, and waits in the second.
    assert_eq!([0, 1, 2].map(|id| subject.run_in(memory, id, 0)), [gave_up, gave_up, Ok(0b110)]);
}

#[test]
fn a_bad_id_or_input_is_refused_before_any_write() {
    let (mut protocol, fresh) = (choosy::Protocol::new(), format!("{:?}", choosy::Protocol::new()));
    let subject = subject!(choosy, |input| (char::from(input as u8)), |seen| seen as u32);
    let refusals = [(2, 'a'), (usize::MAX, 'a'), (0, 'z'), (0, 'c'), (1, 'b'), (1, 'c')];
    for (id, input) in refusals {
        let result = subject.run(id, input.into(), |access| panic!("{access:?}"));
        if id < choosy::PROCESSES {
            assert_eq!(result, Err(Error::UnknownInput));
            assert_eq!(protocol.run(id, input), Err(Error::UnknownInput));
        } else {
            assert_eq!(result, Err(Error::NoSuchProcess));
            assert_eq!(protocol.run(id, input), Err(Error::NoSuchProcess));
        }
        assert_eq!(format!("{protocol:?}"), fresh);
    }
    let [_, second] = protocol.processes();
    assert_eq!(second.run('b'), Err(Error::UnknownInput));
    assert_eq!([protocol.run(1, 'a'), protocol.run(0, 'b')], [Ok(1), Ok(2)]);

    for (subject, input, _) in subjects() {
        let result = subject.run(subject.processes(), input, |access| panic!("{access:?}"));
        assert_eq!(result, Err(Error::NoSuchProcess));
    }
}

#[test]
fn a_failed_access_ends_the_run_with_its_error() {
    for (subject, input, _) in subjects() {
        let mut failures = 0;
        for (id, allowed) in (0..3).flat_map(|id| (0..24).map(move |allowed| (id, allowed))) {
            let mut made = Vec::new();
            let result = subject.run(id, input, |access| {
                made.push(access);
                (made.len() <= allowed).then_some(0)
            });
            if made.len() > allowed {
                assert_eq!(made.len(), allowed + 1, "{} went on", subject.name);
                assert_eq!(result, Err(Error::Registers(Halted(made[allowed]))));
                failures += 1;
            } else {
                assert!(result.is_ok());
            }
        }
        assert!(failures > 3, "{}", subject.name);
    }
}

#[test]
fn garbage_in_the_registers_gives_some_output() {
    let garbage = [0, 0, 0, 1, 1, 2, 3, 9, 255, 256, 65_536, u32::MAX];
    let mut state = 1u32;
    for (subject, input, bound) in subjects() {
        for trial in 0..1_500 {
            assert_ends(&subject, trial % 3, input, bound, || {
                state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
                garbage[(state >> 16) as usize % garbage.len()]
            });
        }
        for (id, value) in (0..3).flat_map(|id| garbage.map(|value| (id, value))) {
            assert_ends(&subject, id, input, bound, || value);
        }
    }
}

#[test]
fn inputs_that_are_ruled_out_together_give_some_output() {
    for subject in subjects!(heading_agreement, |input| (input as u8), u32::from) {
        for inputs in facets(3, &Vec::from_iter(0..8), |_| true) {
            let memory = &mut vec![0; subject.facts.registers];
            for id in [2, 0, 1] {
                let output = subject.run_in(memory, id, inputs[id].unwrap());
                assert!(output.is_ok_and(|heading| heading < 8), "{inputs:?}");
            }
        }
    }
}

#[test]
fn two_users_of_one_id_each_get_some_output() {
    // `run_on` has no flag, so it shows what follows when both get past that of `Protocol::run`.
    for (subject, input, bound) in subjects() {
        for ids in 0..3usize.pow(5) {
            let memory = &mut vec![0; subject.facts.registers];
            for id in (0..5).map(|turn| ids / 3usize.pow(turn) % 3) {
                assert!(has_ended(&subject, subject.run_in(memory, id, input), bound));
            }
        }
    }
    for _ in 0..200 {
        let protocol = renaming::full::Protocol::new();
        let results = race([0, 0, 1], |_, id| protocol.run(id));
        assert!(results.iter().all(|result| matches!(result, Ok(0..5) | Err(Error::AlreadyRan))));
        assert!(results[0].or(results[1]).and(results[2]).is_ok(), "{results:?}");
    }
}

/// The bytes of a protocol whose registers are bytes.
#[expect(unsafe_code, reason = "the layout of `Protocol` is promised for mapped memory")]
fn bytes(protocol: &mut renaming::full::Protocol) -> &mut [u8] {
    let size = size_of_val(protocol);
    assert_eq!(size, renaming::full::REGISTERS + renaming::full::PROCESSES);
    // SAFETY: it is borrowed exclusively, and by its size is all `AtomicU8`s with no padding.
    unsafe { std::slice::from_raw_parts_mut(std::ptr::from_mut(protocol).cast(), size) }
}

#[test]
fn a_fresh_protocol_is_all_zero_bytes() {
    use renaming::full::Protocol;
    let is_zero = |protocol: &mut Protocol| bytes(protocol).iter().all(|&byte| byte == 0);
    let mut protocol = Protocol::default();
    assert!(is_zero(&mut protocol) && is_zero(&mut Protocol::new()));
    assert!(protocol.run(0).is_ok() && !is_zero(&mut protocol));
    protocol.processes();
    assert!(is_zero(&mut protocol));
}

#[test]
fn a_protocol_full_of_garbage_refuses_or_gives_some_output() {
    for (byte, spoilt) in
        (1..=u8::MAX).flat_map(|byte| [(byte, renaming::full::REGISTERS), (byte, usize::MAX)])
    {
        let mut protocol = renaming::full::Protocol::new();
        bytes(&mut protocol).iter_mut().take(spoilt).for_each(|old| *old = byte);
        for id in 0..renaming::full::PROCESSES {
            match protocol.run(id) {
                Ok(name) => assert!(name < 5 && spoilt != usize::MAX),
                Err(error) => assert_eq!((error, spoilt), (Error::AlreadyRan, usize::MAX)),
            }
        }
    }
}

#[test]
fn a_protocol_may_be_shared_and_a_process_sent() {
    static PROTOCOL: choosy::Protocol = choosy::Protocol::new();
    assert_eq!(std::thread::spawn(|| PROTOCOL.run(1, 'a')).join().unwrap(), Ok(1));
    let seen = race(choosy::Protocol::default().processes(), |_, process| process.run('a'));
    assert!(seen.contains(&Ok(2)), "{seen:?}");
}
