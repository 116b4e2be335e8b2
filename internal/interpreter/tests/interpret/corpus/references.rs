//! References, mutation and closures.

use core::mem;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Tally {
    votes: [u8; 3],
    best: Option<(usize, u8)>,
}

impl Tally {
    fn slot(&mut self, index: usize) -> &mut u8 {
        &mut self.votes[index % 3]
    }
    fn vote(&mut self, index: usize) -> &mut Self {
        *self.slot(index) += 1;
        match &mut self.best {
            Some((id, count)) => (*id, *count) = (index, *count + 1),
            none => *none = Some((index, 0)),
        }
        self
    }
}

pub fn methods_mutate(n: usize) -> (Tally, Tally) {
    let mut tally = Tally::default();
    let before = *tally.vote(n).vote(n / 2);
    if let Tally { best: Some((_, ref mut count)), .. } = tally {
        *count += 7;
    }
    let [first, .., last] = &mut tally.votes;
    mem::swap(first, last);
    (before, tally)
}

pub fn moves_in_memory(n: usize) -> (usize, usize, Option<usize>, [usize; 2]) {
    let (mut a, mut b, mut c) = (n, Some(3), [1, 2]);
    let old = mem::replace(&mut a, 5);
    let mut target = &mut c[0];
    *target += a;
    if n > 4 {
        target = &mut a;
    }
    let nested = &mut target;
    **nested *= 2;
    (old, a, mem::take(&mut b).or(b), c)
}

pub fn captures(n: usize) -> [usize; 6] {
    let (mut shared, mut copied) = (n, n);
    let mut by_ref = || {
        shared += 1;
        shared
    };
    let mut by_move = move || {
        copied += 10;
        copied
    };
    by_ref();
    by_move();
    let mut twin = by_move;
    copied = 77;
    [by_ref(), by_move(), twin(), twin(), shared, copied]
}

fn counter(mut next: usize) -> impl FnMut() -> usize {
    move || {
        next += 2;
        next
    }
}

fn compose<A, B, C>(f: impl Fn(A) -> B, g: impl Fn(B) -> C) -> impl Fn(A) -> C {
    move |x| g(f(x))
}

fn lookups(table: &[u8]) -> impl Iterator<Item = u8> {
    (0..2).map(|index| table[index])
}

fn consume(mut list: Vec<usize>) -> impl FnOnce() -> Vec<usize> {
    || {
        list.push(4);
        list
    }
}

fn scribble(n: usize) -> usize {
    [n; 40].iter().sum()
}

pub fn closures_outlive_their_frames(n: usize) -> (usize, usize, bool, u8, usize) {
    let (mut count, odd) = (counter(n), compose(|x: usize| x * 3, |y| y % 2 == 1));
    let (table, finish) = (lookups(&[5, 6]), consume(vec![n]));
    scribble(99);
    (count(), count(), odd(n), table.sum(), finish().iter().sum())
}

fn twice<F>(mut f: F)
where
    F: FnMut(usize),
{
    f(1);
    f(2);
}

fn double(n: usize) -> usize {
    2 * n
}

const STEPS: [fn(usize) -> usize; 3] = [double, |n| n + 1, usize::isqrt];

pub fn functions_as_values(n: usize) -> (usize, usize, Option<Option<usize>>, usize) {
    let mut total = 0;
    let mut add = |k| twice(|j| total += j * k);
    twice(&mut add);
    add(n);
    let pick = if n > 3 { double } else { scribble };
    (total, STEPS[n % 3](n), Some(n).map(Some), (&pick)(n))
}

const TABLE: &[&[u8]] = &[&[1], &[2, 3], &[]];
static PRIMES: [u8; 4] = [2, 3, 5, 7];
const BASE: [u8; 2] = [8, 9];

fn row(n: usize) -> &'static [u8] {
    match n {
        0..3 => TABLE[n],
        3 => &[4, 5 + 1],
        4 => &PRIMES[1..],
        5 => &BASE,
        _ => &[7; 3],
    }
}

#[allow(const_item_mutation)]
pub fn promoted_constants(n: usize) -> (u8, [u8; 2]) {
    let (a, b) = (row(n), row(n / 2));
    scribble(n);
    BASE.swap(0, 1);
    (a.iter().chain(b).sum(), BASE)
}

pub fn borrowed_from_a_capture(n: usize) -> (u8, usize) {
    let (all, mut pair) = ([4, 5, 6], (1, 2));
    let found = Some(n % 3).map(|index| &all[index]).unwrap();
    let read = || pair.0;
    pair.1 += n;
    scribble(n);
    (*found, read() + pair.1)
}

fn total(values: &[u8]) -> u8 {
    values.iter().sum()
}

pub fn coercions(n: usize) -> [u8; 5] {
    let (mut array, list) = ([n as u8, 2], vec![3, 4]);
    let maybe: Option<&[u8]> = if n > 1 { Some(&[1, 2, 3]) } else { None };
    let unique = &mut array;
    unique[1] += 1;
    [
        total(unique),
        total(&&list),
        total(maybe.unwrap_or(&array)),
        total(&array as &[u8]),
        total(&[]),
    ]
}

pub fn operators_on_references(n: usize) -> (usize, i8, bool, bool, usize) {
    let (a, b) = (&n, &&3);
    let mut sum = a + *b + a * 2 + (1 << a);
    sum -= a;
    (sum, -&(n as i8), &a < b, !&(a == *b), *a.max(b))
}

pub fn match_ergonomics(n: usize) -> (usize, [(usize, Option<usize>); 2]) {
    let mut pairs = [(1, Some(n)), (2, None)];
    for (key, value) in &mut pairs {
        if let Some(value) = value {
            *value += *key;
        } else {
            *key = 0;
        }
    }
    let sum = pairs
        .iter()
        .filter(|(key, _)| *key > 0)
        .map(|&(key, ref value)| key + value.unwrap())
        .sum();
    (
        match &&sum {
            2 => 0,
            other => **other,
        },
        pairs,
    )
}

pub fn references_as_accumulators(n: usize) -> (usize, usize, Option<usize>) {
    let (all, mut fallback) = ([3, 9, 4], n);
    let largest = *all.iter().fold(&n, |best, item| if item > best { item } else { best });
    let mut row = &all[..];
    let first = row.first().map(|it| {
        row = &all[1..];
        it + row[0]
    });
    *None.unwrap_or(&mut fallback) += 1;
    (largest, fallback, first)
}

cases![
    references_as_accumulators,
    methods_mutate,
    moves_in_memory,
    captures,
    closures_outlive_their_frames,
    functions_as_values,
    promoted_constants,
    borrowed_from_a_capture,
    operators_on_references,
    coercions,
    match_ergonomics
];
