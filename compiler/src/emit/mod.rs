//! Prints a machine as Rust.
//!
//! All that is generated lives in a private module inside the user's, and is re-exported from
//! there. No name of the user's is in scope in it, so none can capture or shadow one of ours. It
//! allows no lint, since that would clash with a `forbid`.

mod code;
mod compiled;
mod docs;
mod fallback;
mod fingerprint;
mod interface;
mod signatures;
mod table;

pub use fallback::fallback;
pub use fingerprint::fingerprint;

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

use crate::analysis::Analysis;
use crate::definition::Definition;
use crate::dense::{Index, OutputId};
use crate::evaluate::Value;
use crate::machine::Machine;
use crate::parse::{GENERATED, HIDDEN};
use crate::{limits, report};

/// The user's module with the generated items in it.
pub fn emit(analysis: &Analysis<'_>, machine: &Machine) -> syn::Result<TokenStream> {
    let Analysis { source, definition, .. } = analysis;
    let spelt = definition.input_values().iter().chain(definition.output_values());
    let scalars = spelt.map(Value::size).sum();
    if scalars > limits::EMITTED_SCALARS {
        let what = "scalars in its inputs and outputs";
        return Err(report::too_much_code(source, what, scalars, limits::EMITTED_SCALARS));
    }
    let body = if code::suits(machine, definition) {
        code::body(machine, definition)
    } else {
        table::body(source, machine, definition)?
    };
    let interface = interface::items(analysis, machine);
    let signatures = signatures::assertions(analysis);
    let compiled = compiled::implementation(analysis);
    let items = quote!(#interface #body #compiled #signatures);
    let items = hidden_module(&source.runtime, &GENERATED, &items);
    Ok(source.module.extended(&docs::module(analysis, machine), &items))
}

/// `items` in their own module, with the names in `exports` brought out of it.
fn hidden_module(path: &syn::Path, exports: &[&str], items: &TokenStream) -> TokenStream {
    let [module, runtime] = HIDDEN.map(ident);
    let exports = exports.iter().map(|name| ident(name));
    quote! {
        pub use self::#module::{#(#exports),*};
        use #path as #runtime;

        mod #module {
            use ::core::option::Option::{None, Some};
            use ::core::result::Result::{self, Err, Ok};

            use super::#runtime as runtime;
            use self::runtime::{Cost, Error, Registers};

            #items
        }
    }
}

fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

fn output(definition: &Definition, id: OutputId) -> TokenStream {
    let value = &definition.output_values()[id.index()];
    definition.program.value_tokens(value, &definition.types.output)
}
