//! Every integer operation, on every type of fixed width, at the edges of its range.

#![allow(
    clippy::unnecessary_cast,
    clippy::unnecessary_fallible_conversions,
    clippy::useless_conversion
)]

use std::panic::catch_unwind;

use iis_protocol_interpreter::Value;

const COUNTS: [u32; 10] = [0, 1, 2, 3, 7, 8, 9, 31, 64, 127];

/// A result type, an expression, and its native value for two positions among the edges.
type Case = (&'static str, &'static str, fn(usize, usize) -> String);

/// Compares expressions in `a` and `b` of type `T`, `c` of its `Twin` with the other signedness,
/// and `k` of type `u32`.
macro_rules! compare {
    ($ty:ty, $twin:ty, |$a:ident, $b:ident, $c:ident, $k:ident| $($result:ty: [$($expr:expr),* $(,)?])*) => {{
        type T = $ty;
        type Twin = $twin;
        const EDGES: [T; 10] = [0, 1, 2, 7, 100, T::MAX / 2 + 1, T::MAX, T::MIN + 1, !0, T::MIN];
        let types = format!("type T = {}; type Twin = {};", stringify!($ty), stringify!($twin));
        check(&format!("{types} const EDGES: [T; 10] = {EDGES:?};"), &[$($(
            (stringify!($result), stringify!($expr), |i, j| {
                #[allow(unused_variables)]
                let ($a, $b, $c, $k) = (EDGES[i], EDGES[j], EDGES[j] as Twin, COUNTS[j]);
                let value: $result = $expr;
                format!("{value:?}")
            }),
        )*)*]);
    }};
}

fn check(header: &str, cases: &[Case]) {
    for &(result, expr, native) in cases {
        let source = format!(
            "{header} fn f(i: usize, j: usize) -> {result} {{
                let (a, b, c, k) = (EDGES[i], EDGES[j], EDGES[j] as Twin, {COUNTS:?}[j]);
                let _: u32 = k;
                {expr}
            }}"
        );
        let mut program =
            crate::load(&source, &["f"]).unwrap_or_else(|error| panic!("{source}: {error}"));
        let function = program.function("f").unwrap();
        let ty = program.signature(function).1;
        for (i, j) in (0..100).map(|pair| (pair / 10, pair % 10)) {
            let found = program.call(function, &[Value::usize(i), Value::usize(j)], &mut 100_000);
            let found = found.ok().map(|value| program.show(&value, &ty));
            assert_eq!(found, catch_unwind(|| native(i, j)).ok(), "{source} on {i}, {j}");
        }
    }
}

macro_rules! any_integer {
    ($ty:ty, $twin:ty) => {
        compare!($ty, $twin, |a, b, c, k|
            T: [
                a + b, a - b, a * b, a / b, a % b, a & b, a | b, a ^ b, !a, a << k, a >> k, a << b,
                a.min(b), a.max(b), a.midpoint(b), a.pow(k), a.isqrt(), a.div_euclid(b),
                a.rem_euclid(b), a.wrapping_add(b), a.wrapping_sub(b), a.wrapping_mul(b),
                a.wrapping_neg(), a.wrapping_pow(k), a.saturating_add(b), a.saturating_sub(b),
                a.saturating_mul(b), a.saturating_div(b), a.saturating_pow(k), a.rotate_left(k),
                a.rotate_right(k), a.unbounded_shl(k), a.unbounded_shr(k), a.reverse_bits(),
                a.swap_bytes(), T::from_le_bytes(a.to_be_bytes()), T::from_be_bytes(a.to_le_bytes()),
            ]
            Option<T>: [
                a.checked_add(b), a.checked_sub(b), a.checked_mul(b), a.checked_div(b),
                a.checked_rem(b), a.checked_div_euclid(b), a.checked_rem_euclid(b), a.checked_neg(),
                a.checked_shl(k), a.checked_shr(k), a.checked_pow(k), T::try_from(c).ok(),
            ]
            (T, bool): [
                a.overflowing_add(b), a.overflowing_sub(b), a.overflowing_mul(b),
                a.overflowing_div(b), a.overflowing_rem(b), a.overflowing_div_euclid(b),
                a.overflowing_rem_euclid(b), a.overflowing_neg(), a.overflowing_shl(k),
                a.overflowing_shr(k), a.overflowing_pow(k),
            ]
            u32: [
                a.count_ones(), a.count_zeros(), a.leading_zeros(), a.trailing_zeros(),
                a.leading_ones(), a.trailing_ones(), a.ilog(b), a.ilog2(), a.ilog10(), T::BITS,
            ]
            [bool; 4]: [[a < b, a >= b, (a, 1) > (b, 0), a.cmp(&b).is_le()]]
            (u8, i16, u64, i128, u128): [(a as u8, a as i16, a as u64, a as i128, a as u128)]
            (Option<i8>, Option<u64>): [(a.try_into().ok(), a.try_into().ok())]
        )
    };
}

macro_rules! widths {
    ($($name:ident: $unsigned:ty, $signed:ty;)*) => {$(
        #[test]
        fn $name() {
            any_integer!($unsigned, $signed);
            any_integer!($signed, $unsigned);
            compare!($unsigned, $signed, |a, b, c, k|
                T: [
                    a.abs_diff(b), a.div_ceil(b), a.next_multiple_of(b), a.next_power_of_two(),
                    a.wrapping_add_signed(c), a.saturating_add_signed(c),
                ]
                Option<T>: [
                    a.checked_add_signed(c), a.checked_next_multiple_of(b),
                    a.checked_next_power_of_two(),
                ]
                [(T, bool); 2]: [[a.overflowing_add_signed(c), a.overflowing_sub_signed(c)]]
                Option<Twin>: [a.checked_signed_diff(b)]
                (bool, bool, Twin): [(a.is_power_of_two(), a.is_multiple_of(b), a.cast_signed())]
            );
            compare!($signed, $unsigned, |a, b, c, k|
                T: [
                    -a, a.abs(), a.signum(), a.saturating_abs(), a.saturating_neg(),
                    a.saturating_add_unsigned(c), a.saturating_sub_unsigned(c),
                    a.wrapping_add_unsigned(c), a.wrapping_sub_unsigned(c),
                ]
                Option<T>: [a.checked_isqrt(), a.checked_add_unsigned(c), a.checked_sub_unsigned(c)]
                [(T, bool); 2]: [[a.overflowing_add_unsigned(c), a.overflowing_sub_unsigned(c)]]
                Twin: [a.abs_diff(b), a.unsigned_abs(), a.cast_unsigned()]
                ((T, bool), bool, bool): [(a.overflowing_abs(), a.is_positive(), a.is_negative())]
            );
        }
    )*};
}

widths! {
    bits_8: u8, i8;
    bits_16: u16, i16;
    bits_32: u32, i32;
    bits_64: u64, i64;
    bits_128: u128, i128;
}
