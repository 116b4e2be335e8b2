// The integer types, all at once. rustc rejects a method that a type does not really have.

impl<T: Integer> T {
    const MIN: T = min_value();
    const MAX: T = max_value();
    const BITS: u32 = bits::<T>();

    fn min_value() -> T {
        min_value()
    }

    fn max_value() -> T {
        max_value()
    }

    fn wrapping_add(self, other: T) -> T {
        wrapping_add(self, other)
    }

    fn overflowing_add(self, other: T) -> (T, bool) {
        (wrapping_add(self, other), add_overflows(self, other))
    }

    fn checked_add(self, other: T) -> Option<T> {
        if add_overflows(self, other) { None } else { Some(wrapping_add(self, other)) }
    }

    fn wrapping_sub(self, other: T) -> T {
        wrapping_sub(self, other)
    }

    fn overflowing_sub(self, other: T) -> (T, bool) {
        (wrapping_sub(self, other), sub_overflows(self, other))
    }

    fn checked_sub(self, other: T) -> Option<T> {
        if sub_overflows(self, other) { None } else { Some(wrapping_sub(self, other)) }
    }

    fn wrapping_mul(self, other: T) -> T {
        wrapping_mul(self, other)
    }

    fn overflowing_mul(self, other: T) -> (T, bool) {
        (wrapping_mul(self, other), mul_overflows(self, other))
    }

    fn checked_mul(self, other: T) -> Option<T> {
        if mul_overflows(self, other) { None } else { Some(wrapping_mul(self, other)) }
    }

    fn saturating_add(self, other: T) -> T {
        if add_overflows(self, other) { extreme(other < 0) } else { self + other }
    }

    fn saturating_sub(self, other: T) -> T {
        if sub_overflows(self, other) { extreme(other > 0) } else { self - other }
    }

    fn saturating_mul(self, other: T) -> T {
        if mul_overflows(self, other) { extreme((self < 0) != (other < 0)) } else { self * other }
    }

    fn saturating_div(self, other: T) -> T {
        if division_overflows(self, other) { max_value() } else { self / other }
    }

    fn div_euclid(self, other: T) -> T {
        let quotient = self / other;
        if self % other >= 0 {
            quotient
        } else if other > 0 {
            quotient - 1
        } else {
            quotient + 1
        }
    }

    fn rem_euclid(self, other: T) -> T {
        let rest = self % other;
        if rest >= 0 {
            rest
        } else if other > 0 {
            rest + other
        } else {
            rest - other
        }
    }

    fn checked_div(self, other: T) -> Option<T> {
        if other == 0 || division_overflows(self, other) { None } else { Some(self / other) }
    }

    fn wrapping_div(self, other: T) -> T {
        if division_overflows(self, other) { self } else { self / other }
    }

    fn overflowing_div(self, other: T) -> (T, bool) {
        (self.wrapping_div(other), division_overflows(self, other))
    }

    fn checked_rem(self, other: T) -> Option<T> {
        if other == 0 || division_overflows(self, other) { None } else { Some(self % other) }
    }

    fn wrapping_rem(self, other: T) -> T {
        if division_overflows(self, other) { 0 } else { self % other }
    }

    fn overflowing_rem(self, other: T) -> (T, bool) {
        (self.wrapping_rem(other), division_overflows(self, other))
    }

    fn checked_div_euclid(self, other: T) -> Option<T> {
        if other == 0 || division_overflows(self, other) {
            None
        } else {
            Some(self.div_euclid(other))
        }
    }

    fn wrapping_div_euclid(self, other: T) -> T {
        if division_overflows(self, other) { self } else { self.div_euclid(other) }
    }

    fn overflowing_div_euclid(self, other: T) -> (T, bool) {
        (self.wrapping_div_euclid(other), division_overflows(self, other))
    }

    fn checked_rem_euclid(self, other: T) -> Option<T> {
        if other == 0 || division_overflows(self, other) {
            None
        } else {
            Some(self.rem_euclid(other))
        }
    }

    fn wrapping_rem_euclid(self, other: T) -> T {
        if division_overflows(self, other) { 0 } else { self.rem_euclid(other) }
    }

    fn overflowing_rem_euclid(self, other: T) -> (T, bool) {
        (self.wrapping_rem_euclid(other), division_overflows(self, other))
    }

    fn checked_shl(self, by: u32) -> Option<T> {
        if by < bits::<T>() { Some(self << by) } else { None }
    }

    fn wrapping_shl(self, by: u32) -> T {
        self << (by % bits::<T>())
    }

    fn overflowing_shl(self, by: u32) -> (T, bool) {
        (self.wrapping_shl(by), by >= bits::<T>())
    }

    fn checked_shr(self, by: u32) -> Option<T> {
        if by < bits::<T>() { Some(self >> by) } else { None }
    }

    fn wrapping_shr(self, by: u32) -> T {
        self >> (by % bits::<T>())
    }

    fn overflowing_shr(self, by: u32) -> (T, bool) {
        (self.wrapping_shr(by), by >= bits::<T>())
    }

    fn wrapping_add_signed<U>(self, other: U) -> T
    where
        T: Signs<Signed = U>,
    {
        wrapping_add(self, other as T)
    }

    fn checked_add_signed<U>(self, other: U) -> Option<T>
    where
        T: Signs<Signed = U>,
    {
        let flipped = (other < 0) != ((other as T) < 0);
        if add_overflows(self, other as T) != flipped {
            None
        } else {
            Some(wrapping_add(self, other as T))
        }
    }

    fn saturating_add_signed<U>(self, other: U) -> T
    where
        T: Signs<Signed = U>,
    {
        self.checked_add_signed(other).unwrap_or_else(|| extreme(other < 0))
    }

    fn wrapping_add_unsigned<U>(self, other: U) -> T
    where
        T: Signs<Unsigned = U>,
    {
        wrapping_add(self, other as T)
    }

    fn checked_add_unsigned<U>(self, other: U) -> Option<T>
    where
        T: Signs<Unsigned = U>,
    {
        let flipped = (other < 0) != ((other as T) < 0);
        if add_overflows(self, other as T) != flipped {
            None
        } else {
            Some(wrapping_add(self, other as T))
        }
    }

    fn saturating_add_unsigned<U>(self, other: U) -> T
    where
        T: Signs<Unsigned = U>,
    {
        self.checked_add_unsigned(other).unwrap_or_else(|| extreme(other < 0))
    }

    fn wrapping_sub_unsigned<U>(self, other: U) -> T
    where
        T: Signs<Unsigned = U>,
    {
        wrapping_sub(self, other as T)
    }

    fn checked_sub_unsigned<U>(self, other: U) -> Option<T>
    where
        T: Signs<Unsigned = U>,
    {
        let flipped = (other < 0) != ((other as T) < 0);
        if sub_overflows(self, other as T) != flipped {
            None
        } else {
            Some(wrapping_sub(self, other as T))
        }
    }

    fn saturating_sub_unsigned<U>(self, other: U) -> T
    where
        T: Signs<Unsigned = U>,
    {
        self.checked_sub_unsigned(other).unwrap_or_else(|| extreme(other > 0))
    }

    fn wrapping_sub_signed<U>(self, other: U) -> T
    where
        T: Signs<Signed = U>,
    {
        wrapping_sub(self, other as T)
    }

    fn checked_sub_signed<U>(self, other: U) -> Option<T>
    where
        T: Signs<Signed = U>,
    {
        let flipped = (other < 0) != ((other as T) < 0);
        if sub_overflows(self, other as T) != flipped {
            None
        } else {
            Some(wrapping_sub(self, other as T))
        }
    }

    fn saturating_sub_signed<U>(self, other: U) -> T
    where
        T: Signs<Signed = U>,
    {
        self.checked_sub_signed(other).unwrap_or_else(|| extreme(other > 0))
    }

    fn overflowing_add_signed<U>(self, other: U) -> (T, bool)
    where
        T: Signs<Signed = U>,
    {
        (wrapping_add(self, other as T), self.checked_add_signed(other).is_none())
    }

    fn overflowing_add_unsigned<U>(self, other: U) -> (T, bool)
    where
        T: Signs<Unsigned = U>,
    {
        (wrapping_add(self, other as T), self.checked_add_unsigned(other).is_none())
    }

    fn overflowing_sub_signed<U>(self, other: U) -> (T, bool)
    where
        T: Signs<Signed = U>,
    {
        (wrapping_sub(self, other as T), self.checked_sub_signed(other).is_none())
    }

    fn overflowing_sub_unsigned<U>(self, other: U) -> (T, bool)
    where
        T: Signs<Unsigned = U>,
    {
        (wrapping_sub(self, other as T), self.checked_sub_unsigned(other).is_none())
    }

    fn checked_signed_diff<U>(self, other: T) -> Option<U>
    where
        T: Signs<Signed = U>,
    {
        let difference = wrapping_sub(self, other) as U;
        ((difference < 0) == (self < other)).then_some(difference)
    }

    fn unbounded_shl(self, by: u32) -> T {
        self.checked_shl(by).unwrap_or(0)
    }

    fn unbounded_shr(self, by: u32) -> T {
        self.checked_shr(by).unwrap_or(if self < 0 { !0 } else { 0 })
    }

    fn div_ceil(self, other: T) -> T {
        self / other + (self % other > 0) as T
    }

    fn next_multiple_of(self, other: T) -> T {
        match self % other {
            0 => self,
            rest => self + (other - rest),
        }
    }

    fn checked_next_multiple_of(self, other: T) -> Option<T> {
        match self.checked_rem(other)? {
            0 => Some(self),
            rest => self.checked_add(other - rest),
        }
    }

    fn is_multiple_of(self, other: T) -> bool {
        if other == 0 { self == 0 } else { self % other == 0 }
    }

    fn midpoint(self, other: T) -> T {
        let floor = ((self ^ other) >> 1) + (self & other);
        if floor < 0 { floor + ((self ^ other) & 1) } else { floor }
    }

    fn wrapping_neg(self) -> T {
        wrapping_sub(0, self)
    }

    fn checked_neg(self) -> Option<T> {
        T::checked_sub(0, self)
    }

    fn overflowing_neg(self) -> (T, bool) {
        T::overflowing_sub(0, self)
    }

    fn saturating_neg(self) -> T {
        T::saturating_sub(0, self)
    }

    fn abs(self) -> T {
        if self < 0 { -self } else { self }
    }

    fn wrapping_abs(self) -> T {
        if self < 0 { self.wrapping_neg() } else { self }
    }

    fn checked_abs(self) -> Option<T> {
        if self < 0 { self.checked_neg() } else { Some(self) }
    }

    fn overflowing_abs(self) -> (T, bool) {
        (self.wrapping_abs(), self.checked_abs().is_none())
    }

    fn saturating_abs(self) -> T {
        if self < 0 { self.saturating_neg() } else { self }
    }

    fn unsigned_abs<U>(self) -> U
    where
        T: Signs<Unsigned = U>,
    {
        (if self < 0 { wrapping_sub(0, self) } else { self }) as U
    }

    fn abs_diff<U>(self, other: T) -> U
    where
        T: Signs<Unsigned = U>,
    {
        (if self < other { wrapping_sub(other, self) } else { wrapping_sub(self, other) }) as U
    }

    fn cast_signed<U>(self) -> U
    where
        T: Signs<Signed = U>,
    {
        self as U
    }

    fn cast_unsigned<U>(self) -> U
    where
        T: Signs<Unsigned = U>,
    {
        self as U
    }

    fn signum(self) -> T {
        (self > 0) as T - (self < 0) as T
    }

    fn is_positive(self) -> bool {
        self > 0
    }

    fn is_negative(self) -> bool {
        self < 0
    }

    fn overflowing_pow(self, mut exponent: u32) -> (T, bool) {
        let (mut base, mut power, mut overflowed) = (self, 1, false);
        while exponent > 0 {
            if exponent & 1 == 1 {
                overflowed |= mul_overflows(power, base);
                power = wrapping_mul(power, base);
            }
            exponent >>= 1;
            if exponent > 0 {
                overflowed |= mul_overflows(base, base);
                base = wrapping_mul(base, base);
            }
        }
        (power, overflowed)
    }

    fn pow(self, exponent: u32) -> T {
        let (power, overflowed) = self.overflowing_pow(exponent);
        assert!(!overflowed, "attempt to multiply with overflow: `{self}.pow({exponent})`");
        power
    }

    fn wrapping_pow(self, exponent: u32) -> T {
        self.overflowing_pow(exponent).0
    }

    fn checked_pow(self, exponent: u32) -> Option<T> {
        let (power, overflowed) = self.overflowing_pow(exponent);
        if overflowed { None } else { Some(power) }
    }

    fn saturating_pow(self, exponent: u32) -> T {
        self.checked_pow(exponent).unwrap_or_else(|| extreme(self < 0 && exponent & 1 == 1))
    }

    fn isqrt(self) -> T {
        assert!(self >= 0, "argument of integer square root cannot be negative");
        if self < 2 {
            return self;
        }
        let low = (self >> 2).isqrt() << 1;
        if low + 1 > self / (low + 1) { low } else { low + 1 }
    }

    fn checked_isqrt(self) -> Option<T> {
        if self < 0 { None } else { Some(self.isqrt()) }
    }

    fn checked_ilog(mut self, base: T) -> Option<u32> {
        if self <= 0 || base < 2 {
            return None;
        }
        let mut log = 0;
        while self >= base {
            self /= base;
            log += 1;
        }
        Some(log)
    }

    fn checked_ilog2(self) -> Option<u32> {
        self.checked_ilog(2)
    }

    fn checked_ilog10(self) -> Option<u32> {
        self.checked_ilog(10)
    }

    fn ilog(self, base: T) -> u32 {
        assert!(base >= 2, "base of integer logarithm must be at least 2");
        self.checked_ilog(base).expect("argument of integer logarithm must be positive")
    }

    fn ilog2(self) -> u32 {
        self.ilog(2)
    }

    fn ilog10(self) -> u32 {
        self.ilog(10)
    }
}

fn extreme<T>(least: bool) -> T {
    if least { min_value() } else { max_value() }
}

fn division_overflows<T>(a: T, b: T) -> bool {
    b < 0 && b + 1 == 0 && sub_overflows(0, a)
}
