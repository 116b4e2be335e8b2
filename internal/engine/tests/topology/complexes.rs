//! Section 2.2: simplices, complexes and what is built from them.

use iis_protocol_engine::topology::{Color, Complex, Input, Simplex};

use crate::{binary_inputs, complex, facet_names, named, simplex};

#[test]
fn a_simplex_is_a_set_with_one_vertex_of_each_color() {
    let (mut table, edge) = simplex(2);
    let &[a, b] = edge.vertices() else { panic!("an edge has two vertices") };
    assert_eq!(Simplex::new([b, a, b]), Some(edge));
    assert_eq!(Simplex::new([a, b, table.initial(Color(0), Input(1))]), None);
}

#[test]
fn faces_are_the_subsets() {
    let (_, triangle) = simplex(3);
    let faces = triangle.faces();
    let dimensions: Vec<_> = faces.iter().map(Simplex::dimension).collect();
    assert_eq!(dimensions, [-1, 0, 0, 1, 0, 1, 1, 2]);
    for (i, a) in faces.iter().enumerate() {
        for (j, b) in faces.iter().enumerate() {
            assert_eq!(a.is_face_of(b), i & j == i);
            assert_eq!(a.join(b).as_ref(), (i & j == 0).then_some(&faces[i | j]));
        }
    }
}

#[test]
fn a_complex_keeps_only_maximal_simplices() {
    let (mut table, triangle) = simplex(3);
    let closure = Complex::from(triangle.clone());
    assert_eq!(triangle.faces().into_iter().collect::<Complex>(), closure);
    assert!(closure.is_pure());

    let tailed = complex(&mut table, &[&[(0, 0), (1, 0), (2, 0)], &[(0, 0), (1, 1)], &[(1, 1)]]);
    assert_eq!(facet_names(&table, &tailed), ["0 1 2", "0 1:1"]);
    assert_eq!((tailed.dimension(), tailed.is_pure(), tailed.simplices().len()), (2, false, 10));
    assert!(closure.is_subcomplex_of(&tailed) && !tailed.is_subcomplex_of(&closure));
}

#[test]
fn the_empty_complex_holds_the_empty_simplex() {
    let (mut table, edge) = simplex(2);
    let (empty, edge) = (complex(&mut table, &[]), Complex::from(edge));
    assert_eq!((empty.facets(), empty.dimension()), (&[Simplex::default()][..], -1));
    assert_eq!(empty.join(&edge), Some(edge));
}

#[test]
fn a_skeleton_has_the_simplices_up_to_its_dimension() {
    let (mut table, _) = simplex(0);
    let tailed = complex(&mut table, &[&[(0, 0), (1, 0), (2, 0)], &[(0, 0), (1, 1)], &[(2, 1)]]);
    for dimension in -1..=3 {
        let mut expected = tailed.simplices();
        expected.retain(|simplex| simplex.dimension() <= dimension);
        assert_eq!(tailed.skeleton(dimension).simplices(), expected);
    }
}

#[test]
fn the_join_of_three_pairs_of_points_is_the_octahedron() {
    let (mut table, _) = simplex(0);
    let [a, b, c] = [0, 1, 2].map(|id| complex(&mut table, &[&[(id, 0)], &[(id, 1)]]));
    let square = a.join(&b).unwrap();
    assert_eq!(square.join(&c), Some(binary_inputs(&mut table, 3)));
    assert_eq!(square.join(&a), None);
}

#[test]
fn a_star_has_the_simplices_that_its_vertex_extends() {
    let (mut table, _) = simplex(0);
    let octahedron = binary_inputs(&mut table, 3);
    let apex = named(&table, &octahedron, "2:1");
    let mut expected = octahedron.simplices();
    expected.retain(|simplex| {
        let extended = Simplex::new(simplex.vertices().iter().copied().chain([apex]));
        extended.is_some_and(|extended| octahedron.contains(&extended))
    });
    assert_eq!(octahedron.star(apex).simplices(), expected);
    assert_eq!(octahedron.star(apex).facets().len(), 4);
}

#[test]
fn a_simplicial_map_keeps_colors_and_simplices() {
    let (mut table, edge) = simplex(2);
    let square = binary_inputs(&mut table, 2);
    let closure = Complex::from(edge.clone());
    assert!(square.is_simplicial_map(&closure, |v| edge.vertices()[v.color().0]));
    assert!(!square.is_simplicial_map(&closure, |v| edge.vertices()[1 - v.color().0]));
    assert!(!square.is_simplicial_map(&closure, |v| v));
}
