mod renaming_task {
    use iis_protocol::View;

    const OUTPUTS: [usize; 2 * PROCESSES - 1] = {
        let (mut all, mut next) = ([0; 2 * PROCESSES - 1], 0);
        while next < all.len() {
            all[next] = next;
            next += 1;
        }
        all
    };

    fn task(names: View<usize>) -> bool {
        names.values().all(|name| {
            name < 2 * names.len() - 1 && names.values().filter(|&n| n == name).count() == 1
        })
    }
}
