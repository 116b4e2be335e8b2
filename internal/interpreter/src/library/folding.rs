// The adaptors that pass a `fold` on to what they wrap, so that a `zip` within them learns of it.

trait Folding {
    // The rest of the items will be taken at once, from the front if `forwards`.
    fn fold_from_here(&mut self, forwards: bool);
}

impl<A, B, T> Folding for Zip<A, B, T> {
    fn fold_from_here(&mut self, forwards: bool) {
        if forwards {
            self.left = if counts_pairs::<Self>() { trusted_len(&*self) } else { 0 };
        }
    }
}

impl<I, F, B> Folding for Map<I, F, B> {
    fn fold_from_here(&mut self, forwards: bool) {
        tell_fold(&mut self.inner, forwards);
    }
}

impl<I, T> Folding for Copied<I, T> {
    fn fold_from_here(&mut self, forwards: bool) {
        tell_fold(&mut self.inner, forwards);
    }
}

impl<I, T> Folding for Cloned<I, T> {
    fn fold_from_here(&mut self, forwards: bool) {
        tell_fold(&mut self.inner, forwards);
    }
}

impl<I, T> Folding for Enumerate<I, T> {
    fn fold_from_here(&mut self, forwards: bool) {
        tell_fold(&mut self.inner, forwards);
    }
}

impl<I, F, T> Folding for Inspect<I, F, T> {
    fn fold_from_here(&mut self, forwards: bool) {
        tell_fold(&mut self.inner, forwards);
    }
}

impl<I, P, T> Folding for Filter<I, P, T> {
    fn fold_from_here(&mut self, forwards: bool) {
        tell_fold(&mut self.inner, forwards);
    }
}

impl<I, F, B> Folding for FilterMap<I, F, B> {
    fn fold_from_here(&mut self, forwards: bool) {
        tell_fold(&mut self.inner, forwards);
    }
}

impl<I, T> Folding for Peekable<I, T> {
    fn fold_from_here(&mut self, forwards: bool) {
        tell_fold(&mut self.inner, forwards);
    }
}

impl<I, P, T> Folding for SkipWhile<I, P, T> {
    fn fold_from_here(&mut self, forwards: bool) {
        self.folds = forwards;
    }
}

impl<I> Folding for Rev<I> {
    fn fold_from_here(&mut self, forwards: bool) {
        tell_fold(&mut self.inner, !forwards);
    }
}

impl<I, T> Folding for Fuse<I, T> {
    fn fold_from_here(&mut self, forwards: bool) {
        if let Some(inner) = &mut self.inner {
            tell_fold(inner, forwards);
        }
    }
}

impl<I, U, J, B> Folding for Flatten<I, U, J, B> {
    fn fold_from_here(&mut self, forwards: bool) {
        if let Some(inner) = &mut self.outer {
            tell_fold(inner, forwards);
        }
    }
}

impl<A, B, T> Folding for Chain<A, B, T> {
    fn fold_from_here(&mut self, forwards: bool) {
        if let Some(inner) = &mut self.a {
            tell_fold(inner, forwards);
        }
        if let Some(inner) = &mut self.b {
            tell_fold(inner, forwards);
        }
    }
}

impl<I, T> Folding for Skip<I, T> {
    fn fold_from_here(&mut self, forwards: bool) {
        if forwards {
            if self.n > 0 {
                self.inner.nth(mem_replace(&mut self.n, 0) - 1);
            }
            tell_fold(&mut self.inner, true);
        }
    }
}
