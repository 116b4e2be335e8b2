//! Protocols with too many runs to try, whose `task` is stricter to rustc than to the attribute.

use std::cell::RefCell;
use std::collections::BTreeSet;

use iis_protocol::{Compiled, View, iis_protocol, verify};

use crate::assert_caught;

thread_local! {
    /// The sets of participants that `task` has been asked about.
    static ASKED: RefCell<BTreeSet<Vec<usize>>> = const { RefCell::new(BTreeSet::new()) };
}

/// Fails only where seven take part and two are ahead.
fn judge(outputs: View<usize>) -> bool {
    ASKED.with_borrow_mut(|asked| asked.insert(outputs.ids().collect()));
    outputs.len() < 7 || outputs.values().filter(|&size| size == 2).count() < 2
}

macro_rules! matches {
    ($outputs:expr, _) => {
        crate::sample::judge($outputs)
    };
}

/// A module in which each process returns how many it saw last.
macro_rules! sizes {
    ($name:ident: $($arguments:tt)*) => {
        #[iis_protocol($($arguments)*)]
        mod $name {
            use iis_protocol::View;

            fn start(_: usize) -> usize {
                0
            }

            fn update(_: usize, _: usize, view: View<usize>) -> usize {
                view.len()
            }

            fn decide(size: usize) -> usize {
                size
            }

            fn task(sizes: View<usize>) -> bool {
                matches!(sizes, _)
            }
        }
    };
}

sizes!(of_seven: processes = 7, rounds = 1);
sizes!(long: processes = 3, rounds = 64, resumable, optimize = "none");
sizes!(waiting: processes = 4, rounds = 64, model = "collect", crashes = 2, optimize = "none");

#[test]
fn a_fault_that_only_the_sample_reaches() {
    assert_caught::<of_seven::Protocol>(
        "rejects an outcome of the machine\nparticipants: [0, 1, 2, 3, 4, 5, 6]",
    );
}

/// How many sets of participants `task` is asked about in a sample of `P`.
fn sets_asked<P: Compiled>() -> usize {
    let text = verify::<P>().unwrap().to_string();
    assert!(text.starts_with("sampled") && text.contains("every set of participants"), "{text}");
    ASKED.take().len()
}

#[test]
fn every_set_is_tried_though_one_run_spends_all_the_work() {
    assert_eq!(sets_asked::<long::Protocol>(), 7);
}

#[test]
fn every_set_is_tried_though_a_long_run_nearly_always_has_a_crash() {
    assert_eq!(sets_asked::<waiting::Protocol>(), 6 + 4 + 1);
}
