//! What `zip` and `eq` leave in a borrowed iterator, and which items they never compute.

use std::collections::{BTreeSet, HashSet, VecDeque};

const ALL: [usize; 8] = [1, 2, 3, 4, 5, 6, 7, 8];

/// How many of `ALL` are left after `consume`.
fn left<T>(consume: impl FnOnce(&mut core::slice::Iter<'static, usize>) -> T) -> usize {
    let mut rest = ALL.iter();
    consume(&mut rest);
    rest.len()
}

pub fn a_fold_takes_no_more_than_it_needs(n: usize) -> [usize; 12] {
    [
        left(|rest| rest.zip(0..n).collect::<Vec<_>>()),
        left(|rest| rest.zip(0..=n).count()),
        left(|rest| rest.zip(0..n).map(|(a, b)| a * b).sum::<usize>()),
        left(|rest| rest.copied().enumerate().zip([1, 2]).last()),
        left(|rest| rest.zip(0..n).filter(|it| it.1 > 1).for_each(drop)),
        left(|rest| rest.zip(0..n).unzip::<&usize, _, Vec<&usize>, Vec<_>>()),
        left(|rest| rest.zip(0..n).max()),
        left(|rest| rest.zip(0..n).min_by_key(|it| it.1)),
        left(|rest| rest.zip(0..n).skip(2).count()),
        left(|rest| rest.zip((0..n).chain(Some(1))).chain(None).collect::<BTreeSet<_>>()),
        left(|rest| rest.zip(BTreeSet::from([n, 1]).iter()).collect::<HashSet<_>>().len()),
        left(|rest| rest.zip([[n; 2]; 2].into_iter().flatten()).collect::<VecDeque<_>>()),
    ]
}

pub fn other_consumers_take_one_more(n: usize) -> [usize; 10] {
    [
        left(|rest| rest.zip(0..n).skip_while(|it| it.1 < 3).count()),
        left(|rest| for _ in rest.zip(0..n) {}),
        left(|rest| rest.zip(0..n).all(|_| true)),
        left(|rest| rest.zip(0..n).filter(|_| true).collect::<Vec<_>>()),
        left(|rest| rest.zip((0..n).filter(|_| true)).count()),
        left(|rest| rest.zip(0..n).take(9).count()),
        left(|rest| rest.zip(0..n).by_ref().count()),
        left(|rest| rest.zip(0..n).map(Some).collect::<Option<Vec<_>>>()),
        left(|rest| rest.zip(BTreeSet::from([n, 1]).range(..)).count()),
        left(|rest| (0..n).zip(rest).count()),
    ]
}

pub fn lengths_are_compared_first(n: usize) -> [usize; 6] {
    [
        left(|rest| rest.eq(&ALL[..n.min(8)])),
        left(|rest| rest.copied().ne(1..)),
        left(|rest| (1..n).eq(rest.copied())),
        left(|rest| rest.copied().eq((1..n).filter(|_| true))),
        left(|rest| rest.copied().take(n).eq([1, 2, 9])),
        left(|rest| rest.copied().lt(1..n)),
    ]
}

pub fn unequal_lengths_compute_nothing(n: usize) -> bool {
    (0..3).map(|k| 6 / k).eq(0..n)
}

pub fn by_position_nothing_is_computed_in_vain(n: usize) -> (usize, usize) {
    let (mut a, mut b) = (0, 0);
    for (x, y) in (0..9).map(|k| 6 / (3 - k)).zip(0..n % 5) {
        a += x * y;
    }
    let mut both = ALL.iter().map(|k| 5 - k).zip((0..n % 6).map(|k| k + 1));
    while let Some((x, y)) = both.next() {
        b += x * y;
    }
    (a, b)
}

pub fn in_sequence_only_a_fold_spares_an_item(n: usize) -> usize {
    let pairs = || (0..=8).map(|k| 6 / (3 - k)).zip(0..n % 4);
    if n < 6 { pairs().map(|(x, y)| x * y).sum() } else { pairs().take(9).count() }
}

pub fn a_range_near_its_end(n: usize) -> usize {
    (250_u8..).zip(0..n).count()
}

cases!(
    a_fold_takes_no_more_than_it_needs,
    other_consumers_take_one_more,
    lengths_are_compared_first,
    unequal_lengths_compute_nothing,
    by_position_nothing_is_computed_in_vain,
    in_sequence_only_a_fold_spares_an_item,
    a_range_near_its_end,
);
