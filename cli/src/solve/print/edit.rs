//! Changes the text of a module, and keeps its comments and its layout.

use std::ops::Range;

use iis_protocol_workbench::locate::{Attribute, Protocol};
use iis_protocol_workbench::words::join;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::spell::rust;
use super::{HEADING, Map};

const INDENT: &str = "    ";

/// The longest attribute that stays on one line.
const COLUMNS: usize = 100;

type Edit = (Range<usize>, String);

/// The module of `protocol`, under `attribute` and with `map` at its end.
pub fn module(protocol: &Protocol, attribute: &Attribute, map: &Map) -> String {
    let text = &protocol.file.text;
    let tokens: Vec<_> = protocol.item.clone().into_iter().collect();
    let Some(TokenTree::Group(body)) = tokens.last() else { unreachable!("a module has a body") };
    let start = tokens[0].span().byte_range().start.min(attribute.span.byte_range().start);
    let (margin, close) = (margin(text, start), body.span_close().byte_range().start);

    let mut edits = vec![attribute_edit(attribute, text, margin)];
    rename(&body.stream(), &map.renamed, &mut edits);
    edits.extend(allow_unused_outputs(&body.stream(), text));
    let indented = |line: &str| format!("{}\n", format!("{margin}{INDENT}{line}").trim_end());
    let items: String = format!("{HEADING}\n\n{}", map.items).lines().map(indented).collect();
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

/// Gives new names to the `renamed` functions of a module's `body`, there and where it calls them.
fn rename(body: &TokenStream, renamed: &[(&str, String)], edits: &mut Vec<Edit>) {
    fn visit(
        tokens: &TokenStream,
        is_top: bool,
        renamed: &[(&str, String)],
        edits: &mut Vec<Edit>,
    ) {
        let tokens: Vec<_> = tokens.clone().into_iter().collect();
        let word =
            |at: usize, back| at.checked_sub(back).map_or(String::new(), |at| leaf(&tokens[at]));
        for (at, token) in tokens.iter().enumerate() {
            if let TokenTree::Group(group) = token {
                visit(&group.stream(), false, renamed, edits);
            }
            let Some((_, new)) = renamed.iter().find(|(old, _)| leaf(token) == *old) else {
                continue;
            };
            let is_called = matches!(
                tokens.get(at + 1),
                Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Parenthesis
            );
            let is_the_function = match (&*word(at, 3), &*word(at, 2), &*word(at, 1)) {
                (.., "fn") => is_top,
                (owner, ":", ":") => matches!(owner, "self" | "super"),
                (_, before, ".") => before == "." && is_called,
                _ => is_called,
            };
            edits.extend(is_the_function.then(|| (token.span().byte_range(), new.clone())));
        }
    }
    visit(body, true, renamed, edits);
}

/// The text of a token that is not a group.
fn leaf(token: &TokenTree) -> String {
    match token {
        TokenTree::Group(_) => String::new(),
        token => token.to_string().trim_start_matches("r#").into(),
    }
}

/// `OUTPUTS` stays, since the task may use it and another search will. But the macro no longer does.
fn allow_unused_outputs(body: &TokenStream, text: &str) -> Option<Edit> {
    let tokens: Vec<_> = body.clone().into_iter().collect();
    let words: Vec<_> = tokens.iter().map(leaf).collect();
    let keyword = words.windows(2).position(|pair| pair == ["const", "OUTPUTS"])?;
    let visibility = (keyword.saturating_sub(2)..keyword).find(|&at| words[at] == "pub");
    let at = tokens[visibility.unwrap_or(keyword)].span().byte_range().start;
    let allow = "#[allow(dead_code)]";
    let is_new = !text[..at].trim_end().ends_with(allow);
    is_new.then(|| (at..at, format!("{allow}\n{}", margin(text, at))))
}
