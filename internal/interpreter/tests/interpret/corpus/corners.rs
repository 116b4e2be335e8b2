//! The rarer corners of the language and of the library.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::ops::{self, RangeInclusive};
use std::{convert, hint, iter};

pub fn comparing_references(n: usize) -> ([bool; 7], Ordering) {
    let (mut a, mut b) = (n, 5);
    let pair = (Some(n), 1);
    (
        [
            &a == &mut b,
            (&mut a).eq(&&b),
            (&mut a,) == (&mut b,),
            (&mut a,) < (&mut b,),
            [&a].contains(&&3),
            pair.le(&(Some(4), 1)),
            pair.ge(&(Some(4), 2)),
        ],
        (&mut a, 0).cmp(&(&mut b, 0)),
    )
}

pub fn comparing_sequences(n: usize) -> ([bool; 6], [Ordering; 2]) {
    let (mut array, list) = ([1, n], vec![1, 4]);
    let slice = &array[..];
    (
        [
            list == &array,
            list == *slice,
            list == slice,
            *slice == list,
            slice == list,
            &mut array[..] == [1, 2],
        ],
        [array.cmp(&[1, 3]), list.cmp(&array.to_vec())],
    )
}

pub fn rare_methods(n: usize) -> ([usize; 8], [Option<u32>; 2], (u8, u8, u8), [usize; 2], u128) {
    let mut lists = [vec![n], Vec::from(&[1, 2][..])].clone();
    let copy = lists[1][..].to_owned();
    lists[0].clone_from(&copy);
    lists[0].reserve(3);
    let mut rest = copy.iter();
    let last = *rest.by_ref().rev().next().unwrap() + rest.by_ref().len();
    let (low, high) = RangeInclusive::new(1, n).into_inner();
    let empty: &[u8] = Default::default();
    (
        [
            convert::identity(hint::black_box(last)),
            rest.as_slice().len(),
            lists[0].as_mut_slice().iter_mut().len(),
            iter::repeat(n).next_back().unwrap(),
            low + high,
            empty.len(),
            [n].to_owned()[0],
            (u8::max_value() - u8::min_value()).into(),
        ],
        [n.checked_ilog2(), n.checked_ilog10()],
        [1, 2, 3].into(),
        (n, 2).into(),
        u128::from(char::MIN),
    )
}

pub fn empty_collections(n: usize) -> (Option<usize>, usize, bool) {
    let (mut set, mut hashed) = (BTreeSet::new(), HashSet::with_capacity(n));
    let map: BTreeMap<u8, u8> = Default::default();
    set.extend(0..n);
    hashed.insert(n);
    hashed.clear();
    (
        BTreeSet::last(&set).copied(),
        map.len() + hashed.len(),
        map.is_empty() && set == BTreeSet::default(),
    )
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Phase {
    First = 1,
    Second = Phase::OFFSET + 1,
    Third,
}

impl Phase {
    const OFFSET: isize = 10;
    const COUNT: usize = 3;

    fn next(self) -> Self {
        use Phase::{First as One, Second, Third};
        match self {
            One => Second,
            Second => Third,
            Third => One,
        }
    }

    fn advance(&mut self) {
        *self = self.next();
    }

    fn all() -> [Self; Self::COUNT] {
        let mut phase = Self::Third;
        [(); 3].map(|()| {
            phase.advance();
            phase
        })
    }
}

pub fn phases(n: usize) -> (Phase, i8, Option<usize>) {
    let phase = iter::successors(Some(Phase::First), |it| Some(it.next())).nth(n).unwrap();
    (phase, phase as i8, Phase::all().iter().position(|&it| it == phase))
}

#[derive(Clone, Copy, Debug)]
pub struct Ring<T = u8, const N: usize = 3> {
    slots: [Option<T>; N],
    head: usize,
}

impl<T: Copy, const N: usize> Ring<T, N> {
    const EMPTY: Self = Ring { slots: [None; N], head: N - 1 };

    fn push(&mut self, item: impl Into<T>) -> Option<T> {
        self.head = (self.head + 1) % N;
        self.slots[self.head].replace(item.into())
    }
}

impl<'a, T, const N: usize> IntoIterator for &'a Ring<T, N> {
    type Item = &'a Option<T>;
    type IntoIter = std::slice::Iter<'a, Option<T>>;

    fn into_iter(self) -> Self::IntoIter {
        self.slots.iter()
    }
}

pub fn defaults_of_parameters(n: usize) -> (Ring, usize, Ring<u16, { Phase::COUNT - 1 }>) {
    let (mut ring, mut count): (Ring, _) = (Ring::EMPTY, 0);
    for item in 0..n as u8 {
        ring.push(item);
    }
    for slot in &ring {
        count += slot.is_some() as usize;
    }
    (ring, count, Ring::EMPTY)
}

trait Summary: Iterator<Item = usize> + Sized {
    fn spread(self) -> usize {
        let (low, high) = self.fold((99, 0), |(low, high), x| (x.min(low), x.max(high)));
        high.saturating_sub(low)
    }
}

impl<I: Iterator<Item = usize>> Summary for I {}

trait Source {
    type Out;
    fn get(&self) -> Self::Out;
}

impl Source for Phase {
    type Out = i16;
    fn get(&self) -> i16 {
        -(*self as i16)
    }
}

fn twice<S: Source>(source: &S) -> [S::Out; 2]
where
    S::Out: Copy,
{
    [source.get(); 2]
}

fn count_if<T>(items: &[T], test: impl Fn(&T) -> bool) -> usize {
    items.iter().filter(|item| test(item)).count()
}

fn argmax<K: Ord>(len: usize, key: impl Fn(usize) -> K) -> Option<usize> {
    (0..len).max_by_key(|&index| key(index))
}

fn total<'a>(items: impl IntoIterator<Item = &'a u8>) -> u8 {
    items.into_iter().sum()
}

fn distinct<T: PartialEq>(items: impl Iterator<Item = T> + Clone) -> bool {
    items.clone().enumerate().all(|(i, a)| items.clone().skip(i + 1).all(|b| a != b))
}

fn repeated<T: Copy>(item: T, count: usize) -> impl Iterator<Item = T> {
    (0..count).map(move |_| item)
}

fn slice_len(items: impl AsRef<[u8]>) -> usize {
    items.as_ref().len()
}

pub fn generic_helpers(n: usize) -> (usize, [i16; 2], usize, Option<usize>, u8, bool, u8, usize) {
    (
        (2..n).map(|x| x * x).spread() + size_of::<u16>(),
        twice(&Phase::Second),
        count_if(&[1, 5, 9], |x| *x > n),
        argmax(n, |i| (i % 4, !i as u8)),
        total(&[1, 2]) + total(vec![3].iter()),
        distinct((0..n).map(|x| x * 3 % 7)),
        repeated(20_u8, n).sum(),
        slice_len([1, 2]) + slice_len(&vec![1]),
    )
}

pub fn late_types(n: usize) -> (u8, Option<(usize, u16)>, i64, usize, u8) {
    let (mut best, mut stack, mut counts) = (None, Vec::new(), [0; 4]);
    for index in 0..n {
        let score = (index * 7 % 5) as u16;
        match best {
            Some((_, top)) if top >= score => {}
            _ => best = Some((index, score)),
        }
        stack.push(index as i64);
        counts[index % 4] += 90;
    }
    let pick = |index| counts[index];
    let (first, mut level) = (pick(0), Default::default());
    level = stack.len();
    let narrow = match u8::try_from(level * 30) {
        Ok(value) => value,
        Err(_) => u8::MAX,
    };
    (first, best, stack.iter().map(|x| -x).min().unwrap_or_default(), level, narrow)
}

pub fn early_exits_in_closures(n: usize) -> (Option<usize>, usize, u8) {
    let found = (1..9).find_map(|a| {
        let b = n.checked_sub(a)?;
        if b % 3 != 1 {
            return None;
        }
        Some(a * b)
    });
    let nested = |a: usize| move |b: usize| move |c: usize| a * 100 + b * 10 + c;
    let never = |x: usize| -> u8 {
        if x < 99 {
            return 1;
        }
        loop {}
    };
    (found, nested(1)(2)(n), (|| never(n))())
}

pub fn unit_and_nested_data(
    n: usize,
) -> ((), [(); 2], ((u8,), [[Option<bool>; 2]; 1]), Result<(), ()>) {
    let mut data = ((0,), [[None; 2]]);
    data.0.0 = n as u8;
    data.1[0][n % 2] = Some(n > 5);
    let ((ref mut first,), [[_, ref second]]) = data;
    *first += second.map_or(0, u8::from);
    (drop(n), [(); 2], data, if n > 3 { Ok(()) } else { Err(()) })
}

pub fn ranges_as_values(n: usize) -> (usize, bool, usize, i32) {
    let ops::Range { start, end } = n..2 * n;
    let spans = [0..n, n..9];
    let whole = spans.iter().cloned().flatten().count();
    let sign = match n as i32 - 5 {
        i32::MIN..=-1 => -1,
        0 => 0,
        1..=i32::MAX => 1,
    };
    (end - start, spans[0] == (0..3), whole, sign)
}

mod private {
    #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
    pub struct Id(pub usize);

    impl Id {
        fn max(self, _: Self) -> Self {
            Self(99)
        }
    }

    #[allow(non_upper_case_globals)]
    const hidden: usize = 2;

    pub fn inside(id: Id) -> Id {
        id.max(Id(hidden))
    }
}

pub fn privacy(n: usize) -> (private::Id, private::Id, bool) {
    use private::*;
    (Id(n).max(Id(2)), inside(Id(n)), matches!(n, hidden))
}

pub fn zips_with_local_changes(n: usize) -> usize {
    let (mut all, mut total) = ([1, 2, 3], 0);
    let factor = &mut 2;
    let doubled = (0..n).map(|mut x| {
        x *= *factor;
        x
    });
    let mut seen = BTreeSet::new();
    total += (0..n).filter(|x| seen.insert(x / 2)).skip(3).zip(0..2).count();
    all.iter_mut().zip(doubled).for_each(|(slot, x)| {
        *slot += x;
        total += *slot;
    });
    total
}

fn promoted(calls: &mut usize) -> &'static usize {
    &{
        *calls += 1;
        6
    }
}

pub fn promotion_past_statements(mut n: usize) -> (usize, usize) {
    let six = promoted(&mut n);
    late_types(1);
    (*six, n)
}

pub fn update_moves_into_a_closure(n: usize) -> usize {
    struct Pair {
        list: Vec<usize>,
        count: usize,
    }
    let mut pair = Pair { list: vec![n], count: 1 };
    let update = || Pair { count: 2, ..pair };
    pair.list = vec![50];
    update().list[0] + pair.list[0]
}

cases![
    promotion_past_statements,
    update_moves_into_a_closure,
    privacy,
    zips_with_local_changes,
    comparing_references,
    comparing_sequences,
    rare_methods,
    empty_collections,
    phases,
    defaults_of_parameters,
    generic_helpers,
    late_types,
    early_exits_in_closures,
    unit_and_nested_data,
    ranges_as_values
];
