//! Carriers, the parent map, and the descendants of Section 4.2.

use std::collections::BTreeSet;

use iis_protocol_engine::topology::{
    Color, Complex, Input, Simplex, Stage, Tower, Vertex, Vertices, iterated_chromatic,
};

use crate::{binary_inputs, named, simplex};

#[test]
fn a_vertex_knows_its_history() {
    let (mut table, _) = simplex(0);
    let input = binary_inputs(&mut table, 2);
    let tower = Tower::new(table, input, 2);
    let table = tower.vertices();
    let w = named(table, tower.finest(), "(1,{(0,{0,1:1}),(1,{1:1})})");
    assert_eq!((w.color(), table.input(w), table.round(w)), (Color(1), Input(1), 2));
    assert_eq!(table.first_stage(w), Stage { round: 2, level: 2 });

    let history = tower.stages().map(|(stage, _)| table.name(table.ancestor(w, stage)));
    assert!(history.eq(["1:1", "1:1", "(1,{1:1})", &table.name(w), &table.name(w)]));
}

#[test]
fn the_carrier_is_the_smallest_simplex_whose_subdivision_holds_it() {
    let (mut table, triangle) = simplex(3);
    let mut faces = triangle.faces();
    faces.sort_by_key(Simplex::len);
    let subdivided: Vec<_> =
        faces.iter().map(|face| iterated_chromatic(&mut table, &face.clone().into(), 2)).collect();
    for simplex in subdivided.last().unwrap().simplices() {
        let smallest = subdivided.iter().position(|complex| complex.contains(&simplex)).unwrap();
        assert_eq!(table.carrier(&simplex, Stage::INPUT).as_ref(), Some(&faces[smallest]));
    }
}

#[test]
fn vertices_that_disagree_about_an_input_have_no_carrier() {
    let (mut table, _) = simplex(0);
    let input = binary_inputs(&mut table, 2);
    let ch = iterated_chromatic(&mut table, &input, 1);
    let pair = Simplex::new(["(0,{0})", "(1,{0:1,1})"].map(|name| named(&table, &ch, name)));
    assert_eq!(table.carrier(&pair.unwrap(), Stage::INPUT), None);
}

#[test]
fn the_parent_map_is_simplicial_and_stays_in_the_carrier() {
    let tower = Tower::of_simplex(3, 2);
    let table = tower.vertices();
    for (stage, coarse) in tower.stages() {
        for (_, fine) in tower.stages().filter(|&(later, _)| later >= stage) {
            assert!(fine.is_simplicial_map(coarse, |vertex| table.ancestor(vertex, stage)));
            for vertex in fine.vertices() {
                let carrier = table.carrier(&vertex.into(), stage).unwrap();
                assert!(coarse.contains(&carrier));
                assert_eq!(carrier.get(vertex.color()), Some(table.ancestor(vertex, stage)));
            }
        }
    }
}

#[test]
fn a_region_is_what_the_star_covers() {
    let tower = Tower::of_simplex(3, 2);
    for (stage, complex) in tower.stages() {
        let facets = tower.finest().facets();
        let carriers: Vec<_> =
            facets.iter().map(|facet| tower.vertices().carrier(facet, stage).unwrap()).collect();
        for vertex in complex.vertices() {
            let star = complex.star(vertex);
            let covered =
                facets.iter().zip(&carriers).filter(|(_, carrier)| star.contains(carrier));
            let covered: Complex = covered.map(|(facet, _)| facet.clone()).collect();
            assert_eq!(tower.region(vertex, stage), covered);

            let mut own = covered.vertices();
            own.retain(|end| end.color() == vertex.color());
            assert_eq!(tower.descendants(vertex, stage), own);
        }
    }
}

/// The paper's δ for renaming, on the vertices of process 2.
fn name_of_process_2(table: &Vertices, w: Vertex) -> u8 {
    let saw_all = |vertex| table.view(vertex).len() == 3;
    match table.view(table.parent(w)).len() {
        1 => 0,
        2 => 1,
        _ if table.view(w).get(Color(1)).is_some_and(saw_all) => 1,
        _ => 3,
    }
}

/// The run of process 2 in the paper's figure of descendants.
#[test]
fn descendants_narrow_to_one_name() {
    let tower = Tower::of_simplex(3, 2);
    let table = tower.vertices();
    let future = |name, round, level| {
        let stage = Stage { round, level };
        let vertex = named(table, tower.complex(stage).unwrap(), name);
        let names = tower.descendants(vertex, stage).into_iter();
        let names: BTreeSet<_> = names.map(|w| name_of_process_2(table, w)).collect();
        (tower.region(vertex, stage).facets().len(), Vec::from_iter(names))
    };
    assert_eq!(future("2", 0, 1), (169, vec![0, 1, 3]));
    assert_eq!(future("2", 1, 3), (7 * 13, vec![0, 1]));
    assert_eq!(future("(2,{1,2})", 1, 2), (2 * 13, vec![1]));
    assert_eq!(future("2", 1, 2), (3 * 13, vec![0]));
}
