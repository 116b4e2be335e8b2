// `Iterator`, which also stands for `DoubleEndedIterator` and
// `ExactSizeIterator`: an iterator that is neither simply lacks `next_back` and `len`.

trait Iterator: IntoIterator<Item = Self::Item, IntoIter = Self> {
    type Item;

    fn next(&mut self) -> Option<Self::Item>;

    fn next_back(&mut self) -> Option<Self::Item>;

    fn len(&self) -> usize;

    fn size_hint(&self) -> (usize, Option<usize>);

    fn nth(&mut self, mut n: usize) -> Option<Self::Item> {
        assert!(
            !skips_unfused::<Self>(),
            "whether this stops at the first `None` is unspecified; put `.fuse()` before the first skip"
        );
        while n > 0 {
            let Some(_) = Self::next(self) else { break };
            n -= 1;
        }
        let item = if n == 0 { Self::next(self) } else { None };
        if has_effects_under::<Self, Rev<()>>() {
            check_overshoot::<Self, _>(&item);
        }
        item
    }

    fn nth_back(&mut self, mut n: usize) -> Option<Self::Item> {
        while n > 0 {
            let Some(_) = Self::next_back(self) else { break };
            n -= 1;
        }
        let item = if n == 0 { Self::next_back(self) } else { None };
        check_overshoot::<Self, _>(&item);
        item
    }

    fn by_ref(&mut self) -> &mut Self {
        self
    }

    fn map<B, F: FnMut(Self::Item) -> B>(self, f: F) -> Map<Self, F, B> {
        Map { inner: self, f }
    }

    fn filter<P: FnMut(&Self::Item) -> bool>(self, keep: P) -> Filter<Self, P, Self::Item> {
        Filter { inner: self, keep }
    }

    fn filter_map<B, F: FnMut(Self::Item) -> Option<B>>(self, f: F) -> FilterMap<Self, F, B> {
        FilterMap { inner: self, f }
    }

    fn flat_map<U, F, J, B>(self, f: F) -> Flatten<Map<Self, F, U>, U, J, B>
    where
        F: FnMut(Self::Item) -> U,
        U: IntoIterator<IntoIter = J, Item = B>,
    {
        Flatten { outer: Some(Map { inner: self, f }), front: None, back: None }
    }

    fn flatten<J, B>(self) -> Flatten<Self, Self::Item, J, B>
    where
        Self::Item: IntoIterator<IntoIter = J, Item = B>,
    {
        Flatten { outer: Some(self), front: None, back: None }
    }

    fn enumerate(self) -> Enumerate<Self, Self::Item> {
        Enumerate { inner: self, index: 0 }
    }

    fn zip<U: IntoIterator<IntoIter = J, Item = B>, J, B>(
        self,
        other: U,
    ) -> Zip<Self, J, (Self::Item, B)> {
        check_pure::<(Self, J)>();
        let b = U::into_iter(other);
        let left = if is_random_access::<Zip<Self, J, ()>>()
            && is_noticed::<Self>()
            && is_noticed::<J>()
        {
            Ord::min(trusted_len(&self), trusted_len(&b))
        } else {
            -1
        };
        Zip { a: self, b, left }
    }

    fn chain<U: IntoIterator<IntoIter = J, Item = Self::Item>, J>(
        self,
        other: U,
    ) -> Chain<Self, J, Self::Item> {
        Chain { a: Some(self), b: Some(U::into_iter(other)) }
    }

    fn rev(self) -> Rev<Self> {
        Rev { inner: self }
    }

    fn skip(self, n: usize) -> Skip<Self, Self::Item> {
        Skip { inner: self, n }
    }

    fn take(self, n: usize) -> Take<Self, Self::Item> {
        Take { inner: self, n }
    }

    fn step_by(self, step: usize) -> StepBy<Self, Self::Item> {
        assert!(step != 0, "`step_by` needs a step above 0");
        StepBy { inner: self, gap: step - 1, started: false }
    }

    fn skip_while<P: FnMut(&Self::Item) -> bool>(self, skip: P) -> SkipWhile<Self, P, Self::Item> {
        SkipWhile { inner: self, skip, done: false, folds: false }
    }

    fn take_while<P: FnMut(&Self::Item) -> bool>(self, take: P) -> TakeWhile<Self, P, Self::Item> {
        TakeWhile { inner: self, take, done: false }
    }

    fn map_while<B, F: FnMut(Self::Item) -> Option<B>>(self, f: F) -> MapWhile<Self, F, B> {
        MapWhile { inner: self, f }
    }

    fn scan<S, B, F: FnMut(&mut S, Self::Item) -> Option<B>>(
        self,
        state: S,
        f: F,
    ) -> Scan<Self, S, F, B> {
        Scan { inner: self, state, f }
    }

    fn inspect<F: FnMut(&Self::Item)>(self, f: F) -> Inspect<Self, F, Self::Item> {
        Inspect { inner: self, f }
    }

    fn peekable(self) -> Peekable<Self, Self::Item> {
        Peekable { inner: self, peeked: None }
    }

    fn fuse(self) -> Fuse<Self, Self::Item> {
        Fuse { inner: Some(self) }
    }

    fn cycle(self) -> Cycle<Self, Self::Item> {
        Cycle { original: Clone::clone(&self), inner: self }
    }

    fn copied<T>(self) -> Copied<Self, T>
    where
        Self: Iterator<Item = &T>,
    {
        Copied { inner: self }
    }

    fn cloned<T>(self) -> Cloned<Self, T>
    where
        Self: Iterator<Item = &T>,
    {
        Cloned { inner: self }
    }

    fn collect<B: FromIterator<Self::Item>>(self) -> B {
        B::from_iter(self)
    }

    fn partition<B: Extend<Self::Item>, F: FnMut(&Self::Item) -> bool>(
        mut self,
        mut f: F,
    ) -> (B, B) {
        let (mut yes, mut no) = (B::default(), B::default());
        begin_fold(&mut self);
        while let Some(item) = self.next() {
            B::extend(if f(&item) { &mut yes } else { &mut no }, [item]);
        }
        (yes, no)
    }

    fn unzip<A, B, X: Extend<A>, Y: Extend<B>>(mut self) -> (X, Y)
    where
        Self: Iterator<Item = (A, B)>,
    {
        let (mut left, mut right) = (X::default(), Y::default());
        begin_fold(&mut self);
        while let Some((a, b)) = self.next() {
            X::extend(&mut left, [a]);
            Y::extend(&mut right, [b]);
        }
        (left, right)
    }

    fn count(mut self) -> usize {
        let mut count = 0;
        begin_fold(&mut self);
        while let Some(_) = self.next() {
            count += 1;
        }
        count
    }

    fn last(mut self) -> Option<Self::Item> {
        let mut last = None;
        begin_fold(&mut self);
        while let Some(item) = self.next() {
            last = Some(item);
        }
        last
    }

    fn for_each<F: FnMut(Self::Item)>(mut self, mut f: F) {
        begin_fold(&mut self);
        while let Some(item) = self.next() {
            f(item);
        }
    }

    fn fold<B, F: FnMut(B, Self::Item) -> B>(mut self, mut value: B, mut f: F) -> B {
        begin_fold(&mut self);
        while let Some(item) = self.next() {
            value = f(value, item);
        }
        value
    }

    fn rfold<B, F: FnMut(B, Self::Item) -> B>(self, value: B, f: F) -> B {
        self.rev().fold(value, f)
    }

    fn try_fold<B, F: FnMut(B, Self::Item) -> R, R: Try<Output = B>>(
        &mut self,
        mut value: B,
        mut f: F,
    ) -> R {
        while let Some(item) = Self::next(self) {
            value = f(value, item)?;
        }
        R::from_output(value)
    }

    fn try_for_each<F: FnMut(Self::Item) -> R, R: Try<Output = ()>>(&mut self, mut f: F) -> R {
        while let Some(item) = Self::next(self) {
            f(item)?;
        }
        R::from_output(())
    }

    fn reduce<F: FnMut(Self::Item, Self::Item) -> Self::Item>(
        mut self,
        f: F,
    ) -> Option<Self::Item> {
        let Some(first) = self.next() else { return None };
        Some(self.fold(first, f))
    }

    fn sum<S: Sum<Self::Item>>(self) -> S {
        <S as Sum<Self::Item>>::sum(self)
    }

    fn product<P: Product<Self::Item>>(self) -> P {
        <P as Product<Self::Item>>::product(self)
    }

    fn all<F: FnMut(Self::Item) -> bool>(&mut self, mut f: F) -> bool {
        while let Some(item) = Self::next(self) {
            if !f(item) {
                return false;
            }
        }
        true
    }

    fn any<F: FnMut(Self::Item) -> bool>(&mut self, mut f: F) -> bool {
        while let Some(item) = Self::next(self) {
            if f(item) {
                return true;
            }
        }
        false
    }

    fn find<P: FnMut(&Self::Item) -> bool>(&mut self, mut f: P) -> Option<Self::Item> {
        while let Some(item) = Self::next(self) {
            if f(&item) {
                return Some(item);
            }
        }
        None
    }

    fn rfind<P: FnMut(&Self::Item) -> bool>(&mut self, f: P) -> Option<Self::Item> {
        Rev { inner: self }.find(f)
    }

    fn find_map<B, F: FnMut(Self::Item) -> Option<B>>(&mut self, mut f: F) -> Option<B> {
        while let Some(item) = Self::next(self) {
            if let Some(found) = f(item) {
                return Some(found);
            }
        }
        None
    }

    fn position<P: FnMut(Self::Item) -> bool>(&mut self, mut f: P) -> Option<usize> {
        let mut index = 0;
        while let Some(item) = Self::next(self) {
            if f(item) {
                return Some(index);
            }
            index += 1;
        }
        None
    }

    fn rposition<P: FnMut(Self::Item) -> bool>(&mut self, mut f: P) -> Option<usize> {
        let mut index = Self::len(self);
        while let Some(item) = Self::next_back(self) {
            index -= 1;
            if f(item) {
                return Some(index);
            }
        }
        None
    }

    fn min(mut self) -> Option<Self::Item> {
        let Some(mut least) = self.next() else { return None };
        begin_fold(&mut self);
        while let Some(item) = self.next() {
            if Ord::cmp(&least, &item) == Ordering::Greater {
                least = item;
            }
        }
        Some(least)
    }

    fn max(mut self) -> Option<Self::Item> {
        let Some(mut most) = self.next() else { return None };
        begin_fold(&mut self);
        while let Some(item) = self.next() {
            if Ord::cmp(&most, &item) != Ordering::Greater {
                most = item;
            }
        }
        Some(most)
    }

    fn min_by<F: FnMut(&Self::Item, &Self::Item) -> Ordering>(
        self,
        mut compare: F,
    ) -> Option<Self::Item> {
        self.reduce(|a, b| if compare(&a, &b) == Ordering::Greater { b } else { a })
    }

    fn max_by<F: FnMut(&Self::Item, &Self::Item) -> Ordering>(
        self,
        mut compare: F,
    ) -> Option<Self::Item> {
        self.reduce(|a, b| if compare(&a, &b) == Ordering::Greater { a } else { b })
    }

    fn min_by_key<K, F: FnMut(&Self::Item) -> K>(self, key: F) -> Option<Self::Item> {
        best_by_key(self, key, true)
    }

    fn max_by_key<K, F: FnMut(&Self::Item) -> K>(self, key: F) -> Option<Self::Item> {
        best_by_key(self, key, false)
    }

    fn eq<I: IntoIterator<Item = B>, B>(self, other: I) -> bool
    where
        Self::Item: PartialEq<B>,
    {
        check_pure::<(Self, I)>();
        equal_items(self, I::into_iter(other))
    }

    fn ne<I: IntoIterator<Item = B>, B>(self, other: I) -> bool
    where
        Self::Item: PartialEq<B>,
    {
        !Iterator::eq(self, other)
    }

    fn cmp<I: IntoIterator<Item = Self::Item>>(self, other: I) -> Ordering {
        lexicographic(self, I::into_iter(other), |a, b| Some(Ord::cmp(&a, &b))).unwrap()
    }

    fn partial_cmp<I: IntoIterator<Item = Self::Item>>(self, other: I) -> Option<Ordering> {
        lexicographic(self, I::into_iter(other), |a, b| PartialOrd::partial_cmp(&a, &b))
    }

    fn lt<I: IntoIterator<Item = Self::Item>>(self, other: I) -> bool {
        Iterator::partial_cmp(self, other).is_some_and(Ordering::is_lt)
    }

    fn le<I: IntoIterator<Item = Self::Item>>(self, other: I) -> bool {
        Iterator::partial_cmp(self, other).is_some_and(Ordering::is_le)
    }

    fn gt<I: IntoIterator<Item = Self::Item>>(self, other: I) -> bool {
        Iterator::partial_cmp(self, other).is_some_and(Ordering::is_gt)
    }

    fn ge<I: IntoIterator<Item = Self::Item>>(self, other: I) -> bool {
        Iterator::partial_cmp(self, other).is_some_and(Ordering::is_ge)
    }

    fn is_sorted(self) -> bool {
        self.is_sorted_by(|a, b| *a <= *b)
    }

    fn is_sorted_by<F: FnMut(&Self::Item, &Self::Item) -> bool>(mut self, mut ordered: F) -> bool {
        let Some(mut last) = self.next() else { return true };
        while let Some(item) = self.next() {
            if !ordered(&last, &item) {
                return false;
            }
            last = item;
        }
        true
    }

    fn is_sorted_by_key<F: FnMut(Self::Item) -> K, K>(self, key: F) -> bool {
        self.map(key).is_sorted()
    }
}

impl<I: Iterator<Item = T>, T> Iterator for &mut I {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        I::next(*self)
    }

    fn next_back(&mut self) -> Option<T> {
        I::next_back(*self)
    }

    fn len(&self) -> usize {
        <I as Iterator>::len(*self)
    }
}
