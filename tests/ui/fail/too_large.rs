use iis_protocol::iis_protocol;

#[iis_protocol(processes = 40, rounds = 1)]
mod many_processes {
    fn decide(w: iis_protocol::Vertex) -> usize {
        w.id()
    }
}

#[iis_protocol(processes = 2, rounds = 1000)]
mod many_rounds {
    fn decide(w: iis_protocol::Vertex) -> usize {
        w.id()
    }
}

#[iis_protocol(processes = 6, rounds = 5)]
mod many_vertices {
    fn decide(w: iis_protocol::Vertex) -> usize {
        w.id()
    }
}

#[iis_protocol(processes = 4, rounds = 2, budget = 10_000)]
mod small_budget {
    fn decide(w: iis_protocol::Vertex) -> usize {
        w.id()
    }
}

#[iis_protocol(processes = 2, rounds = 1)]
mod large_value {
    fn decide(w: iis_protocol::Vertex) -> u8 {
        [0u8; 1 << 40][w.id()]
    }
}

#[iis_protocol(processes = 3, rounds = 3)]
mod large_machine {
    fn history(w: iis_protocol::Vertex) -> u32 {
        w.view().values().fold(w.id() as u32, |hash, v| (hash * 31 + history(v) + 7) % 1_000_003)
    }

    fn decide(w: iis_protocol::Vertex) -> [u32; 256] {
        [history(w); 256]
    }
}

fn main() {}
