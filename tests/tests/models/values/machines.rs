//! Blind machines against their definitions, as rustc compiled those.

use iis_protocol::{iis_protocol, verify};

/// A module whose `update` is arbitrary: a hash of how the values in the view compare picks the
/// next ones. `$rank` says how `$a` stands to `$b`.
macro_rules! arbitrary {
    ($name:ident, $seed:literal, $bound:ident, |$a:ident, $b:ident| $rank:expr,
     [$($arguments:tt)*] $($items:item)*) => {
        #[iis_protocol($($arguments)*)]
        mod $name {
            use iis_protocol::View;

            fn rank<V: Copy + $bound>($a: V, $b: V) -> u32 {
                $rank
            }

            fn start<V: Copy + $bound>(_: usize, input: V) -> (V, Option<V>) {
                (input, None)
            }

            fn update<V: Copy + $bound>(
                id: usize,
                round: usize,
                view: View<(V, Option<V>)>,
            ) -> (V, Option<V>) {
                let mut hash: u32 = $seed + 8 * round as u32 + id as u32;
                for (first, second) in view.values() {
                    let word = rank(view[id].0, first) + second.map_or(3, |it| 4 * rank(first, it));
                    hash = (hash ^ word).wrapping_mul(0x9E37_79B9).rotate_left(13);
                }
                let pick = |at: u32| view.values().nth((at % view.len() as u32) as usize).unwrap();
                (pick(hash >> 8).0, (hash % 3 == 0).then(|| pick(hash >> 16).0))
            }

            fn decide<V: Copy + $bound>(state: (V, Option<V>)) -> (V, Option<V>) {
                state
            }

            $($items)*
        }

        #[test]
        fn $name() {
            assert!(verify::<$name::Protocol<u8>>().unwrap().is_exhaustive());
        }
    };
    ($name:ident, $seed:literal, Eq, $($rest:tt)*) => {
        arbitrary!($name, $seed, Eq, |a, b| u32::from(a == b), $($rest)*);
    };
    ($name:ident, $seed:literal, Ord, $($rest:tt)*) => {
        arbitrary!($name, $seed, Ord, |a, b| u32::from(a < b) + u32::from(a <= b), $($rest)*);
    };
}

arbitrary!(snapshots_of_two, 1, Ord, [processes = 2, rounds = 3]);
arbitrary!(snapshots, 2, Eq, [processes = 3, rounds = 1]);
arbitrary!(unoptimised, 3, Ord, [processes = 2, rounds = 2, optimize = "none"]);
arbitrary!(no_rounds, 4, Eq, [processes = 2, rounds = 0]);
arbitrary!(collects, 5, Ord, [processes = 3, rounds = 1, model = "collect"]);
arbitrary!(waiting, 6, Eq, [processes = 3, rounds = 2, model = "collect", crashes = 1]);
// Its rules are too many for code.
arbitrary!(bits, 7, Ord, [processes = 3, rounds = 2, model = "test-and-set"]);

// Nothing in the outputs shows which of two equal inputs a process has heard of.
arbitrary!(tied, 8, Eq, [processes = 3, rounds = 1]
    fn admits<V: Copy + Eq>(inputs: [V; 3]) -> bool {
        inputs[0] == inputs[2]
    }
);

arbitrary!(ascending, 9, Ord, [processes = 3, rounds = 1]
    fn admits<V: Copy + Ord>(inputs: [V; 3]) -> bool {
        inputs[0] < inputs[1]
    }
);

/// On symbols, the holder of the least one would know its output from the start.
#[iis_protocol(processes = 3, rounds = 2)]
mod least {
    use iis_protocol::Vertex;

    #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
    pub struct Held<T>(pub T, pub bool);

    fn decide<T>(w: Vertex<T>) -> Option<Held<T>>
    where
        T: Copy + Ord,
    {
        let seen = w.view().values().flat_map(|v| v.view().values());
        let mut seen: Vec<_> = seen.map(|v| Held(v.input(), v.id() == w.id())).collect();
        seen.sort();
        seen.first().copied()
    }
}

/// Only `start` names the type.
#[iis_protocol(processes = 2, rounds = 1)]
mod indifferent {
    fn start<V>(_: usize, _: V) -> u8 {
        0
    }

    fn update(_: usize, _: usize, view: iis_protocol::View<u8>) -> u8 {
        view.len() as u8
    }

    #[allow(clippy::extra_unused_type_parameters, reason = "it must be harmless")]
    fn decide<V: Copy>(seen: u8) -> u8 {
        seen
    }
}

#[test]
fn a_map_may_be_on_vertices_and_order_its_own_types() {
    verify::<least::Protocol<u8>>().unwrap();
    let protocol = least::Protocol::new();
    assert!(protocol.run(0, i64::MIN) == Ok(Some(least::Held(i64::MIN, true))));
    assert!(protocol.run(2, 7) == Ok(Some(least::Held(i64::MIN, false))));
}

#[test]
fn an_output_need_not_hold_a_value() {
    verify::<indifferent::Protocol<&str>>().unwrap();
    let protocol = indifferent::Protocol::new();
    assert_eq!([protocol.run(0, "x"), protocol.run(1, "y")], [Ok(1), Ok(2)]);
}
