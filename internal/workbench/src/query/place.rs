//! Places in the text that the editor has.

use std::ops::Range;

use serde::Serialize;

/// A part of that text, in the UTF-16 units that JavaScript counts.
#[derive(Serialize)]
pub struct Place {
    from: usize,
    to: usize,
}

impl Place {
    /// Where these `bytes` of what was `compiled` are in what was `written`. The two have the same
    /// lines, but a shebang is gone from the first, and a constant may have another value.
    pub fn of(bytes: &Range<usize>, compiled: &str, written: &str) -> Self {
        let [from, to] = [bytes.start, bytes.end].map(|byte| units(byte, compiled, written));
        Self { from, to: to.max(from) }
    }
}

fn units(byte: usize, compiled: &str, written: &str) -> usize {
    let (before, after) = compiled.split_at(byte);
    let (left, right) = (before.rsplit('\n').next(), after.split('\n').next());
    let (left, right) = (left.unwrap_or_default(), right.unwrap_or_default());
    let mut lines = written.split('\n');
    let length = |text: &str| text.encode_utf16().count();
    let earlier = lines.by_ref().take(before.matches('\n').count()).map(|line| length(line) + 1);
    let (start, line) = (earlier.sum::<usize>(), lines.next().unwrap_or_default());
    let column = match line.strip_suffix(right) {
        Some(left) => length(left),
        None => length(left).min(length(line)),
    };
    (start + column).min(length(written))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_place_stays_on_its_word_when_a_constant_changes() {
        let written = "// 🙂\nconst K: u8 = 1; one\ntwo";
        let compiled = written.replace('1', "1000");
        for (word, expected) in [("K", 12..13), ("1000", 20..21), ("one", 23..26), ("two", 27..30)]
        {
            let start = compiled.find(word).unwrap();
            let Place { from, to } = Place::of(&(start..start + word.len()), &compiled, written);
            assert_eq!(from..to, expected, "{word}");
        }
    }
}
