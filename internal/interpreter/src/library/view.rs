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
        Entries { slots: self.slots, start: 0, end: self.slots.len() }
    }

    fn ids(&self) -> Ids<T> {
        Ids(self.iter())
    }

    fn values(&self) -> Values<T> {
        Values(self.iter())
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

#[derive(Clone)]
struct Entries<T> {
    slots: &[Option<T>],
    start: usize,
    end: usize,
}

impl<T> Iterator for Entries<T> {
    type Item = (usize, T);

    fn next(&mut self) -> Option<(usize, T)> {
        while self.start < self.end {
            let id = self.start;
            self.start += 1;
            if let Some(value) = self.slots[id] {
                return Some((id, value));
            }
        }
        None
    }

    fn next_back(&mut self) -> Option<(usize, T)> {
        while self.start < self.end {
            self.end -= 1;
            if let Some(value) = self.slots[self.end] {
                return Some((self.end, value));
            }
        }
        None
    }

    fn len(&self) -> usize {
        (self.start..self.end).filter(|id| self.slots[*id].is_some()).count()
    }
}

#[derive(Clone)]
struct Ids<T>(Entries<T>);

impl<T> Iterator for Ids<T> {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        while self.0.start < self.0.end {
            let id = self.0.start;
            self.0.start += 1;
            if let Some(_) = self.0.slots[id] {
                return Some(id);
            }
        }
        None
    }

    fn next_back(&mut self) -> Option<usize> {
        Some(self.0.next_back()?.0)
    }

    fn len(&self) -> usize {
        self.0.len()
    }
}

#[derive(Clone)]
struct Values<T>(Entries<T>);

impl<T> Iterator for Values<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        while self.0.start < self.0.end {
            let slot = self.0.slots[self.0.start];
            self.0.start += 1;
            if let Some(value) = slot {
                return Some(value);
            }
        }
        None
    }

    fn next_back(&mut self) -> Option<T> {
        Some(self.0.next_back()?.1)
    }

    fn len(&self) -> usize {
        self.0.len()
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
        self.id == other.id
            && self.round == other.round
            && self.input == other.input
            && (same_node(self.node, other.node) || self.view() == other.view())
    }
}
