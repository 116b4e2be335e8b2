//! Finds the protocols of a file, and picks those that `--module` names.

mod attribute;
mod protocol;
mod walk;

pub use attribute::Attribute;
pub use protocol::Protocol;

use std::sync::Arc;

use iis_protocol_compiler::parse::guard;
use proc_macro2::{LexError, TokenStream};

use crate::arguments::Target;
use crate::failure::{Diagnostic, Failure};
use crate::file::File;

/// The protocols that `target` means, with the arguments that it gives them: at least one.
pub fn all(target: &Target) -> Result<Vec<Protocol>, Failure> {
    let file = File::read(&target.file).map_err(Failure::new)?;
    let mut protocols = named(&file, target.module.as_deref())?;
    for Protocol { attribute, .. } in &mut protocols {
        target.processes.inspect(|processes| attribute.set("processes", processes));
        target.rounds.inspect(|&rounds| attribute.set_rounds(rounds));
        target.budget.inspect(|&budget| attribute.set_budget(budget));
    }
    Ok(protocols)
}

/// The first protocol in `text`, which is from no file.
pub fn in_text(text: &str) -> Result<Protocol, Failure> {
    let file = Arc::new(File { name: String::new(), text: text.into() });
    Ok(named(&file, None)?.swap_remove(0))
}

/// The protocols that `module` names, or all of them.
fn named(file: &Arc<File>, module: Option<&str>) -> Result<Vec<Protocol>, Failure> {
    let tokens = file.text.parse().map_err(|error| unreadable(file, &error))?;
    let found = walk::search(file, &tokens)?;
    check_syntax(file, tokens)?;
    if module.is_none() || found.protocols.is_empty() {
        let message = "this protocol is passed over: `iis` does not expand macros";
        found.in_macros.iter().for_each(|at| Diagnostic::at(file, at.byte_range(), message).warn());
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

/// The one protocol that `target` means.
pub fn one(target: &Target) -> Result<Protocol, Failure> {
    let mut protocols = all(target)?;
    if protocols.len() == 1 {
        return Ok(protocols.remove(0));
    }
    let called =
        target.module.as_ref().map(|module| format!(" called `{module}`")).unwrap_or_default();
    Err(Failure::new(format!(
        "`{}` has {} protocols{called}: give `--module` the name or the line of one:{}",
        target.file.display(),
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
