// What the ordered collections share: their iterators, and ranges of keys.

// An iterator that `core` cannot take by position, and whose length it trusts only if `N` is 1.
#[derive(Clone)]
struct Walk<I, T, const N: usize> {
    inner: I,
}

impl<I, T, const N: usize> Iterator for Walk<I, T, N> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        self.inner.next()
    }

    fn next_back(&mut self) -> Option<T> {
        self.inner.next_back()
    }

    fn len(&self) -> usize {
        self.inner.len()
    }
}

// Items that were found beforehand.
type Found<T> = Walk<IntoIter<Vec<T>, T>, T, 0>;

fn found<T>(items: Vec<T>) -> Found<T> {
    Walk { inner: items.into_iter() }
}

#[derive(Clone, Copy, PartialEq)]
enum Bound<T> {
    Included(T),
    Excluded(T),
    Unbounded,
}

trait Limits<T> {
    fn limits(&self) -> (Bound<&T>, Bound<&T>);
}

impl<T> Limits<T> for Range<T> {
    fn limits(&self) -> (Bound<&T>, Bound<&T>) {
        (Bound::Included(&self.start), Bound::Excluded(&self.end))
    }
}

impl<T> Limits<T> for RangeInclusive<T> {
    fn limits(&self) -> (Bound<&T>, Bound<&T>) {
        let end =
            if self.exhausted { Bound::Excluded(&self.end) } else { Bound::Included(&self.end) };
        (Bound::Included(&self.start), end)
    }
}

impl<T> Limits<T> for RangeFrom<T> {
    fn limits(&self) -> (Bound<&T>, Bound<&T>) {
        (Bound::Included(&self.start), Bound::Unbounded)
    }
}

impl<T> Limits<T> for RangeTo<T> {
    fn limits(&self) -> (Bound<&T>, Bound<&T>) {
        (Bound::Unbounded, Bound::Excluded(&self.end))
    }
}

impl<T> Limits<T> for RangeToInclusive<T> {
    fn limits(&self) -> (Bound<&T>, Bound<&T>) {
        (Bound::Unbounded, Bound::Included(&self.end))
    }
}

impl<T> Limits<T> for RangeFull {
    fn limits(&self) -> (Bound<&T>, Bound<&T>) {
        (Bound::Unbounded, Bound::Unbounded)
    }
}

impl<T> Limits<T> for (Bound<T>, Bound<T>) {
    fn limits(&self) -> (Bound<&T>, Bound<&T>) {
        (borrowed_bound(&self.0), borrowed_bound(&self.1))
    }
}

impl<T> Limits<T> for Range<&T> {
    fn limits(&self) -> (Bound<&T>, Bound<&T>) {
        (Bound::Included(self.start), Bound::Excluded(self.end))
    }
}

impl<T> Limits<T> for RangeInclusive<&T> {
    fn limits(&self) -> (Bound<&T>, Bound<&T>) {
        (Bound::Included(self.start), Bound::Included(self.end))
    }
}

impl<T> Limits<T> for RangeFrom<&T> {
    fn limits(&self) -> (Bound<&T>, Bound<&T>) {
        (Bound::Included(self.start), Bound::Unbounded)
    }
}

impl<T> Limits<T> for RangeTo<&T> {
    fn limits(&self) -> (Bound<&T>, Bound<&T>) {
        (Bound::Unbounded, Bound::Excluded(self.end))
    }
}

impl<T> Limits<T> for RangeToInclusive<&T> {
    fn limits(&self) -> (Bound<&T>, Bound<&T>) {
        (Bound::Unbounded, Bound::Included(self.end))
    }
}

impl<T> Limits<T> for (Bound<&T>, Bound<&T>) {
    fn limits(&self) -> (Bound<&T>, Bound<&T>) {
        *self
    }
}

fn borrowed_bound<T>(bound: &Bound<T>) -> Bound<&T> {
    match bound {
        Bound::Included(value) => Bound::Included(value),
        Bound::Excluded(value) => Bound::Excluded(value),
        Bound::Unbounded => Bound::Unbounded,
    }
}

// Where the elements of `sorted` start and end whose keys are in `range`.
fn limited<E, K, R: Limits<K>>(sorted: &[E], range: &R, key: fn(&E) -> &K) -> (usize, usize) {
    let (low, high) = <R as Limits<K>>::limits(range);
    let is_backwards = match (low, high) {
        (Bound::Excluded(low), Bound::Excluded(high)) => Ord::cmp(low, high).is_ge(),
        (
            Bound::Included(low) | Bound::Excluded(low),
            Bound::Included(high) | Bound::Excluded(high),
        ) => Ord::cmp(low, high).is_gt(),
        _ => false,
    };
    assert!(!is_backwards || sorted.is_empty(), "the range starts after it ends");
    let below = |limit: &K| sorted.partition_point(|it| Ord::cmp(key(it), limit).is_lt());
    let up_to = |limit: &K| sorted.partition_point(|it| Ord::cmp(key(it), limit).is_le());
    let start = match low {
        Bound::Included(limit) => below(limit),
        Bound::Excluded(limit) => up_to(limit),
        Bound::Unbounded => 0,
    };
    match high {
        Bound::Included(limit) => (start, up_to(limit)),
        Bound::Excluded(limit) => (start, below(limit)),
        Bound::Unbounded => (start, sorted.len()),
    }
}

type collections_btree_set_Iter<T> = Walk<Iter<T>, &T, 1>;

type collections_btree_set_IntoIter<T> = IntoIter<Vec<T>, T>;

type collections_btree_map_Iter<K, V> = Picked<K, V, (&K, &V), 1>;

type collections_btree_map_Keys<K, V> = Picked<K, V, &K, 1>;

type collections_btree_map_Values<K, V> = Picked<K, V, &V, 1>;

type collections_btree_map_IntoIter<K, V> = IntoIter<Vec<(K, V)>, (K, V)>;

type collections_vec_deque_Iter<T> = Iter<T>;

type collections_vec_deque_IntoIter<T> = IntoIter<Vec<T>, T>;
