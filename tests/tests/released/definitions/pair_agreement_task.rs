mod pair_agreement_task {
    use iis_protocol::View;

    const OUTPUTS: [usize; PROCESSES] = {
        let (mut all, mut next) = ([0; PROCESSES], 0);
        while next < all.len() {
            all[next] = next;
            next += 1;
        }
        all
    };

    fn task(named: View<usize>) -> bool {
        let all: std::collections::BTreeSet<_> = named.values().collect();
        all.len() <= 2 && all.iter().all(|&id| named.contains(id))
    }
}
