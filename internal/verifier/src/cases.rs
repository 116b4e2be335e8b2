//! The inputs that processes may start with.

use crate::explore::Broken;
use crate::rows::Rows;
use crate::{MOST, Module, Row};

/// Each choice of inputs for all processes that `admits` accepts. `in_hand` follows its calls.
#[inline]
pub(crate) fn admitted(module: &Module<'_>, in_hand: &mut Row) -> Rows {
    let (mut cases, mut numbers, inputs) = (Rows::default(), [0; MOST], module.inputs.count());
    let numbers = &mut numbers[..module.processes];
    loop {
        *in_hand = Row::default();
        for (id, &number) in numbers.iter().enumerate() {
            *in_hand = in_hand.with(id, number);
        }
        if module.functions.admits(*in_hand) {
            cases.add(*in_hand);
        }
        let Some(id) = numbers.iter().position(|number| number + 1 < inputs) else { return cases };
        numbers[..id].fill(0);
        numbers[id] += 1;
    }
}

/// Checks that process `id` takes an input just if `admits` ever gives it that one.
#[inline]
pub(crate) fn admission(id: usize, is_given: bool, is_taken: bool) -> Result<(), Broken> {
    match (is_given, is_taken) {
        (false, true) => Err(format!("process {id} takes an input that `admits` never gives it")),
        (true, false) => Err(format!("process {id} is refused with `UnknownInput`")),
        _ => Ok(()),
    }
}
