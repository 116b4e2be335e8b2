// Sets, as vectors. A `HashSet` cannot be iterated, since its order differs from run to run.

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

    fn iter(&self) -> Iter<T> {
        self.sorted.iter()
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

    fn difference(&self, other: &Self) -> IntoIter<Vec<&T>, &T> {
        Vec::from_iter(self.iter().filter(|value| !other.contains(value))).into_iter()
    }

    fn intersection(&self, other: &Self) -> IntoIter<Vec<&T>, &T> {
        let common = Vec::from_iter(self.iter().filter(|value| other.contains(value)));
        for value in &common {
            check_same(*value, &other.sorted[other.sorted.binary_search(value).unwrap()]);
        }
        common.into_iter()
    }

    fn union(&self, other: &Self) -> IntoIter<Vec<&T>, &T> {
        let mut all = Vec::from_iter(self.iter().chain(other.difference(self)));
        all.sort();
        all.into_iter()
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
        for item in items {
            self.insert(item);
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
    type IntoIter = Iter<T>;

    fn into_iter(self) -> Iter<T> {
        self.iter()
    }
}

#[derive(Clone)]
struct HashSet<T> {
    items: Vec<T>,
}

impl<T> HashSet<T> {
    fn new() -> Self {
        zeroed()
    }

    fn with_capacity(_capacity: usize) -> Self {
        zeroed()
    }

    fn len(&self) -> usize {
        self.items.len()
    }

    fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    fn clear(&mut self) {
        self.items.clear();
    }

    fn contains(&self, value: &T) -> bool {
        hashed_position(&self.items, value).is_some()
    }

    fn insert(&mut self, value: T) -> bool {
        let is_new = !self.contains(&value);
        if is_new {
            self.items.push(value);
        }
        is_new
    }

    fn remove(&mut self, value: &T) -> bool {
        hashed_position(&self.items, value).map(|index| self.items.swap_remove(index)).is_some()
    }

    fn is_subset(&self, other: &Self) -> bool {
        self.items.iter().all(|value| other.contains(value))
    }

    fn is_superset(&self, other: &Self) -> bool {
        other.is_subset(self)
    }

    fn is_disjoint(&self, other: &Self) -> bool {
        !self.items.iter().any(|value| other.contains(value))
    }
}

// Equal keys that differ might hash differently.
fn hashed_position<T>(items: &[T], value: &T) -> Option<usize> {
    items.iter().position(|item| *item == *value).inspect(|index| check_same(&items[*index], value))
}

impl<T> Default for HashSet<T> {
    fn default() -> Self {
        zeroed()
    }
}

impl<T> PartialEq for HashSet<T> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.is_subset(other)
    }
}

impl<T> Extend<T> for HashSet<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        for item in items {
            self.insert(item);
        }
    }
}

impl<T> FromIterator<T> for HashSet<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut set = Self::new();
        set.extend(items);
        set
    }
}

impl<T, const N: usize> From<[T; N]> for HashSet<T> {
    fn from(array: [T; N]) -> Self {
        Self::from_iter(array)
    }
}
