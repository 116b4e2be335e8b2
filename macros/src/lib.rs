//! The attribute behind `iis-protocol`.
//!
//! This crate is internal: any release may change it. Depend on `iis-protocol` instead.

use proc_macro::TokenStream;

/// The attribute is implemented in `iis-protocol-compiler`, which the `iis` command shares.
#[proc_macro_attribute]
pub fn iis_protocol(arguments: TokenStream, item: TokenStream) -> TokenStream {
    iis_protocol_compiler::expand(arguments.into(), item.into()).into()
}
