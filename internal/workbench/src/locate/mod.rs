//! Finds the protocols of a file, and picks those that `--module` names.

mod attribute;
mod constants;
mod overrides;
mod protocol;
mod walk;

pub use attribute::Attribute;
pub use overrides::Overrides;
pub use protocol::Protocol;

use std::sync::Arc;

use iis_protocol_compiler::parse::guard;
use proc_macro2::{LexError, TokenStream};

use crate::failure::{Diagnostic, Failure};
use crate::file::File;

/// The protocols of `file` that `module` names, or all of them: at least one.
pub fn all(
    file: &Arc<File>,
    module: Option<&str>,
    overrides: &Overrides,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<Protocol>, Failure> {
    let mut protocols = named(file, module, warnings)?;
    if !overrides.constants.is_empty() {
        let file = constants::with_values(&protocols, &overrides.constants)?;
        protocols = named(&file, module, &mut Vec::new())?;
    }
    protocols.iter_mut().for_each(|protocol| overrides.apply(protocol));
    Ok(protocols)
}

/// The first protocol in `text`, which is from no file.
pub fn in_text(text: &str) -> Result<Protocol, Failure> {
    Ok(named(&File::new("", text), None, &mut Vec::new())?.swap_remove(0))
}

/// The protocols that `module` names, or all of them.
fn named(
    file: &Arc<File>,
    module: Option<&str>,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<Protocol>, Failure> {
    let tokens = file.text.parse().map_err(|error| unreadable(file, &error))?;
    let found = walk::search(file, &tokens)?;
    check_syntax(file, tokens)?;
    if module.is_none() || found.protocols.is_empty() {
        let message = "this protocol is passed over: `iis` does not expand macros";
        warnings.extend(
            found.in_macros.iter().map(|at| Diagnostic::at(file, at.byte_range(), message)),
        );
    }
    if found.protocols.is_empty() {
        return Err(Failure::new(format!(
            "`{}` has no protocol: no module in it is under `#[iis_protocol(...)]`\n\
             `iis` reads just this file, and follows no `mod name;` and no macro",
            file.name
        )));
    }
    let Some(module) = module else { return Ok(found.protocols) };
    let (named, others): (Vec<_>, _) = found.protocols.into_iter().partition(|p| p.is(module));
    if named.is_empty() {
        let (file, others) = (&file.name, listing(&others));
        return Err(Failure::new(format!("`{file}` has no protocol `{module}`; it has:{others}")));
    }
    Ok(named)
}

/// The only one of `protocols`, which [`all`] gave for `module`.
pub fn only(mut protocols: Vec<Protocol>, module: Option<&str>) -> Result<Protocol, Failure> {
    if protocols.len() == 1 {
        return Ok(protocols.remove(0));
    }
    let called = module.map(|module| format!(" called `{module}`")).unwrap_or_default();
    Err(Failure::new(format!(
        "`{}` has {} protocols{called}: give `--module` the name or the line of one:{}",
        protocols[0].file.name,
        protocols.len(),
        listing(&protocols)
    )))
}

fn listing(protocols: &[Protocol]) -> String {
    protocols.iter().map(|p| format!("\n{} (line {})", p.name, p.line())).collect()
}

fn unreadable(file: &Arc<File>, error: &LexError) -> Diagnostic {
    let start = error.span().byte_range().start;
    let rest = &file.text[start..];
    let first = rest.chars().next().unwrap_or(' ');
    let cause = match first {
        '(' | '[' | '{' => format!("this `{first}` is never closed"),
        ')' | ']' | '}' => format!("this `{first}` does not match the last open bracket"),
        '"' | '\'' => "this literal is malformed or never closed".into(),
        '/' if rest.starts_with("/*") => "this comment is never closed".into(),
        '!'..='~' => "this is not a Rust token".into(),
        _ => format!("the character U+{:04X} cannot stand here in Rust", u32::from(first)),
    };
    let end = file.text.len().min(start + first.len_utf8());
    Diagnostic::at(file, start..end, format!("syntax error: {cause}"))
}

/// Parses the whole file, since a slip outside a module may hide that module.
fn check_syntax(file: &Arc<File>, tokens: TokenStream) -> Result<(), Diagnostic> {
    // What is too deep to parse matters only inside a protocol, and the compiler reports it there.
    let Ok(Err(error)) = guard(tokens).map(syn::parse2::<syn::File>) else { return Ok(()) };
    let end = file.text.trim_end().len();
    let bytes = Some(error.span().byte_range()).filter(|bytes| !bytes.is_empty());
    Err(Diagnostic::at(file, bytes.unwrap_or(end..end), format!("syntax error: {error}")))
}
