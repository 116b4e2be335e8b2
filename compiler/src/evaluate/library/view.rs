// `View` and `Vertex`. `run/memory.rs` writes their fields, and the runtime has the real ones.

#[derive(Clone, Copy)]
struct View<T> {
    slots: &[Option<T>],
    len: usize,
}

impl<T> View<T> {
    fn new(slots: &[Option<T>]) -> Self {
        Self { slots, len: slots.iter().flatten().count() }
    }

    fn len(&self) -> usize {
        self.len
    }

    fn is_empty(&self) -> bool {
        self.len == 0
    }

    fn contains(&self, id: usize) -> bool {
        id < self.slots.len() && self.slots[id].is_some()
    }

    fn get(&self, id: usize) -> Option<T> {
        if id < self.slots.len() { self.slots[id] } else { None }
    }

    fn iter(&self) -> Entries<T> {
        Entries { slots: self.slots, start: 0, left: self.len }
    }

    fn ids(&self) -> Ids<T> {
        Ids { entries: self.iter() }
    }

    fn values(&self) -> Values<T> {
        Values { entries: self.iter() }
    }
}

impl<T> Index<usize> for View<T> {
    type Output = T;

    fn index(&self, id: usize) -> &T {
        if id < self.slots.len()
            && let Some(value) = &self.slots[id]
        {
            return value;
        }
        panic!("process {} is not in the view", id)
    }
}

impl<T: PartialEq> PartialEq for View<T> {
    fn eq(&self, other: &Self) -> bool {
        Iterator::eq(self.iter(), other.iter())
    }
}

impl<T> IntoIterator for View<T> {
    type Item = (usize, T);
    type IntoIter = Entries<T>;

    fn into_iter(self) -> Entries<T> {
        self.iter()
    }
}

impl<T> IntoIterator for &View<T> {
    type Item = (usize, T);
    type IntoIter = Entries<T>;

    fn into_iter(self) -> Entries<T> {
        self.iter()
    }
}

// `left` processes remain, at `start` and after.
#[derive(Clone)]
struct Entries<T> {
    slots: &[Option<T>],
    start: usize,
    left: usize,
}

impl<T> Iterator for Entries<T> {
    type Item = (usize, T);

    fn next(&mut self) -> Option<(usize, T)> {
        if self.left == 0 {
            return None;
        }
        self.left -= 1;
        loop {
            let id = self.start;
            self.start += 1;
            if let Some(value) = self.slots[id] {
                return Some((id, value));
            }
        }
    }

    fn next_back(&mut self) -> Option<(usize, T)> {
        if self.left == 0 {
            return None;
        }
        self.left -= 1;
        while let [rest @ .., last] = self.slots {
            self.slots = rest;
            if let Some(value) = *last {
                return Some((rest.len(), value));
            }
        }
        None
    }

    fn len(&self) -> usize {
        self.left
    }
}

#[derive(Clone)]
struct Ids<T> {
    entries: Entries<T>,
}

impl<T> Iterator for Ids<T> {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        transmute(self.entries.next())
    }

    fn next_back(&mut self) -> Option<usize> {
        transmute(self.entries.next_back())
    }

    fn len(&self) -> usize {
        self.entries.left
    }
}

#[derive(Clone)]
struct Values<T> {
    entries: Entries<T>,
}

impl<T> Iterator for Values<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        let it = &mut self.entries;
        if it.left == 0 {
            return None;
        }
        it.left -= 1;
        loop {
            let value = it.slots[it.start];
            it.start += 1;
            if let Some(_) = value {
                return value;
            }
        }
    }

    fn next_back(&mut self) -> Option<T> {
        Some(self.entries.next_back()?.1)
    }

    fn len(&self) -> usize {
        self.entries.left
    }
}

#[derive(Clone, Copy)]
struct Vertex<I = ()> {
    id: usize,
    round: usize,
    node: usize,
    input: I,
}

impl<I> Vertex<I> {
    fn id(&self) -> usize {
        self.id
    }

    fn round(&self) -> usize {
        self.round
    }

    fn input(&self) -> I {
        self.input
    }

    fn view(&self) -> View<Self> {
        seen(self.node)
    }

    fn parent(&self) -> Self {
        if let Some(parent) = self.view().get(self.id) { parent } else { *self }
    }
}

impl<I: PartialEq> PartialEq for Vertex<I> {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id && self.round == other.round && self.input == other.input && (same_node(self.node, other.node) || self.view() == other.view())
    }
}
