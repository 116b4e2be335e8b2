//! A small machine as code: a function for each scan, as in the paper's Algorithm 5.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{ident, number, output};
use crate::collect::CollectVec;
use crate::definition::Definition;
use crate::dense::{Class, Config, Index};
use crate::machine::{Machine, Scan, Step, register_value};

/// The most scans and other branches that are emitted as code. rustc's time grows much faster with
/// code than with a table, and a machine past these is too long to read anyway.
const MOST_SCANS: usize = 80;
const MOST_BRANCHES: usize = 400;

/// The most scalars in an output that is spelt out at each return.
const MOST_SCALARS: usize = 32;

/// Whether `machine` is small enough to be code.
pub(super) fn suits(machine: &Machine, definition: &Definition) -> bool {
    let cases: usize = machine.scans.iter().map(|scan| scan.cases.len()).sum();
    machine.scans.len() <= MOST_SCANS
        && cases + machine.entries.iter().flatten().count() <= MOST_BRANCHES
        && definition.output_values().iter().all(|value| value.size() <= MOST_SCALARS)
}

/// The `machine` function, and all that it calls.
pub(super) fn body(machine: &Machine, definition: &Definition) -> TokenStream {
    let names = machine.scan_names().iter().map(|name| ident(name)).collect_vec();
    let code = Code { machine, definition, names };
    let entries = machine.entries.iter().flatten().enumerate();
    let mut entries = entries.filter_map(|(entry, step)| Some((entry, (*step)?))).collect_vec();
    // `entry` gives no other number, so the last needs no test and there is no panic path.
    let last = entries.pop().map(|(_, step)| code.step(step));
    let steps = entries.iter().map(|&(_, step)| code.step(step));
    let entries = entries.iter().map(|&(entry, _)| number(entry));
    let scans = machine.scans.iter().zip(&code.names).map(|(scan, name)| code.scan(scan, name));
    quote! {
        use self::runtime::__support::{Collect, woscan};

        #[inline]
        fn machine<R: Registers>(registers: &R, entry: usize) -> Decision<R> {
            match entry {
                #(#entries => #steps,)*
                _ => #last,
            }
        }

        #(#scans)*
    }
}

struct Code<'a> {
    machine: &'a Machine,
    definition: &'a Definition,
    names: Vec<Ident>,
}

impl Code<'_> {
    fn step(&self, step: Step) -> TokenStream {
        match step {
            Step::Return(id) => {
                let output = output(self.definition, id);
                quote!(Ok(#output))
            }
            Step::Scan(id) => {
                let name = &self.names[id.index()];
                quote!(#name(registers))
            }
        }
    }

    fn scan(&self, scan: &Scan, name: &Ident) -> TokenStream {
        let register = |writer| number(self.machine.register(scan.slot, writer).index());
        let (own, value) = (register(scan.process), number(register_value(Some(scan.writes))));
        let others = scan.reads.into_iter().map(register);
        let collect = ident(if scan.is_exhaustive() { "Exactly" } else { "Until" });
        let needed = number(scan.needed());
        let pattern = |view: Config<Class>| {
            let values =
                scan.reads.into_iter().map(|other| number(register_value(view.get(other))));
            quote!([#(#values),*])
        };
        // An arm for each view: clippy would have more to say about an or-pattern.
        let cases = scan.cases.iter().map(|&(view, step)| {
            let (view, step) = (pattern(view), self.step(step));
            quote!(Some(#view) => #step,)
        });
        let (filled, unfilled) = (self.step(scan.filled), self.step(scan.unfilled));
        let rest = match scan.filled == scan.unfilled {
            true => quote!(_ => #filled,),
            false => quote!(Some(_) => #filled, None => #unfilled,),
        };
        quote! {
            #[inline]
            fn #name<R: Registers>(registers: &R) -> Decision<R> {
                match woscan(registers, (#own, #value), [#(#others),*], Collect::#collect(#needed))? {
                    #(#cases)*
                    #rest
                }
            }
        }
    }
}
