use iis_protocol::iis_protocol;

const N: usize = 3;

macro_rules! with {
    ($name:ident, $($arguments:tt)*) => {
        #[iis_protocol($($arguments)*)]
        mod $name {
            fn decide(w: iis_protocol::Vertex) -> usize {
                w.id() + PROCESSES + ROUNDS
            }
        }
    };
}

with!(constant, processes = N, rounds = 1);
with!(nobody, processes = 0, rounds = 1);
with!(misspelt, proceses = 3, rounds = 1);
with!(repeated, processes = 3, rounds = 1, rounds = 2);
with!(no_value, processes, rounds = 1);
with!(negative, processes = 3, rounds = -1);
with!(half_open, processes = 3, rounds = ..3);
with!(range_with_decide, processes = 3, rounds = ..=3);
with!(level, processes = 3, rounds = 1, optimize = "fast");
with!(quoted_path, processes = 3, rounds = 1, crate = "iis_protocol");

#[iis_protocol(processes = 3)]
mod no_rounds {
    fn decide(_: iis_protocol::Vertex) {}
}

fn main() {
    let mut protocol = constant::Protocol::new();
    let [_, _, _] = protocol.processes();
}
