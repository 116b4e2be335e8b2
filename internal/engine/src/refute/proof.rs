//! A refutation as data, for a reader or for `recheck`.

use crate::dense::{Config, ConfigSet, InputId, OutputId, ProcessId, ProcessSet};
use crate::iterators::CollectVec;
use crate::synthesize::Witness;

/// Why no number of rounds will do.
#[derive(Clone, Debug)]
pub enum Proof {
    /// The legal outcomes fall apart.
    Pieces(Pieces),
    /// The runs cannot be shared out among the legal outcomes.
    Counts(Counts),
}

/// Each way to choose one piece of each face chooses two that clash.
#[derive(Clone, Debug)]
pub struct Pieces {
    /// The faces, each after its own.
    pub faces: Vec<Split>,
    /// A piece of a face and one of a smaller face, where no outcome of the first extends one of
    /// the second.
    pub clashes: Vec<[Piece; 2]>,
}

/// The legal outcomes of a face, in pieces. Outcomes of several processes that differ in just one
/// are in the same piece.
#[derive(Clone, Debug)]
pub struct Split {
    /// The face.
    pub inputs: Config<InputId>,
    /// The outcomes of each piece.
    pub pieces: Vec<Vec<Config<OutputId>>>,
}

/// One piece of one face, by their positions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Piece {
    /// The face.
    pub face: usize,
    /// The piece.
    pub index: usize,
}

/// Equations that every map satisfies, and that add up to 0 = 1.
#[derive(Clone, Debug)]
pub struct Counts {
    /// The modulus.
    pub prime: u8,
    /// Whether twins share their counts. Then an outcome is legal only if it is for all of them.
    pub symmetric: bool,
    /// The equations, those of a face together.
    pub equations: Vec<Equation>,
}

/// Summed over the outputs of one process, the counts of a face give a count of the face without it.
#[derive(Clone, Debug)]
pub struct Equation {
    /// What the equation is multiplied by.
    pub weight: u8,
    /// The face.
    pub inputs: Config<InputId>,
    /// The process.
    pub process: ProcessId,
    /// What the others return.
    pub rest: Config<OutputId>,
    /// The left side: the outputs of `process` that make a legal outcome with `rest`.
    pub outputs: Vec<OutputId>,
    /// The right side is the count of `rest` if that is legal, and else 0. No process counts 1.
    pub rest_is_legal: bool,
}

impl Proof {
    /// The participants and the largest faces that it uses.
    pub(super) fn extent(&self) -> Witness {
        let used: ConfigSet<_> = match self {
            Self::Pieces(pieces) => pieces.faces.iter().map(|face| face.inputs).collect(),
            Self::Counts(counts) => counts.equations.iter().map(|it| it.inputs).collect(),
        };
        let participants = used.iter().fold(ProcessSet::EMPTY, |all, it| all.union(it.processes()));
        let mut covered = ConfigSet::default();
        for face in used.iter() {
            for process in face.processes() {
                covered.insert(face.except(ProcessSet::of(process)));
            }
        }
        let inputs = used.iter().copied().filter(|&face| covered.position(face).is_none());
        Witness { participants, inputs: inputs.collect_vec(), smallest: false }
    }
}
