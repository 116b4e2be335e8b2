// `BTreeMap`, as a vector in the order of its keys.

#[derive(Clone, PartialEq, PartialOrd, Ord)]
struct BTreeMap<K, V> {
    pairs: Vec<(K, V)>,
}

impl<K, V> Keyed for BTreeMap<K, V> {
    type Key = K;
    type Value = V;

    fn position(&self, key: &K) -> Result<usize, usize> {
        self.pairs.binary_search_by(|pair| Ord::cmp(&pair.0, key))
    }
}

// A `T` from each pair.
type Picked<K, V, T, const N: usize> = Walk<Map<Iter<(K, V)>, fn(&(K, V)) -> T, T>, T, N>;

impl<K, V> BTreeMap<K, V> {
    fn first_key_value(&self) -> Option<(&K, &V)> {
        self.iter().next()
    }

    fn last_key_value(&self) -> Option<(&K, &V)> {
        self.iter().next_back()
    }

    fn first_entry(&mut self) -> Option<OccupiedEntry<K, V>> {
        (!self.is_empty()).then(|| OccupiedEntry { pairs: &mut self.pairs, index: 0 })
    }

    fn last_entry(&mut self) -> Option<OccupiedEntry<K, V>> {
        Some(OccupiedEntry { index: self.len().checked_sub(1)?, pairs: &mut self.pairs })
    }

    fn pop_first(&mut self) -> Option<(K, V)> {
        (!self.is_empty()).then(|| self.pairs.remove(0))
    }

    fn pop_last(&mut self) -> Option<(K, V)> {
        self.pairs.pop()
    }

    fn retain<F: FnMut(&K, &mut V) -> bool>(&mut self, keep: F) {
        retain_pairs(&mut self.pairs, keep);
    }

    fn split_off(&mut self, key: &K) -> Self {
        Self { pairs: self.pairs.split_off(self.pairs.partition_point(|pair| pair.0 < *key)) }
    }

    fn append(&mut self, other: &mut Self) {
        self.pairs.append(&mut other.pairs);
        *self = Self::from_iter(self.pairs);
    }

    fn iter(&self) -> Picked<K, V, (&K, &V), 1> {
        Walk { inner: Map { inner: self.pairs.iter(), f: |pair| (&pair.0, &pair.1) } }
    }

    fn iter_mut(&mut self) -> Picked<K, V, (&K, &mut V), 1> {
        transmute(self.iter())
    }

    fn range<R: Limits<K>>(&self, range: R) -> Picked<K, V, (&K, &V), 0> {
        let (start, end) = limited(self.pairs.as_slice(), &range, |pair| &pair.0);
        Walk { inner: Map { inner: self.pairs[start..end].iter(), f: |pair| (&pair.0, &pair.1) } }
    }

    fn range_mut<R: Limits<K>>(&mut self, range: R) -> Picked<K, V, (&K, &mut V), 0> {
        transmute(self.range(range))
    }

    fn keys(&self) -> Picked<K, V, &K, 1> {
        Walk { inner: Map { inner: self.pairs.iter(), f: |pair| &pair.0 } }
    }

    fn values(&self) -> Picked<K, V, &V, 1> {
        Walk { inner: Map { inner: self.pairs.iter(), f: |pair| &pair.1 } }
    }

    fn values_mut(&mut self) -> Picked<K, V, &mut V, 1> {
        transmute(self.values())
    }

    fn into_keys(self) -> IntoIter<Vec<K>, K> {
        Vec::from_iter(self.keys().copied()).into_iter()
    }

    fn into_values(self) -> IntoIter<Vec<V>, V> {
        Vec::from_iter(self.values().copied()).into_iter()
    }
}

impl<K, V> Default for BTreeMap<K, V> {
    fn default() -> Self {
        zeroed()
    }
}

impl<K, V> FromIterator<(K, V)> for BTreeMap<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(items: I) -> Self {
        let mut map = Self::new();
        let mut items = I::into_iter(items);
        begin_fill(&mut items);
        while let Some((key, value)) = items.next() {
            if let Ok(index) = Keyed::position(&map, &key) {
                check_same(&map.pairs[index].0, &key);
            }
            map.insert(key, value);
        }
        map
    }
}

impl<K, V> Index<&K> for BTreeMap<K, V> {
    type Output = V;

    fn index(&self, key: &K) -> &V {
        self.get(key).expect("no entry found for key")
    }
}

impl<K, V, const N: usize> From<[(K, V); N]> for BTreeMap<K, V> {
    fn from(array: [(K, V); N]) -> Self {
        Self::from_iter(array)
    }
}

impl<K, V> Extend<(K, V)> for BTreeMap<K, V> {
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, items: I) {
        let mut items = I::into_iter(items);
        begin_fold(&mut items);
        free_for_map::<_, K, V>(&mut items, |a, b| Ord::cmp(a, b).is_eq());
        while let Some((key, value)) = items.next() {
            self.insert(key, value);
        }
    }
}

impl<K, V> Extend<(&K, &V)> for BTreeMap<K, V> {
    fn extend<I: IntoIterator<Item = (&K, &V)>>(&mut self, items: I) {
        let mut items = I::into_iter(items);
        begin_fold(&mut items);
        while let Some((key, value)) = items.next() {
            self.insert(*key, *value);
        }
    }
}

impl<K, V> IntoIterator for BTreeMap<K, V> {
    type Item = (K, V);
    type IntoIter = IntoIter<Vec<(K, V)>, (K, V)>;

    fn into_iter(self) -> Self::IntoIter {
        self.pairs.into_iter()
    }
}

impl<K, V> IntoIterator for &BTreeMap<K, V> {
    type Item = (&K, &V);
    type IntoIter = Picked<K, V, (&K, &V), 1>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<K, V> IntoIterator for &mut BTreeMap<K, V> {
    type Item = (&K, &mut V);
    type IntoIter = Picked<K, V, (&K, &mut V), 1>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter_mut()
    }
}
