use iis_protocol::iis_protocol;

#[iis_protocol(processes = 2, rounds = 1)]
mod endless_loop {
    fn decide(w: iis_protocol::Vertex) -> u8 {
        let _ = w;
        loop {}
    }
}

#[iis_protocol(processes = 2, rounds = 1)]
mod endless_recursion {
    #[allow(unconditional_recursion)]
    fn f(id: usize) -> u8 {
        f(id)
    }

    fn decide(w: iis_protocol::Vertex) -> u8 {
        f(w.id())
    }
}

fn main() {}
