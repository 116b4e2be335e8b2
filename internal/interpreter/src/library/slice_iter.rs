// The iterators over slices.

struct Iter<T> {
    rest: &[T],
}

impl<T> Iter<T> {
    fn as_slice(&self) -> &[T] {
        self.rest
    }
}

impl<T> Clone for Iter<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Iterator for Iter<T> {
    type Item = &T;

    fn next(&mut self) -> Option<&T> {
        let [first, rest @ ..] = self.rest else { return None };
        self.rest = rest;
        Some(first)
    }

    fn next_back(&mut self) -> Option<&T> {
        let [rest @ .., last] = self.rest else { return None };
        self.rest = rest;
        Some(last)
    }

    fn len(&self) -> usize {
        self.rest.len()
    }
}

struct IterMut<T> {
    inner: Iter<T>,
}

impl<T> Iterator for IterMut<T> {
    type Item = &mut T;

    fn next(&mut self) -> Option<&mut T> {
        transmute(self.inner.next())
    }

    fn next_back(&mut self) -> Option<&mut T> {
        transmute(self.inner.next_back())
    }

    fn len(&self) -> usize {
        self.inner.len()
    }
}

impl<T> IntoIterator for &[T] {
    type Item = &T;
    type IntoIter = Iter<T>;

    fn into_iter(self) -> Iter<T> {
        Iter { rest: self }
    }
}

impl<T> IntoIterator for &mut [T] {
    type Item = &mut T;
    type IntoIter = IterMut<T>;

    fn into_iter(self) -> IterMut<T> {
        self.iter_mut()
    }
}

#[derive(Clone)]
struct Windows<T> {
    rest: &[T],
    size: usize,
}

impl<T> Iterator for Windows<T> {
    type Item = &[T];

    fn next(&mut self) -> Option<&[T]> {
        let window = self.rest.get(..self.size)?;
        self.rest = &self.rest[1..];
        Some(window)
    }

    fn next_back(&mut self) -> Option<&[T]> {
        let window = &self.rest[self.rest.len().checked_sub(self.size)?..];
        self.rest = &self.rest[..self.rest.len() - 1];
        Some(window)
    }

    fn len(&self) -> usize {
        self.rest.len().saturating_sub(self.size - 1)
    }
}

// `C` is `&[T]` or `&mut [T]`.
#[derive(Clone)]
struct Chunks<T, C> {
    rest: &[T],
    size: usize,
}

impl<T, C> Iterator for Chunks<T, C> {
    type Item = C;

    fn next(&mut self) -> Option<C> {
        if self.rest.is_empty() {
            return None;
        }
        let (chunk, rest) = self.rest.split_at(Ord::min(self.size, self.rest.len()));
        self.rest = rest;
        Some(transmute(chunk))
    }

    fn next_back(&mut self) -> Option<C> {
        let (rest, chunk) =
            self.rest.split_at(self.rest.len().checked_sub(1)? / self.size * self.size);
        self.rest = rest;
        Some(transmute(chunk))
    }

    fn len(&self) -> usize {
        self.rest.len().div_ceil(self.size)
    }
}

#[derive(Clone)]
struct ChunksExact<T, C> {
    inner: Chunks<T, C>,
    rest: C,
}

impl<T, C> ChunksExact<T, C> {
    fn remainder(&self) -> C {
        self.rest
    }

    fn into_remainder(self) -> C {
        self.rest
    }
}

impl<T, C> Iterator for ChunksExact<T, C> {
    type Item = C;

    fn next(&mut self) -> Option<C> {
        self.inner.next()
    }

    fn next_back(&mut self) -> Option<C> {
        self.inner.next_back()
    }

    fn len(&self) -> usize {
        self.inner.len()
    }
}

#[derive(Clone)]
struct ChunkBy<T, F> {
    rest: &[T],
    together: F,
}

impl<T, F> Iterator for ChunkBy<T, F> {
    type Item = &[T];

    fn next(&mut self) -> Option<&[T]> {
        let mut len = 1;
        while len < self.rest.len() && (self.together)(&self.rest[len - 1], &self.rest[len]) {
            len += 1;
        }
        let (chunk, rest) = self.rest.split_at_checked(len)?;
        self.rest = rest;
        Some(chunk)
    }
}

#[derive(Clone)]
struct Split<T, F> {
    rest: Option<&[T]>,
    at: F,
}

impl<T, F> Iterator for Split<T, F> {
    type Item = &[T];

    fn next(&mut self) -> Option<&[T]> {
        let rest = self.rest.take()?;
        let Some(end) = rest.iter().position(&mut self.at) else { return Some(rest) };
        self.rest = Some(&rest[end + 1..]);
        Some(&rest[..end])
    }
}
