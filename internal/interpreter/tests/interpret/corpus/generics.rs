//! Generic bodies, in which bounds decide the methods and the literals.

use core::fmt::Debug;
use core::ops::{Add, AddAssign, Index, IndexMut, Mul, Shl};

trait Score {
    const BASE: usize = 20;

    fn score(&self) -> usize {
        Self::BASE
    }

    fn twice(&self) -> usize {
        self.score() * 2
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Card(usize);

impl Card {
    const BASE: usize = 1;

    fn score(&self) -> usize {
        self.0
    }

    fn count(self) -> usize {
        7
    }
}

impl Score for Card {}

impl Iterator for Card {
    type Item = u8;

    fn next(&mut self) -> Option<u8> {
        None
    }
}

trait Task {
    type Out: Score + Default + Copy;

    fn make(n: usize) -> Self::Out;

    fn both(n: usize) -> usize {
        Self::make(n).score() + Self::Out::default().twice()
    }
}

trait Ranked: Task + Sized {}

impl Task for u8 {
    type Out = Card;

    fn make(n: usize) -> Card {
        Self::Out { 0: n }
    }
}

impl Ranked for u8 {}

pub fn bounds_choose_the_method(n: usize) -> [usize; 7] {
    fn direct<T: Score>(x: T, many: &[Option<T>]) -> usize {
        x.score() + T::BASE + many[0].as_ref().map_or(0, |it| it.score()) + T::score(&x)
    }
    fn made<T: Task>(n: usize) -> usize {
        T::make(n).score() + <T::Out>::BASE
    }
    fn counted(items: impl Iterator) -> usize {
        items.count()
    }
    fn items<I: IntoIterator<Item: Score>>(items: I) -> usize {
        items.into_iter().map(|it| it.score()).sum()
    }
    fn called<T: Score + Debug>(f: impl Fn() -> T) -> usize {
        f().score()
    }
    let card = Card(n);
    [
        direct(card, &[Some(card)]),
        made::<u8>(n),
        <u8 as Task>::both(n),
        counted(card),
        items([card]),
        called(|| card),
        card.score(),
    ]
}

pub fn a_result_has_only_its_bounds(n: usize) -> [usize; 4] {
    fn hidden(n: usize) -> impl Score {
        Card(n)
    }
    fn cards(n: usize) -> impl Iterator<Item = impl Score> {
        (0..2).map(move |_| Card(n))
    }
    fn as_iterator() -> impl Iterator {
        Card(0)
    }
    let either = if n > 3 { hidden(1) } else { hidden(n) };
    [hidden(n).score(), either.score(), cards(n).map(|it| it.score()).sum(), as_iterator().count()]
}

pub fn bounds_choose_the_literal(n: usize) -> [i64; 7] {
    fn full<T: From<u8>>() -> T {
        (!0).into()
    }
    fn half<T: From<u16> + Add<Output = T> + Debug>() -> T {
        T::from(!0 >> 1) + (!1).into()
    }
    fn tried<T: TryFrom<u8>>() -> Option<T> {
        (!0).try_into().ok()
    }
    fn shifted<T: Shl<u8>>(value: T) -> i64 {
        let by = 1;
        value << by;
        !by as i64
    }
    fn scaled<T>(value: T) -> i64
    where
        u8: Mul<T>,
    {
        let by = 2;
        <u8 as Mul<T>>::mul(by, value);
        !by as i64
    }
    fn small<T: PartialOrd<u8>>(value: T) -> i64 {
        let limit = !0;
        (value < limit) as i64 + limit as i64
    }
    fn inherited<T: Number>() -> T::Wide {
        (!0).into()
    }
    trait Number {
        type Wide: From<u16>;
    }
    impl Number for bool {
        type Wide = i64;
    }
    [full(), half(), tried().unwrap(), shifted(n), scaled(3), small(n as u8), inherited::<bool>()]
}

pub fn a_parameter_that_is_a_reference(n: usize) -> (usize, usize, bool, usize) {
    fn head<T: Clone>(all: &[T]) -> T {
        all[0].clone()
    }
    fn most<T: Ord + Copy>(a: &T, b: T) -> T {
        a.clone().max(b.to_owned())
    }
    fn same<T: Eq>(a: T, b: &T) -> bool {
        a.eq(b) && &a == b
    }
    fn call<F: Fn(usize) -> usize + Clone>(f: F) -> usize {
        f.clone()(1) + f(2)
    }
    let pointer: fn(usize) -> usize = |k| k + 1;
    (*head(&[&n]), **most(&&&n, &&4), same(&n, &&3), call(&|k| k * n) + call(&&pointer))
}

pub fn associated_types(n: usize) -> [usize; 7] {
    struct Run<T: Task> {
        out: T::Out,
        rest: Option<(T, <T as Task>::Out)>,
    }
    impl<T: Task> Run<T> {
        fn new(n: usize) -> Self {
            Run { out: T::make(n), rest: None }
        }
    }
    type OutOf<T> = <T as Task>::Out;
    fn local<T: Task>(out: T::Out) -> usize {
        let copy: T::Out = out;
        let all: Vec<OutOf<T>> = vec![copy, T::Out::default()];
        all.iter().map(|it: &T::Out| it.score()).sum()
    }
    fn inherited<T: Ranked>(n: usize) -> T::Out {
        let made: T::Out = T::make(n);
        made
    }
    fn pinned<T: Ranked<Out = Card>>(n: usize) -> usize {
        T::make(n).score()
    }
    fn early<F: Fn(T::Out) -> usize, T>(f: F, _: T) -> usize
    where
        T::Out: PartialEq,
        T: Task,
    {
        f(T::make(3)) + (T::make(1) == T::make(1)) as usize
    }
    fn first<I: Iterator>(mut items: I) -> Option<I::Item> {
        let found: Option<I::Item> = items.next();
        found
    }
    let run = Run::<u8>::new(n);
    [
        local::<u8>(Card(n)),
        inherited::<u8>(n).score(),
        pinned::<u8>(n),
        early(|it| it.0, 0),
        run.out.score(),
        run.rest.is_none() as usize,
        first(n..).unwrap(),
    ]
}

pub fn literals_through_impl_trait(n: usize) -> (i64, u8, u64) {
    fn just<T>(x: T) -> impl Iterator<Item = T> {
        core::iter::once(x)
    }
    fn constant<T: Copy>(x: T) -> impl Fn() -> T {
        move || x
    }
    fn doubled<I: Iterator<Item: Copy>>(items: I) -> impl Iterator<Item = I::Item> {
        items.flat_map(|it| [it, it])
    }
    let mut sum = 0;
    for x in just(5).chain(just(1 << 40)) {
        sum += x;
    }
    (sum, constant(!0)() - n as u8, doubled(just(!0 >> 1)).fold(0, |a, b| a + b))
}

pub fn the_left_side_comes_first(n: usize) -> [usize; 2] {
    fn add<T: AddAssign + Copy>(mut all: [T; 2], by: T) -> [T; 2] {
        let mut at = 0;
        all[at] += {
            at += 1;
            by
        };
        all
    }
    add([0, 0], n)
}

pub fn supertraits(n: usize) -> (usize, bool) {
    trait Number: Copy + Ord + Add<Output = Self> + From<u8> {}
    impl Number for usize {}
    struct Table([usize; 2]);
    impl Index<usize> for Table {
        type Output = usize;

        fn index(&self, at: usize) -> &usize {
            &self.0[at]
        }
    }
    impl IndexMut<usize> for Table {
        fn index_mut(&mut self, at: usize) -> &mut usize {
            &mut self.0[at]
        }
    }
    fn sum<T: Number, C: IndexMut<usize, Output = T>>(mut all: C) -> (T, bool) {
        all[0] = all[0] + all[1] + (!0).into();
        (all[0].clone(), all[0] != all[1] && all[0] > all[1])
    }
    sum(Table([n, 2]))
}

pub fn bounds_choose_the_impl(n: usize) -> [usize; 5] {
    struct Wrap<T, const N: usize = 0>(T);
    impl<T, const N: usize> Score for Wrap<T, N> {}
    impl<T: Copy> Wrap<T> {
        fn score(&self) -> usize {
            1
        }
    }
    fn unknown<T>(x: T) -> usize {
        Wrap::<T>(x).score()
    }
    fn any_length<const N: usize>() -> usize {
        Wrap::<u8, N>(0).score() + N + [0; { N }].len()
    }
    fn shared<T: Score>(x: &T) -> usize {
        x.clone().score()
    }
    [
        Wrap::<_>(n).score(),
        Wrap::<_>(vec![n]).score(),
        unknown(n),
        any_length::<0>(),
        shared(&Card(n)),
    ]
}

pub fn items_hide_parameters(n: usize) -> [usize; 5] {
    fn constant<const N: usize>() -> usize {
        let inner = {
            const N: usize = 7;
            N + [0; N].len()
        };
        inner * 10 + N
    }
    fn alias<T: Default + Into<u64>>() -> usize {
        type T = u8;
        (!T::default()) as usize
    }
    fn imported<T: Score>() -> usize {
        use Card as T;
        T::BASE
    }
    fn other_namespace<T: Score, const N: usize>() -> usize {
        const T: usize = 3;
        struct N {}
        T + T::BASE + N
    }
    fn function<const N: usize>() -> usize {
        fn N() -> usize {
            5
        }
        N()
    }
    [
        constant::<3>() + n,
        alias::<u32>(),
        imported::<Card>(),
        other_namespace::<Card, 100>(),
        function::<1>(),
    ]
}

cases!(
    bounds_choose_the_method,
    a_result_has_only_its_bounds,
    bounds_choose_the_literal,
    a_parameter_that_is_a_reference,
    associated_types,
    literals_through_impl_trait,
    the_left_side_comes_first,
    supertraits,
    bounds_choose_the_impl,
    items_hide_parameters,
);
