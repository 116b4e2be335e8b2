//! Inputs, states and outputs whose types are public only through a `pub use`.

#[iis_protocol::iis_protocol(processes = 2, rounds = 1)]
mod facade {
    use iis_protocol::View;

    pub use self::types::{Name, r#loop::Side};

    mod types {
        pub use self::name::Own as Name;
        pub use self::state::*;

        mod name {
            #[derive(Clone, Copy, Debug, PartialEq)]
            pub struct Own(pub usize);
        }

        mod state {
            pub use self::side as r#loop;

            #[derive(Clone, Copy)]
            pub struct State {
                pub name: super::Name,
            }

            pub mod side {
                pub use self::hidden::Side;

                // Not private, but the protocol's module does not see it.
                pub(super) mod hidden {
                    #[derive(Clone, Copy)]
                    pub enum Side {
                        Left,
                        Right,
                    }
                }
            }
        }
    }

    const INPUTS: [types::r#loop::Side; 2] = [Side::Left, Side::Right];

    fn start(_id: usize, side: Side) -> types::State {
        types::State { name: Name(side as usize) }
    }

    fn update(_id: usize, _round: usize, view: View<types::State>) -> types::State {
        types::State { name: Name(view.values().map(|state| state.name.0).sum()) }
    }

    fn decide(state: types::State) -> Name {
        state.name
    }
}

fn main() {
    let protocol = facade::Protocol::new();
    assert_eq!(protocol.run(0, facade::Side::Right), Ok(facade::Name(1)));
    assert_eq!(protocol.run(1, facade::Side::Right), Ok(facade::Name(2)));
    iis_protocol::verify::<facade::Protocol>().unwrap();
}
