//! A large machine as one byte string, which costs rustc next to nothing.
//!
//! The runtime's `Table` runs it, and describes the layout.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::{number, output, target};
use crate::collect::CollectVec;
use crate::definition::Definition;
use crate::dense::{Index, OutputId};
use crate::machine::{Machine, Scan, Step, register_value};
use crate::parse::Source;
use crate::{limits, report};

/// The words of a scan before the registers that it reads.
const HEADER: usize = 8;

/// The `machine` function, and its table.
pub(super) fn body(
    source: &Source,
    machine: &Machine,
    definition: &Definition,
) -> syn::Result<TokenStream> {
    let words = words(machine);
    if words.len() > limits::TABLE_WORDS {
        let what = "words in its table";
        return Err(report::too_much_code(source, what, words.len(), limits::TABLE_WORDS));
    }
    let widest = words.iter().copied().max().unwrap_or(0);
    let width = (1..4).find(|width| widest >> (8 * width) == 0).unwrap_or(4);
    let mut bytes = Vec::with_capacity(width * words.len());
    for word in words {
        bytes.extend_from_slice(&word.to_le_bytes()[..width]);
    }
    let length = bytes.len();
    let (width, bytes) = (number(width), Literal::byte_string(&bytes));
    let count = definition.output_values().len();
    let outputs = (0..count).map(|id| output(definition, OutputId::new(id)));
    let count = number(count);
    let body = quote! {
        use self::runtime::__support::Table;

        static TABLE: Table<#width> = Table(#bytes);
        static RETURNS: [Output; #count] = [#(#outputs),*];

        #[inline]
        fn machine<R: Registers>(registers: &R, entry: usize) -> Decision<R> {
            let output = TABLE.run(registers, entry)?;
            Ok(*RETURNS.get(output).unwrap_or(&RETURNS[0]))
        }
    };
    Ok(target::with_table(source, length, body))
}

/// All of `machine`, as the words of its table.
pub(super) fn words(machine: &Machine) -> Vec<usize> {
    let length =
        |scan: &Scan| HEADER + scan.reads.len() + scan.cases.len() * (scan.reads.len() + 1);
    let mut offsets = vec![machine.entries.iter().flatten().count()];
    for (position, scan) in machine.scans.iter().enumerate() {
        offsets.push(offsets[position] + length(scan));
    }
    let word = |step| match step {
        Step::Return(output) => 2 * output.index(),
        Step::Scan(id) => 2 * offsets[id.index()] + 1,
    };
    let mut words = machine.entries.iter().flatten().map(|e| e.map_or(0, word)).collect_vec();
    for scan in &machine.scans {
        let register = |writer| machine.register(scan.slot, writer).index();
        let header: [usize; HEADER] = [
            register(scan.process),
            register_value(Some(scan.writes)),
            scan.reads.len(),
            scan.needed(),
            scan.is_exhaustive().into(),
            word(scan.unfilled),
            word(scan.filled),
            scan.cases.len(),
        ];
        words.extend(header);
        words.extend(scan.reads.into_iter().map(register));
        for &(view, step) in &scan.cases {
            for other in scan.reads {
                words.push(register_value(view.get(other)));
            }
            words.push(word(step));
        }
    }
    words
}
