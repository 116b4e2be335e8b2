// What relates the integer types to each other, and to iterators.

impl<T: Widen<U>, U: Integer> From<T> for U {
    fn from(value: T) -> U {
        value as U
    }
}

impl<T: Integer> From<bool> for T {
    fn from(value: bool) -> T {
        value as T
    }
}

#[derive(Clone, Copy, PartialEq)]
struct TryFromIntError;

impl<T: Integer, U: Integer> TryFrom<T> for U {
    type Error = TryFromIntError;

    fn try_from(value: T) -> Result<U, TryFromIntError> {
        let cast = value as U;
        if cast as T == value && (cast < 0) == (value < 0) {
            Ok(cast)
        } else {
            Err(TryFromIntError)
        }
    }
}

impl<T: Integer> Sum<T> for T {
    fn sum<I: Iterator<Item = T>>(mut items: I) -> T {
        let mut sum: T = 0;
        begin_fold(&mut items);
        while let Some(item) = items.next() {
            sum += item;
        }
        sum
    }
}

impl<T: Integer> Sum<&T> for T {
    fn sum<I: Iterator<Item = &T>>(mut items: I) -> T {
        let mut sum: T = 0;
        begin_fold(&mut items);
        while let Some(item) = items.next() {
            sum += item;
        }
        sum
    }
}

impl<T: Integer> Product<T> for T {
    fn product<I: Iterator<Item = T>>(mut items: I) -> T {
        let mut product: T = 1;
        begin_fold(&mut items);
        while let Some(item) = items.next() {
            product *= item;
        }
        product
    }
}

impl<T: Integer> Product<&T> for T {
    fn product<I: Iterator<Item = &T>>(mut items: I) -> T {
        let mut product: T = 1;
        begin_fold(&mut items);
        while let Some(item) = items.next() {
            product *= item;
        }
        product
    }
}

trait Signs {
    type Signed;
    type Unsigned;
}

trait Bytes {
    type Array;
}

impl Signs for i8 {
    type Signed = i8;
    type Unsigned = u8;
}

impl Signs for u8 {
    type Signed = i8;
    type Unsigned = u8;
}

impl Signs for i16 {
    type Signed = i16;
    type Unsigned = u16;
}

impl Signs for u16 {
    type Signed = i16;
    type Unsigned = u16;
}

impl Signs for i32 {
    type Signed = i32;
    type Unsigned = u32;
}

impl Signs for u32 {
    type Signed = i32;
    type Unsigned = u32;
}

impl Signs for i64 {
    type Signed = i64;
    type Unsigned = u64;
}

impl Signs for u64 {
    type Signed = i64;
    type Unsigned = u64;
}

impl Signs for i128 {
    type Signed = i128;
    type Unsigned = u128;
}

impl Signs for u128 {
    type Signed = i128;
    type Unsigned = u128;
}

impl Signs for isize {
    type Signed = isize;
    type Unsigned = usize;
}

impl Signs for usize {
    type Signed = isize;
    type Unsigned = usize;
}

impl Bytes for i8 {
    type Array = [u8; 1];
}

impl Bytes for u8 {
    type Array = [u8; 1];
}

impl Bytes for i16 {
    type Array = [u8; 2];
}

impl Bytes for u16 {
    type Array = [u8; 2];
}

impl Bytes for i32 {
    type Array = [u8; 4];
}

impl Bytes for u32 {
    type Array = [u8; 4];
}

impl Bytes for i64 {
    type Array = [u8; 8];
}

impl Bytes for u64 {
    type Array = [u8; 8];
}

impl Bytes for i128 {
    type Array = [u8; 16];
}

impl Bytes for u128 {
    type Array = [u8; 16];
}
