//! The paper's definitions and theorems about complexes.

mod complexes;
mod counts;
mod descendants;
mod subdivisions;

use iis_protocol_engine::topology::{Color, Complex, Input, Simplex, Vertex, Vertices};

/// A new table, and the input simplex of this many processes in it.
fn simplex(processes: usize) -> (Vertices, Simplex) {
    let mut table = Vertices::default();
    let simplex = table.initial_simplex(vec![Input::default(); processes]);
    (table, simplex)
}

/// The input complex with these facets, each a list of (process, input).
fn complex(table: &mut Vertices, facets: &[&[(usize, usize)]]) -> Complex {
    let mut vertex = |&(id, input): &(usize, usize)| table.initial(Color(id), Input(input));
    facets.iter().map(|facet| Simplex::new(facet.iter().map(&mut vertex)).unwrap()).collect()
}

/// The input complex in which each process starts with 0 or 1: a sphere.
fn binary_inputs(table: &mut Vertices, processes: usize) -> Complex {
    let inputs = |bits: usize| (0..processes).map(move |id| Input(bits >> id & 1));
    (0..1 << processes).map(|bits| table.initial_simplex(inputs(bits))).collect()
}

/// The vertex of `complex` that the paper writes as `name`.
fn named(table: &Vertices, complex: &Complex, name: &str) -> Vertex {
    let found = complex.vertices().into_iter().find(|&vertex| table.name(vertex) == name);
    found.unwrap_or_else(|| panic!("no vertex is named {name}"))
}

/// Each facet in the paper's notation, sorted.
fn facet_names(table: &Vertices, complex: &Complex) -> Vec<String> {
    let name = |facet: &Simplex| {
        facet.vertices().iter().map(|&vertex| table.name(vertex)).collect::<Vec<_>>().join(" ")
    };
    let mut names: Vec<_> = complex.facets().iter().map(name).collect();
    names.sort();
    names
}
