//! Which definitions are objected to where `usize` has 16 bits. All of them run on wider targets.

use iis_protocol_interpreter::Value;

use crate::load;

/// The objection to `body` as a function of `n = 1`, and the steps that it was charged.
fn run(body: &str) -> (Option<String>, u64) {
    let source = format!("fn f(n: usize) -> u64 {{ ({{ {body} }}) as u64 }}");
    let mut program = load(&source, &["f"]).unwrap_or_else(|error| panic!("{body}: {error}"));
    let (function, mut fuel) = (program.function("f").unwrap(), 10_000_000);
    if let Err(failure) = program.call(function, &[Value::usize(1)], &mut fuel) {
        panic!("{body}: {}", failure.message);
    }
    (program.on_16_bits().map(|failure| failure.message.clone()), 10_000_000 - fuel)
}

#[test]
fn each_way_to_depend_on_the_width_is_found() {
    let overflows = [
        "n * 256 * 256 / 1000",
        "n + 65_535 > 0",
        "(n as isize - 2) * 32_767 - 2 < 0",
        "-(n as isize * -32_768) > 0",
        "n as isize * -32_768 / -1 > 0",
        "n >> 16",
        "(n - 1) << 20",
        "(n + 1).pow(16) > 0",
        "[40_000, 40_000 * n].iter().sum::<usize>() > 0",
        "const BIG: usize = 1 << 20; BIG > n",
        "const LESS: usize = usize::MAX - 40_000 - 40_000; LESS > n",
    ];
    let literals = ["n < 65_536", "matches!(n, 70_000)", "n as isize > -32_769", "70_000 > n"];
    let results = [
        "n.wrapping_mul(256).wrapping_mul(256) != 0",
        "(n * 2) << 15",
        "(n as u32 + 65_535) as usize",
        "(n * 40_000) as isize > 0",
        "'😀' as usize > 65_535",
        "usize::try_from(n as u32 * 70_000).is_ok()",
        "n.checked_add(65_535).is_some()",
        "n.checked_shl(20).is_some()",
        "n.overflowing_add(65_535).1",
        "n.saturating_add(65_535) - 1",
        "n.wrapping_shl(17)",
        "n.rotate_left(17)",
        "(n * 40_000).checked_next_power_of_two().is_some()",
        "n.wrapping_neg() as u32",
        "!n as u32",
        "usize::MAX as u32",
        "isize::MIN < -(n as isize) * 32_767 - 1",
        "usize::BITS >= 32",
        "n.leading_zeros() > 20",
        "(n - 1).trailing_zeros() > 20",
        "n.count_zeros() > 20",
        "size_of::<usize>() > 2",
        "const WIDE: bool = usize::BITS >= 32; WIDE",
        "const CUT: usize = 65_536_u32 as usize; CUT",
        "const CUT: &[usize] = &[65_536_u32 as usize]; CUT[n - 1]",
        "[0; 65_536_u32 as usize / 65_535].len()",
        "enum E { A = 65_536_u32 as isize } E::A",
        "let mut i = 0_usize; while (i as u32) < 70_000 { i = i.wrapping_add(999 * n) } 0",
    ];
    let kinds =
        [(&overflows[..], "overflow"), (&literals, "out of range"), (&results, "depends on")];
    for (bodies, words) in kinds {
        for body in bodies {
            let objection = run(body).0.unwrap_or_else(|| panic!("{body}"));
            assert!(objection.contains(words) && objection.contains("16"), "{body}: {objection}");
        }
    }
}

#[test]
fn ids_lengths_and_sentinels_do_not_depend_on_it() {
    for body in [
        "n * 65_535",
        "n << 15",
        "n as isize * -32_768 < 0",
        "n as u64 * 5_000_000_000",
        "[n, 7].into_iter().fold(usize::MAX, usize::min)",
        "const NONE: [usize; 2] = [usize::MAX, 3]; NONE.iter().filter(|&&x| x != usize::MAX).count()",
        "n.wrapping_sub(2).wrapping_add(5)",
        "n.saturating_sub(5) + n.checked_sub(2).unwrap_or(3) + n.abs_diff(9)",
        "(!n & 7) + n.wrapping_mul(40_503).wrapping_mul(40_503) % 256",
        "usize::BITS - n.leading_zeros() + (n * 9).ilog2() + n.trailing_zeros() + n.count_ones()",
        "(n * 99).isqrt() + (n * 5).next_power_of_two() + n.div_ceil(2) + n.midpoint(9)",
        "usize::try_from(n as i32 - 2).is_err()",
        "(n..).step_by(3).skip(2).take(4).enumerate().map(|(i, x)| i * x).sum::<usize>()",
        "let mut v: Vec<_> = (0..50).rev().collect(); v.sort(); v.remove(3); v[n..].len() + v[4]",
        "(0..100_000_u32).nth(n).unwrap()",
    ] {
        assert_eq!(run(body).0, None, "{body}");
    }
}

#[test]
fn the_question_costs_the_definition_nothing() {
    let steps =
        |ty| run(&format!("(0..99).fold(n as {ty}, |x, _| x.wrapping_mul(77) % 9_999) % 1")).1;
    assert_eq!(steps("usize"), steps("u32"));
}
