use iis_protocol::iis_protocol;

#[iis_protocol(processes = 2, rounds = 1)]
mod float {
    fn decide(w: iis_protocol::Vertex) -> usize {
        (w.id() as f64 * 0.5) as usize
    }
}

#[iis_protocol(processes = 2, rounds = 1)]
mod trait_object {
    fn decide(w: iis_protocol::Vertex) -> usize {
        let id: &dyn Fn() -> usize = &|| w.id();
        id()
    }
}

#[iis_protocol(processes = 2, rounds = 1)]
mod not_safe {
    fn decide(w: iis_protocol::Vertex) -> usize {
        unsafe { w.id().unchecked_add(1) }
    }
}

#[iis_protocol(processes = 2, rounds = 1)]
mod unknown_method {
    fn decide(w: iis_protocol::Vertex) -> usize {
        w.id().to_string().len()
    }
}

fn main() {}
