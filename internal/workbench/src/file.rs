//! A source text.

use std::sync::Arc;

/// A source file.
pub struct File {
    /// What messages call it.
    pub name: String,
    /// Its text, without a shebang. No line has moved.
    pub text: String,
}

impl File {
    /// The file `name`, whose lines end in LF.
    pub fn new(name: impl Into<String>, text: &str) -> Arc<Self> {
        Arc::new(Self { name: name.into(), text: without_shebang(text).into() })
    }

    /// The line and the column of a byte, in characters and counted from 1.
    pub fn position(&self, byte: usize) -> (usize, usize) {
        let before = &self.text[..byte];
        let column = before.chars().rev().take_while(|&c| c != '\n').count();
        (1 + before.matches('\n').count(), 1 + column)
    }
}

fn without_shebang(text: &str) -> &str {
    match text.strip_prefix("#!") {
        Some(rest) if !rest.trim_start().starts_with('[') => rest.trim_start_matches(|c| c != '\n'),
        _ => text,
    }
}
