//! The number that tells whether two builds may share registers.

use super::table;
use crate::definition::Definition;
use crate::dense::{Index, InputId, OutputId};
use crate::machine::Machine;

/// Changes whenever the same machine would come to use memory differently: with the layout of
/// `Protocol`, or the meaning of a table's words.
const LAYOUT: usize = 1;

/// A hash of all that a process does: its machine, and which inputs and outputs it stands for.
///
/// It is 64-bit FNV-1a over bytes that are the same on every host. It guards against accidents,
/// not against an adversary.
pub fn fingerprint(definition: &Definition, machine: &Machine) -> u64 {
    let (inputs, outputs) = (definition.input_values().len(), definition.output_values().len());
    let words = table::words(machine);
    let sizes =
        [LAYOUT, machine.processes(), machine.registers.len(), inputs, outputs, words.len()];
    let admitted = machine.entries.iter().flatten().map(|entry| entry.is_some().into());
    let mut hash = Fnv(0xCBF2_9CE4_8422_2325);
    sizes.into_iter().chain(admitted).chain(words).for_each(|word| hash.word(word));
    (0..inputs).for_each(|id| hash.text(&definition.show_input(InputId::new(id))));
    (0..outputs).for_each(|id| hash.text(&definition.show_output(OutputId::new(id))));
    hash.0
}

struct Fnv(u64);

impl Fnv {
    fn word(&mut self, word: usize) {
        self.bytes(&(word as u32).to_le_bytes());
    }

    fn text(&mut self, text: &str) {
        self.word(text.len());
        self.bytes(text.as_bytes());
    }

    fn bytes(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.0 = (self.0 ^ u64::from(byte)).wrapping_mul(0x0000_0100_0000_01B3);
        }
    }
}
