macro_rules! never {
    () => {
        pub fn task(_: iis_protocol::View<usize>) -> bool {
            false
        }
    };
}

#[iis_protocol::iis_protocol(processes = 2, rounds = 1)]
mod unchecked {
    never!();

    fn decide(w: iis_protocol::Vertex) -> usize {
        w.id()
    }
}

fn main() {}
