//! `char`, and bytes as ASCII.

const SAMPLES: [char; 12] = ['\0', '\t', ' ', '0', '9', 'A', 'F', 'Z', '_', 'a', 'z', '\x7F'];

pub fn classes(n: usize) -> ([bool; 11], [bool; 8]) {
    let (c, byte) = (SAMPLES[n], SAMPLES[n] as u8);
    (
        [
            c.is_ascii(),
            c.is_ascii_digit(),
            byte.is_ascii_hexdigit(),
            byte.is_ascii_lowercase(),
            c.is_ascii_uppercase(),
            c.is_ascii_alphabetic(),
            c.is_ascii_alphanumeric(),
            c.is_ascii_graphic(),
            c.is_ascii_punctuation(),
            byte.is_ascii_whitespace(),
            c.is_ascii_control(),
        ],
        [
            c.is_alphabetic(),
            c.is_alphanumeric(),
            c.is_numeric(),
            c.is_lowercase(),
            c.is_uppercase(),
            c.is_whitespace(),
            c.is_digit(16),
            c.eq_ignore_ascii_case(&'a'),
        ],
    )
}

pub fn conversions(n: usize) -> (char, u8, Option<u32>, [Option<char>; 4], Option<u8>, u8, u64) {
    let (c, code) = (SAMPLES[n], 0xD7FA + n as u32);
    (
        c.to_ascii_uppercase(),
        (c as u8).to_ascii_lowercase(),
        c.to_digit(30),
        [
            char::from_digit(n as u32, 11),
            char::from_u32(code),
            char::try_from(code * 20).ok(),
            ('\u{D7FC}'..).nth(n),
        ],
        u8::try_from(char::MAX.min(c)).ok(),
        '€' as u8,
        char::from(n as u8).into(),
    )
}

cases![classes, conversions];
