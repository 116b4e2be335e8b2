//! Integer types and their arithmetic.
//!
//! Every integer is held in an `i128`. That is its value, except for `u128`, where it is its bits.

/// An integer type.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Int {
    pub bits: u32,
    pub signed: bool,
    /// Whether this is `usize` or `isize`, for which `bits` is only one of the possible widths.
    pub pointer: bool,
}

impl Int {
    pub const U8: Self = Self { bits: 8, signed: false, pointer: false };
    pub const I32: Self = Self { bits: 32, signed: true, pointer: false };
    pub const U128: Self = Self { bits: 128, signed: false, pointer: false };
    pub const USIZE: Self = Self { bits: 64, signed: false, pointer: true };
    pub const ISIZE: Self = Self { bits: 64, signed: true, pointer: true };

    pub fn named(name: &str) -> Option<Self> {
        let (signed, width) = match name.as_bytes() {
            [b'i', width @ ..] => (true, width),
            [b'u', width @ ..] => (false, width),
            _ => return None,
        };
        let bits = match width {
            b"8" => 8,
            b"16" => 16,
            b"32" => 32,
            b"64" | b"size" => 64,
            b"128" => 128,
            _ => return None,
        };
        Some(Self { bits, signed, pointer: width == b"size" })
    }

    pub fn name(self) -> String {
        let sign = if self.signed { 'i' } else { 'u' };
        if self.pointer { format!("{sign}size") } else { format!("{sign}{}", self.bits) }
    }

    /// This type on a 32-bit target.
    pub fn narrow(self) -> Self {
        self.with_pointers_of(32)
    }

    /// This type where `usize` has `bits`.
    pub fn with_pointers_of(self, bits: u32) -> Self {
        if self.pointer { Self { bits, ..self } } else { self }
    }

    pub fn min(self) -> i128 {
        if self.signed { -1 << (self.bits - 1) } else { 0 }
    }

    pub fn max(self) -> i128 {
        self.wrap(!self.min())
    }

    /// The value of this type with the low bits of `value`.
    pub fn wrap(self, value: i128) -> i128 {
        let spare = 128 - self.bits;
        if self.signed {
            value << spare >> spare
        } else {
            ((value as u128) << spare >> spare) as i128
        }
    }

    /// The value of a literal, if it is in range.
    pub fn literal(self, magnitude: u128, negative: bool) -> Option<i128> {
        let limit = if negative { self.min().unsigned_abs() } else { self.max() as u128 };
        let value = if negative { magnitude.wrapping_neg() } else { magnitude };
        (magnitude <= limit).then_some(value as i128)
    }

    /// Whether `core` has `impl From<Self> for Wider`, the identity aside.
    pub fn widens_to(self, wider: Self) -> bool {
        let room = if wider.pointer { 16 } else { wider.bits };
        let same_on_16_bits = wider.pointer && self.bits == 16 && self.signed == wider.signed;
        !self.pointer && (wider.signed || !self.signed) && (self.bits < room || same_on_16_bits)
    }

    pub fn show(self, value: i128) -> String {
        if self.signed { value.to_string() } else { (value as u128).to_string() }
    }
}

/// An operation on at most two integers.
#[derive(Clone, Copy, PartialEq)]
pub enum Arith {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    And,
    Or,
    Xor,
    Shl,
    Shr,
    Neg,
    Not,
    Cast,
    /// -1, 0 or 1, as in `Ordering`.
    Order,
    WrappingAdd,
    WrappingSub,
    WrappingMul,
    AddOverflows,
    SubOverflows,
    MulOverflows,
    CountOnes,
    LeadingZeros,
    TrailingZeros,
    Min,
    Max,
    Bits,
}

/// Each operator with its trait and that trait's method.
const OPERATORS: [(Arith, &str, &str); 12] = [
    (Arith::Add, "Add", "add"),
    (Arith::Sub, "Sub", "sub"),
    (Arith::Mul, "Mul", "mul"),
    (Arith::Div, "Div", "div"),
    (Arith::Rem, "Rem", "rem"),
    (Arith::And, "BitAnd", "bitand"),
    (Arith::Or, "BitOr", "bitor"),
    (Arith::Xor, "BitXor", "bitxor"),
    (Arith::Shl, "Shl", "shl"),
    (Arith::Shr, "Shr", "shr"),
    (Arith::Neg, "Neg", "neg"),
    (Arith::Not, "Not", "not"),
];

impl Arith {
    /// The operator of a trait such as `Add` or `AddAssign`.
    pub fn of_trait(name: &str) -> Option<Self> {
        let name = name.strip_suffix("Assign").unwrap_or(name);
        OPERATORS.iter().find(|it| it.1 == name).map(|it| it.0)
    }

    /// The trait and the method behind an operator, or behind its assigning form.
    pub fn method(self, assign: bool) -> (String, String) {
        let (_, of, name) = OPERATORS.iter().find(|it| it.0 == self).expect("an operator");
        let (of_suffix, suffix) = if assign { ("Assign", "_assign") } else { ("", "") };
        (format!("{of}{of_suffix}"), format!("{name}{suffix}"))
    }

    pub fn is_shift(self) -> bool {
        matches!(self, Self::Shl | Self::Shr)
    }

    /// The result, or `None` where Rust panics.
    pub fn apply(self, int: Int, a: i128, b: i128) -> Option<i128> {
        let bits = i128::from(int.bits);
        let unsigned = Int { signed: false, ..int };
        Some(match self {
            Self::Add | Self::Sub | Self::Mul | Self::Div | Self::Rem => self.checked(int, a, b)?,
            Self::And => a & b,
            Self::Or => a | b,
            Self::Xor => a ^ b,
            Self::Shl | Self::Shr if b < 0 || b >= bits => return None,
            Self::Shl => int.wrap(a << b),
            Self::Shr if int.signed => a >> b,
            Self::Shr => (a as u128 >> b) as i128,
            Self::Neg => Self::Sub.checked(int, 0, a)?,
            Self::Not => int.wrap(!a),
            Self::Cast => int.wrap(a),
            Self::Order if int.signed => a.cmp(&b) as i128,
            Self::Order => (a as u128).cmp(&(b as u128)) as i128,
            Self::WrappingAdd => int.wrap(a.wrapping_add(b)),
            Self::WrappingSub => int.wrap(a.wrapping_sub(b)),
            Self::WrappingMul => int.wrap(a.wrapping_mul(b)),
            Self::AddOverflows => Self::Add.checked(int, a, b).is_none().into(),
            Self::SubOverflows => Self::Sub.checked(int, a, b).is_none().into(),
            Self::MulOverflows => Self::Mul.checked(int, a, b).is_none().into(),
            Self::CountOnes => unsigned.wrap(a).count_ones().into(),
            Self::LeadingZeros => i128::from(unsigned.wrap(a).leading_zeros()) - (128 - bits),
            Self::TrailingZeros => bits.min(a.trailing_zeros().into()),
            Self::Min => int.min(),
            Self::Max => int.max(),
            Self::Bits => bits,
        })
    }

    fn checked(self, int: Int, a: i128, b: i128) -> Option<i128> {
        if int == Int::U128 {
            let (a, b) = (a as u128, b as u128);
            let result = match self {
                Self::Add => a.checked_add(b),
                Self::Sub => a.checked_sub(b),
                Self::Mul => a.checked_mul(b),
                Self::Div => a.checked_div(b),
                _ => a.checked_rem(b),
            };
            return Some(result? as i128);
        }
        let result = match self {
            Self::Add => a.checked_add(b),
            Self::Sub => a.checked_sub(b),
            Self::Mul => a.checked_mul(b),
            Self::Div => a.checked_div(b),
            _ if b == -1 && a == int.min() => None,
            _ => a.checked_rem(b),
        }?;
        (int.wrap(result) == result).then_some(result)
    }

    /// Why [`apply`](Self::apply) gave `None`, in rustc's words and with the operands.
    pub fn failure(self, int: Int, a: i128, b: i128) -> String {
        let (name, left) = (int.name(), int.show(a));
        let (verb, symbol) = match self {
            Self::Div if b == 0 => return "attempt to divide by zero".into(),
            Self::Rem if b == 0 => {
                return "attempt to calculate the remainder with a divisor of zero".into();
            }
            Self::Neg => return format!("attempt to negate with overflow: `-({left}_{name})`"),
            Self::Add => ("add", "+"),
            Self::Sub => ("subtract", "-"),
            Self::Mul => ("multiply", "*"),
            Self::Div => ("divide", "/"),
            Self::Shl => ("shift left", "<<"),
            Self::Shr => ("shift right", ">>"),
            _ => ("calculate the remainder", "%"),
        };
        let right = if self.is_shift() { b.to_string() } else { int.show(b) };
        format!("attempt to {verb} with overflow: `{left}_{name} {symbol} {right}`")
    }
}
