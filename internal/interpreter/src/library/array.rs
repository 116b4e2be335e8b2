// Arrays.

fn array_from_fn<T, const N: usize, F: FnMut(usize) -> T>(mut f: F) -> [T; N] {
    let (mut array, mut index) = (zeroed::<[T; N]>(), 0);
    while index < N {
        array[index] = f(index);
        index += 1;
    }
    array
}

fn array_from_ref<T>(element: &T) -> &[T; 1] {
    transmute(element)
}

impl<T, const N: usize> [T; N] {
    fn map<F: FnMut(T) -> U, U>(self, mut f: F) -> [U; N] {
        array_from_fn(|index| f(self[index]))
    }

    fn as_slice(&self) -> &[T] {
        self
    }

    fn as_mut_slice(&mut self) -> &mut [T] {
        self
    }

    fn each_ref(&self) -> [&T; N] {
        array_from_fn(|index| &self[index])
    }

    fn each_mut(&mut self) -> [&mut T; N] {
        transmute(self.each_ref())
    }
}

impl<T, const N: usize> [[T; N]] {
    fn as_flattened(&self) -> &[T] {
        transmute((transmute::<&Self, &T>(self), self.len() * N))
    }

    fn as_flattened_mut(&mut self) -> &mut [T] {
        transmute(self.as_flattened())
    }
}

impl<T: Clone, const N: usize> Clone for [T; N] {
    fn clone(&self) -> Self {
        array_from_fn(|index| Clone::clone(&self[index]))
    }
}

impl<T: Default, const N: usize> Default for [T; N] {
    fn default() -> Self {
        array_from_fn(|_| Default::default())
    }
}

#[derive(Clone, Copy)]
struct TryFromSliceError;

impl<T, const N: usize> TryFrom<&[T]> for [T; N] {
    type Error = TryFromSliceError;

    fn try_from(slice: &[T]) -> Result<Self, TryFromSliceError> {
        if slice.len() == N { Ok(*transmute::<&[T], &Self>(slice)) } else { Err(TryFromSliceError) }
    }
}

impl<T, const N: usize> TryFrom<&mut [T]> for [T; N] {
    type Error = TryFromSliceError;

    fn try_from(slice: &mut [T]) -> Result<Self, TryFromSliceError> {
        if slice.len() == N { Ok(*transmute::<&[T], &Self>(slice)) } else { Err(TryFromSliceError) }
    }
}

impl<T, const N: usize> TryFrom<&[T]> for &[T; N] {
    type Error = TryFromSliceError;

    fn try_from(slice: &[T]) -> Result<Self, TryFromSliceError> {
        if slice.len() == N { Ok(transmute(slice)) } else { Err(TryFromSliceError) }
    }
}

impl<T, const N: usize> TryFrom<&mut [T]> for &mut [T; N] {
    type Error = TryFromSliceError;

    fn try_from(slice: &mut [T]) -> Result<Self, TryFromSliceError> {
        if slice.len() == N { Ok(transmute(slice)) } else { Err(TryFromSliceError) }
    }
}

impl<T> From<(T, T)> for [T; 2] {
    fn from(pair: (T, T)) -> Self {
        transmute(pair)
    }
}

impl<T> From<[T; 2]> for (T, T) {
    fn from(pair: [T; 2]) -> Self {
        transmute(pair)
    }
}

impl<T> From<(T, T, T)> for [T; 3] {
    fn from(triple: (T, T, T)) -> Self {
        transmute(triple)
    }
}

impl<T> From<[T; 3]> for (T, T, T) {
    fn from(triple: [T; 3]) -> Self {
        transmute(triple)
    }
}

impl<T: PartialEq<U>, U, const N: usize> PartialEq<[U; N]> for [T; N] {
    fn eq(&self, other: &[U; N]) -> bool {
        self[..] == other[..]
    }
}

impl<T: PartialEq<U>, U, const N: usize> PartialEq<[U]> for [T; N] {
    fn eq(&self, other: &[U]) -> bool {
        self[..] == other[..]
    }
}

impl<T: PartialEq<U>, U, const N: usize> PartialEq<&[U]> for [T; N] {
    fn eq(&self, other: &&[U]) -> bool {
        self[..] == other[..]
    }
}

impl<T: PartialEq<U>, U, const N: usize> PartialEq<[U; N]> for [T] {
    fn eq(&self, other: &[U; N]) -> bool {
        self[..] == other[..]
    }
}

impl<T: PartialEq<U>, U, const N: usize> PartialEq<[U; N]> for &[T] {
    fn eq(&self, other: &[U; N]) -> bool {
        self[..] == other[..]
    }
}

impl<T: PartialEq<U>, U, const N: usize> PartialEq<[U; N]> for &mut [T] {
    fn eq(&self, other: &[U; N]) -> bool {
        self[..] == other[..]
    }
}

impl<T: PartialOrd, const N: usize> PartialOrd for [T; N] {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        PartialOrd::partial_cmp(&self[..], &other[..])
    }
}

impl<T: Ord, const N: usize> Ord for [T; N] {
    fn cmp(&self, other: &Self) -> Ordering {
        Ord::cmp(&self[..], &other[..])
    }
}

impl<T, const N: usize> AsRef<[T]> for [T; N] {
    fn as_ref(&self) -> &[T] {
        self
    }
}

impl<T, const N: usize> IntoIterator for &[T; N] {
    type Item = &T;
    type IntoIter = Iter<T>;

    fn into_iter(self) -> Iter<T> {
        Iter { rest: self }
    }
}

impl<T, const N: usize> IntoIterator for &mut [T; N] {
    type Item = &mut T;
    type IntoIter = IterMut<T>;

    fn into_iter(self) -> IterMut<T> {
        self.iter_mut()
    }
}

impl<T, const N: usize> IntoIterator for [T; N] {
    type Item = T;
    type IntoIter = IntoIter<[T; N], T>;

    fn into_iter(self) -> IntoIter<[T; N], T> {
        IntoIter { items: self, start: 0, end: N }
    }
}

// `C` is an array or a vector.
#[derive(Clone)]
struct IntoIter<C, T> {
    items: C,
    start: usize,
    end: usize,
}

impl<C, T> Iterator for IntoIter<C, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        let index = self.start;
        if index == self.end {
            return None;
        }
        self.start += 1;
        Some(self.items[index])
    }

    fn next_back(&mut self) -> Option<T> {
        if self.start == self.end {
            return None;
        }
        self.end -= 1;
        Some(self.items[self.end])
    }

    fn len(&self) -> usize {
        self.end - self.start
    }
}
