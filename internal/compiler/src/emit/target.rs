//! What is emitted for some targets only.
//!
//! A macro does not know the target, so it emits every alternative, each under its condition.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{TokenStreamExt, quote};
use syn::Error;

use crate::definition::Definition;
use crate::parse::Source;
use crate::report::figure;

/// The most bytes in one value where `usize` has 16 bits. rustc panics on a longer byte string.
pub(super) const MOST_BYTES: usize = i16::MAX as usize;

/// `items` with the attribute `gate` on each.
pub(super) fn gated(gate: &TokenStream, items: TokenStream) -> TokenStream {
    let is_semicolon = |token: &_| matches!(token, TokenTree::Punct(p) if p.as_char() == ';');
    let is_block =
        |token: &_| matches!(token, TokenTree::Group(g) if g.delimiter() == Delimiter::Brace);
    let (mut gated, mut between) = (TokenStream::new(), true);
    for token in items {
        if between && !is_semicolon(&token) {
            gated.extend(gate.clone());
        }
        between = is_semicolon(&token) || is_block(&token);
        gated.append(token);
    }
    gated
}

/// `body`, or an error where a 16-bit `usize` would change what `definition` does.
pub(super) fn with_usize(definition: &Definition, body: TokenStream) -> TokenStream {
    match definition.program.on_16_bits() {
        Some(failure) => refused(&Error::new(failure.span, &failure.message), body),
        None => body,
    }
}

/// `body`, which has a table of `bytes`, or an error where that is too large.
pub(super) fn with_table(source: &Source, bytes: usize, body: TokenStream) -> TokenStream {
    if bytes <= MOST_BYTES {
        return body;
    }
    let message = format!(
        "the machine is too large for a 16-bit target: its table has {} bytes, and the limit there \
         is {}\n\
         use fewer processes, rounds or inputs, or depend on less of what a process has seen",
        figure(bytes as u64),
        figure(MOST_BYTES as u64),
    );
    refused(&Error::new(source.module.name.span(), message), body)
}

/// `body`, or on a 16-bit target a `machine` function that is only `error`.
fn refused(error: &Error, body: TokenStream) -> TokenStream {
    let error = error.to_compile_error();
    let body = gated(&quote!(#[cfg(not(target_pointer_width = "16"))]), body);
    quote! {
        #body

        #[cfg(target_pointer_width = "16")]
        fn machine<R: Registers>(_: &R, _: usize) -> Decision<R> {
            #error
        }
    }
}
