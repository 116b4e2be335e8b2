//! Prints a machine as Rust.
//!
//! All that is generated lives in a private module inside the user's, and is re-exported from
//! there. No name of the user's is in scope in it, so none can capture or shadow one of ours. An
//! `allow` would clash with a `forbid`, so the only lint that is allowed is the one that forbids
//! every re-export.

mod calling;
mod code;
mod compiled;
mod deprecated;
mod docs;
mod fallback;
mod fingerprint;
mod inline;
mod interface;
mod protocol;
mod signatures;
mod table;
mod target;
mod words;

pub use deprecated::derive_quietly;
pub use fallback::fallback;
pub use fingerprint::fingerprint;
pub use table::Room;

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

use self::calling::Signature;
use crate::analysis::Analysis;
use crate::definition::Definition;
use crate::dense::{Index, OutputId};
use crate::evaluate::Value;
use crate::iterators::CollectVec;
use crate::machine::Machine;
use crate::parse::{GENERATED, HIDDEN};
use crate::{limits, report};

/// The generated names that a target without the right atomics does not get.
const IN_MEMORY: [&str; 2] = ["Protocol", "Process"];

/// The user's module with the generated items in it.
pub fn emit(analysis: &Analysis<'_>, machine: &Machine) -> syn::Result<TokenStream> {
    let Analysis { source, definition, .. } = analysis;
    let spelt = definition.input_values().iter().chain(definition.output_values());
    let scalars = spelt.map(Value::size).sum();
    if scalars > limits::EMITTED_SCALARS {
        let what = "scalars in its inputs and outputs";
        return Err(report::too_much_code(source, what, scalars, limits::EMITTED_SCALARS));
    }
    let body = if code::suits(machine) && code::has_small_outputs(definition) {
        code::body(source, machine, definition)
    } else {
        table::body(source, machine, definition)?
    };
    let body = target::with_usize(definition, body);
    let interface = interface::items(analysis, machine);
    let signatures = signatures::assertions(analysis);
    let everywhere = GENERATED.into_iter().filter(|name| !IN_MEMORY.contains(name)).collect_vec();
    let gate = protocol::gate(source, machine);
    let (runtime, in_memory) = (ident(HIDDEN[1]), export(&IN_MEMORY));
    let items = deprecated::quietly(&source.module, quote!(#interface #body #signatures));
    let items = hidden_module(&source.runtime, &everywhere, &items);
    let items = quote!(#[#runtime::__support::#gate] #in_memory #items);
    Ok(inline::marked(source.module.extended(&docs::module(analysis, machine), &items)))
}

/// `items` in their own module, with the names in `exports` brought out of it.
fn hidden_module(path: &syn::Path, exports: &[&str], items: &TokenStream) -> TokenStream {
    let [module, runtime] = HIDDEN.map(ident);
    let exports = export(exports);
    quote! {
        #exports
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

/// Brings `names` out of the hidden module.
fn export(names: &[&str]) -> TokenStream {
    let (module, names) = (ident(HIDDEN[0]), names.iter().map(|name| ident(name)));
    quote! {
        #[allow(clippy::pub_use)]
        pub use self::#module::{#(#names),*};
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
