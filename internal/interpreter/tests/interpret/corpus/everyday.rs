//! Functions in the style of protocols, and the less common corners that they touch.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::mem::discriminant;
use std::ops::{Add, AddAssign, BitOr, Neg, Not, Range, RangeInclusive};

const N: usize = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(test, allow(dead_code))]
pub enum Role {
    Leader { term: u8 },
    Follower(usize),
    Idle,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Ids(u8);

impl Ids {
    const EMPTY: Self = Self(0);

    #[inline]
    #[must_use]
    const fn with(self, id: usize) -> Self {
        Self(self.0 | 1 << id)
    }

    fn iter(self) -> impl Iterator<Item = usize> + Clone {
        (0..u8::BITS as usize).filter(move |&id| self.0 >> id & 1 == 1)
    }
}

impl FromIterator<usize> for Ids {
    fn from_iter<T: IntoIterator<Item = usize>>(ids: T) -> Self {
        ids.into_iter().fold(Self::EMPTY, Self::with)
    }
}

impl std::iter::Sum for Ids {
    fn sum<I: Iterator<Item = Self>>(all: I) -> Self {
        Ids(all.map(|ids| ids.0).fold(0, BitOr::bitor))
    }
}

impl TryFrom<usize> for Role {
    type Error = ();

    fn try_from(n: usize) -> Result<Self, Self::Error> {
        Ok(match n % 4 {
            0 => Self::Leader { term: n.try_into().map_err(|_| ())? },
            1 => Role::Follower(n / 4),
            2 => Role::Idle,
            _ => return Err(()),
        })
    }
}

fn values(n: usize) -> [usize; N] {
    core::array::from_fn(|id| (id * id + n * id / 2) % 7)
}

pub fn bit_sets(n: usize) -> (Ids, Ids, Option<usize>, usize) {
    let ids: Ids = values(n).into_iter().collect();
    let pairs = ids.iter().flat_map(|a| ids.iter().map(move |b| (a, b))).filter(|(a, b)| a < b);
    (
        ids,
        [ids, Ids(1), Ids::EMPTY.with(7)].into_iter().sum(),
        (0..).find(|name| !ids.iter().any(|id| id == *name)),
        pairs.clone().count(),
    )
}

pub fn majority(n: usize) -> (Option<usize>, usize, Option<(usize, usize)>) {
    let (all, mut counts) = (values(n), [0usize; 7]);
    all.iter().for_each(|&value| counts[value] += 1);
    let mut sorted = all;
    sorted.sort_unstable();
    let rank = |value| all.iter().filter(|&&other| other < value).count();
    (
        counts.iter().position(|&count| 2 * count > N - 2),
        rank(sorted[N / 2]),
        counts.iter().copied().enumerate().rev().max_by_key(|(_, count)| *count),
    )
}

pub fn roles(n: usize) -> (Option<Role>, bool, usize) {
    let all: Vec<Role> = (0..=n).map(Role::try_from).filter_map(Result::ok).collect();
    let role: Option<Role> = n.try_into().ok();
    (
        role,
        discriminant(&all[0]) == discriminant(&all[all.len() - 1]),
        all.iter().filter(|role| !matches!(role, Role::Idle)).count(),
    )
}

pub fn ordered_sets(n: usize) -> ([usize; 4], [Option<usize>; 4], [bool; 8]) {
    let digits = |items: &mut std::slice::Iter<usize>| items.fold(0, |sum, item| sum * 10 + item);
    let (mut a, mut b) =
        (values(n).into_iter().collect::<BTreeSet<_>>(), BTreeSet::from([6, 1, 4]));
    let combined: [Vec<usize>; 3] = [
        a.union(&b).copied().collect(),
        a.intersection(&b).copied().collect(),
        a.difference(&b).copied().collect(),
    ];
    let facts = [
        a.is_subset(&b),
        a.is_superset(&b),
        a.is_disjoint(&b),
        a < b,
        b.insert(n),
        b.remove(&(n / 2)),
        a.contains(&2),
        a == b.clone(),
    ];
    a.extend([8, 9]);
    a.retain(|x| *x != 8);
    let ends = [b.first().copied(), a.pop_last(), a.pop_first(), (&a).into_iter().next().copied()];
    b.clear();
    let [x, y, z] = combined.map(|it| digits(&mut it.iter()));
    ([x, y, z, a.len() + b.into_iter().len()], ends, facts)
}

pub fn hashed_sets(n: usize) -> (usize, [bool; 6]) {
    let all = values(n);
    let (mut a, mut b): (HashSet<_>, HashSet<&usize>) = (all.iter().collect(), HashSet::default());
    let distinct = all.iter().all(|value| b.insert(value));
    (
        a.len(),
        [
            distinct,
            a == b,
            a.remove(&&4),
            a.is_superset(&b),
            a.is_disjoint(&HashSet::from([&1, &2])),
            b.is_empty(),
        ],
    )
}

pub fn maps(n: usize) -> ([Option<usize>; 6], [usize; 4], bool) {
    let mut counts = BTreeMap::new();
    for value in values(n) {
        *counts.entry(value).or_insert(0) += 1;
    }
    *counts.entry(n).and_modify(|count| *count *= 5).or_default() += 1;
    counts.values_mut().for_each(|count| *count += 1);
    let mut other: BTreeMap<usize, usize> =
        counts.iter().map(|(key, count)| (*count, *key)).collect();
    let found = [
        counts.get(&4).copied(),
        counts.keys().last().copied(),
        other.insert(2, 9),
        other.remove(&3),
        other.first_key_value().map(|it| *it.1),
        other.last_key_value().map(|it| *it.0),
    ];
    let mut total = 0;
    for (key, count) in &counts {
        total += key * count;
    }
    let same = other == BTreeMap::from([(2, 9)]);
    (
        found,
        [
            total,
            counts[&n],
            counts.clone().into_values().sum(),
            other.into_keys().chain(counts.into_iter().map(|it| it.1)).sum(),
        ],
        same,
    )
}

pub fn operators_by_name(n: usize) -> (u8, i8, bool, u8) {
    let mut total = (0..n as u8).map(|x| x * 5).fold(0, Add::add);
    total.add_assign(&1);
    (total, (n as i8).neg(), (n > 3).not(), u8::add(1, 2))
}

pub fn branches_meet(n: usize) -> (usize, usize, usize, u8) {
    let (all, mut one) = (values(n), 1);
    let part = if n > 4 { &[1, 2] } else { &all[1..] };
    let step = match n % 3 {
        0 => |x: usize| x + 1,
        1 => |x| x * 2,
        _ => usize::isqrt,
    };
    let steps = [|x: usize| x + 3, |x| x / 2];
    let picked = if n > 2 { &mut one } else { &7 };
    (part.len(), step(n), steps[n % 2](n), *picked)
}

const fn table() -> [u8; 3] {
    [4, 5, 6]
}

fn kept(n: usize) -> &'static [u8] {
    if n > 3 { &const { table() } } else { const { &table() } }
}

pub fn inline_constants(n: usize) -> u8 {
    let all = kept(n);
    values(n);
    all[n % 3]
}

fn span(n: usize) -> Range<usize> {
    n / 2..n
}

struct Window<'a> {
    items: &'a [usize],
    range: RangeInclusive<usize>,
}

impl<'a> Window<'a> {
    fn items(&self) -> impl Iterator<Item = &'a usize> + use<'a, '_> {
        self.range.clone().filter_map(|at| self.items.get(at))
    }
}

fn subsets(items: &[usize], chosen: &mut Vec<usize>, visit: &mut impl FnMut(&[usize])) {
    let Some((first, rest)) = items.split_first() else { return visit(chosen) };
    subsets(rest, chosen, visit);
    chosen.push(*first);
    subsets(rest, chosen, visit);
    chosen.pop();
}

pub fn borrowed_structures(n: usize) -> (usize, usize, usize) {
    let (all, mut hits) = (values(n), 0);
    subsets(&all, &mut Vec::new(), &mut |subset| {
        hits += usize::from(subset.iter().sum::<usize>() == n)
    });
    (Window { items: &all, range: 1..=n }.items().sum(), span(n).len(), hits)
}

pub fn matrices(n: usize) -> [[bool; 3]; 3] {
    let mut knows = [[false; 3]; 3];
    for (i, row) in knows.iter_mut().enumerate() {
        row[(i * n + 1) % 3] = true;
    }
    for k in 0..3 {
        for i in 0..3 {
            for j in 0..3 {
                knows[i][j] |= knows[i][k] && knows[k][j];
            }
        }
    }
    knows
}

pub fn more_slices(n: usize) -> ([usize; 5], [Option<usize>; 3], usize, usize) {
    let mut all = values(n);
    let found = [
        all.strip_prefix(&[0, 1]).map(<[_]>::len),
        all[n % 6..].first_chunk().map(|[a, b]| a + b),
        all.last_chunk::<2>().map(|it| it[0]),
    ];
    let parts = all.split(|x| *x == 4).map(|part| part.len()).fold(0, |sum, len| sum * 10 + len);
    all.sort_by_cached_key(|x| x % 3);
    let (mut a, b): (Vec<_>, Vec<_>) = std::iter::chain(all, [1]).map(|x| (x, x + 1)).collect();
    a.resize_with(n, || 9);
    (all, found, parts, a.iter().chain(&b).chain(found[0].as_slice()).sum())
}

cases![
    bit_sets,
    majority,
    roles,
    ordered_sets,
    hashed_sets,
    maps,
    operators_by_name,
    branches_meet,
    inline_constants,
    borrowed_structures,
    matrices,
    more_slices
];
