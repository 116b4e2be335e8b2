//! What a closure holds: places rather than variables, each by address only if Rust borrows it.

#[derive(Clone, Copy)]
struct Row<'a> {
    cells: &'a [usize],
    bonus: usize,
}

struct Bag {
    items: Vec<usize>,
    spare: Vec<usize>,
    count: usize,
}

fn bag(n: usize) -> Bag {
    Bag { items: vec![n, 1], spare: vec![7], count: 2 }
}

fn take<T>(value: T) -> T {
    value
}

pub fn a_reference_in_a_field(n: usize) -> [usize; 4] {
    fn total<'a>(row: Row<'a>) -> impl Fn() -> usize + 'a {
        || row.cells.iter().sum()
    }
    fn nested<'a>(pair: ((Row<'a>, u8), &'a usize)) -> impl Fn() -> usize + 'a {
        || (|| pair.0.0.cells.len() + *pair.1)()
    }
    let (one, two) = ([n], [2, 3]);
    let (one, two) = (Row { cells: &one, bonus: 0 }, Row { cells: &two, bonus: 1 });
    let (a, b, c, d) = (total(one), total(two), nested(((one, 0), &n)), nested(((two, 0), &5)));
    [a(), b(), c(), d()]
}

pub fn a_variable_of_a_loop(n: usize) -> usize {
    let (cells, mut all) = ([n, 2, 3], Vec::new());
    for len in 0..3 {
        let row = Row { cells: &cells[..=len], bonus: 0 };
        all.push(|| row.cells.len());
    }
    all.iter().fold(0, |sum, f| sum * 10 + f())
}

pub fn a_field_that_is_assigned_later(n: usize) -> (usize, usize) {
    let cells = [n, 5];
    let mut row = Row { cells: &cells[..1], bonus: 1 };
    let mut step = || {
        row.bonus += 1;
        row.cells[0]
    };
    row.cells = &cells[1..];
    (step() + row.cells[0] * 100, row.bonus)
}

pub fn a_generic_value_is_moved(n: usize) -> [usize; 6] {
    fn delay<T>(x: T) -> impl FnOnce() -> T {
        || x
    }
    fn wrapped<T>(x: Option<T>) -> impl FnOnce() -> T {
        || match x {
            Some(inner) => inner,
            None => unreachable!(),
        }
    }
    fn changed<T: core::ops::AddAssign<usize>>(mut pair: (T, u8)) -> impl FnOnce() -> T {
        || {
            pair.0 += 1;
            pair.0
        }
    }
    let all =
        (delay(n), delay(2), wrapped(Some(n)), wrapped(Some(4)), changed((n, 0)), changed((9, 0)));
    [all.0(), all.1(), all.2(), all.3(), all.4(), all.5()]
}

pub fn a_generic_copy_is_borrowed(n: usize) -> usize {
    fn bump<T: Copy + core::ops::AddAssign>(mut x: T) -> T {
        let mut double = || x += take(x);
        double();
        x
    }
    bump(n)
}

pub fn called_once(n: usize) -> [usize; 5] {
    fn later(f: impl FnOnce() -> usize) -> impl FnOnce() -> usize {
        || f() + 1
    }
    fn local(items: Vec<usize>) -> impl FnOnce() -> usize {
        let inner = || take(items)[0];
        || inner()
    }
    fn twice(f: impl FnOnce() -> usize + Copy) -> usize {
        f() * 10 + f()
    }
    let make = |k| later(move || k);
    let (all, mut count) = ((make(n), make(5), local(vec![n]), local(vec![8])), n);
    let counter = move || {
        count += 1;
        count
    };
    [all.0(), all.1(), all.2(), all.3(), twice(counter)]
}

pub fn called_in_place(n: usize) -> usize {
    fn thrice(mut f: impl FnMut() -> usize) -> usize {
        (|| f())();
        (0..1).for_each(|_| drop(f()));
        f()
    }
    let mut count = n;
    let mut counter = move || {
        count += 1;
        count
    };
    thrice(&mut counter) * 100 + thrice(counter)
}

pub fn moved_and_borrowed_parts(n: usize) -> [usize; 5] {
    let (mut a, mut b, mut c) = (bag(n), bag(n), (bag(n), 1_usize));
    let by_pattern = || {
        let Bag { items, ref mut count, .. } = a;
        *count += items[0];
    };
    let by_field = || {
        b.count += take(b.items).len();
        b.spare.push(1);
    };
    b.items = vec![];
    let by_match = || match c {
        (Bag { spare, .. }, ref mut k) if *k > 0 => (|| *k += take(spare)[0])(),
        _ => {}
    };
    (by_pattern(), by_field(), by_match());
    [a.count, b.count, b.spare.len(), b.items.len(), c.1]
}

pub fn the_base_of_a_struct(n: usize) -> (usize, usize) {
    let mut old = bag(n);
    let renew = || {
        old.count += 1;
        Bag { count: 0, ..old }
    };
    (renew().items[0], old.count)
}

pub fn only_named(n: usize) -> usize {
    let (whole, unit) = (bag(n), ());
    let f = || {
        let _ = whole;
        let (Bag { .. }, ()) = (&whole, unit);
        let g = || match whole.items {
            _ => 1,
        };
        g()
    };
    f() + whole.count
}

pub fn shown_in_a_message(n: usize) -> usize {
    let mut seen = vec![n];
    let mut add = |k| {
        seen.push(k);
        assert!(seen.len() < 9, "{seen:?}");
    };
    (add(1), add(2));
    seen.len()
}

pub fn a_cloned_closure(n: usize) -> (usize, usize) {
    let mut whole = bag(n);
    let mut first = move || {
        whole.items[0] += 1;
        whole.items[0]
    };
    let mut second = first.clone();
    (first() + first(), second())
}

pub fn a_cast_is_a_copy(n: usize) -> ([usize; 2], (usize, bool), Option<usize>) {
    let (mut array, mut pair, mut option) = ([n, 99], (n, true), Some(n));
    (array as [usize; 2]).reverse();
    (pair as (usize, bool)).0 += 1;
    (option as Option<usize>).take();
    if let Some(ref mut inner) = option as Option<usize> {
        *inner += 1;
    }
    (&mut array as &mut [usize])[1] += 1_usize;
    let slice: &[usize] = &array as _;
    (array, (pair.0 + slice[0], pair.1), option as _)
}

cases!(
    a_reference_in_a_field,
    a_variable_of_a_loop,
    a_field_that_is_assigned_later,
    a_generic_value_is_moved,
    a_generic_copy_is_borrowed,
    called_once,
    called_in_place,
    moved_and_borrowed_parts,
    the_base_of_a_struct,
    only_named,
    shown_in_a_message,
    a_cloned_closure,
    a_cast_is_a_copy,
);
