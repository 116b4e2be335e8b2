//! Types, impls, traits, constants and imports.

use core::cmp::Ordering::{self, *};
use core::cmp::{Reverse, max as greater};
use core::ops::{Add, AddAssign, Index, IndexMut, Mul, Neg, Not};

use self::grid::{Cell as Square, SIDE};

mod grid {
    pub const SIDE: usize = super::r#double(2);

    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
    pub struct Cell(pub i8, pub i8);

    pub fn origin() -> Cell {
        Cell::default()
    }
}

const fn double(n: usize) -> usize {
    n * 2
}

const SQUARES: [usize; SIDE + 1] = {
    let (mut all, mut i) = ([0; SIDE + 1], 0);
    while i < all.len() {
        all[i] = i * i;
        i += 1;
    }
    all
};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[repr(i8)]
pub enum Level {
    High = 2 * Level::STEP,
    Higher,
    #[default]
    Low = -1,
    Middle,
}

type Rank = Level;

impl Level {
    const STEP: i8 = 5;
    const ALL: [Self; 4] = [Self::High, Rank::Higher, Level::Low, <Level>::Middle];

    fn of(n: usize) -> Self {
        Self::ALL[n % Self::ALL.len()]
    }
}

pub fn constants_and_modules(n: usize) -> (usize, Square, i32, u8, Level) {
    const LOCAL: usize = SQUARES[2] + 1;
    let level = Rank::of(n);
    (
        SQUARES[n % LOCAL] + const { SIDE * 2 },
        grid::origin(),
        level as i32,
        level as u8,
        Level::default(),
    )
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Key<T> {
    Empty,
    One(T),
    Two { major: T, minor: u128 },
}

fn key<T>(n: usize, value: T) -> Key<T> {
    match n % 4 {
        0 => Key::Empty,
        1 => Key::One(value),
        odd => Key::Two { major: value, minor: u128::MAX >> (odd - 2) },
    }
}

pub fn derived_order(n: usize) -> [(Ordering, Option<Ordering>, bool, bool); 12] {
    core::array::from_fn(|m| {
        let (a, b) =
            ((key(n, Reverse(n / 8)), &Level::of(n / 2)), (key(m, Reverse(m / 8)), &Level::of(m)));
        (
            a.cmp(&b),
            a.0.partial_cmp(&b.0),
            a == b.clone(),
            (Level::of(n), [n % 2, 1]) <= (Level::of(m), [m % 3, 0]),
        )
    })
}

pub fn orderings(n: usize) -> ([bool; 6], [Ordering; 3], i8, [usize; 6]) {
    use core::cmp;
    let order = n.cmp(&5);
    let sign = match order {
        Less => -1,
        Equal => 0,
        Greater => order as i8,
    };
    let by = |a: &usize, b: &usize| (a % 3).cmp(&(b % 3));
    (
        [order.is_eq(), order.is_ne(), order.is_lt(), order.is_le(), order.is_gt(), order.is_ge()],
        [order.reverse(), order.then(Less), order.then_with(|| Greater)],
        sign,
        [
            greater(n, 4) + cmp::min(n, 4),
            n.clamp(2, 8),
            cmp::min_by(n, 4, by),
            cmp::max_by(n, 4, by),
            cmp::min_by_key(n, 4, |x| x % 3),
            cmp::max_by_key(n, 4, |x| x % 3),
        ],
    )
}

#[derive(Clone, Copy, Debug, Eq)]
pub struct Residue(usize);

impl PartialEq for Residue {
    fn eq(&self, other: &Self) -> bool {
        self.0 % 3 == other.0 % 3
    }
}

impl PartialOrd for Residue {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Residue {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.0 % 3).cmp(&(other.0 % 3))
    }
}

impl Default for Residue {
    fn default() -> Self {
        Self(7)
    }
}

impl From<bool> for Residue {
    fn from(value: bool) -> Self {
        Self(value as usize + 3)
    }
}

impl From<Residue> for u8 {
    fn from(value: Residue) -> u8 {
        (value.0 % 3) as u8
    }
}

impl core::fmt::Display for Residue {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "{}", self.0 as f64)
    }
}

pub fn written_impls(n: usize) -> ([bool; 4], [Residue; 4], (Residue, u8), u8) {
    let (a, b) = (Residue(n), (n > 5).into());
    let mut all = [a, b, Residue(2), a.max(b)];
    all.sort();
    (
        [a == b, Some(a) != Some(b), [a] < [b], all.contains(&Residue(1))],
        all,
        Default::default(),
        a.into(),
    )
}

impl Add for Square {
    type Output = Self;
    fn add(self, other: Self) -> Self::Output {
        Self(self.0 + other.0, self.1 + other.1)
    }
}

impl AddAssign<i8> for Square {
    fn add_assign(&mut self, step: i8) {
        self.0 += step;
    }
}

impl Mul<Square> for i8 {
    type Output = Square;
    fn mul(self, cell: Square) -> Square {
        Square(self * cell.0, self * cell.1)
    }
}

impl Neg for Square {
    type Output = Square;
    fn neg(self) -> Square {
        -1 * self
    }
}

impl Not for Level {
    type Output = bool;
    fn not(self) -> bool {
        self < Level::Middle
    }
}

struct Board([u8; 4], u8);

impl Index<Level> for Board {
    type Output = u8;
    fn index(&self, level: Level) -> &u8 {
        &self.0[level as usize % 4]
    }
}

impl IndexMut<Level> for Board {
    fn index_mut(&mut self, level: Level) -> &mut u8 {
        self.1 += 1;
        &mut self.0[level as u8 as usize % 4]
    }
}

pub fn overloaded_operators(n: usize) -> (Square, bool, u8, u8) {
    let mut cell = -(Square(1, 2) + n as i8 * Square(3, 4));
    cell += 2;
    let mut board = Board([1, 2, 3, 4], 0);
    board[Level::High] += 5;
    (cell, !Level::of(n), board[Level::High], board.1)
}

trait Score {
    const BONUS: usize = 1;
    fn base(&self) -> usize;
    fn score(&self) -> usize {
        self.base() + Self::BONUS
    }
}

impl Score for Residue {
    fn base(&self) -> usize {
        self.0
    }
}

impl Score for u8 {
    const BONUS: usize = 100;
    fn base(&self) -> usize {
        usize::from(*self)
    }
}

fn both(a: impl Score, b: &impl Score) -> usize {
    a.score() * b.score()
}

impl Residue {
    // `Ord::min` takes `self`, so it is found first.
    fn min(&self, _: Self) -> Self {
        Self(100)
    }
    fn clamp(self, _: Self, _: Self) -> Self {
        Self(200)
    }
}

pub fn traits_and_method_order(n: usize) -> (usize, usize, usize, [Residue; 3]) {
    let a = Residue(n);
    (
        a.score(),
        both(a, &3_u8),
        <u8 as Score>::score(&1) + Residue::BONUS,
        [a.min(Residue(1)), (&a).min(a), a.clamp(a, a)],
    )
}

#[derive(Clone)]
struct Countdown {
    left: usize,
}

impl Iterator for Countdown {
    type Item = usize;
    fn next(&mut self) -> Option<Self::Item> {
        self.left = self.left.checked_sub(1)?;
        Some(self.left)
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Stack<T, const N: usize> {
    items: Vec<T>,
    pushes: u8,
}

impl<T: Copy, const N: usize> Stack<T, N> {
    fn with(mut self, item: T) -> Self {
        if self.items.len() < N {
            self.items.push(item);
        }
        Self { pushes: self.pushes + 1, ..self }
    }
}

pub fn generic_types(n: usize) -> (usize, u8, bool, Option<usize>) {
    let stack = Countdown { left: n }.fold(Stack::<usize, SIDE>::default(), Stack::with);
    let mut copy = stack.clone();
    copy.items.reverse();
    (stack.items.len(), stack.pushes, copy == stack, Countdown { left: n }.skip(1).max())
}

pub fn items_hide_variables(n: usize) -> usize {
    let value = || 1;
    let inner = {
        fn value() -> usize {
            20
        }
        value()
    };
    fn double(n: usize) -> usize {
        300
    }
    let r#type = value() + inner + double(n) + self::double(n);
    r#type
}

cases![
    constants_and_modules,
    derived_order,
    orderings,
    written_impls,
    overloaded_operators,
    traits_and_method_order,
    generic_types,
    items_hide_variables
];
