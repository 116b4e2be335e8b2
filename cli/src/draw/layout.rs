//! Where each vertex goes.
//!
//! A vertex (i, σ) lies inside σ, on the side away from i, so the picture is a true subdivision
//! and each round refines the one before. Fixed weights would crowd the vertices of a second round
//! into slivers. So each round of a triangle is then relaxed: its new vertices move about inside
//! their carriers, away from each other and from edges, and no move may turn a triangle over.
//!
//! Only arithmetic that IEEE 754 rounds exactly is used, so every machine draws the same picture.

use std::collections::BTreeMap;
use std::ops::{Add, Index, Mul, Sub};

use iis_protocol_compiler::topology::{Complex, Stage, Tower, Vertex};

/// The corners of the input simplex, by process. Its sides have length 1, and y grows downward.
const TRIANGLE: [Point; 3] =
    [Point::new(0.5, 0.0), Point::new(0.0, 0.866_025_403_784), Point::new(1.0, 0.866_025_403_784)];
const LINE: [Point; 2] = [Point::new(0.0, 0.0), Point::new(1.0, 0.0)];

/// How far a vertex moves at once, as a share of its carrier, in each phase of relaxing.
const STRIDES: [f64; 6] = [0.04, 0.02, 0.01, 0.005, 0.002, 0.001];
const MOST_SWEEPS: usize = 30;

/// How much closer a vertex may come to an edge than to another vertex, squared.
const EDGE_CLEARANCE: f64 = 0.2;

#[derive(Clone, Copy, Debug, Default)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

/// A point for each vertex of each stage of a tower.
pub struct Layout(BTreeMap<Vertex, Point>);

impl Layout {
    pub fn of(tower: &Tower) -> Self {
        let mut layout = Self(BTreeMap::new());
        for (stage, complex) in tower.stages().filter(|(stage, _)| stage.level == 1) {
            let vertices = complex.vertices();
            if stage == Stage::INPUT {
                let corners = if vertices.len() == 2 { &LINE[..] } else { &TRIANGLE };
                layout.0.extend(vertices.into_iter().zip(corners.iter().copied()));
                continue;
            }
            for vertex in vertices {
                let carrier = tower.vertices().view(vertex).vertices();
                let weight = |v: Vertex| if v.color() == vertex.color() { 1.0 } else { 2.0 };
                let sum = carrier.iter().fold(Point::default(), |p, &v| p + layout[v] * weight(v));
                layout.0.insert(vertex, sum * (1.0 / (2 * carrier.len() - 1) as f64));
            }
            if complex.dimension() == 2 {
                layout.relax(tower, complex);
            }
        }
        layout
    }

    /// The shortest distance between two vertices of one facet.
    pub fn spacing(&self, complex: &Complex) -> f64 {
        let edges = complex.skeleton(1);
        let ends = edges.facets().iter().map(|edge| edge.vertices());
        ends.map(|ends| (self[ends[0]] - self[ends[1]]).length()).fold(1.0, f64::min)
    }

    fn relax(&mut self, tower: &Tower, complex: &Complex) {
        // For each vertex, the far side of each triangle at it.
        let mut links = BTreeMap::<Vertex, Vec<[Vertex; 2]>>::new();
        for facet in complex.facets() {
            for (at, &vertex) in facet.vertices().iter().enumerate() {
                let side = [1, 2].map(|step| facet.vertices()[(at + step) % 3]);
                links.entry(vertex).or_default().push(side);
            }
        }
        for stride in STRIDES {
            for _ in 0..MOST_SWEEPS {
                let mut moved = false;
                for (&vertex, link) in &links {
                    let carrier = tower.vertices().view(vertex).vertices();
                    moved |= self.nudge(vertex, carrier, link, stride);
                }
                if !moved {
                    break;
                }
            }
        }
    }

    /// Moves `vertex` along a side of its `carrier`, if that makes more room. Tells whether it did.
    fn nudge(&mut self, vertex: Vertex, carrier: &[Vertex], link: &[[Vertex; 2]], by: f64) -> bool {
        let (here, sides) = (self[vertex], Vec::from_iter(link.iter().map(|s| s.map(|v| self[v]))));
        let crowding_at = |there: Point| -> f64 {
            let upright = |&[a, b]: &[Point; 2]| area([here, a, b]) * area([there, a, b]) > 0.0;
            match sides.iter().all(upright) {
                true => sides.iter().map(|&[a, b]| crowding([there, a, b])).sum(),
                false => f64::INFINITY,
            }
        };
        let pairs = carrier.iter().flat_map(|&a| carrier.iter().map(move |&b| (a, b)));
        let moves = pairs.filter(|(a, b)| a != b).map(|(a, b)| here + (self[a] - self[b]) * by);
        let best = moves.map(|to| (crowding_at(to), to)).min_by(|a, b| a.0.total_cmp(&b.0));
        let better = best.filter(|&(crowding, _)| crowding < crowding_at(here));
        self.0.extend(better.map(|(_, there)| (vertex, there)));
        better.is_some()
    }
}

impl Index<Vertex> for Layout {
    type Output = Point;

    fn index(&self, vertex: Vertex) -> &Point {
        &self.0[&vertex]
    }
}

/// The signed area of a triangle.
fn area([a, b, c]: [Point; 3]) -> f64 {
    ((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)) / 2.0
}

/// A penalty that grows steeply as a side of a triangle gets short, or a corner gets near a side.
fn crowding([a, b, c]: [Point; 3]) -> f64 {
    let twice = 2.0 * area([a, b, c]);
    let penalty = |side: Point| {
        let (near, flat) = (1.0 / side.dot(side), EDGE_CLEARANCE * side.dot(side) / twice / twice);
        near * near * near + flat * flat * flat
    };
    penalty(a - b) + penalty(b - c) + penalty(c - a)
}

#[cfg(test)]
mod tests {
    use iis_protocol_compiler::topology::Simplex;

    use super::*;

    /// The signed area of a triangle, or length of an edge, with its corners in order of process.
    fn measure(layout: &Layout, simplex: &Simplex) -> f64 {
        match *simplex.vertices() {
            [a, b] => layout[b].x - layout[a].x,
            [a, b, c] => area([a, b, c].map(|vertex| layout[vertex])),
            _ => unreachable!(),
        }
    }

    /// Neighbours in a chromatic complex are mirror images, so unless they overlap, their signs
    /// differ. If no neighbours overlap and the areas add up, nothing overlaps.
    #[test]
    fn the_facets_of_every_stage_tile_the_input_simplex() {
        for (processes, rounds) in [(2, 4), (3, 3)] {
            let tower = Tower::of_simplex(processes, rounds);
            let layout = Layout::of(&tower);
            let whole = measure(&layout, &tower.complex(Stage::INPUT).unwrap().facets()[0]).abs();
            for (stage, complex) in tower.stages() {
                let (mut total, mut by_side) = (0.0, BTreeMap::<_, Vec<f64>>::new());
                for facet in complex.facets() {
                    let measure = measure(&layout, facet);
                    assert!(measure.abs() > whole / complex.facets().len() as f64 / 20.0);
                    total += measure.abs();
                    for side in facet.faces().into_iter().filter(|f| f.len() == processes - 1) {
                        by_side.entry(side).or_default().push(measure);
                    }
                }
                assert!((total - whole).abs() < 1e-9, "{stage:?}: {total} of {whole}");
                for measures in by_side.values().filter(|measures| measures.len() > 1) {
                    assert!(matches!(measures[..], [a, b] if a * b < 0.0), "{stage:?} folds over");
                }
            }
        }
    }

    #[test]
    fn every_vertex_is_strictly_inside_its_carrier() {
        let tower = Tower::of_simplex(3, 2);
        let layout = Layout::of(&tower);
        for vertex in tower.finest().vertices() {
            let here = layout[vertex];
            let carrier = tower.vertices().view(vertex).vertices().iter().map(|&v| layout[v]);
            match carrier.collect::<Vec<_>>()[..] {
                [a] => assert!((here - a).length() < 1e-12),
                [a, b] => {
                    assert!(area([a, b, here]).abs() < 1e-12 && (here - a).dot(here - b) < 0.0)
                }
                [a, b, c] => {
                    let parts = [[here, b, c], [a, here, c], [a, b, here]];
                    assert!(parts.iter().all(|&part| area(part) * area([a, b, c]) > 0.0));
                }
                _ => unreachable!(),
            }
        }
    }
}
