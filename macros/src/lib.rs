//! The attribute behind `iis-protocol`.
//!
//! This crate is internal: any release may change it. Depend on `iis-protocol` instead.

use proc_macro::TokenStream;

/// The attribute is implemented in `iis-protocol-compiler`, which the `iis` command shares.
#[proc_macro_attribute]
pub fn iis_protocol(arguments: TokenStream, item: TokenStream) -> TokenStream {
    iis_protocol_compiler::expand(arguments.into(), item.into()).into()
}

/// Gives back the generated items in its attribute, which then warn of no deprecation.
#[doc(hidden)]
#[proc_macro_derive(Quietly, attributes(items))]
pub fn quietly(input: TokenStream) -> TokenStream {
    iis_protocol_compiler::emit::derive_quietly(input.into()).into()
}

/// What the runtime's attribute for an ability of targets stands for, where the target has it.
#[doc(hidden)]
#[proc_macro_attribute]
pub fn keep_item(_: TokenStream, item: TokenStream) -> TokenStream {
    item
}

/// What it stands for on the other targets.
#[doc(hidden)]
#[proc_macro_attribute]
pub fn drop_item(_: TokenStream, _: TokenStream) -> TokenStream {
    TokenStream::new()
}
