//! The inputs of a generic definition: one symbol for each process, since no run has more values.

use crate::dense::{Config, Index, InputId};
use crate::evaluate::Bound;

/// The one choice of symbols that stands for all that compare as `inputs` do.
///
/// It uses the first letters: in the order in which they come, or with `Ord` in their own.
pub fn pattern(inputs: Config<InputId>, bound: Bound) -> Config<InputId> {
    let mut symbols = Vec::new();
    for (_, symbol) in inputs.iter() {
        if !symbols.contains(&symbol) {
            symbols.push(symbol);
        }
    }
    if bound == Bound::Ord {
        symbols.sort_unstable();
    }
    inputs.map(|_, symbol| InputId::new(symbols.iter().take_while(|&&it| it != symbol).count()))
}
