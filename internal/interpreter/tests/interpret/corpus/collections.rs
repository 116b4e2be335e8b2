//! Arrays, slices, vectors, `Option` and `Result`.

use core::array;
use core::cmp::{Ordering, Reverse};

const DATA: [u8; 8] = [3, 1, 4, 1, 5, 9, 2, 6];

fn mix(items: &[u8]) -> u32 {
    items.iter().fold(7_u32, |hash, &item| hash.wrapping_mul(31).wrapping_add(item.into()))
}

pub fn parts_of_slices(n: usize) -> ([Option<u32>; 8], [Option<u8>; 3], [bool; 4]) {
    let head = &DATA[..n.min(8)];
    let pair = |(a, b): (&[u8], &[u8])| mix(a) ^ mix(b);
    (
        [
            DATA.get(n..).map(mix),
            DATA.get(2..n).map(mix),
            DATA.get(..=n).map(mix),
            DATA.get(3..=n).map(mix),
            DATA.get(..).map(mix),
            DATA.split_at_checked(n).map(pair),
            head.split_first().map(|(_, rest)| mix(rest)),
            head.split_last().map(|(_, rest)| mix(rest)),
        ],
        [DATA.get(n).copied(), head.first().cloned(), head.last().copied()],
        [head.is_empty(), head.contains(&5), head.starts_with(&[3, 1]), head.ends_with(&[1])],
    )
}

pub fn slicing_out_of_range(n: usize) -> u32 {
    mix(&DATA[2..n]) + mix(DATA.split_at(n + 1).1)
}

pub fn windows_and_chunks(n: usize) -> [u32; 7] {
    let fold = |hash: u32, part: &[u8]| hash.rotate_left(3) ^ mix(part);
    [
        DATA.windows(n).fold(0, fold),
        DATA.windows(n).rev().fold(0, fold),
        DATA.chunks(n).fold(0, fold),
        DATA.chunks(n).rev().fold(0, fold),
        DATA.chunks_exact(n).fold(0, fold),
        DATA.chunk_by(|a, b| a < b).fold(0, fold),
        (DATA.windows(n).len() * 10 + DATA.chunks(n).len()) as u32,
    ]
}

pub fn editing_slices(n: usize) -> [[u8; 8]; 6] {
    let mut all = [DATA; 6];
    all[0].rotate_left(n % 9);
    all[0].swap(0, n % 8);
    all[1].rotate_right(n % 9);
    all[1][2..].reverse();
    all[2][..n / 2].fill(0);
    all[2][6..].copy_from_slice(&DATA[n / 2..][..2]);
    all[3].copy_within(2..5, n / 2);
    all[4].iter_mut().rev().zip(0..n as u8).for_each(|(x, k)| *x += k);
    all[4].chunks_mut(3).for_each(|chunk| chunk[0] = 0);
    all[4].chunks_exact_mut(3).for_each(|chunk| chunk[1] += 1);
    let (left, right) = all[5].split_at_mut(3);
    *left.first_mut().unwrap() += *right.last_mut().unwrap();
    *left.split_last_mut().unwrap().0 += *right.split_first_mut().unwrap().0;
    if let Some(x) = right.get_mut(n) {
        *x = 77;
    }
    for x in left {
        *x += 1;
    }
    all
}

pub fn sorting(n: usize) -> ([[(u8, usize); 8]; 5], [u8; 30], [bool; 3]) {
    let mut all = [array::from_fn(|i| (DATA[(i + n) % 8] % 4, i)); 5];
    all[0].sort_unstable();
    all[1].sort_by_key(|pair| Reverse(pair.0));
    all[2].sort_by(|a, b| a.0.cmp(&b.0));
    all[3].sort_unstable_by_key(|pair| pair.0);
    all[4].sort_unstable_by(|a, b| b.0.cmp(&a.0));
    let mut long: [u8; 30] = array::from_fn(|i| (i * i * (n + 1) % 53) as u8);
    long.sort_by_key(|x| x / 8);
    long[..25].sort_unstable();
    (
        all,
        long,
        [long.is_sorted(), long.is_sorted_by_key(|x| x / 8), long.is_sorted_by(|a, b| a != b)],
    )
}

pub fn binary_searches(n: usize) -> ([Result<usize, usize>; 3], usize) {
    let sorted = [1, 2, 2, 2, 5, 8, 8, 10];
    (
        [
            sorted.binary_search(&n),
            sorted.binary_search_by_key(&n, |x| x / 2),
            DATA.binary_search(&(n as u8)),
        ],
        sorted.partition_point(|&x| x < n),
    )
}

pub fn arrays(
    n: usize,
) -> ([bool; 6], Ordering, Option<[u8; 2]>, [u16; 2], u32, (u8, u8), [[u8; 3]; 2]) {
    let (mut pair, slice) = ([3, n as u8], &DATA[..n % 4]);
    *pair.each_mut()[0] += *pair.each_ref()[1] % 2;
    pair.as_mut_slice().reverse();
    (
        [
            slice == [3, 1],
            pair == slice,
            pair == *slice,
            *slice == pair,
            slice < pair.as_slice(),
            [&pair] == [&[2, 3]],
        ],
        slice.cmp(&pair),
        slice.try_into().ok(),
        pair.map(u16::from),
        mix([pair, pair].as_flattened()) + mix(&[slice, &pair].concat()),
        pair.into(),
        [(1, 2, 3).into(), Default::default()],
    )
}

pub fn vectors(n: usize) -> ([u32; 6], [Option<u8>; 3], [bool; 4]) {
    let mut a = Vec::new();
    a.extend(&DATA);
    a.extend((0..n as u8).map(|x| x / 2));
    a.insert(n % 9, 20);
    let taken = [a.pop(), Some(a.remove(1)), Some(a.swap_remove(0))];
    let (mut b, mut c, mut d) = (a.clone(), vec![7; n], Vec::with_capacity(2));
    b.retain(|x| x % 2 == 1);
    b.dedup();
    c.resize(5, 1);
    c.extend_from_slice(&b);
    d.append(&mut a.split_off(4));
    d.dedup_by_key(|x| *x / 2);
    let e: Vec<_> = c.drain(1..3).collect();
    c.truncate(n);
    for x in &mut c {
        *x += 1;
    }
    let mut nested = vec![vec![1], Vec::from([2, 3])];
    let snapshot = nested.clone();
    nested[n % 2].push(4);
    nested[0].clear();
    (
        [
            mix(&a),
            mix(&b),
            mix(&c),
            mix(&d),
            mix(&e),
            mix(&nested.concat()) + mix(&snapshot.concat()),
        ],
        taken,
        [a == b, e == [7, 7], a < c, <[u8; 3]>::try_from(c).is_ok()],
    )
}

pub fn options(n: usize) -> ([Option<usize>; 11], [usize; 6], [bool; 3], Option<(usize, usize)>) {
    let (a, b) = ((n % 2 == 0).then_some(n), (n % 3 == 0).then(|| n + 1));
    (
        [
            a.and(b),
            a.or(b),
            a.xor(b),
            a.or_else(|| b),
            a.and_then(|x| x.checked_sub(3)),
            a.filter(|x| *x > 4),
            a.map(|_| b).flatten(),
            a.max(b),
            a.zip(b).unzip().1,
            a.iter().chain(&b).min().copied(),
            Option::from(n),
        ],
        [
            a.unwrap_or(1),
            a.unwrap_or_default(),
            a.unwrap_or_else(|| 2),
            a.map_or(3, |x| x * 2),
            a.map_or_else(|| 4, |x| x * 3),
            a.into_iter().len(),
        ],
        [a.is_some_and(|x| x > 3), a.is_none_or(|x| x > 3), a.is_none()],
        a.zip(b),
    )
}

pub fn editing_options(n: usize) -> [Option<usize>; 8] {
    let mut all = [(n % 2 == 0).then_some(n); 8];
    *all[0].get_or_insert(5) += 1;
    *all[1].get_or_insert_with(|| 6) += 1;
    *all[2].get_or_insert_default() += 1;
    *all[3].insert(7) += 1;
    all[5] = all[4].replace(8);
    all[6].take_if(|x| *x > 4);
    for x in &mut all[7] {
        *x *= 2;
    }
    all[7] = all[7].as_mut().copied().or(all[0].as_mut().cloned());
    all
}

pub fn results(n: usize) -> ([Result<u8, u8>; 8], [u8; 7], [bool; 4], Result<Option<u8>, u8>) {
    let a = u8::try_from(n * 40).map_err(|_| n as u8);
    let b = (n % 2 == 0).then_some(1).ok_or(2);
    (
        [
            a.and(b),
            a.or(b),
            a.and_then(|x| x.checked_sub(50).ok_or_else(|| 0)),
            a.or_else(|e| if e > 8 { Ok(e) } else { Err(0) }),
            a.map(|x| x / 2),
            a.min(b),
            a.as_ref().map(|x| *x).map_err(|e| *e),
            b,
        ],
        [
            a.unwrap_or(1),
            a.unwrap_or_default(),
            a.unwrap_or_else(|e| e),
            a.map_or(3, |x| x / 2),
            a.map_or_else(|e| e, |x| x / 3),
            a.into_iter().sum(),
            if n < 9 { a.expect("small") } else { a.unwrap_err() },
        ],
        [a.is_ok(), a.is_err(), a.is_ok_and(|x| x > 50), a.is_err_and(|e| e > 9)],
        Some(a).transpose(),
    )
}

cases![
    parts_of_slices,
    slicing_out_of_range,
    windows_and_chunks,
    editing_slices,
    sorting,
    binary_searches,
    arrays,
    vectors,
    options,
    editing_options,
    results
];
