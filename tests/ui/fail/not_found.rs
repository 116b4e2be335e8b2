use iis_protocol::iis_protocol;

#[iis_protocol(processes = 3, rounds = ..=2)]
mod consensus {
    use iis_protocol::View;

    const INPUTS: [bool; 2] = [false, true];
    const OUTPUTS: [bool; 2] = INPUTS;

    fn task(inputs: View<bool>, outputs: View<bool>) -> bool {
        outputs.values().all(|output| {
            inputs.values().any(|input| input == output)
                && outputs.values().all(|other| other == output)
        })
    }
}

#[iis_protocol(processes = 2, rounds = ..=9, budget = 500)]
mod out_of_budget {
    use iis_protocol::View;

    const INPUTS: [bool; 2] = [false, true];
    const OUTPUTS: [bool; 2] = INPUTS;

    fn task(inputs: View<bool>, outputs: View<bool>) -> bool {
        outputs.values().all(|output| {
            inputs.values().any(|input| input == output)
                && outputs.values().all(|other| other == output)
        })
    }
}

#[iis_protocol(processes = 2, rounds = ..=2)]
mod needs_rounds {
    const OUTPUTS: [usize; 2] = [0, 1];

    fn task(outputs: iis_protocol::View<usize>) -> bool {
        outputs.values().all(|output| output < ROUNDS)
    }
}

fn main() {}
