// `zip`. Taken step by step, it asks its left side for one item more than it needs when the right
// side ends first. `core` avoids that if it can take both sides by position, or if it knows both
// lengths and is folding. The difference shows if that item panics, or if the left side is borrowed.

fn iter_zip<A, B, I, J, T, U>(a: A, b: B) -> Zip<I, J, (T, U)>
where
    A: IntoIterator<IntoIter = I, Item = T>,
    B: IntoIterator<IntoIter = J, Item = U>,
{
    if is_noticed::<I>() && is_noticed::<J>() {
        Iterator::zip(A::into_iter(a), b)
    } else {
        check_pure::<(I, J)>();
        Zip { a: A::into_iter(a), b: B::into_iter(b), left: -1 }
    }
}

#[derive(Clone)]
struct Zip<A, B, T> {
    a: A,
    b: B,
    // A negative number if it has to ask. Otherwise the pairs that are left, if it counts them.
    left: i128,
}

impl<A, B, T> Iterator for Zip<A, B, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        if is_trusted::<Self>() && is_noticed::<A>() {
            return careful_next(self);
        }
        let Some(a) = self.a.next() else { return None };
        let Some(b) = self.b.next() else { return None };
        Some((a, b))
    }

    fn next_back(&mut self) -> Option<T> {
        let (a, b) = (self.a.len(), self.b.len());
        for _ in b..a {
            self.a.next_back();
        }
        for _ in a..b {
            self.b.next_back();
        }
        if is_trusted::<Self>() && is_noticed::<A>() && self.left > 0 {
            self.left -= 1;
        }
        self.a.next_back().zip(self.b.next_back())
    }

    fn len(&self) -> usize {
        Ord::min(self.a.len(), self.b.len())
    }
}

fn careful_next<A, B, T>(zip: &mut Zip<A, B, T>) -> Option<T> {
    if counts_pairs::<Zip<A, B, T>>() { counted_next(zip) } else { right_first(zip) }
}

fn counted_next<A, B, T>(zip: &mut Zip<A, B, T>) -> Option<T> {
    if zip.left == 0 {
        return None;
    }
    zip.left -= 1;
    let Some(a) = zip.a.next() else { return None };
    let Some(b) = zip.b.next() else { return None };
    Some((a, b))
}

// Nothing shows an item that is taken in vain from the right, so this need not count.
fn right_first<A, B, T>(zip: &mut Zip<A, B, T>) -> Option<T> {
    let Some(b) = zip.b.next() else {
        if !is_random_access::<Zip<A, B, T>>() {
            if zip.left < 0 {
                zip.a.next();
            }
        }
        return None;
    };
    let Some(a) = zip.a.next() else { return None };
    Some((a, b))
}
