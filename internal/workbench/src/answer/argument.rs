//! A refutation, with its values as text. The fields are those of `--json`, and so are fixed.

use iis_protocol_compiler::definition::Definition;
use iis_protocol_compiler::dense::{Config, Index, OutputId};
use iis_protocol_compiler::refute::{self, Counts, Pieces, Proof};
use serde::Serialize;

use super::{Values, ids, inputs};

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Argument {
    Pieces { faces: Vec<Face> },
    Counts { prime: u8, symmetric: bool, equations: Vec<Equation> },
}

#[derive(Serialize)]
pub struct Face {
    pub participants: Vec<usize>,
    pub inputs: Option<Values>,
    pub pieces: Vec<Piece>,
}

#[derive(Serialize)]
pub struct Piece {
    pub outcomes: Vec<Values>,
    /// The pieces of smaller faces that it does not meet.
    pub misses: Vec<Position>,
}

#[derive(Serialize)]
pub struct Position {
    pub face: usize,
    pub piece: usize,
}

#[derive(Serialize)]
pub struct Equation {
    pub weight: u8,
    pub participants: Vec<usize>,
    pub inputs: Option<Values>,
    /// The process over whose outputs the sum goes.
    pub process: usize,
    /// What the others return.
    pub rest: Values,
    /// The outputs of `process` that make a legal outcome with that.
    pub outputs: Vec<String>,
    pub rest_is_legal: bool,
}

impl Argument {
    pub(super) fn of(proof: &Proof, definition: &Definition) -> Self {
        match proof {
            Proof::Pieces(pieces) => Self::Pieces { faces: faces(pieces, definition) },
            &Proof::Counts(Counts { prime, symmetric, ref equations }) => {
                let equations = equations.iter().map(|it| Equation::of(it, definition)).collect();
                Self::Counts { prime, symmetric, equations }
            }
        }
    }
}

fn faces(Pieces { faces, clashes }: &Pieces, definition: &Definition) -> Vec<Face> {
    let piece = |outcomes: &Vec<_>| Piece {
        outcomes: outcomes.iter().map(|&outcome| outputs(outcome, definition)).collect(),
        misses: Vec::new(),
    };
    let faces = faces.iter().map(|face| Face {
        participants: ids(face.inputs.processes()),
        inputs: inputs(face.inputs, definition),
        pieces: face.pieces.iter().map(piece).collect(),
    });
    let mut faces: Vec<_> = faces.collect();
    for [large, small] in clashes {
        let misses = &mut faces[large.face].pieces[large.index].misses;
        misses.push(Position { face: small.face, piece: small.index });
        misses.sort_by_key(|missed| (missed.face, missed.piece));
    }
    faces
}

impl Equation {
    fn of(equation: &refute::Equation, definition: &Definition) -> Self {
        Self {
            weight: equation.weight,
            participants: ids(equation.inputs.processes()),
            inputs: inputs(equation.inputs, definition),
            process: equation.process.index(),
            rest: outputs(equation.rest, definition),
            outputs: equation.outputs.iter().map(|&id| definition.show_output(id)).collect(),
            rest_is_legal: equation.rest_is_legal,
        }
    }
}

fn outputs(outputs: Config<OutputId>, definition: &Definition) -> Values {
    outputs.iter().map(|(process, id)| (process.index(), definition.show_output(id))).collect()
}
