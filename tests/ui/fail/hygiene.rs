macro_rules! protocol {
    ($name:ident, $variable:ident, $label:lifetime, $body:expr) => {
        #[iis_protocol::iis_protocol(processes = 2, rounds = 1)]
        mod $name {
            fn decide(w: iis_protocol::Vertex) -> usize {
                let $variable = w.id();
                $label: for i in 0..3 {
                    'inner: loop {
                        if $body + i > $variable {
                            break $label;
                        }
                        break 'inner;
                    }
                }
                0
            }
        }
    };
}

protocol!(distinct, id, 'outer, id + [1].map(|i| i)[0]);
protocol!(variable, i, 'outer, i + 1);
protocol!(label, id, 'inner, id + 1);

fn main() {}
