//! Branches, loops, patterns and macros.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    Dot,
    Line(u8),
    Box { wide: u8, tall: Option<i16> },
}

const SPECIAL: Shape = Shape::Line(4);
const LIMIT: usize = 9;

fn shape(n: usize) -> Shape {
    match n % 3 {
        0 => Shape::Dot,
        1 => Shape::Line(n as u8),
        _ => Shape::Box { tall: (n > 4).then_some(-3), wide: n as u8 },
    }
}

pub fn arms(n: usize) -> (i32, u8, Shape) {
    use Shape::*;
    let first = match shape(n) {
        SPECIAL => -1,
        Dot | Line(0..=1) => 0,
        Line(len @ 8..) => len.into(),
        Box { wide, tall: Some(-5..0) } if wide > 6 => 2,
        Box { tall: None, .. } => 3,
        _ => 4,
    };
    let second = match (n, n % 2 == 0, (b'a' + n as u8) as char) {
        (0 | LIMIT, ..) => 1,
        (.., 'b'..='d') => 2,
        (_, true, _) => 3,
        (..LIMIT, false, _) => 4,
        _ => 5,
    };
    (first, second, shape(n))
}

pub fn guards_retry_alternatives(n: usize) -> (usize, u8, bool) {
    let mut runs = 0;
    let found = match ((n, 11 - n), (1, 2)) {
        ((a, _) | (_, a), (b, _) | (_, b))
            if {
                runs += 1;
                a * b > 15
            } =>
        {
            a * 10 + b
        }
        _ => 0,
    };
    (found, runs, matches!((n, 3), (x, _) | (_, x) if x == 3,))
}

pub fn slices(n: usize) -> (u8, [u8; 2], u8) {
    let all = [1, 2, 3, 4, 5, 6];
    let [_, middle @ .., _, _, last] = all;
    let value = match &all[..n % 7] {
        [] => 0,
        [one] => *one,
        [a, b] => a * 10 + b,
        [1, rest @ .., 4] => rest.iter().sum(),
        whole @ [.., a, b] => a * b + whole.len() as u8,
    };
    (value, middle, last)
}

pub fn loops(n: usize) -> (usize, usize, Option<(usize, usize)>, usize) {
    let mut total = 0;
    'outer: for a in 0..n {
        let mut b = 0;
        while b < a {
            b += 1;
            if b == 2 {
                continue;
            }
            if b == 5 {
                continue 'outer;
            }
            if a == 9 {
                break 'outer;
            }
            total += a * b;
        }
        total += 1000;
    }
    let mut power = 1;
    let above = loop {
        power *= 2;
        if power > n {
            break power;
        }
    };
    let factors = 'search: {
        for a in 2..n {
            for b in a..=n {
                if a * b == n {
                    break 'search Some((a, b));
                }
            }
        }
        None
    };
    let (mut rest, mut steps) = (Some(n), 0);
    while let Some(left) = rest {
        steps += 1;
        rest = left.checked_sub(3);
    }
    (total, above, factors, steps)
}

pub fn let_forms(n: usize) -> Option<u8> {
    let (Shape::Line(len) | Shape::Box { wide: len, .. }) = shape(n) else { return Some(99) };
    let late;
    if let Some(half) = len.checked_div(2)
        && half > 1
        && let 0 = half % 2
    {
        late = half;
    } else {
        late = len.checked_sub(2)?;
    }
    let late = late + 1;
    {
        let late = 0;
    }
    Some(late)
}

fn halve(n: usize) -> Result<usize, u8> {
    if n % 2 == 0 { Ok(n / 2) } else { Err(n as u8) }
}

pub fn question_mark(n: usize) -> Result<usize, u32> {
    let twice = |n| -> Option<usize> { Some(halve(halve(n).ok()?).ok()? + 1) };
    Ok(halve(n)? + twice(n).unwrap_or(50))
}

pub fn destructuring_assignment(n: usize) -> (usize, usize, [usize; 3]) {
    struct Point {
        x: usize,
        y: usize,
    }
    struct Wrap(usize, usize);
    let (mut a, mut b, mut all) = (0, 1, [0; 3]);
    for _ in 0..n {
        (a, b) = (b, a + b);
    }
    [all[2], _, all[0]] = [a, 7, b];
    (all[1], ..) = (n, 1, 2);
    Point { y: a, .. } = Point { x: 0, y: a + 1 };
    Wrap(_, b) = Wrap(0, b * 2);
    _ = a;
    (a, b, all)
}

pub fn order_of_evaluation(n: usize) -> ([usize; 4], usize, (usize, usize), usize, bool) {
    #[derive(Clone, Copy)]
    struct Pair {
        a: usize,
        b: usize,
    }
    let mut x = n;
    let sum = x + {
        x += 1;
        x
    } * x;
    x += {
        x = 2;
        1
    };
    let mut all = [0; 4];
    all[{
        x -= 1;
        x
    }] = {
        x -= 1;
        x + 10
    };
    all[{
        x += 1;
        x
    }] += {
        x += 1;
        x
    };
    let mut next = || {
        x += 1;
        x
    };
    let pair = Pair { b: next(), a: next() };
    let mut swapped = (pair.a, pair.b);
    swapped = (swapped.1, swapped.0);
    let equal = x == {
        x += 1;
        x
    };
    (all, sum, swapped, x, equal)
}

pub fn short_circuits(n: usize) -> (bool, bool, u8) {
    let mut calls = 0;
    let mut test = |outcome| {
        calls += 1;
        outcome
    };
    let lazy = test(n > 2) && !test(n > 5) || test(n == 0);
    let eager = test(n > 2) & test(n > 5) | test(n == 0) ^ (n < 1) > false;
    (lazy, eager, calls)
}

pub fn panics(n: usize) -> u8 {
    assert!(n != 1);
    assert_ne!(n, 2, "not {n}");
    debug_assert_eq!(Some(n / 4 * n), if n == 3 { None } else { Some(n / 4 * n) });
    match n {
        4 => unreachable!(),
        5 => todo!("{} {x:?}", n, x = 'c'),
        6 => unimplemented!(),
        7 => panic!("{{{0}}}", n),
        8 => None.expect("none"),
        9 => [1, 2][n],
        _ => 1,
    }
}

fn ackermann(m: usize, n: usize) -> usize {
    match (m, n) {
        (0, n) => n + 1,
        (m, 0) => ackermann(m - 1, 1),
        _ => ackermann(m - 1, ackermann(m, n - 1)),
    }
}

fn fail() -> ! {
    panic!()
}

pub fn recursion(n: usize) -> usize {
    fn depth(n: usize) -> usize {
        if n == 0 {
            return 0;
        }
        1 + depth(n - 1)
    }
    let checked = if n == 3 { fail() } else { n };
    ackermann(2, checked) + depth(50 * n)
}

pub fn strings(n: usize) -> (u8, bool, u8) {
    let word = ["left", "right", "stop"][n % 3];
    (
        match word {
            "left" => 1,
            "stop" => 2,
            _ => 3,
        },
        word == "right",
        b"abc"[n % 3],
    )
}

cases![
    arms,
    guards_retry_alternatives,
    slices,
    loops,
    let_forms,
    question_mark,
    destructuring_assignment,
    order_of_evaluation,
    short_circuits,
    panics,
    recursion,
    strings
];
