// `VecDeque`, as a vector that can give up its first element at once.

#[derive(Clone, PartialOrd, Ord)]
struct VecDeque<T> {
    vec: Vec<T>,
}

impl<T> VecDeque<T> {
    fn new() -> Self {
        zeroed()
    }

    fn with_capacity(_capacity: usize) -> Self {
        zeroed()
    }

    fn len(&self) -> usize {
        self.vec.len()
    }

    fn is_empty(&self) -> bool {
        self.vec.is_empty()
    }

    fn clear(&mut self) {
        self.vec.clear();
    }

    fn push_back(&mut self, element: T) {
        self.vec.push(element);
    }

    fn push_front(&mut self, element: T) {
        self.vec.insert(0, element);
    }

    fn pop_back(&mut self) -> Option<T> {
        self.vec.pop()
    }

    fn pop_front(&mut self) -> Option<T> {
        let [first, rest @ ..] = self.vec.items else { return None };
        self.vec = Vec { items: rest, capacity: self.vec.capacity - 1 };
        Some(*first)
    }

    fn front(&self) -> Option<&T> {
        self.vec.first()
    }

    fn front_mut(&mut self) -> Option<&mut T> {
        self.vec.first_mut()
    }

    fn back(&self) -> Option<&T> {
        self.vec.as_slice().last()
    }

    fn back_mut(&mut self) -> Option<&mut T> {
        self.vec.last_mut()
    }

    fn get(&self, index: usize) -> Option<&T> {
        self.vec.get(index)
    }

    fn get_mut(&mut self, index: usize) -> Option<&mut T> {
        self.vec.get_mut(index)
    }

    fn contains(&self, wanted: &T) -> bool {
        self.vec.contains(wanted)
    }

    fn iter(&self) -> Iter<T> {
        self.vec.iter()
    }

    fn iter_mut(&mut self) -> IterMut<T> {
        self.vec.iter_mut()
    }

    fn range<R: Positions>(&self, range: R) -> Iter<T> {
        self.vec[range].iter()
    }

    fn insert(&mut self, index: usize, element: T) {
        self.vec.insert(index, element);
    }

    fn remove(&mut self, index: usize) -> Option<T> {
        (index < self.len()).then(|| self.vec.remove(index))
    }

    fn swap(&mut self, a: usize, b: usize) {
        self.vec.swap(a, b);
    }

    fn truncate(&mut self, len: usize) {
        self.vec.truncate(len);
    }

    fn resize(&mut self, len: usize, element: T) {
        self.vec.resize(len, element);
    }

    fn retain<F: FnMut(&T) -> bool>(&mut self, keep: F) {
        self.vec.retain(keep);
    }

    fn retain_mut<F: FnMut(&mut T) -> bool>(&mut self, keep: F) {
        self.vec.retain_mut(keep);
    }

    fn rotate_left(&mut self, count: usize) {
        self.vec.rotate_left(count);
    }

    fn rotate_right(&mut self, count: usize) {
        self.vec.rotate_right(count);
    }

    fn append(&mut self, other: &mut Self) {
        self.vec.append(&mut other.vec);
    }

    fn split_off(&mut self, at: usize) -> Self {
        Self { vec: self.vec.split_off(at) }
    }

    fn drain<R: Positions>(&mut self, range: R) -> Found<T> {
        Walk { inner: self.vec.drain(range) }
    }

    fn make_contiguous(&mut self) -> &mut [T] {
        self.vec.items
    }
}

impl<T> Default for VecDeque<T> {
    fn default() -> Self {
        zeroed()
    }
}

impl<T> Index<usize> for VecDeque<T> {
    type Output = T;

    fn index(&self, index: usize) -> &T {
        &self.vec[index]
    }
}

impl<T> FromIterator<T> for VecDeque<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self { vec: Vec::from_iter(items) }
    }
}

impl<T> Extend<T> for VecDeque<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        <Vec<T> as Extend<T>>::extend(&mut self.vec, items);
    }
}

impl<T> Extend<&T> for VecDeque<T> {
    fn extend<I: IntoIterator<Item = &T>>(&mut self, items: I) {
        <Vec<T> as Extend<&T>>::extend(&mut self.vec, items);
    }
}

impl<T, const N: usize> From<[T; N]> for VecDeque<T> {
    fn from(array: [T; N]) -> Self {
        Self { vec: vec_from_bits(&array) }
    }
}

impl<T> From<Vec<T>> for VecDeque<T> {
    fn from(vec: Vec<T>) -> Self {
        Self { vec }
    }
}

impl<T> From<VecDeque<T>> for Vec<T> {
    fn from(deque: VecDeque<T>) -> Self {
        deque.vec
    }
}

impl<T: PartialEq> PartialEq for VecDeque<T> {
    fn eq(&self, other: &Self) -> bool {
        self.vec == other.vec
    }
}

impl<T: PartialEq<U>, U> PartialEq<Vec<U>> for VecDeque<T> {
    fn eq(&self, other: &Vec<U>) -> bool {
        self.vec[..] == other[..]
    }
}

impl<T: PartialEq<U>, U> PartialEq<&[U]> for VecDeque<T> {
    fn eq(&self, other: &&[U]) -> bool {
        self.vec[..] == other[..]
    }
}

impl<T: PartialEq<U>, U, const N: usize> PartialEq<[U; N]> for VecDeque<T> {
    fn eq(&self, other: &[U; N]) -> bool {
        self.vec[..] == other[..]
    }
}

impl<T: PartialEq<U>, U, const N: usize> PartialEq<&[U; N]> for VecDeque<T> {
    fn eq(&self, other: &&[U; N]) -> bool {
        self.vec[..] == other[..]
    }
}

impl<T> IntoIterator for VecDeque<T> {
    type Item = T;
    type IntoIter = IntoIter<Vec<T>, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.vec.into_iter()
    }
}

impl<T> IntoIterator for &VecDeque<T> {
    type Item = &T;
    type IntoIter = Iter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<T> IntoIterator for &mut VecDeque<T> {
    type Item = &mut T;
    type IntoIter = IterMut<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter_mut()
    }
}
