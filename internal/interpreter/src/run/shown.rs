//! Values in the message of a panic that are not plain data: they have references or collections.

use super::code::Code;
use crate::data::print::value_text;
use crate::data::shape::Type;
use crate::data::value::Word;

/// The most scalars and elements that are shown.
const ROOM: usize = 200;

/// How a value lies in memory, and how `Debug` prints it.
pub enum Shown {
    Data(Type),
    /// A `&str`.
    Text,
    /// An address, and what is there.
    Behind(Box<Shown>),
    /// An address and a length.
    Slice(Elements),
    Array(Elements, usize),
    /// A struct or a tuple, or the variants of an enum.
    Variants(Vec<Form>),
    Hidden,
}

pub struct Elements {
    pub brackets: [&'static str; 2],
    pub element: Box<Shown>,
    pub stride: usize,
}

/// The fields of a struct, a tuple or a variant.
pub struct Form {
    pub tag: Option<Word>,
    /// Each field, with the text before it and its offset.
    pub fields: Vec<(String, usize, Shown)>,
    pub end: String,
}

impl Shown {
    /// The value at address `at` of `memory`. No address is trusted.
    pub fn text(&self, code: &Code, memory: &[Word], at: usize) -> String {
        self.part(code, memory, at, &mut { ROOM }).unwrap_or_else(|| "_".into())
    }

    fn part(&self, code: &Code, memory: &[Word], at: usize, room: &mut usize) -> Option<String> {
        let word = |index| memory.get(at + index).map(|word| *word as u32 as usize);
        *room = room.saturating_sub(1);
        let (Elements { brackets, element, stride }, start, len) = match self {
            Self::Data(ty) => return Some(value_text(memory.get(at..at + ty.size())?, ty)),
            Self::Text => return Some(format!("{:?}", code.strings.get(word(0)?)?)),
            Self::Behind(target) => return target.part(code, memory, word(0)?, room),
            Self::Hidden => return Some("_".into()),
            Self::Variants(forms) => {
                let form = forms
                    .iter()
                    .find(|it| it.tag.is_none() || it.tag.as_ref() == memory.get(at))?;
                let mut text = String::new();
                for (before, offset, field) in &form.fields {
                    text = text + before + &field.part(code, memory, at + offset, room)?;
                }
                return Some(text + &form.end);
            }
            Self::Slice(elements) => (elements, word(0)?, word(1)?),
            Self::Array(elements, len) => (elements, at, *len),
        };
        let mut texts = Vec::new();
        while texts.len() < len && *room > 0 {
            texts.push(element.part(code, memory, start + texts.len() * stride, room)?);
        }
        if texts.len() < len {
            texts.push("..".into());
        }
        Some(format!("{}{}{}", brackets[0], texts.join(", "), brackets[1]))
    }
}
