//! Classic tasks with no decision map, as the items of a module.

/// Binary consensus.
pub const CONSENSUS: &str = "
    const INPUTS: [u8; 2] = [0, 1];
    const OUTPUTS: [u8; 2] = [0, 1];
    fn task(inputs: View<u8>, outputs: View<u8>) -> bool {
        outputs.values().all(|o| inputs.values().any(|i| i == o) && outputs.values().all(|p| p == o))
    }";

/// Binary adopt-commit.
pub const ADOPT_COMMIT: &str = "
    const INPUTS: [u8; 2] = [0, 1];
    const OUTPUTS: [(bool, u8); 4] = [(false, 0), (false, 1), (true, 0), (true, 1)];
    fn task(inputs: View<u8>, votes: View<(bool, u8)>) -> bool {
        votes.values().all(|(commit, value)| {
            inputs.values().any(|input| input == value)
                && (commit || inputs.values().any(|input| input != value))
                && (!commit || votes.values().all(|other| other.1 == value))
        })
    }";

/// At most one stops, and not all go the same way.
pub const SPLITTER: &str = "
    #[derive(Clone, Copy, PartialEq)]
    pub enum Way { Stop, Right, Down }
    const OUTPUTS: [Way; 3] = [Way::Stop, Way::Right, Way::Down];
    fn task(ways: View<Way>) -> bool {
        let count = |way| ways.values().filter(|&w| w == way).count();
        count(Way::Stop) <= 1 && count(Way::Right) < ways.len() && count(Way::Down) < ways.len()
    }";

/// `const OUTPUTS` for the numbers below `count`.
fn outputs_below(count: usize) -> String {
    format!("const OUTPUTS: [usize; {count}] = {:?};", (0..count).collect::<Vec<_>>())
}

/// Each returns the id of a participant, and some id is returned by nobody.
pub fn set_agreement(processes: usize) -> String {
    outputs_below(processes)
        + "fn task(outputs: View<usize>) -> bool {
            outputs.values().all(|id| outputs.contains(id))
                && (0..PROCESSES).any(|id| outputs.values().all(|other| other != id))
        }"
}

/// The outputs are at most two of the inputs, of which there are three.
pub fn two_of_three_values() -> String {
    outputs_below(3)
        + "const INPUTS: [usize; 3] = OUTPUTS;
        fn task(inputs: View<usize>, outputs: View<usize>) -> bool {
            let set = |view: View<usize>| view.values().fold(0, |set, value| set | 1 << value);
            set(outputs) & !set(inputs) == 0 && set(outputs) != 0b111
        }"
}

/// p participants take distinct names below 2p − 1.
pub fn renaming(processes: usize) -> String {
    outputs_below(2 * processes - 1)
        + "fn task(names: View<usize>) -> bool {
            names.values().all(|name| {
                name < 2 * names.len() - 1 && names.values().filter(|&n| n == name).count() == 1
            })
        }"
}

/// Inputs are 0 or `most`; outputs lie between the inputs, at most 1 apart.
pub fn approximate_agreement(most: usize) -> String {
    format!("const INPUTS: [usize; 2] = [0, {most}];")
        + &outputs_below(most + 1)
        + "fn task(inputs: View<usize>, outputs: View<usize>) -> bool {
            let (low, high) = (outputs.values().min().unwrap(), outputs.values().max().unwrap());
            high - low <= 1 && inputs.values().any(|i| i <= low) && inputs.values().any(|i| i >= high)
        }"
}

/// A protocol's module with `items` in it. More arguments may follow in `rounds`.
pub fn module(processes: usize, rounds: impl std::fmt::Display, items: &str) -> String {
    format!(
        "#[iis_protocol::iis_protocol(processes = {processes}, rounds = {rounds})]
         pub mod m {{ use iis_protocol::View; {items} }}"
    )
}
