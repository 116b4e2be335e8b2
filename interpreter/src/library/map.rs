// `BTreeMap`, as a vector in the order of its keys.

#[derive(Clone, PartialEq, PartialOrd, Ord)]
struct BTreeMap<K, V> {
    sorted: Vec<(K, V)>,
}

fn key_position<K, V>(map: &BTreeMap<K, V>, key: &K) -> Result<usize, usize> {
    map.sorted.binary_search_by(|pair| Ord::cmp(&pair.0, key))
}

impl<K, V> BTreeMap<K, V> {
    fn new() -> Self {
        zeroed()
    }

    fn len(&self) -> usize {
        self.sorted.len()
    }

    fn is_empty(&self) -> bool {
        self.sorted.is_empty()
    }

    fn contains_key(&self, key: &K) -> bool {
        key_position(self, key).is_ok()
    }

    fn get(&self, key: &K) -> Option<&V> {
        Some(&self.sorted[key_position(self, key).ok()?].1)
    }

    fn get_mut(&mut self, key: &K) -> Option<&mut V> {
        transmute(self.get(key))
    }

    fn insert(&mut self, key: K, value: V) -> Option<V> {
        match key_position(self, &key) {
            Ok(index) => Some(mem_replace(&mut self.sorted[index].1, value)),
            Err(index) => {
                self.sorted.insert(index, (key, value));
                None
            }
        }
    }

    fn remove(&mut self, key: &K) -> Option<V> {
        Some(self.sorted.remove(key_position(self, key).ok()?).1)
    }

    fn entry(&mut self, key: K) -> Entry<K, V> {
        Entry { map: self, key }
    }

    fn first_key_value(&self) -> Option<(&K, &V)> {
        self.iter().next()
    }

    fn last_key_value(&self) -> Option<(&K, &V)> {
        self.iter().next_back()
    }

    fn iter(&self) -> Map<Iter<(K, V)>, fn(&(K, V)) -> (&K, &V), (&K, &V)> {
        Map { inner: self.sorted.iter(), f: |pair| (&pair.0, &pair.1) }
    }

    fn keys(&self) -> Map<Iter<(K, V)>, fn(&(K, V)) -> &K, &K> {
        Map { inner: self.sorted.iter(), f: |pair| &pair.0 }
    }

    fn values(&self) -> Map<Iter<(K, V)>, fn(&(K, V)) -> &V, &V> {
        Map { inner: self.sorted.iter(), f: |pair| &pair.1 }
    }

    fn values_mut(&mut self) -> Map<Iter<(K, V)>, fn(&(K, V)) -> &mut V, &mut V> {
        transmute(self.values())
    }

    fn into_keys(self) -> IntoIter<Vec<K>, K> {
        Vec::from_iter(self.keys().copied()).into_iter()
    }

    fn into_values(self) -> IntoIter<Vec<V>, V> {
        Vec::from_iter(self.values().copied()).into_iter()
    }
}

struct Entry<K, V> {
    map: &mut BTreeMap<K, V>,
    key: K,
}

impl<K, V> Entry<K, V> {
    fn or_insert(self, value: V) -> &mut V {
        self.or_insert_with(|| value)
    }

    fn or_default(self) -> &mut V {
        self.or_insert_with(Default::default)
    }

    fn or_insert_with<F: FnOnce() -> V>(self, f: F) -> &mut V {
        if !self.map.contains_key(&self.key) {
            self.map.insert(self.key, f());
        }
        self.map.get_mut(&self.key).unwrap()
    }

    fn and_modify<F: FnOnce(&mut V)>(self, f: F) -> Self {
        self.map.get_mut(&self.key).map(f);
        self
    }
}

impl<K, V> Index<&K> for BTreeMap<K, V> {
    type Output = V;

    fn index(&self, key: &K) -> &V {
        self.get(key).expect("no entry found for key")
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
        for (key, value) in items {
            if let Ok(index) = key_position(&map, &key) {
                check_same(&map.sorted[index].0, &key);
            }
            map.insert(key, value);
        }
        map
    }
}

impl<K, V, const N: usize> From<[(K, V); N]> for BTreeMap<K, V> {
    fn from(array: [(K, V); N]) -> Self {
        Self::from_iter(array)
    }
}

impl<K, V> IntoIterator for BTreeMap<K, V> {
    type Item = (K, V);
    type IntoIter = IntoIter<Vec<(K, V)>, (K, V)>;

    fn into_iter(self) -> Self::IntoIter {
        self.sorted.into_iter()
    }
}

impl<K, V> IntoIterator for &BTreeMap<K, V> {
    type Item = (&K, &V);
    type IntoIter = Map<Iter<(K, V)>, fn(&(K, V)) -> (&K, &V), (&K, &V)>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}
