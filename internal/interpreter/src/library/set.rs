// `BTreeSet`, as a sorted vector.

#[derive(Clone, PartialEq, PartialOrd, Ord)]
struct BTreeSet<T> {
    sorted: Vec<T>,
}

impl<T> BTreeSet<T> {
    fn new() -> Self {
        zeroed()
    }

    fn len(&self) -> usize {
        self.sorted.len()
    }

    fn is_empty(&self) -> bool {
        self.sorted.is_empty()
    }

    fn clear(&mut self) {
        self.sorted.clear();
    }

    fn contains(&self, value: &T) -> bool {
        self.sorted.binary_search(value).is_ok()
    }

    fn insert(&mut self, value: T) -> bool {
        let Err(index) = self.sorted.binary_search(&value) else { return false };
        self.sorted.insert(index, value);
        true
    }

    fn remove(&mut self, value: &T) -> bool {
        self.sorted.binary_search(value).map(|index| self.sorted.remove(index)).is_ok()
    }

    fn retain<F: FnMut(&T) -> bool>(&mut self, keep: F) {
        self.sorted.retain(keep);
    }

    fn first(&self) -> Option<&T> {
        self.sorted.first()
    }

    fn last(&self) -> Option<&T> {
        self.sorted.last()
    }

    fn pop_first(&mut self) -> Option<T> {
        (!self.is_empty()).then(|| self.sorted.remove(0))
    }

    fn pop_last(&mut self) -> Option<T> {
        self.sorted.pop()
    }

    fn iter(&self) -> Walk<Iter<T>, &T, 1> {
        Walk { inner: self.sorted.iter() }
    }

    fn range<R: Limits<T>>(&self, range: R) -> Walk<Iter<T>, &T, 0> {
        let (start, end) = limited(self.sorted.as_slice(), &range, |value| value);
        Walk { inner: self.sorted[start..end].iter() }
    }

    fn get(&self, value: &T) -> Option<&T> {
        Some(&self.sorted[self.sorted.binary_search(value).ok()?])
    }

    fn take(&mut self, value: &T) -> Option<T> {
        Some(self.sorted.remove(self.sorted.binary_search(value).ok()?))
    }

    fn split_off(&mut self, value: &T) -> Self {
        Self { sorted: self.sorted.split_off(self.sorted.partition_point(|it| *it < *value)) }
    }

    fn append(&mut self, other: &mut Self) {
        self.sorted.append(&mut other.sorted);
        *self = Self::from_iter(self.sorted);
    }

    fn is_subset(&self, other: &Self) -> bool {
        self.iter().all(|value| other.contains(value))
    }

    fn is_superset(&self, other: &Self) -> bool {
        other.is_subset(self)
    }

    fn is_disjoint(&self, other: &Self) -> bool {
        !self.iter().any(|value| other.contains(value))
    }

    fn difference(&self, other: &Self) -> Found<&T> {
        found(Vec::from_iter(self.iter().filter(|value| !other.contains(value))))
    }

    fn intersection(&self, other: &Self) -> Found<&T> {
        let common = Vec::from_iter(self.iter().filter(|value| other.contains(value)));
        for value in &common {
            check_same(*value, &other.sorted[other.sorted.binary_search(value).unwrap()]);
        }
        found(common)
    }

    fn union(&self, other: &Self) -> Found<&T> {
        let mut all = Vec::from_iter(self.iter().chain(other.difference(self)));
        all.sort();
        found(all)
    }

    fn symmetric_difference(&self, other: &Self) -> Found<&T> {
        let mut all = Vec::from_iter(self.difference(other).chain(other.difference(self)));
        all.sort();
        found(all)
    }
}

// For where `std` does not say which of two equal keys it keeps.
fn check_same<T>(a: &T, b: &T) {
    assert!(
        is_transparent::<T>() || compare_words(a, b) == Ordering::Equal,
        "these keys are equal but differ, and either may be kept; derive their comparisons"
    );
}

impl<T> Default for BTreeSet<T> {
    fn default() -> Self {
        zeroed()
    }
}

impl<T> Extend<T> for BTreeSet<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        let mut items = I::into_iter(items);
        begin_fold(&mut items);
        free_for_set::<_, T>(&mut items);
        while let Some(item) = items.next() {
            self.insert(item);
        }
    }
}

impl<T> Extend<&T> for BTreeSet<T> {
    fn extend<I: IntoIterator<Item = &T>>(&mut self, items: I) {
        let mut items = I::into_iter(items);
        begin_fold(&mut items);
        free_for_set::<_, &T>(&mut items);
        while let Some(item) = items.next() {
            self.insert(*item);
        }
    }
}

impl<T> FromIterator<T> for BTreeSet<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut sorted = Vec::from_iter(items);
        sorted.sort();
        sorted.dedup_by(|a, b| {
            *a == *b && {
                check_same(a, b);
                true
            }
        });
        Self { sorted }
    }
}

impl<T, const N: usize> From<[T; N]> for BTreeSet<T> {
    fn from(array: [T; N]) -> Self {
        Self::from_iter(array)
    }
}

impl<T> IntoIterator for BTreeSet<T> {
    type Item = T;
    type IntoIter = IntoIter<Vec<T>, T>;

    fn into_iter(self) -> IntoIter<Vec<T>, T> {
        self.sorted.into_iter()
    }
}

impl<T> IntoIterator for &BTreeSet<T> {
    type Item = &T;
    type IntoIter = Walk<Iter<T>, &T, 1>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<T> BitOr<&BTreeSet<T>> for &BTreeSet<T> {
    type Output = BTreeSet<T>;

    fn bitor(self, other: &BTreeSet<T>) -> BTreeSet<T> {
        self.union(other).cloned().collect()
    }
}

impl<T> BitAnd<&BTreeSet<T>> for &BTreeSet<T> {
    type Output = BTreeSet<T>;

    fn bitand(self, other: &BTreeSet<T>) -> BTreeSet<T> {
        self.intersection(other).cloned().collect()
    }
}

impl<T> BitXor<&BTreeSet<T>> for &BTreeSet<T> {
    type Output = BTreeSet<T>;

    fn bitxor(self, other: &BTreeSet<T>) -> BTreeSet<T> {
        self.symmetric_difference(other).cloned().collect()
    }
}

impl<T> Sub<&BTreeSet<T>> for &BTreeSet<T> {
    type Output = BTreeSet<T>;

    fn sub(self, other: &BTreeSet<T>) -> BTreeSet<T> {
        self.difference(other).cloned().collect()
    }
}
