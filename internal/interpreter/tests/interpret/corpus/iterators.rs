//! Iterators: their items, their ties and their laziness.

use core::cmp::Reverse;
use core::iter;
use core::ops::ControlFlow;

const DATA: [u32; 11] = [3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5];

fn data(n: usize) -> impl DoubleEndedIterator<Item = u32> + ExactSizeIterator + Clone {
    DATA[..n].iter().copied()
}

/// A digest of the items in order.
fn mix(items: impl IntoIterator<Item = u32>) -> u32 {
    items.into_iter().fold(7, |hash, item| hash.wrapping_mul(31).wrapping_add(item))
}

/// The same, taking from both ends in turn.
fn ends(mut items: impl DoubleEndedIterator<Item = u32>) -> u32 {
    let mut front = true;
    mix(iter::from_fn(|| {
        front = !front;
        if front { items.next() } else { items.next_back() }
    }))
}

/// The same, with the length before each item.
fn sized(items: impl DoubleEndedIterator<Item = u32> + ExactSizeIterator + Clone) -> u32 {
    let mut rest = items.clone();
    ends(items) ^ mix(iter::from_fn(|| Some(rest.len() as u32 * 100 + rest.next()?)))
}

pub fn exact_adaptors(n: usize) -> [u32; 15] {
    [
        sized(data(n).map(|x| x * 2)),
        sized(data(n).rev()),
        sized(data(n).skip(3)),
        sized(data(n).take(4)),
        sized(data(n).step_by(3)),
        sized(data(n).enumerate().map(|(i, x)| i as u32 * x)),
        sized(data(n).zip(10..15_u32).map(|(a, b)| a * b)),
        sized(data(n).peekable()),
        sized(data(n).fuse()),
        sized(DATA.iter().cloned().inspect(|_| {})),
        sized(iter::once(n as u32)),
        sized(iter::repeat_n(2, n)),
        sized(DATA.into_iter().skip(n).step_by(2).rev()),
        sized((2..n as u16).map(u32::from)),
        sized((2..=n as u8).map(u32::from)),
    ]
}

pub fn other_adaptors(n: usize) -> [u32; 14] {
    [
        ends(data(n).filter(|x| x % 2 == 1)),
        ends(data(n).filter_map(|x| x.checked_sub(3))),
        ends(data(n).flat_map(|x| 1..x)),
        ends(data(n).map(|x| (x > 2).then_some(x)).flatten()),
        ends(data(n).chain([7, 8])),
        mix(data(n).skip_while(|&x| x < 5)),
        mix(data(n).take_while(|&x| x < 9)),
        mix(data(n).map_while(|x| 5_u32.checked_sub(x))),
        mix(data(n).scan(0, |sum, x| {
            *sum += x;
            (*sum < 20).then_some(*sum)
        })),
        mix(data(n).cycle().take(15)),
        mix(iter::successors(Some(n as u32), |x| x.checked_sub(4)).chain(iter::empty())),
        mix(iter::zip(iter::repeat(3), data(n)).map(|(a, b)| a + b)),
        mix(iter::repeat_with(|| 4).take(n)),
        mix([[1, 2], [3, n as u32]].iter().flatten().copied()),
    ]
}

pub fn searches(n: usize) -> ([Option<u32>; 7], [Option<usize>; 2], [bool; 2], usize) {
    let big = |x: u32| x > 4;
    (
        [
            data(n).find(|&x| big(x)),
            data(n).rfind(|&x| big(x)),
            data(n).find_map(|x| x.checked_sub(6)),
            data(n).nth(3),
            data(n).nth_back(3),
            data(n).last(),
            data(n).reduce(|a, b| a * 2 + b),
        ],
        [data(n).position(big), data(n).rposition(big)],
        [data(n).all(|x| x < 9), data(n).any(big)],
        data(n).filter(|x| *x == 5).count(),
    )
}

pub fn ties(n: usize) -> [Option<(usize, u32)>; 7] {
    let all = || data(n).map(|x| x.min(5)).enumerate();
    [
        all().min_by_key(|&(_, x)| x),
        all().max_by_key(|&(_, x)| x),
        all().min_by(|a, b| a.1.cmp(&b.1)),
        all().max_by(|a, b| a.1.cmp(&b.1)),
        all().max_by_key(|&(i, x)| (x, Reverse(i))),
        all().min(),
        all().max(),
    ]
}

pub fn folds(
    n: usize,
) -> (
    u8,
    u32,
    Option<u8>,
    Result<(), u32>,
    Option<u32>,
    Option<u32>,
    Option<u32>,
    Result<u32, u8>,
    u32,
) {
    let stop = data(n).try_fold(0, |sum, x| {
        if x == 9 { ControlFlow::Break(sum) } else { ControlFlow::Continue(sum + x) }
    });
    assert!(
        stop.is_break() != stop.is_continue() && stop.is_break() != stop.continue_value().is_some()
    );
    (
        data(n).map(|x| x as u8 * 7).sum(),
        DATA[..n].iter().product(),
        data(n).try_fold(1_u8, |p, x| p.checked_mul(x as u8)),
        data(n).try_for_each(|x| if x < 6 { Ok(()) } else { Err(x) }),
        stop.break_value(),
        data(n).map(|x| 8_u32.checked_sub(x)).sum(),
        data(n).map(Some).product(),
        data(n).map(|x| if x == 2 { Err(0) } else { Ok(x) }).sum(),
        data(n).rfold(0, |a, x| a * 2 + x),
    )
}

pub fn comparisons(n: usize) -> ([bool; 9], core::cmp::Ordering) {
    let other = [3, 1, 4, 1, 5, 10];
    (
        [
            data(n).eq([3, 1, 4]),
            data(n).ne(data(2)),
            data(n).lt(other),
            data(n).le(data(4)),
            data(n).gt(data(4)),
            data(n).ge(data(4)),
            data(n).is_sorted(),
            data(n).is_sorted_by(|a, b| a != b),
            data(n).is_sorted_by_key(|x| x / 5),
        ],
        data(n).cmp(data(5)),
    )
}

pub fn laziness(n: usize) -> (u32, Option<u32>, Option<u32>, u32) {
    let mut seen = 0;
    let _unused = data(n).map(|x| x - 99);
    let mut items = data(n).inspect(|x| seen = seen * 10 + *x as u32 % 7 % 3);
    let head = mix(items.by_ref().take_while(|&x| x != 4));
    let (found, next) = (items.find(|&x| x > 4), items.next());
    (head, found, next, seen)
}

pub fn peeking(n: usize) -> u32 {
    let (mut items, mut total) = (data(n).peekable(), 0);
    items.next_if_eq(&3);
    while let Some(item) = items.next() {
        if let Some(next) = items.peek_mut() {
            *next += 1;
        }
        total = total * 3
            + item
            + items.next_if(|x| *x > 5).unwrap_or(0)
            + items.peek().map_or(0, |x| *x);
    }
    total + items.len() as u32
}

pub fn ranges(n: usize) -> ([bool; 8], u32, Option<char>, Option<u8>, (usize, usize), u32) {
    let mut used = 3..=n;
    used.by_ref().for_each(drop);
    (
        [
            (2..5).contains(&n),
            (2..=5).contains(&n),
            (2..).contains(&n),
            (..5).contains(&n),
            (..=5).contains(&n),
            (4..n).is_empty(),
            used.is_empty(),
            used.contains(&n),
        ],
        (250..=255_u8).map(u32::from).sum(),
        ('a'..='z').rev().nth(n),
        (245_u8..).nth(n),
        (*used.start() + *used.end(), (n..9).end),
        mix((-3..n as i32).step_by(4).map(i32::unsigned_abs)),
    )
}

pub fn collecting(n: usize) -> (u32, u32, u32, Option<u32>, Result<usize, u32>) {
    let (odd, even): (Vec<u32>, Vec<_>) = data(n).partition(|x| x % 2 == 1);
    let (ids, values): (Vec<usize>, Vec<u32>) = data(n).enumerate().unzip();
    let small = data(n).map(|x| (x < 9).then_some(x)).collect::<Option<Vec<_>>>();
    let checked: Result<Vec<u32>, u32> =
        data(n).map(|x| if x != 2 { Ok(x) } else { Err(x) }).collect();
    (
        mix(odd),
        ends(even.into_iter()),
        mix(values) + ids.len() as u32,
        small.map(mix),
        checked.map(|all| all.len()),
    )
}

cases![
    exact_adaptors,
    other_adaptors,
    searches,
    ties,
    folds,
    comparisons,
    laziness,
    peeking,
    ranges,
    collecting
];
