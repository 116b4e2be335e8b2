// The other traits of `core::iter`, and what the methods of `Iterator` share.

trait IntoIterator {
    type Item;
    type IntoIter: Iterator<Item = Self::Item>;

    fn into_iter(self) -> Self::IntoIter;
}

impl<I: Iterator<Item = T>, T> IntoIterator for I {
    type Item = T;
    type IntoIter = I;

    fn into_iter(self) -> I {
        self
    }
}

trait FromIterator<A> {
    fn from_iter<I: IntoIterator<Item = A>>(items: I) -> Self;
}

trait Extend<A> {
    fn extend<I: IntoIterator<Item = A>>(&mut self, items: I);
}

trait Sum<A> {
    fn sum<I: Iterator<Item = A>>(items: I) -> Self;
}

trait Product<A> {
    fn product<I: Iterator<Item = A>>(items: I) -> Self;
}

// The first item with the least key, or the last with the greatest.
fn best_by_key<I: Iterator<Item = T>, T, K>(
    mut items: I,
    mut key: impl FnMut(&T) -> K,
    least: bool,
) -> Option<T> {
    let Some(mut best) = items.next() else { return None };
    let mut best_key = key(&best);
    begin_fold(&mut items);
    while let Some(item) = items.next() {
        let item_key = key(&item);
        if (Ord::cmp(&best_key, &item_key) == Ordering::Greater) == least {
            best = item;
            best_key = item_key;
        }
    }
    Some(best)
}

fn lexicographic<T>(
    mut left: impl Iterator<Item = T>,
    mut right: impl Iterator<Item = T>,
    compare: impl Fn(T, T) -> Option<Ordering>,
) -> Option<Ordering> {
    loop {
        let order = match (left.next(), right.next()) {
            (Some(a), Some(b)) => compare(a, b),
            (a, b) => return Some(Ord::cmp(&a.is_some(), &b.is_some())),
        };
        if order != Some(Ordering::Equal) {
            return order;
        }
    }
}

// Running off the front of a `take` may or may not drain what it left out.
fn check_overshoot<I, T>(item: &Option<T>) {
    if has_effects_under::<I, Take<(), ()>>() && item.is_none() {
        check_pure::<I>();
    }
}

// Called where `core` would go on with `fold` rather than with `next`.
fn begin_fold<I>(items: &mut I) {
    if folds_a_zip::<I>() {
        tell_fold(items, true);
    }
}

// The same, where `core` folds only if it knows the length.
fn begin_fill<I>(items: &mut I) {
    if is_trusted::<I>() && folds_a_zip::<I>() {
        tell_fold(items, true);
    }
}

fn tell_fold<I>(items: &mut I, forwards: bool) {
    if folds_a_zip::<I>() {
        pass_fold_on(items, forwards);
    }
}

// This and the next are valid only for some types, so they are reached only after a test of `I`.
fn pass_fold_on<I>(items: &mut I, forwards: bool) {
    <I as Folding>::fold_from_here(items, forwards);
}

fn trusted_len<I>(items: &I) -> i128 {
    <I as Trusted>::remaining(items)
}

fn equal_items<I, J>(mut left: I, mut right: J) -> bool {
    if is_trusted::<I>() && is_trusted::<J>() && (is_noticed::<I>() || is_noticed::<J>()) {
        if trusted_len(&left) != trusted_len(&right) {
            return false;
        }
    }
    loop {
        match (left.next(), right.next()) {
            (Some(a), Some(b)) if a == b => {}
            (None, None) => return true,
            _ => return false,
        }
    }
}
