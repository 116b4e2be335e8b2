//! Sections 2.3 and 3.1: Ch, Sch, and Kozlov's theorem.

use iis_protocol_engine::topology::{
    Complex, Simplex, Tower, Vertex, Vertices, chromatic, iterated_chromatic, schlegel_diagram,
    schlegel_stages,
};

use crate::{binary_inputs, complex, facet_names, named, simplex};

fn assert_kozlov(table: &mut Vertices, input: &Complex) {
    let (_, composed) = schlegel_stages(table, input).pop().unwrap();
    assert_eq!(composed, chromatic(table, input));
}

#[test]
fn schlegel_steps_compose_to_ch() {
    for processes in 1..=5 {
        let (mut table, input) = simplex(processes);
        assert_kozlov(&mut table, &input.into());
    }
}

#[test]
fn schlegel_steps_compose_to_ch_on_any_complex() {
    let (mut table, _) = simplex(0);
    for processes in 1..=4 {
        let sphere = binary_inputs(&mut table, processes);
        assert_kozlov(&mut table, &sphere);
    }
    let impure = complex(&mut table, &[&[(0, 0), (1, 0), (2, 0)], &[(0, 0), (3, 1)], &[(2, 1)]]);
    assert_kozlov(&mut table, &impure);
    assert_eq!(chromatic(&mut table, &impure).facets().len(), 13 + 3 + 1);
}

#[test]
fn a_tower_ends_in_the_iterated_subdivision() {
    for (processes, rounds) in [(1, 2), (2, 4), (3, 0), (3, 3), (4, 2)] {
        let (mut table, input) = simplex(processes);
        let input = Complex::from(input);
        let expected = iterated_chromatic(&mut table, &input, rounds);
        let tower = Tower::new(table, input, rounds);
        assert_eq!(tower.finest(), &expected);
        assert_eq!(tower.stages().count(), 1 + processes * rounds);
        assert!(tower.stages().map(|(stage, _)| stage).is_sorted());
    }
}

#[test]
fn the_schlegel_diagram_of_an_edge() {
    let (mut table, edge) = simplex(2);
    let diagram = schlegel_diagram(&mut table, &edge);
    assert_eq!(
        facet_names(&table, &diagram),
        ["(0,{0,1}) (1,{0,1})", "(0,{0,1}) 1", "0 (1,{0,1})"]
    );
}

#[test]
fn each_step_leaves_the_skeleton_below_it_undivided() {
    let (mut table, _) = simplex(0);
    let input = binary_inputs(&mut table, 4);
    for (level, stage) in schlegel_stages(&mut table, &input) {
        let shared: Complex = input.simplices().intersection(&stage.simplices()).cloned().collect();
        assert_eq!(shared, input.skeleton(level as isize - 2));
    }
}

/// The example after Theorem 3.1.
#[test]
fn the_second_step_splits_the_triangle_on_an_edge_in_three() {
    let (mut table, triangle) = simplex(3);
    let stages = schlegel_stages(&mut table, &triangle.clone().into());
    let apex = named(&table, &stages[0].1, "(2,{0,1,2})");
    let edge = triangle.face(|vertex| vertex.color() != apex.color());
    assert!(stages[0].1.contains(&edge.join(&apex.into()).unwrap()));

    let pieces = schlegel_diagram(&mut table, &edge).join(&Simplex::from(apex).into()).unwrap();
    assert!(pieces.is_subcomplex_of(&stages[1].1) && !stages[1].1.contains(&edge));
}

/// Section 2.3 asks only that the views be linearly ordered.
#[test]
fn ordered_views_give_19_triangles_and_immediacy_leaves_the_13_of_ch() {
    let (mut table, triangle) = simplex(3);
    let ch = chromatic(&mut table, &triangle.clone().into());
    let points = |of: &Vertex| -> Complex {
        ch.vertices().into_iter().filter(|v| v.color() == of.color()).map(Simplex::from).collect()
    };
    let candidates = triangle.vertices().iter().map(points).reduce(|a, b| a.join(&b).unwrap());
    let mut triangles = candidates.unwrap().facets().to_vec();
    let every_pair = |simplex: &Simplex, holds: &dyn Fn(Vertex, Vertex) -> bool| {
        simplex.vertices().iter().all(|&u| simplex.vertices().iter().all(|&v| holds(u, v)))
    };
    let within = |u, v| table.view(u).is_face_of(table.view(v));

    triangles.retain(|simplex| every_pair(simplex, &|u, v| within(u, v) || within(v, u)));
    assert_eq!(triangles.len(), 19);

    let immediate = |u, v| !table.view(v).contains(table.parent(u)) || within(u, v);
    triangles.retain(|simplex| every_pair(simplex, &immediate));
    assert_eq!(triangles.len(), 13);
    assert_eq!(triangles, ch.facets());
}
