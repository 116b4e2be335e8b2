// The iterator of a `HashSet` or a `HashMap`, whose order differs from run to run. Its own methods
// are those that cannot show the order. All others end in `next`, which refuses to choose.

#[derive(Clone)]
struct Unordered<T> {
    items: Vec<T>,
}

fn unordered<I: Iterator<Item = T>, T>(items: I) -> Unordered<T> {
    Unordered { items: items.collect() }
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

impl<T> Iterator for Unordered<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        check_order(self.items.len() <= 1);
        self.items.pop()
    }

    fn len(&self) -> usize {
        self.items.len()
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
        unordered(self.items.into_iter().map(f))
    }

    fn filter<P: FnMut(&T) -> bool>(self, keep: P) -> Self {
        check_orderless::<P>();
        unordered(self.items.into_iter().filter(keep))
    }

    fn filter_map<B, F: FnMut(T) -> Option<B>>(self, f: F) -> Unordered<B> {
        unordered(self.map(f).items.into_iter().flatten())
    }

    fn for_each<F: FnMut(T)>(self, f: F) {
        self.map(f);
    }

    fn count(self) -> usize {
        self.items.len()
    }

    fn all<F: FnMut(T) -> bool>(self, f: F) -> bool {
        !self.map(f).items.contains(&false)
    }

    fn any<F: FnMut(T) -> bool>(self, f: F) -> bool {
        self.map(f).items.contains(&true)
    }

    fn find<P: FnMut(&T) -> bool>(self, wanted: P) -> Option<T> {
        self.filter(wanted).next()
    }

    fn sum<S: Sum<T>>(self) -> S {
        check_order(is_integer::<S>());
        self.items.into_iter().sum()
    }

    fn product<P: Product<T>>(self) -> P {
        check_order(is_integer::<P>());
        self.items.into_iter().product()
    }

    fn min(self) -> Option<T> {
        check_order(is_transparent::<T>());
        self.items.into_iter().min()
    }

    fn max(self) -> Option<T> {
        check_order(is_transparent::<T>());
        self.items.into_iter().max()
    }

    fn min_by_key<K, F: FnMut(&T) -> K>(self, key: F) -> Option<T> {
        sole_best(self, key, true)
    }

    fn max_by_key<K, F: FnMut(&T) -> K>(self, key: F) -> Option<T> {
        sole_best(self, key, false)
    }

    fn collect<B: FromIterator<T> + Gathered>(self) -> B {
        let count = self.items.len();
        let gathered: B = self.items.into_iter().collect();
        check_order(count <= 1 || Gathered::hides_order(&gathered, count));
        gathered
    }
}

fn sole_best<T, K, F: FnMut(&T) -> K>(all: Unordered<T>, mut key: F, least: bool) -> Option<T> {
    check_orderless::<F>();
    let best = best_by_key(all.items.into_iter(), &mut key, least)?;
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
