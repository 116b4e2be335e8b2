// `Result`.

#[derive(Clone, Copy, PartialEq, PartialOrd, Ord)]
enum Result<T, E> {
    Ok(T),
    Err(E),
}

impl<T, E> Result<T, E> {
    fn is_ok(&self) -> bool {
        matches!(*self, Ok(_))
    }

    fn is_err(&self) -> bool {
        matches!(*self, Err(_))
    }

    fn is_ok_and(self, f: impl FnOnce(T) -> bool) -> bool {
        self.ok().is_some_and(f)
    }

    fn is_err_and(self, f: impl FnOnce(E) -> bool) -> bool {
        self.err().is_some_and(f)
    }

    fn ok(self) -> Option<T> {
        if let Ok(value) = self { Some(value) } else { None }
    }

    fn err(self) -> Option<E> {
        if let Err(error) = self { Some(error) } else { None }
    }

    fn as_ref(&self) -> Result<&T, &E> {
        match self {
            Ok(value) => Ok(value),
            Err(error) => Err(error),
        }
    }

    fn as_mut(&mut self) -> Result<&mut T, &mut E> {
        transmute(self.as_ref())
    }

    fn as_deref<U>(&self) -> Result<&U, &E>
    where
        T: Pointer<Target = U>,
    {
        self.as_ref().map(|value| &**value)
    }

    fn as_deref_mut<U>(&mut self) -> Result<&mut U, &mut E>
    where
        T: Pointer<Target = U>,
    {
        transmute(self.as_deref())
    }

    fn iter(&self) -> OptionIter<&T> {
        self.as_ref().into_iter()
    }

    fn iter_mut(&mut self) -> OptionIter<&mut T> {
        self.as_mut().into_iter()
    }

    fn inspect<F: FnOnce(&T)>(self, f: F) -> Self {
        self.as_ref().map(f);
        self
    }

    fn inspect_err<F: FnOnce(&E)>(self, f: F) -> Self {
        self.as_ref().map_err(f);
        self
    }

    fn map<U, F: FnOnce(T) -> U>(self, f: F) -> Result<U, E> {
        match self {
            Ok(value) => Ok(f(value)),
            Err(error) => Err(error),
        }
    }

    fn map_err<G, F: FnOnce(E) -> G>(self, f: F) -> Result<T, G> {
        match self {
            Ok(value) => Ok(value),
            Err(error) => Err(f(error)),
        }
    }

    fn map_or<U, F: FnOnce(T) -> U>(self, default: U, f: F) -> U {
        self.ok().map_or(default, f)
    }

    fn map_or_else<U, D: FnOnce(E) -> U, F: FnOnce(T) -> U>(self, default: D, f: F) -> U {
        self.map(f).unwrap_or_else(default)
    }

    fn and<U>(self, other: Result<U, E>) -> Result<U, E> {
        self.and_then(|_| other)
    }

    fn and_then<U, F: FnOnce(T) -> Result<U, E>>(self, f: F) -> Result<U, E> {
        match self {
            Ok(value) => f(value),
            Err(error) => Err(error),
        }
    }

    fn or<G>(self, other: Result<T, G>) -> Result<T, G> {
        self.or_else(|_| other)
    }

    fn or_else<G, F: FnOnce(E) -> Result<T, G>>(self, f: F) -> Result<T, G> {
        match self {
            Ok(value) => Ok(value),
            Err(error) => f(error),
        }
    }

    fn expect(self, message: &str) -> T {
        self.ok().expect(message)
    }

    fn expect_err(self, message: &str) -> E {
        self.err().expect(message)
    }

    fn unwrap(self) -> T {
        self.ok().expect("called `Result::unwrap()` on an `Err` value")
    }

    fn unwrap_err(self) -> E {
        self.err().expect("called `Result::unwrap_err()` on an `Ok` value")
    }

    fn unwrap_or(self, default: T) -> T {
        self.ok().unwrap_or(default)
    }

    fn unwrap_or_default(self) -> T {
        self.ok().unwrap_or_default()
    }

    fn unwrap_or_else<F: FnOnce(E) -> T>(self, f: F) -> T {
        match self {
            Ok(value) => value,
            Err(error) => f(error),
        }
    }
}

impl<T, E> Result<&T, E> {
    fn copied(self) -> Result<T, E> {
        self.map(|value| *value)
    }

    fn cloned(self) -> Result<T, E> {
        self.map(|value| T::clone(value))
    }
}

impl<T, E> Result<&mut T, E> {
    fn copied(self) -> Result<T, E> {
        self.map(|value| *value)
    }

    fn cloned(self) -> Result<T, E> {
        self.map(|value| T::clone(value))
    }
}

impl<T, E> Result<Option<T>, E> {
    fn transpose(self) -> Option<Result<T, E>> {
        self.map_or_else(|error| Some(Err(error)), |value| value.map(Ok))
    }
}

impl<T, E> Result<Result<T, E>, E> {
    fn flatten(self) -> Result<T, E> {
        self.and_then(|inner| inner)
    }
}

impl<T, E> Try for Result<T, E> {
    type Output = T;
    type Residual = (E,);

    fn from_output(output: T) -> Self {
        Ok(output)
    }

    fn branch(self) -> Result<T, (E,)> {
        transmute(self)
    }
}

impl<T, E, F: From<E>> FromResidual<(E,)> for Result<T, F> {
    fn from_residual(residual: (E,)) -> Self {
        Err(From::from(residual.0))
    }
}

impl<T, E> IntoIterator for Result<T, E> {
    type Item = T;
    type IntoIter = OptionIter<T>;

    fn into_iter(self) -> OptionIter<T> {
        OptionIter { item: self.ok() }
    }
}

impl<A, E, V: FromIterator<A>> FromIterator<Result<A, E>> for Result<V, E> {
    fn from_iter<I: IntoIterator<Item = Result<A, E>>>(items: I) -> Self {
        let mut items = Outputs { inner: I::into_iter(items), residual: None };
        items.finish(<V as FromIterator<A>>::from_iter(&mut items))
    }
}

impl<A, E, S: Sum<A>> Sum<Result<A, E>> for Result<S, E> {
    fn sum<I: Iterator<Item = Result<A, E>>>(inner: I) -> Self {
        let mut items = Outputs { inner, residual: None };
        items.finish(<S as Sum<A>>::sum(&mut items))
    }
}

impl<A, E, P: Product<A>> Product<Result<A, E>> for Result<P, E> {
    fn product<I: Iterator<Item = Result<A, E>>>(inner: I) -> Self {
        let mut items = Outputs { inner, residual: None };
        items.finish(<P as Product<A>>::product(&mut items))
    }
}

impl<T, E> IntoIterator for &Result<T, E> {
    type Item = &T;
    type IntoIter = OptionIter<&T>;

    fn into_iter(self) -> OptionIter<&T> {
        self.iter()
    }
}
