// `core::clone`, `core::convert`, `core::default` and `core::mem`.

trait Clone {
    fn clone(&self) -> Self;

    fn clone_from(&mut self, source: &Self) {
        *self = Clone::clone(source);
    }
}

trait Copy: Clone {}

trait ToOwned {
    type Owned;

    fn to_owned(&self) -> Self::Owned;

    fn clone_into(&self, target: &mut Self::Owned) {
        *target = ToOwned::to_owned(self);
    }
}

impl<T: Clone> ToOwned for T {
    type Owned = T;

    fn to_owned(&self) -> T {
        Clone::clone(self)
    }
}

// What `Deref` does in the library.
trait Pointer {
    type Target;
}

impl<T> Pointer for &T {
    type Target = T;
}

impl<T> Pointer for &mut T {
    type Target = T;
}

trait Default {
    fn default() -> Self;
}

trait AsRef<T> {
    fn as_ref(&self) -> &T;
}

impl<T: AsRef<U>, U> AsRef<U> for &mut T {
    fn as_ref(&self) -> &U {
        T::as_ref(*self)
    }
}

impl<T: AsRef<U>, U> AsRef<U> for &T {
    fn as_ref(&self) -> &U {
        T::as_ref(*self)
    }
}

trait From<T> {
    fn from(value: T) -> Self;
}

trait Into<T> {
    fn into(self) -> T;
}

trait TryFrom<T> {
    type Error;

    fn try_from(value: T) -> Result<Self, Self::Error>;
}

trait TryInto<T> {
    type Error;

    fn try_into(self) -> Result<T, Self::Error>;
}

impl<T> From<T> for T {
    fn from(value: T) -> T {
        value
    }
}

impl<T, U: From<T>> Into<U> for T {
    fn into(self) -> U {
        From::from(self)
    }
}

impl<T, U: TryFrom<T, Error = E>, E> TryInto<U> for T {
    type Error = E;

    fn try_into(self) -> Result<U, E> {
        <U as TryFrom<T>>::try_from(self)
    }
}

#[derive(Clone, Copy, PartialEq, PartialOrd, Ord)]
struct Infallible;

impl<T, U: Unlike<T> + From<T>> TryFrom<T> for U {
    type Error = Infallible;

    fn try_from(value: T) -> Result<U, Infallible> {
        Ok(From::from(value))
    }
}

fn convert_identity<T>(value: T) -> T {
    value
}

fn mem_size_of<T>() -> usize {
    mem_size_of_val(&zeroed::<T>())
}

fn mem_size_of_val<T>(value: &T) -> usize {
    KnownSize::bytes(value)
}

fn mem_drop<T>(_value: T) {}

fn mem_replace<T>(place: &mut T, value: T) -> T {
    let old = *place;
    *place = value;
    old
}

fn mem_swap<T>(a: &mut T, b: &mut T) {
    let old = *a;
    *a = *b;
    *b = old;
}

fn mem_take<T>(place: &mut T) -> T {
    mem_replace(place, Default::default())
}

#[derive(Clone, Copy, PartialEq)]
struct Discriminant {
    tag: i128,
}

fn mem_discriminant<T>(value: &T) -> Discriminant {
    Discriminant { tag: if is_enum::<T>() { *transmute::<&T, &i128>(value) } else { 0 } }
}

fn hint_black_box<T>(value: T) -> T {
    value
}
