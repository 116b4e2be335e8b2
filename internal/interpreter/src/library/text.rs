// `bool`, `char`, ASCII bytes, and string literals.

impl bool {
    fn then<T, F: FnOnce() -> T>(self, f: F) -> Option<T> {
        if self { Some(f()) } else { None }
    }

    fn then_some<T>(self, value: T) -> Option<T> {
        if self { Some(value) } else { None }
    }
}

// `char` and `u8`.
trait Ascii {}

impl Ascii for char {}

impl Ascii for u8 {}

impl<T: Ascii> T {
    fn is_ascii(&self) -> bool {
        (*self as u32) < 128
    }

    fn is_ascii_digit(&self) -> bool {
        matches!(*self as char, '0'..='9')
    }

    fn is_ascii_hexdigit(&self) -> bool {
        matches!(*self as char, '0'..='9' | 'a'..='f' | 'A'..='F')
    }

    fn is_ascii_lowercase(&self) -> bool {
        matches!(*self as char, 'a'..='z')
    }

    fn is_ascii_uppercase(&self) -> bool {
        matches!(*self as char, 'A'..='Z')
    }

    fn is_ascii_alphabetic(&self) -> bool {
        self.is_ascii_lowercase() || self.is_ascii_uppercase()
    }

    fn is_ascii_alphanumeric(&self) -> bool {
        self.is_ascii_alphabetic() || self.is_ascii_digit()
    }

    fn is_ascii_graphic(&self) -> bool {
        matches!(*self as char, '!'..='~')
    }

    fn is_ascii_punctuation(&self) -> bool {
        self.is_ascii_graphic() && !self.is_ascii_alphanumeric()
    }

    fn is_ascii_whitespace(&self) -> bool {
        matches!(*self as char, ' ' | '\t' | '\n' | '\x0C' | '\r')
    }

    fn is_ascii_control(&self) -> bool {
        matches!(*self as char, '\0'..='\x1F' | '\x7F')
    }

    fn to_ascii_lowercase(&self) -> T {
        if self.is_ascii_uppercase() { (*self as u8 + 32) as T } else { *self }
    }

    fn to_ascii_uppercase(&self) -> T {
        if self.is_ascii_lowercase() { (*self as u8 - 32) as T } else { *self }
    }

    fn eq_ignore_ascii_case(&self, other: &T) -> bool {
        self.to_ascii_lowercase() == other.to_ascii_lowercase()
    }
}

impl char {
    const MIN: char = '\0';
    const MAX: char = '\u{10FFFF}';

    fn from_u32(code: u32) -> Option<char> {
        matches!(code, 0..0xD800 | 0xE000..0x11_0000).then_some(transmute(code))
    }

    fn from_digit(digit: u32, radix: u32) -> Option<char> {
        assert!(radix <= 36, "the radix must be at most 36");
        if digit >= radix {
            return None;
        }
        Some((digit as u8 + if digit < 10 { b'0' } else { b'a' - 10 }) as char)
    }

    fn to_digit(self, radix: u32) -> Option<u32> {
        assert!(2 <= radix && radix <= 36, "the radix must be from 2 to 36");
        let digit = match self.to_ascii_lowercase() {
            digit @ '0'..='9' => digit as u32 - '0' as u32,
            letter @ 'a'..='z' => letter as u32 - 'a' as u32 + 10,
            _ => return None,
        };
        (digit < radix).then_some(digit)
    }

    fn is_digit(self, radix: u32) -> bool {
        self.to_digit(radix).is_some()
    }

    fn is_alphabetic(self) -> bool {
        only_ascii(self).is_ascii_alphabetic()
    }

    fn is_alphanumeric(self) -> bool {
        only_ascii(self).is_ascii_alphanumeric()
    }

    fn is_numeric(self) -> bool {
        only_ascii(self).is_ascii_digit()
    }

    fn is_lowercase(self) -> bool {
        only_ascii(self).is_ascii_lowercase()
    }

    fn is_uppercase(self) -> bool {
        only_ascii(self).is_ascii_uppercase()
    }

    fn is_whitespace(self) -> bool {
        matches!(only_ascii(self), ' ' | '\t'..='\r')
    }
}

fn only_ascii(character: char) -> char {
    assert!(character.is_ascii(), "the macro has no Unicode tables; use the `is_ascii_` methods");
    character
}

impl From<u8> for char {
    fn from(byte: u8) -> char {
        byte as char
    }
}

impl From<char> for u32 {
    fn from(character: char) -> u32 {
        character as u32
    }
}

impl From<char> for u64 {
    fn from(character: char) -> u64 {
        character as u64
    }
}

impl From<char> for u128 {
    fn from(character: char) -> u128 {
        character as u128
    }
}

impl TryFrom<char> for u8 {
    type Error = TryFromIntError;

    fn try_from(character: char) -> Result<u8, TryFromIntError> {
        u8::try_from(character as u32)
    }
}

impl TryFrom<u32> for char {
    type Error = TryFromIntError;

    fn try_from(code: u32) -> Result<char, TryFromIntError> {
        char::from_u32(code).ok_or(TryFromIntError)
    }
}

// Equal strings have the same address.
impl PartialEq for str {
    fn eq(&self, other: &str) -> bool {
        transmute::<&str, usize>(self) == transmute::<&str, usize>(other)
    }
}
