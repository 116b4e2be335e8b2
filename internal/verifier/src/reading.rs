//! What the attribute took a module's lists to be, against what rustc made of them.
//!
//! Runs alone cannot show a difference: they start only from the inputs that rustc knows.

use crate::Texts;
use crate::explore::Broken;

/// What the attribute saw of a module. Values are written as a derived `Debug` would write them.
#[derive(Clone, Copy, Debug)]
pub struct Reading {
    /// `INPUTS`, or `()` alone.
    pub inputs: &'static [&'static str],
    /// `OUTPUTS`, if the map is found.
    pub outputs: &'static [&'static str],
    /// Whether the module has a glob import, which may bring a `task` that nobody asks.
    pub has_glob: bool,
}

impl Reading {
    /// Checks that rustc lists the same values, in any order and with any repeats.
    #[inline]
    pub(crate) fn compare(&self, inputs: &Texts, outputs: &Texts) -> Result<(), Broken> {
        compare("INPUTS", self.inputs, inputs)?;
        compare("OUTPUTS", self.outputs, outputs)
    }
}

#[inline]
fn compare(name: &str, read: &[&str], native: &Texts) -> Result<(), Broken> {
    let mut is_met = vec![false; read.len()];
    for number in 0..native.count() {
        let mut is_read = false;
        for (text, is_met) in read.iter().zip(&mut is_met) {
            if native.may_be(number, text) {
                (is_read, *is_met) = (true, true);
            }
        }
        if !is_read {
            let text = native.text(number);
            return Err(format!("`{name}` has {text} to rustc, but not to the attribute"));
        }
    }
    match is_met.iter().position(|is_met| !is_met) {
        Some(at) => Err(format!("`{name}` has {} to the attribute, but not to rustc", read[at])),
        None => Ok(()),
    }
}
