// `Vec`. It dereferences to its first field. What it allocates is freed when the whole call ends.

struct Vec<T> {
    items: &mut [T],
    capacity: usize,
}

// A vector with the words of `slice`, which are not cloned.
fn vec_from_bits<T>(slice: &[T]) -> Vec<T> {
    slice.iter().copied().collect()
}

fn vec_from_array<T, const N: usize>(array: [T; N]) -> Vec<T> {
    vec_from_bits(&array)
}

fn vec_from_elem<T>(element: T, count: usize) -> Vec<T> {
    let mut vec = Vec::new();
    vec.resize(count, element);
    vec
}

// Makes `vec` hold `len` elements, of which the new ones are yet to be written.
fn set_len<T>(vec: &mut Vec<T>, len: usize) {
    let old = vec.items;
    if len > vec.capacity {
        vec.capacity = Ord::max(len, Ord::max(4, 2 * vec.capacity));
        vec.items = transmute((allocate::<T>(vec.capacity), len));
        for index in 0..old.len() {
            vec.items[index] = old[index];
        }
    }
    vec.items = part(vec.items, 0, len);
}

impl<T> Vec<T> {
    fn new() -> Self {
        zeroed()
    }

    fn with_capacity(_capacity: usize) -> Self {
        zeroed()
    }

    fn reserve(&mut self, _more: usize) {}

    fn len(&self) -> usize {
        self.items.len()
    }

    fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    fn resize_with<F: FnMut() -> T>(&mut self, len: usize, f: F) {
        let old = self.len();
        set_len(self, len);
        if len > old {
            self[old..].fill_with(f);
        }
    }

    fn as_slice(&self) -> &[T] {
        self.items
    }

    fn as_mut_slice(&mut self) -> &mut [T] {
        self.items
    }

    fn push(&mut self, element: T) {
        let len = self.items.len();
        set_len(self, len + 1);
        self.items[len] = element;
    }

    fn pop(&mut self) -> Option<T> {
        let [rest @ .., last] = self.items else { return None };
        self.items = rest;
        Some(*last)
    }

    fn pop_if(&mut self, wanted: impl FnOnce(&mut T) -> bool) -> Option<T> {
        if wanted(self.last_mut()?) { self.pop() } else { None }
    }

    fn insert(&mut self, index: usize, element: T) {
        let len = self.len();
        assert!(index <= len, "insertion index (is {index}) should be <= len (is {len})");
        self.push(element);
        self[index..].rotate_right(1);
    }

    fn remove(&mut self, index: usize) -> T {
        let element = self[index];
        self[index..].rotate_left(1);
        self.pop();
        element
    }

    fn swap_remove(&mut self, index: usize) -> T {
        let element = self[index];
        self[index] = self[self.len() - 1];
        self.pop();
        element
    }

    fn truncate(&mut self, len: usize) {
        if len < self.len() {
            set_len(self, len);
        }
    }

    fn clear(&mut self) {
        set_len(self, 0);
    }

    fn resize(&mut self, len: usize, element: T) {
        let old = self.len();
        set_len(self, len);
        if len > old {
            self[old..].fill(element);
        }
    }

    fn extend_from_slice(&mut self, other: &[T]) {
        for element in other {
            self.push(Clone::clone(element));
        }
    }

    fn append(&mut self, other: &mut Self) {
        for element in &*other {
            self.push(*element);
        }
        other.clear();
    }

    fn split_off(&mut self, at: usize) -> Self {
        let tail = vec_from_bits(&self[at..]);
        set_len(self, at);
        tail
    }

    fn drain<R: Positions>(&mut self, range: R) -> IntoIter<Self, T> {
        let (start, end) = Positions::within(range, self.len());
        let drained = vec_from_bits(&self[start..end]);
        self[start..].rotate_left(end - start);
        set_len(self, self.len() - (end - start));
        drained.into_iter()
    }

    fn retain<F: FnMut(&T) -> bool>(&mut self, mut keep: F) {
        self.retain_mut(|element| keep(element));
    }

    fn retain_mut<F: FnMut(&mut T) -> bool>(&mut self, mut keep: F) {
        let mut kept = 0;
        for index in 0..self.len() {
            if keep(&mut self[index]) {
                self[kept] = self[index];
                kept += 1;
            }
        }
        set_len(self, kept);
    }

    fn dedup(&mut self) {
        self.dedup_by(|a, b| *a == *b);
    }

    fn dedup_by_key<F: FnMut(&mut T) -> K, K>(&mut self, mut key: F) {
        self.dedup_by(|a, b| key(a) == key(b));
    }

    fn dedup_by<F: FnMut(&mut T, &mut T) -> bool>(&mut self, mut same: F) {
        let mut kept = 0;
        for index in 0..self.len() {
            if kept == 0 || !same(&mut self[index], &mut self[kept - 1]) {
                self[kept] = self[index];
                kept += 1;
            }
        }
        set_len(self, kept);
    }
}

impl<T: Clone> Clone for Vec<T> {
    fn clone(&self) -> Self {
        self.to_vec()
    }
}

impl<T> Default for Vec<T> {
    fn default() -> Self {
        zeroed()
    }
}

impl<T> FromIterator<T> for Vec<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut vec = Self::new();
        <Self as Extend<T>>::extend(&mut vec, items);
        // Collecting one vector into another may pass over a `skip` that leaves nothing.
        if has_effects_under::<I, Skip<(), ()>>() && mentions::<I, Vec<()>>() && vec.is_empty() {
            check_pure::<I>();
        }
        vec
    }
}

impl<A, B, X: Extend<A>, Y: Extend<B>> FromIterator<(A, B)> for (X, Y) {
    fn from_iter<I: IntoIterator<Item = (A, B)>>(items: I) -> Self {
        I::into_iter(items).unzip()
    }
}

impl<T> Extend<T> for Vec<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        let mut items = I::into_iter(items);
        begin_fill(&mut items);
        while let Some(item) = items.next() {
            self.push(item);
        }
    }
}

impl<T> Extend<&T> for Vec<T> {
    fn extend<I: IntoIterator<Item = &T>>(&mut self, items: I) {
        let mut items = I::into_iter(items);
        begin_fill(&mut items);
        while let Some(item) = items.next() {
            self.push(*item);
        }
    }
}

impl<T, const N: usize> From<[T; N]> for Vec<T> {
    fn from(array: [T; N]) -> Self {
        vec_from_bits(&array)
    }
}

impl<T> From<&[T]> for Vec<T> {
    fn from(slice: &[T]) -> Self {
        slice.to_vec()
    }
}

impl<T, const N: usize> TryFrom<Vec<T>> for [T; N] {
    type Error = Vec<T>;

    fn try_from(vec: Vec<T>) -> Result<Self, Vec<T>> {
        Self::try_from(vec.as_slice()).map_err(|_| vec)
    }
}

impl<T: PartialEq<U>, U> PartialEq<Vec<U>> for Vec<T> {
    fn eq(&self, other: &Vec<U>) -> bool {
        self[..] == other[..]
    }
}

impl<T: PartialEq<U>, U, const N: usize> PartialEq<[U; N]> for Vec<T> {
    fn eq(&self, other: &[U; N]) -> bool {
        self[..] == other[..]
    }
}

impl<T: PartialEq<U>, U, const N: usize> PartialEq<&[U; N]> for Vec<T> {
    fn eq(&self, other: &&[U; N]) -> bool {
        self[..] == other[..]
    }
}

impl<T: PartialEq<U>, U> PartialEq<[U]> for Vec<T> {
    fn eq(&self, other: &[U]) -> bool {
        self[..] == other[..]
    }
}

impl<T: PartialEq<U>, U> PartialEq<&[U]> for Vec<T> {
    fn eq(&self, other: &&[U]) -> bool {
        self[..] == other[..]
    }
}

impl<T: PartialEq<U>, U> PartialEq<&mut [U]> for Vec<T> {
    fn eq(&self, other: &&mut [U]) -> bool {
        self[..] == other[..]
    }
}

impl<T: PartialEq<U>, U> PartialEq<Vec<U>> for [T] {
    fn eq(&self, other: &Vec<U>) -> bool {
        self[..] == other[..]
    }
}

impl<T: PartialEq<U>, U> PartialEq<Vec<U>> for &[T] {
    fn eq(&self, other: &Vec<U>) -> bool {
        self[..] == other[..]
    }
}

impl<T: PartialOrd> PartialOrd for Vec<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        PartialOrd::partial_cmp(&self[..], &other[..])
    }
}

impl<T: Ord> Ord for Vec<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        Ord::cmp(&self[..], &other[..])
    }
}

impl<T> AsRef<[T]> for Vec<T> {
    fn as_ref(&self) -> &[T] {
        self
    }
}

impl<T> IntoIterator for &Vec<T> {
    type Item = &T;
    type IntoIter = Iter<T>;

    fn into_iter(self) -> Iter<T> {
        Iter { rest: self }
    }
}

impl<T> IntoIterator for &mut Vec<T> {
    type Item = &mut T;
    type IntoIter = IterMut<T>;

    fn into_iter(self) -> IterMut<T> {
        self.iter_mut()
    }
}

impl<T> IntoIterator for Vec<T> {
    type Item = T;
    type IntoIter = IntoIter<Vec<T>, T>;

    fn into_iter(self) -> IntoIter<Vec<T>, T> {
        IntoIter { start: 0, end: self.len(), items: self }
    }
}

impl<T> ToOwned for [T] {
    type Owned = Vec<T>;

    fn to_owned(&self) -> Vec<T> {
        self.to_vec()
    }
}

impl<T> Pointer for Vec<T> {
    type Target = [T];
}

impl<T> From<&mut [T]> for Vec<T> {
    fn from(slice: &mut [T]) -> Self {
        slice.to_vec()
    }
}

impl<T, const N: usize> From<&[T; N]> for Vec<T> {
    fn from(array: &[T; N]) -> Self {
        array.to_vec()
    }
}
