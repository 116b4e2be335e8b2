//! What `iis solve` has printed must build in every later release, and give the same outputs.
//!
//! So the files in `solved/` are never edited or printed anew. A new format adds files.

use iis_protocol::verify;

include!("../../solved/child_histories.rs");
include!("../../solved/child_packed.rs");
include!("../../solved/child_recursive.rs");
include!("../../solved/child_states.rs");
include!("../../solved/histories.rs");
include!("../../solved/no_rounds.rs");
include!("../../solved/packed.rs");
include!("../../solved/states.rs");
include!("../../solved/with_inputs.rs");

#[test]
fn each_machine_is_that_of_its_table_as_rustc_reads_it() {
    verify::<child_histories::Protocol>().unwrap();
    verify::<child_recursive::Protocol>().unwrap();
    verify::<child_states::Protocol>().unwrap();
    verify::<histories::Protocol>().unwrap();
    verify::<no_rounds::Protocol>().unwrap();
    verify::<packed::Protocol>().unwrap();
    verify::<states::Protocol>().unwrap();
    verify::<with_inputs::Protocol>().unwrap();
}

#[test]
fn processes_that_run_in_turn_return_what_they_did() {
    let names = [[0, 1, 2], [1, 2, 0], [2, 1, 0]].map(|order| {
        let protocol = histories::Protocol::new();
        order.map(|id| protocol.run(id).unwrap())
    });
    assert_eq!(names, [[0, 1, 2], [0, 1, 3], [0, 2, 3]]);

    let protocol = no_rounds::Protocol::new();
    assert_eq!([protocol.run(1, true), protocol.run(0, false)], [Ok(Some(1)), Ok(None)]);

    let protocol = packed::Protocol::new();
    assert_eq!([protocol.run(1, 4), protocol.run(0, 0)], [Ok(4), Ok(3)]);

    let protocol = states::Protocol::new();
    assert_eq!([protocol.run(1), protocol.run(0)], [Ok(0), Ok(2)]);

    use with_inputs::Vote::{Adopt, Commit};
    let protocol = with_inputs::Protocol::new();
    assert_eq!([protocol.run(0, 'b'), protocol.run(1, 'a')], [Ok(Commit('b')), Ok(Adopt('b'))]);
}

#[test]
fn maps_in_a_child_module_return_what_they_did() {
    use child_histories::Vote::{Adopt, Commit};
    let protocol = child_histories::Protocol::new();
    assert_eq!(
        [protocol.run(0, true), protocol.run(1, false)],
        [Ok(Commit(true)), Ok(Adopt(true))]
    );

    let protocol = child_states::Protocol::new();
    assert_eq!([protocol.run(1), protocol.run(0)], [Ok(0), Ok(2)]);

    let mut nodes = [0, 1].map(|id| child_packed::Node::new(id, id == 0).unwrap());
    for _ in 0..child_packed::ROUNDS {
        let sent = nodes.map(|node| Some(node.message()));
        nodes.iter_mut().for_each(|node| node.receive(sent).unwrap());
    }
    assert_eq!(nodes.map(|node| node.output()), [Some(true); 2]);
}
