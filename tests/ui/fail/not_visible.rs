use iis_protocol::iis_protocol;

const N: usize = 3;

#[iis_protocol(processes = 2, rounds = 1)]
mod outer_constant {
    fn decide(w: iis_protocol::Vertex) -> usize {
        w.id() + super::N
    }
}

#[iis_protocol(processes = 2, rounds = 1)]
mod glob {
    use super::*;

    fn decide(w: iis_protocol::Vertex) -> usize {
        w.id() + N
    }
}

#[iis_protocol(processes = 2, rounds = 1)]
mod cfg_function {
    #[cfg(not(test))]
    fn helper(id: usize) -> usize {
        id
    }

    fn decide(w: iis_protocol::Vertex) -> usize {
        helper(w.id())
    }
}

#[iis_protocol(processes = 2, rounds = 1)]
mod cfg_statement {
    fn decide(w: iis_protocol::Vertex) -> usize {
        #[cfg(test)]
        return 0;
        w.id()
    }
}

#[iis_protocol(processes = 2, rounds = 1)]
mod cfg_arm {
    fn decide(w: iis_protocol::Vertex) -> usize {
        match w.id() {
            #[cfg(test)]
            0 => 1,
            id => id,
        }
    }
}

fn main() {}
