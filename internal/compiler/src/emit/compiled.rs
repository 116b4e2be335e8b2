//! The `Compiled` impl, through which `verify` and the stores know a protocol.
//!
//! For `verify` no value that the compiler has worked out goes in, only names, so that it sees what
//! rustc makes of them. That method is generic, so it becomes code only in a crate that calls it.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Item, UseTree};

use super::number;
use crate::analysis::Analysis;
use crate::dense::Index;
use crate::evaluate::Type;
use crate::machine::{Machine, Register};
use crate::round::Kind;

pub(super) fn implementation(analysis: &Analysis<'_>, machine: &Machine) -> TokenStream {
    let source = analysis.source;
    let writers = machine.registers.iter().map(|register| match register {
        Register::Value(_, writer) | Register::Output(writer) => number(writer.index()),
        Register::Bit(..) => number(u8::MAX.into()),
    });
    let model = match source.model {
        Kind::Snapshot => quote!(Snapshot),
        Kind::Collect => quote!(Collect),
        Kind::TestAndSet => quote!(TestAndSet),
        Kind::Waiting { quorum } => {
            let crashes = number(source.processes.value - quorum);
            quote!(Waiting { crashes: #crashes })
        }
    };
    let resumable = source.resumable;
    let native = native(analysis);
    quote! {
        impl runtime::Compiled for Protocol {
            const __FACTS: runtime::__support::Facts = runtime::__support::Facts {
                processes: PROCESSES,
                registers: REGISTERS,
                writers: &[#(#writers),*],
                fingerprint: FINGERPRINT,
                model: runtime::__support::Model::#model,
                resumable: #resumable,
            };

            #native
        }
    }
}

/// The method that hands the module's own items to `verify`.
fn native(analysis: &Analysis<'_>) -> TokenStream {
    let (source, definition) = (analysis.source, &analysis.definition);
    let (roles, types) = (&source.roles, &definition.types);
    let state = roles.decide.and(types.state.as_ref());
    if !types.input.iter().chain(state).chain([&types.output]).all(Type::is_copy) {
        return quote! {
            #[runtime::__verify::if_std]
            fn __native(checker: &mut impl runtime::__verify::Checker) {
                checker.lacks_copy();
            }
        };
    }
    let has_inputs = types.input.is_some();
    // Without `INPUTS`, the functions have no parameter for the one input.
    let (input_type, inputs, pattern, argument) = match has_inputs {
        true => (quote!(Input), quote!(&super::INPUTS), quote!(input), quote!(input)),
        false => (quote!(()), quote!(&[()]), quote!(()), quote!()),
    };
    let input = types.input.clone().unwrap_or_else(Type::unit).spelling();
    let output = types.output.spelling();
    let admits = roles.admits.map_or(quote!(None), |_| quote!(Some(super::admits)));
    let (state_type, map) = match (&types.state, roles.decide) {
        (_, None) => (quote!(()), quote!(Found(&super::OUTPUTS))),
        (None, Some(_)) => (quote!(()), quote!(OnVertices(super::decide))),
        (Some(ty), Some(_)) => {
            let state = ty.spelling();
            let map = quote!(OnStates {
                start: |id, #pattern| super::start(id, #argument),
                update: super::update,
                decide: super::decide,
                state: #state,
            });
            (definition.program.type_tokens(ty), map)
        }
    };
    let (task, symmetric) = (task(analysis, has_inputs), source.symmetric.is_some());
    quote! {
        #[runtime::__verify::if_std]
        fn __native(checker: &mut impl runtime::__verify::Checker) {
            use self::runtime::__verify::{Map, Native, spell};

            checker.check::<#input_type, #state_type, Output, PROCESSES>(Native {
                rounds: ROUNDS,
                cost: COST,
                run_on: |registers, id, #pattern| run_on(registers, id, #argument),
                inputs: #inputs,
                input: #input,
                output: #output,
                admits: #admits,
                task: #task,
                symmetric: #symmetric,
                map: Map::#map,
            });
        }
    }
}

fn task(analysis: &Analysis<'_>, has_inputs: bool) -> TokenStream {
    let (pattern, inputs) =
        if has_inputs { (quote!(inputs), quote!(inputs,)) } else { (quote!(_), quote!()) };
    let has_glob = |item: &Item| matches!(item, Item::Use(import) if is_glob(&import.tree));
    if analysis.source.roles.task.is_some() {
        quote!(|#pattern, outputs| Some(super::task(#inputs outputs)))
    } else if analysis.source.module.items.iter().any(has_glob) {
        // To name an unrelated `task` is an error if that is generic, so only tests look for one.
        quote!(|#pattern, outputs| {
            use self::runtime::__verify::glob::{Named, NoTask as _};

            let task = ();
            let task = {
                #[cfg(test)]
                use super::*;
                &task
            };
            Named(task, (#inputs outputs,)).judge()
        })
    } else {
        quote!(|_, _| None)
    }
}

fn is_glob(tree: &UseTree) -> bool {
    match tree {
        UseTree::Glob(_) => true,
        UseTree::Path(path) => is_glob(&path.tree),
        UseTree::Group(group) => group.items.iter().any(is_glob),
        UseTree::Name(_) | UseTree::Rename(_) => false,
    }
}
