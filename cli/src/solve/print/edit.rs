//! Changes the text of a module, and keeps its comments and its layout.

use std::ops::Range;

use iis_protocol_workbench::locate::{Attribute, Protocol};
use iis_protocol_workbench::words::join;
use proc_macro2::TokenTree;

use super::spell::rust;

const INDENT: &str = "    ";

/// The longest attribute that stays on one line.
const COLUMNS: usize = 100;

/// Some bytes of the file, and what takes their place.
pub type Edit = (Range<usize>, String);

/// The module of `protocol`, under `attribute`, after `edits` and with `items` at its end.
pub fn module(
    protocol: &Protocol,
    attribute: &Attribute,
    mut edits: Vec<Edit>,
    items: &str,
) -> String {
    let text = &protocol.file.text;
    let tokens: Vec<_> = protocol.item.clone().into_iter().collect();
    let Some(TokenTree::Group(body)) = tokens.last() else { unreachable!("a module has a body") };
    let start = tokens[0].span().byte_range().start.min(attribute.span.byte_range().start);
    let (margin, close) = (margin(text, start), body.span_close().byte_range().start);

    edits.push(attribute_edit(attribute, text, margin));
    let items = indented(items, margin);
    edits.push((text[..close].trim_end().len()..close + 1, format!("\n\n{items}{margin}}}\n")));

    edits.sort_by_key(|(range, _)| range.start);
    let (mut edited, mut done) = (margin.to_string(), start);
    for (range, new) in edits {
        edited += &text[done..range.start];
        edited += &new;
        done = range.end;
    }
    edited
}

/// `text`, one level further in than `margin`.
pub fn indented(text: &str, margin: &str) -> String {
    text.lines().map(|line| format!("{}\n", format!("{margin}{INDENT}{line}").trim_end())).collect()
}

/// The white space at the start of the line that has the byte `at`.
fn margin(text: &str, at: usize) -> &str {
    let line = &text[text[..at].rfind('\n').map_or(0, |end| end + 1)..at];
    &line[..line.len() - line.trim_start().len()]
}

fn attribute_edit(attribute: &Attribute, text: &str, margin: &str) -> Edit {
    let arguments: Vec<_> =
        attribute.arguments().map(|tokens| rust(tokens.iter().cloned())).collect();
    // The `use` that gave it a short name stays behind.
    let path = match &text[attribute.path.clone()] {
        path if path.contains("::") => path,
        _ if attribute.has("crate") => "iis_protocol",
        _ => "iis_protocol::iis_protocol",
    };
    let mut new = format!("{path}({})", arguments.join(", "));
    if format!("{margin}#[{new}]").len() > COLUMNS {
        let lines = arguments.iter().map(|argument| format!("{margin}{INDENT}{argument}"));
        new = format!("{path}(\n{}\n{margin})", join(lines, ",\n"));
    }
    (attribute.path.start..attribute.end, new)
}
