mod tight_renaming_task {
    use iis_protocol::View;

    const OUTPUTS: [usize; PROCESSES] = {
        let (mut all, mut next) = ([0; PROCESSES], 0);
        while next < all.len() {
            all[next] = next;
            next += 1;
        }
        all
    };

    fn task(names: View<usize>) -> bool {
        (0..names.len()).all(|name| names.values().any(|other| other == name))
    }
}
