//! Arguments, expressions and whole modules that arrive through `macro_rules!`.

macro_rules! doubled {
    ($name:ident, $n:literal, $k:expr, $level:literal, $runtime:path, $out:ty, $e:expr) => {
        #[iis_protocol::iis_protocol(processes = $n, rounds = $k * 2, optimize = $level, crate = $runtime)]
        mod $name {
            //! Inner docs make the macro take the body apart.

            pub fn decide(_: iis_protocol::Vertex) -> $out {
                $e * 2
            }

            pub const TOP: $out = $e * 2;
        }
    };
}

doubled!(four, 2, 0 + 1, "early", ::iis_protocol, u8, 1 + 1);

macro_rules! wrapped {
    ($rounds:expr, $(#[$attribute:meta])* $visibility:vis mod $name:ident $body:tt) => {
        #[iis_protocol::iis_protocol(processes = 2, rounds = $rounds)]
        $(#[$attribute])*
        $visibility mod $name $body
    };
}

macro_rules! whole {
    ($module:item) => {
        #[iis_protocol::iis_protocol(processes = 2, rounds = 1)]
        $module
    };
}

wrapped!(..=1, /** Docs. */ pub mod found {
    const OUTPUTS: [bool; 1] = [true];

    fn task(_: iis_protocol::View<bool>) -> bool {
        true
    }
});

whole! {
    /// Docs.
    mod whole {
        fn decide(w: iis_protocol::Vertex) -> usize {
            w.view().len()
        }
    }
}

fn main() {
    assert_eq!((four::PROCESSES, four::ROUNDS), (2, 2));
    assert_eq!(four::Protocol::new().run(0), Ok(4));
    assert_eq!((four::decide(iis_protocol::Vertex::initial(0, ())), four::TOP), (4, 4));
    assert_eq!(found::ROUNDS, 0);
    assert_eq!(whole::Protocol::new().run(0), Ok(1));
}
