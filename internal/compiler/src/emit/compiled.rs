//! The `Compiled` impl, through which `verify` and the stores know a protocol.
//!
//! `verify` gets the module's items by name, so that it sees what rustc makes of them.
//! That method is generic, so it becomes code only in a crate that calls it.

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
        Kind::Messages { .. } => unreachable!("a `Node` has an impl of its own"),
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
    let reading = reading(analysis);
    let (task, symmetric) = (task(analysis, has_inputs), source.symmetric.is_some());
    quote! {
        #[runtime::__verify::if_std]
        fn __native(checker: &mut impl runtime::__verify::Checker) {
            use self::runtime::__verify::{Map, Native, Reading, spell};

            Native::<#input_type, #state_type, Output, PROCESSES> {
                rounds: ROUNDS,
                cost: COST,
                run_on: |registers, id, #pattern| run_on(registers, id, #argument),
                inputs: #inputs,
                reading: #reading,
                input: #input,
                output: #output,
                admits: #admits,
                task: #task,
                symmetric: #symmetric,
                map: Map::#map,
            }
            .show(checker);
        }
    }
}

/// Only a `task` of the module's own is named. One that a glob brings may be anything, and merely
/// to name a generic function is an error.
fn task(analysis: &Analysis<'_>, has_inputs: bool) -> TokenStream {
    match (analysis.source.roles.task, has_inputs) {
        (None, _) => quote!(|_, _| None),
        (Some(_), false) => quote!(|_, outputs| Some(super::task(outputs))),
        (Some(_), true) => quote!(|inputs, outputs| Some(super::task(inputs, outputs))),
    }
}

/// The lists as they were interpreted. They go in as text, since generated code may have no way to
/// name an output that is never returned.
fn reading(analysis: &Analysis<'_>) -> TokenStream {
    let (source, definition) = (analysis.source, &analysis.definition);
    let (program, types) = (&definition.program, &definition.types);
    let input = types.input.clone().unwrap_or_else(Type::unit);
    let inputs = definition.input_values().iter().map(|value| program.show(value, &input));
    let listed = source.roles.outputs.map_or(&[][..], |_| definition.output_values());
    let outputs = listed.iter().map(|value| program.show(value, &types.output));
    let has_glob = |item: &Item| matches!(item, Item::Use(import) if is_glob(&import.tree));
    let has_glob = source.module.items.iter().any(has_glob);
    quote!(Reading { inputs: &[#(#inputs),*], outputs: &[#(#outputs),*], has_glob: #has_glob })
}

fn is_glob(tree: &UseTree) -> bool {
    match tree {
        UseTree::Glob(_) => true,
        UseTree::Path(path) => is_glob(&path.tree),
        UseTree::Group(group) => group.items.iter().any(is_glob),
        UseTree::Name(_) | UseTree::Rename(_) => false,
    }
}
