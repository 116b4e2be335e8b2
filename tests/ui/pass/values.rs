//! Every kind of literal and data type, as inputs and as outputs.

#[iis_protocol::iis_protocol(processes = 1, rounds = 0)]
mod echo {
    #[derive(Clone, Copy, Debug, PartialEq)]
    pub struct Unit;

    #[derive(Clone, Copy, Debug, PartialEq)]
    pub enum Any {
        Bytes(i8, u8, u8),
        Wide { least: i64, most: u128, size: isize },
        Text(char, [char; 2]),
        Nested(Option<(bool, Unit, ())>, (u16,), [u8; 0]),
    }

    pub const INPUTS: [Any; 6] = [
        Any::Bytes(-128i8, 0xFF_u8, b'a'),
        Any::Wide { least: i64::MIN, most: u128::MAX, size: -1_000 },
        Any::Text('\'', ['\n', 'é']),
        Any::Nested(Some((true, Unit, ())), (7,), []),
        Any::Nested(None, (7,), []),
        Any::Nested(None, (7,), []),
    ];

    fn decide(w: iis_protocol::Vertex<Any>) -> Any {
        w.input()
    }
}

fn main() {
    for input in echo::INPUTS {
        assert_eq!(echo::Protocol::new().run(0, input), Ok(input));
    }
    let unlisted = echo::Any::Bytes(0, 0, 0);
    assert_eq!(echo::Protocol::new().run(0, unlisted), Err(iis_protocol::Error::UnknownInput));
    assert_eq!(echo::REGISTERS, 0);
}
