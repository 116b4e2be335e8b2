//! What `resumable` costs. `verify` and the explorer try the restarts themselves.

use iis_protocol_tests::definitions::example;

use crate::{machine, with};

#[test]
fn resuming_costs_one_write() {
    for name in ["renaming", "adopt_commit", "set_agreement"] {
        let [plain, resumable] = [example(name), with("resumable", &example(name))];
        let [plain, resumable] = [plain, resumable].map(|text| machine(&text));
        assert!(plain.cost.iter().zip(&resumable.cost).all(|(a, b)| b.writes == a.writes + 1));
        assert_eq!(resumable.registers.len(), plain.registers.len() + plain.processes());
    }
}
