// The adaptors of `core::iter` that cut items from the start, the end or between.

#[derive(Clone)]
struct Skip<I, T> {
    inner: I,
    n: usize,
}

impl<I, T> Iterator for Skip<I, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        if self.n == 0 { self.inner.next() } else { self.inner.nth(mem_replace(&mut self.n, 0)) }
    }

    fn next_back(&mut self) -> Option<T> {
        if self.inner.len() > self.n { self.inner.next_back() } else { None }
    }

    fn len(&self) -> usize {
        self.inner.len().saturating_sub(self.n)
    }
}

#[derive(Clone)]
struct Take<I, T> {
    inner: I,
    n: usize,
}

impl<I, T> Iterator for Take<I, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        if self.n == 0 {
            return None;
        }
        self.n -= 1;
        let item = self.inner.next();
        // Given random access, which `inspect` takes away, `core` passes over an empty `skip`.
        if has_effects_under::<I, Skip<(), ()>>()
            && !mentions::<I, Inspect<(), (), ()>>()
            && item.is_none()
        {
            check_pure::<I>();
        }
        item
    }

    fn next_back(&mut self) -> Option<T> {
        if self.n == 0 {
            return None;
        }
        self.n -= 1;
        self.inner.nth_back(self.inner.len().saturating_sub(self.n + 1))
    }

    fn len(&self) -> usize {
        Ord::min(self.inner.len(), self.n)
    }
}

#[derive(Clone)]
struct StepBy<I, T> {
    inner: I,
    gap: usize,
    started: bool,
}

impl<I, T> Iterator for StepBy<I, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        let skipped = if self.started { self.gap } else { 0 };
        self.started = true;
        self.inner.nth(skipped)
    }

    fn next_back(&mut self) -> Option<T> {
        let rest = self.inner.len() % (self.gap + 1);
        self.inner.nth_back(if self.started {
            rest
        } else if rest == 0 {
            self.gap
        } else {
            rest - 1
        })
    }

    fn len(&self) -> usize {
        let (len, step) = (self.inner.len(), self.gap + 1);
        if self.started { len / step } else { len.div_ceil(step) }
    }
}

#[derive(Clone)]
struct SkipWhile<I, P, T> {
    inner: I,
    skip: P,
    done: bool,
    // Whether a fold starts after the first item that is kept.
    folds: bool,
}

impl<I, P, T> Iterator for SkipWhile<I, P, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        while let Some(item) = self.inner.next() {
            if self.done || !(self.skip)(&item) {
                self.done = true;
                if folds_a_zip::<I>() {
                    fold_the_rest(self);
                }
                return Some(item);
            }
        }
        None
    }
}

fn fold_the_rest<I, P, T>(items: &mut SkipWhile<I, P, T>) {
    if mem_take(&mut items.folds) {
        tell_fold(&mut items.inner, true);
    }
}

#[derive(Clone)]
struct TakeWhile<I, P, T> {
    inner: I,
    take: P,
    done: bool,
}

impl<I, P, T> Iterator for TakeWhile<I, P, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        if self.done {
            return None;
        }
        let item = self.inner.next()?;
        self.done = !(self.take)(&item);
        if self.done { None } else { Some(item) }
    }
}

#[derive(Clone)]
struct MapWhile<I, F, B> {
    inner: I,
    f: F,
}

impl<I, F, B> Iterator for MapWhile<I, F, B> {
    type Item = B;

    fn next(&mut self) -> Option<B> {
        (self.f)(self.inner.next()?)
    }
}
