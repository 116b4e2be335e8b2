//! The less common members of families of methods, and what `cargo clippy --fix` writes.

pub fn chunks_at_the_ends(n: usize) -> ([usize; 5], [Option<usize>; 4]) {
    let mut all = [1, 2, 3, 4, 5];
    let some = &mut all[..n % 6];
    let first = some.split_first_chunk::<2>().map(|([a, b], rest)| a * b + rest.len());
    let last = some.split_last_chunk().map(|(rest, &[a, b, c])| a * b * c + rest.len());
    some.first_chunk_mut().map(|[a]| *a += 10);
    some.last_chunk_mut::<2>().map(|pair| pair.reverse());
    some.split_first_chunk_mut::<1>().map(|(a, rest)| a[0] += rest.len());
    some.split_last_chunk_mut::<1>().map(|(rest, a)| a[0] += rest.len());
    some.split_at_mut_checked(2).map(|(a, b)| a[1] += b.len());
    some.chunks_exact_mut(2).into_remainder().fill(0);
    let swapped = some.get_disjoint_mut([0, n % 4]).map(|[a, b]| core::mem::swap(a, b)).ok();
    let rest = some.chunks_exact(3).remainder().len() + some.as_chunks::<2>().0.len() * 10;
    (all, [first, last, swapped.map(|()| 1), Some(rest)])
}

pub fn more_of_slices(n: usize) -> ([usize; 2], [usize; 4]) {
    let (mut a, mut b, mut one) = ([n, 1], [2, 3], n);
    a.swap_with_slice(&mut b);
    core::slice::from_mut(&mut one)[0] += 1;
    let mut many = b.repeat(n % 3);
    let popped = many.pop_if(|last| *last == 1).unwrap_or(0);
    (
        a,
        [
            b.strip_suffix(&[1]).map_or(9, <[_]>::len),
            many.len() + popped,
            one,
            b[..].to_owned()[0] + b.to_owned()[1],
        ],
    )
}

pub fn looking_into_results(n: usize) -> (usize, [Option<usize>; 5]) {
    let (mut seen, mut result) = (0, if n % 2 == 0 { Ok(n) } else { Err(n) });
    let same = result.inspect(|it| seen += it).inspect_err(|it| seen += it * 10);
    result.as_mut().map(|it| *it += 1);
    result.iter_mut().for_each(|it| *it *= 2);
    let nested = Ok::<_, usize>(same).flatten().map(Some).transpose();
    let error = result.is_err().then(|| result.expect_err("odd"));
    (
        seen,
        [
            result.iter().next().copied(),
            result.as_ref().copied().ok(),
            result.as_ref().cloned().ok(),
            nested.and_then(Result::ok),
            error,
        ],
    )
}

pub fn through_a_pointer(n: usize) -> [Option<usize>; 3] {
    let (mut k, mut owned) = (n, (n > 2).then(|| vec![n, 1]));
    let mut borrowed = Some(&mut k);
    borrowed.as_deref_mut().map(|it| *it += 1);
    owned.as_deref_mut().map(<[_]>::reverse);
    let result: Result<_, ()> = Ok(vec![n]);
    [
        borrowed.as_deref().copied(),
        owned.as_deref().map(|it| it[1]),
        result.as_deref().ok().map(<[_]>::len),
    ]
}

pub fn sizes(n: usize) -> [usize; 5] {
    fn of<T>() -> usize {
        size_of::<T>()
    }
    let all = [0_u32; 12];
    [
        size_of_val(&all[..n]),
        core::mem::size_of_val(&all),
        size_of_val(&'a'),
        of::<[[u16; 2]; 3]>(),
        of::<bool>(),
    ]
}

cases!(chunks_at_the_ends, more_of_slices, looking_into_results, through_a_pointer, sizes,);
