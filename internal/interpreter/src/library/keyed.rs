// What `BTreeMap` and `HashMap` share. Each is a vector of `pairs`.

trait Keyed {
    type Key;
    type Value;

    // Where the key is, or else where it belongs.
    fn position(&self, key: &Self::Key) -> Result<usize, usize>;
}

impl<M: Keyed<Key = K, Value = V>, K, V> M {
    fn new() -> M {
        zeroed()
    }

    fn len(&self) -> usize {
        self.pairs.len()
    }

    fn is_empty(&self) -> bool {
        self.pairs.is_empty()
    }

    fn clear(&mut self) {
        self.pairs.clear();
    }

    fn contains_key(&self, key: &K) -> bool {
        Keyed::position(self, key).is_ok()
    }

    fn get(&self, key: &K) -> Option<&V> {
        let Ok(index) = Keyed::position(self, key) else { return None };
        Some(&self.pairs[index].1)
    }

    fn get_mut(&mut self, key: &K) -> Option<&mut V> {
        transmute(self.get(key))
    }

    fn get_key_value(&self, key: &K) -> Option<(&K, &V)> {
        let (key, value) = &self.pairs[Keyed::position(self, key).ok()?];
        Some((key, value))
    }

    fn insert(&mut self, key: K, value: V) -> Option<V> {
        match Keyed::position(self, &key) {
            Ok(index) => Some(mem_replace(&mut self.pairs[index].1, value)),
            Err(index) => {
                self.pairs.insert(index, (key, value));
                None
            }
        }
    }

    fn remove(&mut self, key: &K) -> Option<V> {
        let Ok(index) = Keyed::position(self, key) else { return None };
        Some(self.pairs.remove(index).1)
    }

    fn remove_entry(&mut self, key: &K) -> Option<(K, V)> {
        Some(self.pairs.remove(Keyed::position(self, key).ok()?))
    }

    fn entry(&mut self, key: K) -> Entry<K, V> {
        match Keyed::position(self, &key) {
            Ok(index) => Entry::Occupied(OccupiedEntry { pairs: &mut self.pairs, index }),
            Err(index) => Entry::Vacant(VacantEntry { pairs: &mut self.pairs, index, key }),
        }
    }
}

fn retain_pairs<K, V, F: FnMut(&K, &mut V) -> bool>(pairs: &mut Vec<(K, V)>, mut keep: F) {
    pairs.retain_mut(|pair| keep(&pair.0, &mut pair.1));
}

enum Entry<K, V> {
    Vacant(VacantEntry<K, V>),
    Occupied(OccupiedEntry<K, V>),
}

impl<K, V> Entry<K, V> {
    fn key(&self) -> &K {
        match self {
            Self::Vacant(entry) => entry.key(),
            Self::Occupied(entry) => entry.key(),
        }
    }

    fn or_insert(self, value: V) -> &mut V {
        self.or_insert_with_key(|_| value)
    }

    fn or_default(self) -> &mut V {
        self.or_insert_with_key(|_| Default::default())
    }

    fn or_insert_with<F: FnOnce() -> V>(self, f: F) -> &mut V {
        self.or_insert_with_key(|_| f())
    }

    fn or_insert_with_key<F: FnOnce(&K) -> V>(self, f: F) -> &mut V {
        match self {
            Self::Vacant(entry) => entry.insert(f(&entry.key)),
            Self::Occupied(entry) => entry.into_mut(),
        }
    }

    fn and_modify<F: FnOnce(&mut V)>(self, f: F) -> Self {
        if let Self::Occupied(entry) = self {
            f(entry.into_mut());
        }
        self
    }
}

struct VacantEntry<K, V> {
    pairs: &mut Vec<(K, V)>,
    index: usize,
    key: K,
}

impl<K, V> VacantEntry<K, V> {
    fn key(&self) -> &K {
        &self.key
    }

    fn into_key(self) -> K {
        self.key
    }

    fn insert(self, value: V) -> &mut V {
        self.pairs.insert(self.index, (self.key, value));
        &mut self.pairs[self.index].1
    }
}

struct OccupiedEntry<K, V> {
    pairs: &mut Vec<(K, V)>,
    index: usize,
}

impl<K, V> OccupiedEntry<K, V> {
    fn key(&self) -> &K {
        &self.pairs[self.index].0
    }

    fn get(&self) -> &V {
        &self.pairs[self.index].1
    }

    fn get_mut(&mut self) -> &mut V {
        &mut self.pairs[self.index].1
    }

    fn into_mut(self) -> &mut V {
        &mut self.pairs[self.index].1
    }

    fn insert(&mut self, value: V) -> V {
        mem_replace(self.get_mut(), value)
    }

    fn remove(self) -> V {
        self.remove_entry().1
    }

    fn remove_entry(self) -> (K, V) {
        self.pairs.remove(self.index)
    }
}
