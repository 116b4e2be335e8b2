//! Has rustc confirm the types with which the definition was interpreted.
//!
//! The interpreter takes `View` and `Vertex` by name, and this proves that they are the runtime's.
//! It also uses each item of the definition, so that none is reported as dead code. Older
//! compilers count no use in a `const _`, so the function `entry` names `DEFINITION` as well.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::Item;

use super::number;
use crate::analysis::Analysis;
use crate::definition::Definition;

pub(super) fn assertions(analysis: &Analysis<'_>) -> TokenStream {
    let Definition { program, types, .. } = &analysis.definition;
    let state = types.state.as_ref().map(|ty| program.type_tokens(ty));
    let input = types.input.as_ref().map(|_| quote!(Input));
    let inputs = input.as_ref().map(|_| quote!(runtime::View<'_, Input>,));
    let known = state.clone().unwrap_or_else(|| quote!(runtime::Vertex<'_, #input>));
    let processes = number(analysis.model.processes);
    let roles = &analysis.source.roles;
    let expected = [
        ("INPUTS", roles.inputs, quote!(&[Input])),
        ("OUTPUTS", roles.outputs, quote!(&[Output])),
        ("admits", roles.admits, quote!(fn([Input; #processes]) -> bool)),
        ("start", roles.start, quote!(fn(usize, #input) -> #state)),
        ("update", roles.update, quote!(fn(usize, usize, runtime::View<'_, #state>) -> #state)),
        ("decide", roles.decide, quote!(fn(#known) -> Output)),
        ("task", roles.task, quote!(fn(#inputs runtime::View<'_, Output>) -> bool)),
    ];
    let assertions = expected.into_iter().filter_map(|(name, span, ty)| {
        let borrow = name.starts_with(char::is_uppercase).then(|| quote!(&));
        let name = Ident::new(name, Span::call_site().located_at(span?));
        Some(quote!(let _: #ty = #borrow super::#name;))
    });
    let has_macros = analysis.source.module.items.iter().any(is_macro_call);
    let no_task = (roles.task.is_none() && has_macros).then(no_hidden_task);
    quote! {
        #no_task
        const DEFINITION: () = { #(#assertions)* };
        const _: () = DEFINITION;
    }
}

fn is_macro_call(item: &Item) -> bool {
    matches!(item, Item::Macro(call) if call.ident.is_none())
}

/// Fails to compile if the user's module has a `task` after all, which a macro must have written.
/// Otherwise the protocol would go unchecked in silence.
fn no_hidden_task() -> TokenStream {
    quote! {
        const _: () = {
            #[diagnostic::on_unimplemented(
                message = "this module's `task` comes from a macro, so it cannot be checked",
                label = "write `task` in the module itself, or put the whole module in the macro"
            )]
            trait NoTask {}
            impl NoTask for () {}
            const fn require<T: NoTask>(_: &T) {}
            let task = ();
            {
                use super::*;
                require(&task);
            }
        };
    }
}
