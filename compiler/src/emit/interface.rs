//! The public items, which all run the one `machine` function.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::{compiled, fingerprint, ident, number, target};
use crate::analysis::Analysis;
use crate::collect::CollectVec;
use crate::definition::Definition;
use crate::machine::{Cost, Machine, register_value};

pub(super) fn items(analysis: &Analysis<'_>, machine: &Machine) -> TokenStream {
    let Definition { program, types, .. } = &analysis.definition;
    let output = program.type_tokens(&types.output);
    let input = types.input.as_ref().map(|ty| program.type_tokens(ty));
    let input_alias = input.as_ref().map(|ty| quote!(type Input = #ty;));
    let constants = constants(analysis, machine);
    let protocol = protocol(machine, input.is_some());
    let process = process(input.is_some());
    let compiled = compiled::implementation(analysis, machine);
    let if_atomics = quote!(#[runtime::__support::if_atomics]);
    let in_memory = target::gated(&if_atomics, quote!(#protocol #process #compiled));
    let run_on = run_on(input.is_some());
    let entry = entry(&analysis.definition, machine);
    quote! {
        #input_alias
        type Output = #output;
        type Decision<R> = Result<Output, <R as Registers>::Error>;

        #constants
        #run_on
        #entry

        #in_memory
    }
}

fn constants(analysis: &Analysis<'_>, machine: &Machine) -> TokenStream {
    let processes = number(machine.processes());
    let rounds = number(analysis.model.rounds.len());
    let registers = number(machine.registers.len());
    let cost = machine.cost.iter().map(|&Cost { writes, reads }| {
        let (writes, reads) = (number(writes), number(reads));
        quote!(Cost { writes: #writes, reads: #reads })
    });
    let fingerprint = Literal::u64_unsuffixed(fingerprint(&analysis.definition, machine));
    quote! {
        /// How many processes there are. Their ids are `0..PROCESSES`.
        pub const PROCESSES: usize = #processes;
        /// How many immediate snapshots the definition takes in sequence.
        pub const ROUNDS: usize = #rounds;
        /// How many registers [`run_on`] needs. Each has one writer.
        pub const REGISTERS: usize = #registers;
        /// The exact worst case of each process, in accesses to registers.
        pub const COST: [Cost; PROCESSES] = [#(#cost),*];
        /// Equal in two builds only if they may share registers.
        pub const FINGERPRINT: u64 = #fingerprint;
    }
}

/// The `input` parameter and argument, which a definition without `INPUTS` leaves out.
fn input(has_inputs: bool) -> (Option<TokenStream>, Option<TokenStream>) {
    has_inputs.then(|| (quote!(input: Input), quote!(input))).unzip()
}

/// The line of an `# Errors` section for a bad input.
fn unknown_input(has_inputs: bool) -> Option<TokenStream> {
    has_inputs
        .then(|| quote!(#[doc = " - `UnknownInput` if the process may not start with `input`."]))
}

fn protocol(machine: &Machine, has_inputs: bool) -> TokenStream {
    let widest = machine.scans.iter().map(|scan| register_value(Some(scan.writes))).max();
    let atomic = ident(if widest > Some(u8::MAX.into()) { "AtomicU16" } else { "AtomicU8" });
    let ids = (0..machine.processes()).map(number);
    let (parameter, argument) = input(has_inputs);
    let unknown_input = unknown_input(has_inputs);
    quote! {
        use self::runtime::__support::{Memory, Ran};

        type Register = ::core::sync::atomic::#atomic;

        /// One instance of the protocol, which each process may run once.
        ///
        /// It is all zero bytes when fresh and holds no pointer, so it may live in a `static` or
        /// in mapped memory.
        #[derive(::core::fmt::Debug)]
        #[repr(C)]
        pub struct Protocol {
            registers: Memory<Register, REGISTERS>,
            ran: Ran<PROCESSES>,
        }

        impl Protocol {
            /// A fresh instance.
            #[inline]
            #[must_use]
            pub const fn new() -> Self {
                Self {
                    registers: Memory([const { Register::new(0) }; REGISTERS]),
                    ran: Ran::nobody(),
                }
            }

            /// Resets the instance, and gives each process the handle with which it runs once.
            #[inline]
            pub fn processes(&mut self) -> [Process<'_>; PROCESSES] {
                *self = Self::new();
                [#(Process { protocol: self, id: #ids }),*]
            }

            /// Runs process `id`, without waiting for any other.
            ///
            /// Two callers that use one id at the same time may both get past the check for a
            /// second use. The outputs are then unspecified.
            ///
            /// # Errors
            ///
            /// Before anything is written:
            /// - `NoSuchProcess` if `id` is not below [`PROCESSES`].
            #unknown_input
            /// - `AlreadyRan` if `id` has run on this instance.
            #[inline]
            pub fn run(&self, id: usize, #parameter) -> Result<Output, Error> {
                let entry = entry(id, #argument)?;
                if !self.ran.claim(id) {
                    return Err(Error::AlreadyRan);
                }
                machine(&self.registers, entry).map_err(Error::Registers)
            }
        }

        impl ::core::default::Default for Protocol {
            #[inline]
            fn default() -> Self {
                Self::new()
            }
        }
    }
}

fn process(has_inputs: bool) -> TokenStream {
    let run = if has_inputs {
        quote! {
            ///
            /// # Errors
            ///
            /// `UnknownInput`, before anything is written, if it may not start with `input`.
            #[inline]
            pub fn run(self, input: Input) -> Result<Output, Error> {
                self.protocol.run(self.id, input)
            }
        }
    } else {
        quote! {
            #[inline]
            pub fn run(self) -> Output {
                self.protocol.ran.claim(self.id);
                let Ok(output) = machine(&self.protocol.registers, self.id);
                output
            }
        }
    };
    quote! {
        /// The right to run one process once, from [`Protocol::processes`].
        #[derive(::core::fmt::Debug)]
        pub struct Process<'a> {
            protocol: &'a Protocol,
            id: usize,
        }

        impl Process<'_> {
            /// Runs the process, without waiting for any other.
            #run
        }
    }
}

fn run_on(has_inputs: bool) -> TokenStream {
    let (parameter, argument) = input(has_inputs);
    let unknown_input = unknown_input(has_inputs);
    quote! {
        /// Runs process `id` on [`REGISTERS`] registers of your own, which start at 0.
        ///
        /// Each id may run once on them. Nothing checks that: a second use makes the outputs
        /// unspecified.
        ///
        /// # Errors
        ///
        /// - `NoSuchProcess` if `id` is not below [`PROCESSES`].
        #unknown_input
        /// - `Registers` as soon as an access fails. The other errors come before any access.
        #[inline]
        pub fn run_on<R: Registers>(
            registers: &R,
            id: usize,
            #parameter
        ) -> Result<Output, Error<<R as Registers>::Error>> {
            let entry = entry(id, #argument)?;
            let run = || machine(registers, entry).map_err(Error::Registers);
            <R as Registers>::__run(registers, FINGERPRINT, id, run)
        }
    }
}

/// The function that numbers each pair of a process and an input, in the order of the entries.
fn entry(definition: &Definition, machine: &Machine) -> TokenStream {
    let (parameter, _) = input(definition.types.input.is_some());
    let entry = definition.types.input.as_ref().map_or(quote!(Ok(id)), |ty| {
        let inputs = definition.input_values();
        let patterns = inputs.iter().map(|value| definition.program.value_tokens(value, ty));
        let (positions, count) = ((0..inputs.len()).map(number), number(inputs.len()));
        let entries = machine.entries.iter().flatten().enumerate();
        let refused = entries.filter(|e| e.1.is_none()).map(|e| number(e.0)).collect_vec();
        let refused =
            (!refused.is_empty()).then(|| quote!(#(#refused)|* => Err(Error::UnknownInput),));
        quote! {
            let position = match input {
                #(#patterns => #positions,)*
                _ => return Err(Error::UnknownInput),
            };
            match id * #count + position {
                #refused
                entry => Ok(entry),
            }
        }
    });
    quote! {
        #[inline]
        fn entry<E>(id: usize, #parameter) -> Result<usize, Error<E>> {
            let () = DEFINITION;
            if id >= PROCESSES {
                return Err(Error::NoSuchProcess);
            }
            #entry
        }
    }
}
