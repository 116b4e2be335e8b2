//! Names that shadow the prelude, clash with generated ones, or are raw.

#![allow(non_upper_case_globals, non_camel_case_types)]

#[iis_protocol::iis_protocol(processes = 2, rounds = 1)]
mod shadowed {
    #![allow(dead_code)]

    use ::iis_protocol::Vertex;

    type Result = ();
    struct Option;
    struct Some;
    struct Ok;
    struct Default;
    struct Cost;
    struct Error;
    struct Registers;
    struct Input;
    struct R;
    type u32 = bool;
    mod core {}
    mod runtime {}

    fn decide(w: Vertex) -> u32 {
        w.view().len() == 1
    }
}

#[iis_protocol::iis_protocol(processes = 2, rounds = 1)]
mod no_prelude {
    #![no_implicit_prelude]

    use ::core::option::Option;

    const INPUTS: [Option<u8>; 2] = [Option::None, Option::Some(1)];

    fn decide(w: ::iis_protocol::Vertex<Option<u8>>) -> Option<u8> {
        if w.view().len() == 1 { w.input() } else { Option::Some(2) }
    }
}

#[iis_protocol::iis_protocol(processes = 2, rounds = 1)]
mod clashes {
    const state: u8 = 0;
    const id: u8 = 1;
    const input: u8 = 2;
    const entry: u8 = 3;
    const INPUTS: [u8; 4] = [state, id, input, entry];

    #[derive(Clone, Copy, Debug, PartialEq)]
    pub enum Output {
        Error,
        Output(u8),
    }

    fn registers(w: iis_protocol::Vertex<u8>) -> usize {
        w.view().len()
    }

    fn machine(w: iis_protocol::Vertex<u8>) -> Output {
        if registers(w) == 1 { Output::Output(w.input()) } else { Output::Error }
    }

    fn decide(w: iis_protocol::Vertex<u8>) -> Output {
        machine(w)
    }
}

#[iis_protocol::iis_protocol(processes = 2, rounds = 1)]
mod r#loop {
    #[derive(Clone, Copy, Debug, PartialEq)]
    pub struct r#struct {
        pub r#type: usize,
    }

    fn r#match(r#x: usize) -> usize {
        x + 1
    }

    fn r#decide(w: iis_protocol::Vertex) -> r#struct {
        r#struct { r#type: r#match(w.view().len()) }
    }
}

#[iis_protocol::iis_protocol(processes = 2, rounds = 1)]
mod variants {
    #[derive(Clone, Copy, Debug, PartialEq)]
    pub enum Kind {
        Process,
        Protocol,
    }
    use Kind::*;

    fn decide(w: iis_protocol::Vertex) -> Kind {
        if w.view().len() == 1 { Process } else { Protocol }
    }
}

fn main() {
    assert_eq!(variants::Protocol::new().run(1), Ok(variants::Kind::Process));
    assert_eq!(shadowed::Protocol::new().run(1), Ok(true));
    let protocol = no_prelude::Protocol::default();
    assert_eq!((protocol.run(0, Some(1)), protocol.run(1, None)), (Ok(Some(1)), Ok(Some(2))));
    assert_eq!(clashes::Protocol::new().run(0, 3), Ok(clashes::Output::Output(3)));
    assert_eq!(r#loop::Protocol::new().run(0).unwrap().r#type, 2);
}
