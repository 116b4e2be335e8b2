use iis_protocol::iis_protocol;

#[iis_protocol(processes = 2, rounds = 1)]
mod overflow {
    fn decide(w: iis_protocol::Vertex) -> u8 {
        254 + w.view().len() as u8
    }
}

#[iis_protocol(processes = 2, rounds = 1)]
mod division {
    fn decide(w: iis_protocol::Vertex) -> usize {
        6 / (2 - w.view().len())
    }
}

#[iis_protocol(processes = 2, rounds = 2)]
mod unwrap {
    fn decide(w: iis_protocol::Vertex) -> usize {
        w.view().get(1).unwrap().id()
    }
}

#[iis_protocol(processes = 2, rounds = 1)]
mod pointer_width {
    fn decide(w: iis_protocol::Vertex) -> usize {
        usize::MAX % 7 + w.id()
    }
}

#[iis_protocol(processes = 2, rounds = 1)]
mod in_update {
    use iis_protocol::View;

    const INPUTS: [u8; 2] = [1, 2];

    fn start(_id: usize, input: u8) -> u8 {
        input
    }

    fn update(_id: usize, _round: usize, view: View<u8>) -> u8 {
        let sum = view.values().sum();
        if sum == 3 {
            panic!("the sum is {sum}");
        }
        sum
    }

    fn decide(sum: u8) -> u8 {
        sum
    }
}

#[iis_protocol(processes = 2, rounds = 1)]
mod in_task {
    fn decide(w: iis_protocol::Vertex) -> usize {
        w.id()
    }

    fn task(ids: iis_protocol::View<usize>) -> bool {
        ids[0] == 0
    }
}

fn main() {}
