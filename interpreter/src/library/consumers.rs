// The other traits of `core::iter`, and what the methods of `Iterator` share.

trait IntoIterator {
    type Item;
    type IntoIter;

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
