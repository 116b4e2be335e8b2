mod approximate_states_task {
    use iis_protocol::View;

    const INPUTS: [usize; 2] = [0, 4];
    const OUTPUTS: [usize; 5] = {
        let (mut all, mut next) = ([0; 5], 0);
        while next < all.len() {
            all[next] = next;
            next += 1;
        }
        all
    };

    fn start(_id: usize, input: usize) -> usize {
        input
    }

    fn update(_id: usize, _round: usize, view: View<usize>) -> usize {
        (view.values().min().unwrap() + view.values().max().unwrap()) / 2
    }

    fn task(inputs: View<usize>, outputs: View<usize>) -> bool {
        let (low, high) = (outputs.values().min().unwrap(), outputs.values().max().unwrap());
        high - low <= 1 && inputs.values().any(|i| i <= low) && inputs.values().any(|i| i >= high)
    }
}
