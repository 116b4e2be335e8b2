// `Option`.

#[derive(Clone, Copy, Default, PartialEq, PartialOrd, Ord)]
enum Option<T> {
    #[default]
    None,
    Some(T),
}

impl<T> Option<T> {
    fn is_some(&self) -> bool {
        matches!(*self, Some(_))
    }

    fn is_none(&self) -> bool {
        matches!(*self, None)
    }

    fn is_some_and(self, f: impl FnOnce(T) -> bool) -> bool {
        if let Some(value) = self { f(value) } else { false }
    }

    fn is_none_or(self, f: impl FnOnce(T) -> bool) -> bool {
        if let Some(value) = self { f(value) } else { true }
    }

    fn as_ref(&self) -> Option<&T> {
        if let Some(value) = self { Some(value) } else { None }
    }

    fn as_mut(&mut self) -> Option<&mut T> {
        if let Some(value) = self { Some(value) } else { None }
    }

    fn expect(self, message: &str) -> T {
        if let Some(value) = self { value } else { panic!("{}", message) }
    }

    fn unwrap(self) -> T {
        if let Some(value) = self {
            value
        } else {
            panic!("called `Option::unwrap()` on a `None` value")
        }
    }

    fn unwrap_or(self, default: T) -> T {
        if let Some(value) = self { value } else { default }
    }

    fn unwrap_or_else<F: FnOnce() -> T>(self, f: F) -> T {
        if let Some(value) = self { value } else { f() }
    }

    fn unwrap_or_default(self) -> T {
        if let Some(value) = self { value } else { Default::default() }
    }

    fn map<U, F: FnOnce(T) -> U>(self, f: F) -> Option<U> {
        if let Some(value) = self { Some(f(value)) } else { None }
    }

    fn inspect<F: FnOnce(&T)>(self, f: F) -> Self {
        if let Some(value) = &self {
            f(value);
        }
        self
    }

    fn map_or<U, F: FnOnce(T) -> U>(self, default: U, f: F) -> U {
        if let Some(value) = self { f(value) } else { default }
    }

    fn map_or_else<U, D: FnOnce() -> U, F: FnOnce(T) -> U>(self, default: D, f: F) -> U {
        if let Some(value) = self { f(value) } else { default() }
    }

    fn ok_or<E>(self, error: E) -> Result<T, E> {
        if let Some(value) = self { Ok(value) } else { Err(error) }
    }

    fn ok_or_else<E, F: FnOnce() -> E>(self, error: F) -> Result<T, E> {
        if let Some(value) = self { Ok(value) } else { Err(error()) }
    }

    fn as_slice(&self) -> &[T] {
        if let Some(value) = self { slice_from_ref(value) } else { &[] }
    }

    fn as_mut_slice(&mut self) -> &mut [T] {
        transmute(self.as_slice())
    }

    fn as_deref<U>(&self) -> Option<&U>
    where
        T: Pointer<Target = U>,
    {
        if let Some(value) = self { Some(&**value) } else { None }
    }

    fn as_deref_mut<U>(&mut self) -> Option<&mut U>
    where
        T: Pointer<Target = U>,
    {
        transmute(self.as_deref())
    }

    fn iter(&self) -> OptionIter<&T> {
        OptionIter { item: self.as_ref() }
    }

    fn iter_mut(&mut self) -> OptionIter<&mut T> {
        OptionIter { item: self.as_mut() }
    }

    fn and<U>(self, other: Option<U>) -> Option<U> {
        if let Some(_) = self { other } else { None }
    }

    fn and_then<U, F: FnOnce(T) -> Option<U>>(self, f: F) -> Option<U> {
        if let Some(value) = self { f(value) } else { None }
    }

    fn filter<P: FnOnce(&T) -> bool>(self, keep: P) -> Self {
        match self {
            Some(value) if keep(&value) => self,
            _ => None,
        }
    }

    fn or(self, other: Self) -> Self {
        if let Some(_) = self { self } else { other }
    }

    fn or_else<F: FnOnce() -> Self>(self, f: F) -> Self {
        if let Some(_) = self { self } else { f() }
    }

    fn xor(self, other: Self) -> Self {
        if self.is_some() && other.is_some() { None } else { self.or(other) }
    }

    fn insert(&mut self, value: T) -> &mut T {
        *self = Some(value);
        self.as_mut().unwrap()
    }

    fn get_or_insert(&mut self, value: T) -> &mut T {
        self.insert((*self).unwrap_or(value))
    }

    fn get_or_insert_with<F: FnOnce() -> T>(&mut self, f: F) -> &mut T {
        self.insert((*self).unwrap_or_else(f))
    }

    fn get_or_insert_default(&mut self) -> &mut T {
        self.insert((*self).unwrap_or_default())
    }

    fn take(&mut self) -> Self {
        mem_replace(self, None)
    }

    fn take_if<P: FnOnce(&mut T) -> bool>(&mut self, f: P) -> Self {
        if f(self.as_mut()?) { self.take() } else { None }
    }

    fn replace(&mut self, value: T) -> Self {
        mem_replace(self, Some(value))
    }

    fn zip<U>(self, other: Option<U>) -> Option<(T, U)> {
        Some((self?, other?))
    }
}

impl<T> Option<&T> {
    fn copied(self) -> Option<T> {
        if let Some(value) = self { Some(*value) } else { None }
    }

    fn cloned(self) -> Option<T> {
        self.map(T::clone)
    }
}

impl<T> Option<&mut T> {
    fn copied(self) -> Option<T> {
        Some(*self?)
    }

    fn cloned(self) -> Option<T> {
        Some(T::clone(self?))
    }
}

impl<T> Option<Option<T>> {
    fn flatten(self) -> Option<T> {
        self?
    }
}

impl<T, U> Option<(T, U)> {
    fn unzip(self) -> (Option<T>, Option<U>) {
        if let Some((a, b)) = self { (Some(a), Some(b)) } else { (None, None) }
    }
}

impl<T, E> Option<Result<T, E>> {
    fn transpose(self) -> Result<Option<T>, E> {
        if let Some(result) = self { result.map(Some) } else { Ok(None) }
    }
}

impl<T> From<T> for Option<T> {
    fn from(value: T) -> Self {
        Some(value)
    }
}

impl<T> Try for Option<T> {
    type Output = T;
    type Residual = ();

    fn from_output(output: T) -> Self {
        Some(output)
    }

    fn branch(self) -> Result<T, ()> {
        if let Some(value) = self { Ok(value) } else { Err(()) }
    }
}

impl<T> FromResidual<()> for Option<T> {
    fn from_residual(_residual: ()) -> Self {
        None
    }
}

#[derive(Clone)]
struct OptionIter<T> {
    item: Option<T>,
}

impl<T> Iterator for OptionIter<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        self.item.take()
    }

    fn next_back(&mut self) -> Option<T> {
        self.item.take()
    }

    fn len(&self) -> usize {
        self.item.is_some() as usize
    }
}

impl<T> IntoIterator for Option<T> {
    type Item = T;
    type IntoIter = OptionIter<T>;

    fn into_iter(self) -> OptionIter<T> {
        OptionIter { item: self }
    }
}

impl<T> IntoIterator for &Option<T> {
    type Item = &T;
    type IntoIter = OptionIter<&T>;

    fn into_iter(self) -> OptionIter<&T> {
        self.iter()
    }
}

impl<T> IntoIterator for &mut Option<T> {
    type Item = &mut T;
    type IntoIter = OptionIter<&mut T>;

    fn into_iter(self) -> OptionIter<&mut T> {
        self.iter_mut()
    }
}

impl<A, V: FromIterator<A>> FromIterator<Option<A>> for Option<V> {
    fn from_iter<I: IntoIterator<Item = Option<A>>>(items: I) -> Self {
        let mut items = Outputs { inner: I::into_iter(items), residual: None };
        items.finish(<V as FromIterator<A>>::from_iter(&mut items))
    }
}

impl<A, S: Sum<A>> Sum<Option<A>> for Option<S> {
    fn sum<I: Iterator<Item = Option<A>>>(inner: I) -> Self {
        let mut items = Outputs { inner, residual: None };
        items.finish(<S as Sum<A>>::sum(&mut items))
    }
}

impl<A, P: Product<A>> Product<Option<A>> for Option<P> {
    fn product<I: Iterator<Item = Option<A>>>(inner: I) -> Self {
        let mut items = Outputs { inner, residual: None };
        items.finish(<P as Product<A>>::product(&mut items))
    }
}

// The outputs of `inner` up to its first `None` or `Err`, which is kept.
struct Outputs<I, R> {
    inner: I,
    residual: Option<R>,
}

impl<I, R> Outputs<I, R> {
    fn finish<T: Try<Output = V>, V>(&self, value: V) -> T {
        match self.residual {
            Some(residual) => FromResidual::from_residual(residual),
            None => T::from_output(value),
        }
    }
}

impl<I: Iterator<Item = T>, T: Try<Output = A, Residual = R>, A, R> Iterator for Outputs<I, R> {
    type Item = A;

    fn next(&mut self) -> Option<A> {
        self.inner.next()?.branch().map_err(|residual| self.residual = Some(residual)).ok()
    }
}
