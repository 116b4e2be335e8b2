//! The second check of a refutation refuses every proof that has been tampered with.

use iis_protocol_compiler::refute::{Counts, Effort, Pieces, Proof, is_valid};
use iis_protocol_tests::tasks::{ADOPT_COMMIT, CONSENSUS, module, set_agreement};

use crate::support::Bench;
use crate::tasks::{WEAK_SYMMETRY_BREAKING, projective_plane, projective_plane_twice};

fn proof(text: &str) -> Proof {
    Bench::new(text).refute(Effort::Full).unwrap().expect("a refutation").proof
}

fn holds(proof: Proof, text: &str) -> bool {
    let Bench { definition, base, goal, budget } = &mut Bench::new(text);
    is_valid(&proof, &base.participations(budget).unwrap(), goal, &mut **definition, budget)
        .unwrap()
}

#[test]
fn pieces_must_be_whole_and_must_clash() {
    let text = module(2, 1, CONSENSUS);
    let Proof::Pieces(true_one) = proof(&text) else { panic!("not by pieces") };
    let after = |change: &dyn Fn(&mut Pieces)| {
        let mut pieces = true_one.clone();
        change(&mut pieces);
        holds(Proof::Pieces(pieces), &text)
    };
    assert!(after(&|_| ()));
    assert!(!after(&|pieces| pieces.clashes.truncate(1)));
    // A legal outcome is left out.
    assert!(!after(&|pieces| pieces.faces[2].pieces[0].clear()));
    // Pieces are said to clash, and meet.
    assert!(!after(&|pieces| pieces.faces[2].pieces.swap(0, 1)));
    // An outcome that joins the pieces is put in one of them.
    assert!(!after(&|pieces| {
        let alone = [0, 1].map(|face| pieces.faces[face].pieces[0][0]);
        let [first, second] = &mut pieces.faces[2].pieces[..] else { panic!("two pieces") };
        let bridge = first[0].only(alone[1].processes()).join(second[0].only(alone[0].processes()));
        first.push(bridge);
    }));
    let narrowed =
        format!("{CONSENSUS} fn admits(inputs: [u8; 2]) -> bool {{ inputs[0] == inputs[1] }}");
    assert!(!holds(Proof::Pieces(true_one.clone()), &module(2, 1, &narrowed)));
    assert!(!holds(Proof::Pieces(true_one), &module(2, 1, ADOPT_COMMIT)));
}

#[test]
fn equations_must_be_true_and_must_cancel() {
    let text = module(3, 1, &set_agreement(3));
    let Proof::Counts(true_one) = proof(&text) else { panic!("not by counts") };
    let after = |change: &dyn Fn(&mut Counts)| {
        let mut counts = true_one.clone();
        change(&mut counts);
        holds(Proof::Counts(counts), &text)
    };
    assert!(after(&|_| ()));
    assert!(!after(&|counts| counts.equations.clear()));
    assert!(!after(&|counts| counts.prime = 1));
    for position in 0..true_one.equations.len() {
        assert!(!after(&|counts| counts.equations[position].weight += 1));
    }
    // They still cancel, but leave out outcomes that are legal there.
    let plane = proof(&module(3, 1, &projective_plane()));
    assert!(!holds(plane, &module(3, 1, &projective_plane_twice())));
    let lax = set_agreement(3).replace("&& (0..", "|| (0..");
    assert!(!holds(Proof::Counts(true_one), &module(3, 1, &lax)));
}

#[test]
fn twins_share_their_counts_only_under_symmetric() {
    let [plain, symmetric] = ["1", "1, symmetric"].map(|it| module(3, it, WEAK_SYMMETRY_BREAKING));
    let Proof::Counts(counts) = proof(&symmetric) else { panic!("not by counts") };
    assert!(holds(Proof::Counts(counts.clone()), &symmetric));
    assert!(!holds(Proof::Counts(counts.clone()), &plain));
    assert!(!holds(Proof::Counts(Counts { symmetric: false, ..counts }), &plain));
}
