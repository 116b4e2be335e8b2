//! What each step of the optimiser must have removed. A step that did nothing would be sound.

use std::collections::{BTreeMap, BTreeSet};

use iis_protocol_engine::dense::{Index, ScanId};
use iis_protocol_engine::machine::{
    Action, Cases, Cost, Gather, Machine, Register, Scan, Step, Woscan,
};

use crate::random::Size;
use crate::row::Row;
use crate::simulate::Behaviour;

/// `"none"` can take every level of every round, and in `"early"` too a scan reads everyone.
pub fn assert_literal(size: Size, none: &Behaviour, early: &Behaviour) {
    let cost = |writes| Cost { writes, reads: writes * size.processes };
    assert_eq!(none.worst, vec![cost(size.rounds * size.processes); size.processes]);
    assert!(early.worst.iter().all(|&worst| worst == cost(worst.writes)));
}

/// Steps 1 to 4: every scan can be made, can change the output, and reads only who can be there.
pub fn assert_no_waste(machine: &Machine, behaviour: &Behaviour) {
    let mut outputs = BTreeMap::<_, BTreeSet<_>>::new();
    for (position, scan) in machine.scans.iter().enumerate().rev() {
        let id = ScanId::new(position);
        let taken = behaviour.taken.get(&id).unwrap_or_else(|| panic!("no run makes {scan:?}"));
        let ahead = taken.iter().flat_map(|&step| match step {
            Step::Return(output) => [output].into(),
            Step::Scan(next) => outputs[&next].clone(),
        });
        outputs.insert(id, ahead.collect());
        assert!(outputs[&id].len() > 1, "the output is known before {scan:?}");

        let others = scan.action.reads().index();
        if let Some(cases) = cases(scan) {
            let views = &behaviour.views[&id];
            assert_eq!(views.iter().fold(0, |ids, view| ids | view.ids()), others, "{scan:?}");
            assert_fewest_cases(cases, views);
        }
        let learns = others != 0 || scan.action.bits() > 0;
        assert_eq!(taken.len() > 1, learns, "{scan:?} reads to no effect");
        let mut rivals = machine.scans.iter().filter(|other| other.slot == scan.slot);
        assert!(learns || rivals.any(|other| other.action.reads().contains(scan.process)));
    }
}

fn cases(scan: &Scan) -> Option<&Cases> {
    match &scan.action {
        Action::Level(Woscan { filled: cases, .. })
        | Action::Gather(Gather { views: cases, .. }) => Some(cases),
        Action::Probe(_) | Action::Race(_) => None,
    }
}

/// Each case is one of `views`, and the step that most of them lead to is the default.
fn assert_fewest_cases(cases: &Cases, views: &BTreeSet<Row>) {
    let mut counts = BTreeMap::new();
    for &(view, step) in &cases.listed {
        assert!(views.contains(&view.into()), "{cases:?} has a case that cannot occur");
        *counts.entry(step).or_insert(0) += 1;
    }
    assert!(counts.values().all(|&count| count <= views.len() - cases.listed.len()), "{cases:?}");
}

/// Step 5: no two scans are alike, no case repeats the default, and each register has a use.
pub fn assert_merged(machine: &Machine) {
    let (mut distinct, mut used) = (BTreeSet::new(), BTreeSet::new());
    for scan in &machine.scans {
        assert!(
            distinct.insert(format!("{:?}", Scan { states: Vec::new(), ..scan.clone() })),
            "{scan:?} comes twice"
        );
        if let Some(Cases { listed, otherwise, .. }) = cases(scan) {
            assert!(listed.iter().all(|case| case.1 != *otherwise));
            assert!(listed.is_sorted_by(|a, b| a.0.lexicographic(b.0).is_lt()));
        }
        let own = scan.action.writes().map(|_| scan.process);
        let writers = scan.action.reads().into_iter().chain(own);
        used.extend(writers.map(|writer| Register::Value(scan.slot, writer)));
        used.extend((0..scan.action.bits()).map(|bit| Register::Bit(scan.slot, bit)));
    }
    assert_eq!(machine.registers, Vec::from_iter(used));
}
