//! Tasks whose map is left to be found.

use crate::support::Sample;

pub const CONSENSUS: &str = "
    const INPUTS: [bool; 2] = [false, true];
    const OUTPUTS: [bool; 2] = INPUTS;
    fn task(inputs: View<bool>, outputs: View<bool>) -> bool {
        inputs.values().any(|input| outputs.values().all(|output| output == input))
    }";

/// Approximate agreement on 0..=4, which takes two rounds.
pub const APPROXIMATE: &str = "
    const INPUTS: [u8; 2] = [0, 4];
    const OUTPUTS: [u8; 5] = [0, 1, 2, 3, 4];
    fn task(inputs: View<u8>, outputs: View<u8>) -> bool {
        let (low, high) = (outputs.values().min().unwrap(), outputs.values().max().unwrap());
        high - low <= 1 && inputs.values().any(|i| i <= low) && inputs.values().any(|i| i >= high)
    }";

/// p participants take distinct names below 2p − 1.
pub const RENAMING: &str = "
    const OUTPUTS: [usize; 2 * PROCESSES - 1] = {
        let (mut names, mut name) = ([0; 2 * PROCESSES - 1], 0);
        while name < names.len() {
            names[name] = name;
            name += 1;
        }
        names
    };
    fn task(names: View<usize>) -> bool {
        let is_own = |name| names.values().filter(|&other| other == name).count() == 1;
        names.values().all(|name| name < 2 * names.len() - 1 && is_own(name))
    }";

pub const WEAK_SYMMETRY_BREAKING: &str = "
    const OUTPUTS: [bool; 2] = [false, true];
    fn task(bits: View<bool>) -> bool {
        bits.len() < PROCESSES || bits.values().any(|bit| bit != bits[0])
    }";

/// The module `search`, with `arguments` and `items`.
pub fn search(arguments: &str, items: &str) -> Sample {
    Sample::new(format!(
        "#[iis_protocol({arguments})]\nmod search {{\n    use iis_protocol::View;{items}\n}}\n"
    ))
}
