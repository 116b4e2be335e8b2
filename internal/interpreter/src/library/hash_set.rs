// `HashSet`, as a vector in no order that a definition can see.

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

    fn get(&self, value: &T) -> Option<&T> {
        Some(&self.items[hashed_position(&self.items, value)?])
    }

    fn retain<F: FnMut(&T) -> bool>(&mut self, keep: F) {
        check_orderless::<F>();
        self.items.retain(keep);
    }

    fn iter(&self) -> Unordered<&T> {
        unordered(self.items.iter())
    }

    fn difference(&self, other: &Self) -> Unordered<&T> {
        self.iter().filter(|value| !other.contains(value))
    }

    fn intersection(&self, other: &Self) -> Unordered<&T> {
        self.iter().filter(|value| other.contains(value))
    }

    fn union(&self, other: &Self) -> Unordered<&T> {
        unordered(self.items.iter().chain(other.difference(self).items))
    }

    fn symmetric_difference(&self, other: &Self) -> Unordered<&T> {
        unordered(iter_chain(self.difference(other).items, other.difference(self).items))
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
        let mut items = I::into_iter(items);
        begin_fold(&mut items);
        free_for_set::<_, T>(&mut items);
        while let Some(item) = items.next() {
            self.insert(item);
        }
    }
}

impl<T> Extend<&T> for HashSet<T> {
    fn extend<I: IntoIterator<Item = &T>>(&mut self, items: I) {
        let mut items = I::into_iter(items);
        begin_fold(&mut items);
        free_for_set::<_, &T>(&mut items);
        while let Some(item) = items.next() {
            self.insert(*item);
        }
    }
}

impl<T> FromIterator<T> for HashSet<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut set = Self::new();
        <Self as Extend<T>>::extend(&mut set, items);
        set
    }
}

impl<T, const N: usize> From<[T; N]> for HashSet<T> {
    fn from(array: [T; N]) -> Self {
        Self::from_iter(array)
    }
}

impl<T> IntoIterator for HashSet<T> {
    type Item = T;
    type IntoIter = Unordered<T>;

    fn into_iter(self) -> Self::IntoIter {
        unordered_vec(self.items)
    }
}

impl<T> IntoIterator for &HashSet<T> {
    type Item = &T;
    type IntoIter = Unordered<&T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<T> BitOr<&HashSet<T>> for &HashSet<T> {
    type Output = HashSet<T>;

    fn bitor(self, other: &HashSet<T>) -> HashSet<T> {
        self.union(other).cloned().collect()
    }
}

impl<T> BitAnd<&HashSet<T>> for &HashSet<T> {
    type Output = HashSet<T>;

    fn bitand(self, other: &HashSet<T>) -> HashSet<T> {
        self.intersection(other).cloned().collect()
    }
}

impl<T> BitXor<&HashSet<T>> for &HashSet<T> {
    type Output = HashSet<T>;

    fn bitxor(self, other: &HashSet<T>) -> HashSet<T> {
        self.symmetric_difference(other).cloned().collect()
    }
}

impl<T> Sub<&HashSet<T>> for &HashSet<T> {
    type Output = HashSet<T>;

    fn sub(self, other: &HashSet<T>) -> HashSet<T> {
        self.difference(other).cloned().collect()
    }
}
