// The iterator of a `HashSet` or a `HashMap`, whose order differs from run to run. Its own methods
// are those that cannot show the order. All others end in `next`, which refuses to choose.

#[derive(Clone)]
struct Unordered<T> {
    // Whether what takes the items cannot tell their order.
    is_free: bool,
    // Whether a search has stopped early, so that which items are left depends on the order.
    is_cut: bool,
    items: Vec<T>,
}

fn unordered<I: Iterator<Item = T>, T>(items: I) -> Unordered<T> {
    unordered_vec(items.collect())
}

fn unordered_vec<T>(items: Vec<T>) -> Unordered<T> {
    Unordered { is_free: false, is_cut: false, items }
}

fn items_of<T>(all: &Unordered<T>) -> Vec<T> {
    check_order(!all.is_cut);
    all.items
}

// This and the next are called where `infer/orderless.rs` finds that the order cannot show.
fn in_any_order<T>(all: Unordered<T>) -> Unordered<T> {
    Unordered { is_free: true, ..all }
}

fn collect_to_sort<T>(all: Unordered<T>) -> Vec<T> {
    check_ties(&all);
    items_of(&all)
}

// Lets `items` extend a set.
fn free_for_set<I, T>(items: &mut I) {
    if is_unordered::<I>() && is_transparent::<T>() {
        transmute::<_, &mut Unordered<T>>(items).is_free = true;
    }
}

// Lets `items` extend a map, unless two have one key.
fn free_for_map<I, K, V>(items: &mut I, same: impl Fn(&K, &K) -> bool) {
    if is_unordered::<I>() {
        let all: &mut Unordered<(K, V)> = transmute(items);
        let pairs = all.items;
        all.is_free = (0..pairs.len()).all(|a| (0..a).all(|b| !same(&pairs[a].0, &pairs[b].0)));
    }
}

fn check_order(is_hidden: bool) {
    assert!(
        is_hidden,
        "the order of a `HashMap` or a `HashSet` is unspecified, and may show here; use a `BTreeMap` or a `BTreeSet`"
    );
}

fn check_orderless<F>() {
    check_order(!has_effects::<F>());
}

// Items that compare equal must be alike, which two `&mut` are not.
fn check_ties<T>(all: &Unordered<T>) {
    check_order(all.items.len() <= 1 || is_transparent::<T>() && !mentions::<T, &mut ()>());
}

impl<T> Iterator for Unordered<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        check_order(!self.is_cut && (self.is_free || self.items.len() <= 1));
        self.items.pop()
    }

    fn len(&self) -> usize {
        items_of(self).len()
    }
}

impl<T> Unordered<&T> {
    fn copied(self) -> Unordered<T> {
        self.map(|item| *item)
    }

    fn cloned(self) -> Unordered<T> {
        self.map(|item| T::clone(item))
    }
}

// Each closure is called on every item, since any may come first.
impl<T> Unordered<T> {
    fn map<B, F: FnMut(T) -> B>(self, f: F) -> Unordered<B> {
        check_orderless::<F>();
        // `core` would change only the items that it reaches.
        check_order(!mentions::<T, &mut ()>());
        unordered(items_of(&self).into_iter().map(f))
    }

    fn filter<P: FnMut(&T) -> bool>(self, keep: P) -> Self {
        check_orderless::<P>();
        unordered(items_of(&self).into_iter().filter(keep))
    }

    fn filter_map<B, F: FnMut(T) -> Option<B>>(self, f: F) -> Unordered<B> {
        unordered(self.map(f).items.into_iter().flatten())
    }

    fn flat_map<U, F, J, B>(self, f: F) -> Unordered<B>
    where
        F: FnMut(T) -> U,
        U: IntoIterator<IntoIter = J, Item = B>,
    {
        self.map(f).flatten()
    }

    fn flatten<J, B>(self) -> Unordered<B>
    where
        T: IntoIterator<IntoIter = J, Item = B>,
    {
        let mut all = Vec::new();
        for part in items_of(&self) {
            append_any(&mut all, T::into_iter(part));
        }
        unordered_vec(all)
    }

    fn chain<U: IntoIterator<IntoIter = J, Item = T>, J>(self, other: U) -> Self {
        let mut all = vec_from_bits(&items_of(&self));
        append_any(&mut all, U::into_iter(other));
        unordered_vec(all)
    }

    fn for_each<F: FnMut(T)>(self, f: F) {
        check_orderless::<F>();
        items_of(&self).into_iter().for_each(f);
    }

    fn count(self) -> usize {
        items_of(&self).len()
    }

    fn all<F: FnMut(T) -> bool>(&mut self, f: F) -> bool {
        let is_found = (*self).map(f).items.contains(&false);
        !end_search(self, is_found)
    }

    fn any<F: FnMut(T) -> bool>(&mut self, f: F) -> bool {
        let is_found = (*self).map(f).items.contains(&true);
        end_search(self, is_found)
    }

    fn find<P: FnMut(&T) -> bool>(&mut self, wanted: P) -> Option<T> {
        let found = (*self).filter(wanted).next();
        end_search(self, found.is_some());
        found
    }

    fn find_map<B, F: FnMut(T) -> Option<B>>(&mut self, f: F) -> Option<B> {
        let found = (*self).filter_map(f).next();
        end_search(self, found.is_some());
        found
    }

    fn sum<S: Sum<T>>(self) -> S {
        check_order(self.items.len() <= 1 || is_number::<S>() && is_number::<T>());
        items_of(&self).into_iter().sum()
    }

    fn product<P: Product<T>>(self) -> P {
        check_order(self.items.len() <= 1 || is_number::<P>() && is_number::<T>());
        items_of(&self).into_iter().product()
    }

    fn min(self) -> Option<T> {
        check_ties(&self);
        items_of(&self).into_iter().min()
    }

    fn max(self) -> Option<T> {
        check_ties(&self);
        items_of(&self).into_iter().max()
    }

    fn min_by<F: FnMut(&T, &T) -> Ordering>(self, compare: F) -> Option<T> {
        sole_winner(self, compare, Ordering::Less)
    }

    fn max_by<F: FnMut(&T, &T) -> Ordering>(self, compare: F) -> Option<T> {
        sole_winner(self, compare, Ordering::Greater)
    }

    fn min_by_key<K, F: FnMut(&T) -> K>(self, key: F) -> Option<T> {
        sole_best(self, key, true)
    }

    fn max_by_key<K, F: FnMut(&T) -> K>(self, key: F) -> Option<T> {
        sole_best(self, key, false)
    }

    fn collect<B: FromIterator<T> + Gathered>(self) -> B {
        let count = self.items.len();
        let gathered: B = items_of(&self).into_iter().collect();
        check_order(count <= 1 || Gathered::hides_order(&gathered, count));
        gathered
    }
}

// `core` might not reach these items, so taking them must change nothing.
fn append_any<I: Iterator<Item = T>, T>(all: &mut Vec<T>, mut items: I) {
    check_order(is_unordered::<I>() || is_trusted::<I>() && !is_noticed::<I>());
    if is_unordered::<I>() {
        transmute::<_, &mut Unordered<T>>(&mut items).is_free = true;
    }
    while let Some(item) = items.next() {
        all.push(item);
    }
}

fn end_search<T>(all: &mut Unordered<T>, is_found: bool) -> bool {
    all.is_cut = is_found && all.items.len() > 1;
    all.items = Vec::new();
    is_found
}

// The item that beats each of the others, whichever side of `compare` it is on.
fn sole_winner<T, F: FnMut(&T, &T) -> Ordering>(
    all: Unordered<T>,
    mut compare: F,
    wins: Ordering,
) -> Option<T> {
    check_orderless::<F>();
    let items = items_of(&all);
    let best = (0..items.len())
        .reduce(|a, b| if compare(&items[a], &items[b]) == wins { a } else { b })?;
    for other in 0..items.len() {
        let (a, b) = (&items[best], &items[other]);
        check_order(other == best || compare(a, b) == wins && compare(b, a) == wins.reverse());
    }
    Some(items[best])
}

fn sole_best<T, K, F: FnMut(&T) -> K>(mut all: Unordered<T>, mut key: F, least: bool) -> Option<T> {
    check_orderless::<F>();
    let best = best_by_key(items_of(&all).into_iter(), &mut key, least)?;
    all.find(|item| Ord::cmp(&key(item), &key(&best)).is_eq())
}

trait Gathered {
    // Whether the `count` items that made this would have made the same in any order.
    fn hides_order(&self, count: usize) -> bool;
}

impl<T> Gathered for BTreeSet<T> {
    fn hides_order(&self, count: usize) -> bool {
        true
    }
}

impl<T> Gathered for HashSet<T> {
    fn hides_order(&self, count: usize) -> bool {
        true
    }
}

impl<K, V> Gathered for BTreeMap<K, V> {
    fn hides_order(&self, count: usize) -> bool {
        self.len() == count
    }
}

impl<K, V> Gathered for HashMap<K, V> {
    fn hides_order(&self, count: usize) -> bool {
        self.len() == count
    }
}

impl<T> Gathered for Vec<T> {
    fn hides_order(&self, count: usize) -> bool {
        false
    }
}

impl<T> Gathered for VecDeque<T> {
    fn hides_order(&self, count: usize) -> bool {
        false
    }
}
