// The lengths that `core` trusts. `instances/shortcuts.rs` says for which types it does.

// The length of what never ends. No sum of a few overflows.
fn endless() -> i128 {
    0x1_0000_0000_0000_0000_0000_0000_0000
}

trait Trusted {
    fn remaining(&self) -> i128 {
        Iterator::len(self) as i128
    }
}

impl<T> Trusted for Iter<T> {}

impl<T> Trusted for IterMut<T> {}

impl<T> Trusted for Windows<T> {}

impl<T, C> Trusted for Chunks<T, C> {}

impl<T, C> Trusted for ChunksExact<T, C> {}

impl<C, T> Trusted for IntoIter<C, T> {}

impl<T> Trusted for OptionIter<T> {}

impl<T> Trusted for RepeatN<T> {}

impl<I, T> Trusted for Skip<I, T> {}

impl<I, T> Trusted for StepBy<I, T> {}

impl<I, T, const N: usize> Trusted for Walk<I, T, N> {}

impl<T> Trusted for Range<T> {
    fn remaining(&self) -> i128 {
        distance(self.start, self.end)
    }
}

impl<T> Trusted for RangeInclusive<T> {
    fn remaining(&self) -> i128 {
        if self.is_empty() {
            0
        } else if is_random_access::<Range<T>>() {
            self.end as i128 - self.start as i128 + 1
        } else {
            Ord::min(distance(self.start, self.end) + 1, endless())
        }
    }
}

impl<T> Trusted for RangeFrom<T> {
    fn remaining(&self) -> i128 {
        endless()
    }
}

impl<T> Trusted for Repeat<T> {
    fn remaining(&self) -> i128 {
        endless()
    }
}

impl<F, T> Trusted for RepeatWith<F, T> {
    fn remaining(&self) -> i128 {
        endless()
    }
}

impl<I> Trusted for &mut I {
    fn remaining(&self) -> i128 {
        trusted_len(&**self)
    }
}

impl<I, F, B> Trusted for Map<I, F, B> {
    fn remaining(&self) -> i128 {
        trusted_len(&self.inner)
    }
}

impl<I, T> Trusted for Copied<I, T> {
    fn remaining(&self) -> i128 {
        trusted_len(&self.inner)
    }
}

impl<I, T> Trusted for Cloned<I, T> {
    fn remaining(&self) -> i128 {
        trusted_len(&self.inner)
    }
}

impl<I, T> Trusted for Enumerate<I, T> {
    fn remaining(&self) -> i128 {
        trusted_len(&self.inner)
    }
}

impl<I> Trusted for Rev<I> {
    fn remaining(&self) -> i128 {
        trusted_len(&self.inner)
    }
}

impl<I, T> Trusted for Fuse<I, T> {
    fn remaining(&self) -> i128 {
        len_if_any(&self.inner)
    }
}

impl<I, T> Trusted for Take<I, T> {
    fn remaining(&self) -> i128 {
        Ord::min(trusted_len(&self.inner), self.n as i128)
    }
}

impl<A, B, T> Trusted for Zip<A, B, T> {
    fn remaining(&self) -> i128 {
        Ord::min(trusted_len(&self.a), trusted_len(&self.b))
    }
}

impl<A, B, T> Trusted for Chain<A, B, T> {
    fn remaining(&self) -> i128 {
        Ord::min(len_if_any(&self.a) + len_if_any(&self.b), endless())
    }
}

impl<I, T> Trusted for Peekable<I, T> {
    fn remaining(&self) -> i128 {
        match self.peeked {
            Some(None) => 0,
            Some(_) => Ord::min(trusted_len(&self.inner) + 1, endless()),
            None => trusted_len(&self.inner),
        }
    }
}

impl<I, U, J, B> Trusted for Flatten<I, U, J, B> {
    fn remaining(&self) -> i128 {
        let whole = len_if_any(&self.outer).saturating_mul(U::width());
        Ord::min(whole.saturating_add(len_if_any(&self.front) + len_if_any(&self.back)), endless())
    }
}

fn distance<T>(start: T, end: T) -> i128 {
    if start >= end {
        0
    } else if is_random_access::<Range<T>>() {
        end as i128 - start as i128
    } else {
        Ord::min(wrapping_sub(end as u128, start as u128), endless() as u128) as i128
    }
}

fn len_if_any<I>(items: &Option<I>) -> i128 {
    if let Some(items) = items { trusted_len(items) } else { 0 }
}

// An array, or a reference to one.
trait FixedWidth {
    fn width() -> i128;
}

impl<T, const N: usize> FixedWidth for [T; N] {
    fn width() -> i128 {
        N as i128
    }
}

impl<T, const N: usize> FixedWidth for &[T; N] {
    fn width() -> i128 {
        N as i128
    }
}

impl<T, const N: usize> FixedWidth for &mut [T; N] {
    fn width() -> i128 {
        N as i128
    }
}
