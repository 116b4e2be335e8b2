// `HashMap`, as a vector in no order that a definition can see.

#[derive(Clone)]
struct HashMap<K, V> {
    pairs: Vec<(K, V)>,
}

impl<K, V> Keyed for HashMap<K, V> {
    type Key = K;
    type Value = V;

    fn position(&self, key: &K) -> Result<usize, usize> {
        let index = self.pairs.iter().position(|pair| pair.0 == *key).ok_or(self.pairs.len())?;
        // Equal keys that differ might hash differently.
        check_same(&self.pairs[index].0, key);
        Ok(index)
    }
}

impl<K, V> HashMap<K, V> {
    fn with_capacity(_capacity: usize) -> Self {
        zeroed()
    }

    fn retain<F: FnMut(&K, &mut V) -> bool>(&mut self, keep: F) {
        check_orderless::<F>();
        retain_pairs(&mut self.pairs, keep);
    }

    fn iter(&self) -> Unordered<(&K, &V)> {
        unordered(self.pairs.iter().map(|pair| (&pair.0, &pair.1)))
    }

    fn keys(&self) -> Unordered<&K> {
        unordered(self.pairs.iter().map(|pair| &pair.0))
    }

    fn values(&self) -> Unordered<&V> {
        unordered(self.pairs.iter().map(|pair| &pair.1))
    }

    fn iter_mut(&mut self) -> Unordered<(&K, &mut V)> {
        transmute(self.iter())
    }

    fn values_mut(&mut self) -> Unordered<&mut V> {
        transmute(self.values())
    }

    fn into_keys(self) -> Unordered<K> {
        self.keys().copied()
    }

    fn into_values(self) -> Unordered<V> {
        self.values().copied()
    }
}

impl<K, V: PartialEq> PartialEq for HashMap<K, V> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len()
            && self.pairs.iter().all(|pair| other.get(&pair.0) == Some(&pair.1))
    }
}

impl<K, V> Default for HashMap<K, V> {
    fn default() -> Self {
        zeroed()
    }
}

impl<K, V> FromIterator<(K, V)> for HashMap<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(items: I) -> Self {
        let mut map = Self::new();
        <Self as Extend<(K, V)>>::extend(&mut map, items);
        map
    }
}

impl<K, V> Index<&K> for HashMap<K, V> {
    type Output = V;

    fn index(&self, key: &K) -> &V {
        self.get(key).expect("no entry found for key")
    }
}

impl<K, V, const N: usize> From<[(K, V); N]> for HashMap<K, V> {
    fn from(array: [(K, V); N]) -> Self {
        Self::from_iter(array)
    }
}

impl<K, V> Extend<(K, V)> for HashMap<K, V> {
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, items: I) {
        let mut items = I::into_iter(items);
        begin_fold(&mut items);
        free_for_map::<_, K, V>(&mut items, |a, b| *a == *b);
        while let Some((key, value)) = items.next() {
            self.insert(key, value);
        }
    }
}

impl<K, V> Extend<(&K, &V)> for HashMap<K, V> {
    fn extend<I: IntoIterator<Item = (&K, &V)>>(&mut self, items: I) {
        let mut items = I::into_iter(items);
        begin_fold(&mut items);
        while let Some((key, value)) = items.next() {
            self.insert(*key, *value);
        }
    }
}

impl<K, V> IntoIterator for HashMap<K, V> {
    type Item = (K, V);
    type IntoIter = Unordered<(K, V)>;

    fn into_iter(self) -> Self::IntoIter {
        unordered_vec(self.pairs)
    }
}

impl<K, V> IntoIterator for &HashMap<K, V> {
    type Item = (&K, &V);
    type IntoIter = Unordered<(&K, &V)>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}
