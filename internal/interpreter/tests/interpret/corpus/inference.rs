//! Results that depend on the width that inference gives to an integer.

pub fn width_from_later_use(n: usize) -> (u8, u32, i64) {
    let (a, b, c) = (!0, !0 >> 4, 1 << 40);
    let mut slot = None;
    for _ in 0..n {
        slot = Some(a);
    }
    (slot.unwrap_or(1), b, c)
}

pub fn overflow_in_the_inferred_type(n: usize) -> u64 {
    let mut total = 0;
    for _ in 0..n {
        total += 30;
    }
    let narrow: u8 = total;
    narrow.into()
}

pub fn fallback_to_i32(n: usize) -> (u64, u64, u8, u8, i64) {
    let (all, big) = (!0, 300);
    let mut power = 1;
    for _ in 0..3 * n {
        power *= 2;
    }
    (all as u64, (1 << 31) as u64, big as u8, (if n > 2 { 257 } else { -2 }) as u8, power as i64)
}

pub fn casts_guide_literals(n: usize) -> (u64, u8, char, i64, u64, u16) {
    let inferred: u16 = n as _;
    (!0 as u64, !1 as u8 >> 1, 65 as char, -4_000_000_000 as i64, { !0 } as u32 as u64, inferred)
}

pub fn casts_of_open_variables(n: usize) -> (u64, u64, u64, u64) {
    let x = !0;
    let y = !0;
    let widened = y as u64;
    let _: u8 = y;
    let mut z = 1;
    z <<= 31;
    (x as u32 as u64 + x as u8 as u64, widened, z as u64, (!0 / 2) as u64)
}

pub fn shifts_keep_the_left_type(n: usize) -> (u8, i32, u64) {
    let by = n as u8;
    let mask = (1 << by) - 1;
    (0xFF << (n % 8), mask, 1 << (5 * n as i8))
}

pub fn through_closures(n: usize) -> (u8, bool) {
    let add = |a, b| a + b;
    let same = |a, b| a == b;
    (add(n as u8 * 20, 100), same(Some(n), Some(3)))
}

pub fn through_iterators(n: usize) -> (u8, u32, i16, usize, u8) {
    let weights = [100, 100, 50, 6];
    let some = weights.iter().take(n / 2).sum::<u8>();
    let product: u32 = (1..=5).product();
    let last = (0..3).map(|x| !x).last().unwrap();
    let mut index = 0;
    index += 1;
    (some, product, last, !index % 256, weights[index])
}

pub fn through_conversions(n: usize) -> (u32, Option<u8>, i64, Option<i8>, bool, u8) {
    let small = n as u8;
    let wide = u32::from(small) + u32::from(n > 2) + u32::from('a');
    let same = 4_u64 == small.into();
    (
        wide,
        (n * 40).try_into().ok(),
        i64::from(-1),
        i8::try_from(200 - 10 * small).ok(),
        same,
        Default::default(),
    )
}

fn widen<T: Into<u64>>(value: T) -> u64 {
    let mut wide = 0;
    wide = value.into();
    !wide
}

fn largest<T: PartialOrd + Copy, const N: usize>(values: [T; N]) -> (T, usize) {
    let mut best = values[0];
    for value in values {
        if value > best {
            best = value;
        }
    }
    (best, N)
}

fn add_all<T, I>(items: I) -> T
where
    I: IntoIterator<Item = T>,
    T: Default + core::ops::Add<Output = T>,
{
    items.into_iter().fold(T::default(), |a, b| a + b)
}

fn first<I: Iterator>(mut items: I) -> Option<I::Item> {
    items.next()
}

pub fn through_generics(n: usize) -> (u64, (u8, usize), (char, usize), u8, Option<i8>) {
    (
        widen(n as u8),
        largest([!0, 3]),
        largest::<_, 3>(['a', 'z', 'c']),
        add_all([200, 6 * n as u8]),
        first(-128..0),
    )
}

pub fn literals(n: usize) -> (i8, u8, u8, u32, i64, u128, i128, u16) {
    (
        -128i8,
        0xFF_u8,
        b'a',
        1_000,
        i64::MIN,
        340282366920938463463374607431768211455,
        -170141183460469231731687303715884105728,
        0b101 + 0o17 + core::u16::MAX / 2,
    )
}

pub fn pointer_width_as_a_sentinel(n: usize) -> (usize, bool, usize, usize) {
    const NONE: usize = usize::MAX;
    let least = (3..n).fold(usize::MAX, usize::min);
    let owner = if n > 5 { n } else { NONE };
    (
        if least == usize::MAX { 0 } else { least },
        matches!(owner, NONE),
        n & !1,
        n.wrapping_sub(1).min(20),
    )
}

cases![
    width_from_later_use,
    overflow_in_the_inferred_type,
    fallback_to_i32,
    casts_guide_literals,
    casts_of_open_variables,
    shifts_keep_the_left_type,
    through_closures,
    through_iterators,
    through_conversions,
    through_generics,
    literals,
    pointer_width_as_a_sentinel
];
