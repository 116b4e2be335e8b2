// The adaptors of `core::iter`. Most carry their item type as a last parameter, so that finding it
// does not mean following the whole chain.

#[derive(Clone)]
struct Map<I, F, B> {
    inner: I,
    f: F,
}

impl<I, F, B> Iterator for Map<I, F, B> {
    type Item = B;

    fn next(&mut self) -> Option<B> {
        match self.inner.next() {
            Some(item) => Some((self.f)(item)),
            _ => None,
        }
    }

    fn next_back(&mut self) -> Option<B> {
        match self.inner.next_back() {
            Some(item) => Some((self.f)(item)),
            _ => None,
        }
    }

    fn len(&self) -> usize {
        self.inner.len()
    }
}

#[derive(Clone)]
struct Copied<I, T> {
    inner: I,
}

impl<I, T> Iterator for Copied<I, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        match self.inner.next() {
            Some(item) => Some(*item),
            _ => None,
        }
    }

    fn next_back(&mut self) -> Option<T> {
        match self.inner.next_back() {
            Some(item) => Some(*item),
            _ => None,
        }
    }

    fn len(&self) -> usize {
        self.inner.len()
    }
}

#[derive(Clone)]
struct Cloned<I, T> {
    inner: I,
}

impl<I, T> Iterator for Cloned<I, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        if let Some(item) = self.inner.next() { Some(T::clone(item)) } else { None }
    }

    fn next_back(&mut self) -> Option<T> {
        Some(T::clone(self.inner.next_back()?))
    }

    fn len(&self) -> usize {
        self.inner.len()
    }
}

#[derive(Clone)]
struct Inspect<I, F, T> {
    inner: I,
    f: F,
}

impl<I, F, T> Iterator for Inspect<I, F, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        self.inner.next().inspect(&mut self.f)
    }

    fn next_back(&mut self) -> Option<T> {
        self.inner.next_back().inspect(&mut self.f)
    }

    fn len(&self) -> usize {
        self.inner.len()
    }
}

#[derive(Clone)]
struct Filter<I, P, T> {
    inner: I,
    keep: P,
}

impl<I, P, T> Iterator for Filter<I, P, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        while let Some(item) = self.inner.next() {
            if (self.keep)(&item) {
                return Some(item);
            }
        }
        None
    }

    fn next_back(&mut self) -> Option<T> {
        self.inner.rfind(&mut self.keep)
    }
}

#[derive(Clone)]
struct FilterMap<I, F, B> {
    inner: I,
    f: F,
}

impl<I, F, B> Iterator for FilterMap<I, F, B> {
    type Item = B;

    fn next(&mut self) -> Option<B> {
        self.inner.find_map(&mut self.f)
    }

    fn next_back(&mut self) -> Option<B> {
        Rev { inner: &mut self.inner }.find_map(&mut self.f)
    }
}

// Takes an item from `source`, and forgets the source once it has none.
fn fused<I, T>(source: &mut Option<I>, take: fn(&mut I) -> Option<T>) -> Option<T> {
    let Some(inner) = source else { return None };
    let item = take(inner);
    if let None = item {
        *source = None;
    }
    item
}

#[derive(Clone)]
struct Flatten<I, U, J, B> {
    outer: Option<I>,
    front: Option<J>,
    back: Option<J>,
}

impl<I, U, J, B> Iterator for Flatten<I, U, J, B> {
    type Item = B;

    fn next(&mut self) -> Option<B> {
        loop {
            if let Some(item) = fused(&mut self.front, J::next) {
                return Some(item);
            }
            match fused(&mut self.outer, I::next) {
                Some(inner) => self.front = Some(IntoIterator::into_iter(inner)),
                None => return fused(&mut self.back, J::next),
            }
        }
    }

    fn next_back(&mut self) -> Option<B> {
        loop {
            if let Some(item) = fused(&mut self.back, J::next_back) {
                return Some(item);
            }
            match fused(&mut self.outer, I::next_back) {
                Some(inner) => self.back = Some(IntoIterator::into_iter(inner)),
                None => return fused(&mut self.front, J::next_back),
            }
        }
    }
}

#[derive(Clone)]
struct Fuse<I, T> {
    inner: Option<I>,
}

impl<I, T> Iterator for Fuse<I, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        fused(&mut self.inner, I::next)
    }

    fn next_back(&mut self) -> Option<T> {
        fused(&mut self.inner, I::next_back)
    }

    fn len(&self) -> usize {
        match &self.inner {
            Some(inner) => <I as Iterator>::len(inner),
            None => 0,
        }
    }
}

#[derive(Clone)]
struct Chain<A, B, T> {
    a: Option<A>,
    b: Option<B>,
}

impl<A, B, T> Iterator for Chain<A, B, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        match (fused(&mut self.a, A::next), &mut self.b) {
            (None, Some(b)) => B::next(b),
            (item, _) => item,
        }
    }

    fn next_back(&mut self) -> Option<T> {
        match (fused(&mut self.b, B::next_back), &mut self.a) {
            (None, Some(a)) => A::next_back(a),
            (item, _) => item,
        }
    }
}

#[derive(Clone)]
struct Enumerate<I, T> {
    inner: I,
    index: usize,
}

impl<I, T> Iterator for Enumerate<I, T> {
    type Item = (usize, T);

    fn next(&mut self) -> Option<(usize, T)> {
        let Some(item) = self.inner.next() else { return None };
        let index = self.index;
        self.index += 1;
        Some((index, item))
    }

    fn next_back(&mut self) -> Option<(usize, T)> {
        let item = self.inner.next_back()?;
        Some((self.index + self.inner.len(), item))
    }

    fn len(&self) -> usize {
        self.inner.len()
    }
}

#[derive(Clone)]
struct Rev<I> {
    inner: I,
}

impl<I: Iterator<Item = T>, T> Iterator for Rev<I> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        self.inner.next_back()
    }

    fn next_back(&mut self) -> Option<T> {
        self.inner.next()
    }

    fn len(&self) -> usize {
        self.inner.len()
    }
}

#[derive(Clone)]
struct Scan<I, S, F, B> {
    inner: I,
    state: S,
    f: F,
}

impl<I, S, F, B> Iterator for Scan<I, S, F, B> {
    type Item = B;

    fn next(&mut self) -> Option<B> {
        let item = self.inner.next()?;
        (self.f)(&mut self.state, item)
    }
}

#[derive(Clone)]
struct Cycle<I, T> {
    original: I,
    inner: I,
}

impl<I, T> Iterator for Cycle<I, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        if let Some(item) = self.inner.next() {
            return Some(item);
        }
        self.inner = Clone::clone(&self.original);
        self.inner.next()
    }
}

#[derive(Clone)]
struct Peekable<I, T> {
    inner: I,
    peeked: Option<Option<T>>,
}

impl<I, T> Peekable<I, T> {
    fn peek(&mut self) -> Option<&T> {
        transmute(self.peek_mut())
    }

    fn peek_mut(&mut self) -> Option<&mut T> {
        if self.peeked.is_none() {
            self.peeked = Some(self.inner.next());
        }
        self.peeked.as_mut()?.as_mut()
    }

    fn next_if(&mut self, wanted: impl FnOnce(&T) -> bool) -> Option<T> {
        if wanted(self.peek()?) { self.next() } else { None }
    }

    fn next_if_eq<U>(&mut self, expected: &U) -> Option<T>
    where
        T: PartialEq<U>,
    {
        self.next_if(|item| *item == *expected)
    }
}

impl<I, T> Iterator for Peekable<I, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        match self.peeked.take() {
            Some(item) => item,
            None => self.inner.next(),
        }
    }

    fn next_back(&mut self) -> Option<T> {
        match &mut self.peeked {
            Some(None) => None,
            Some(peeked) => self.inner.next_back().or_else(|| peeked.take()),
            None => self.inner.next_back(),
        }
    }

    fn len(&self) -> usize {
        match self.peeked {
            Some(None) => 0,
            Some(_) => self.inner.len() + 1,
            None => self.inner.len(),
        }
    }
}
