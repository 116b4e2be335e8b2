mod splitter_task {
    use iis_protocol::View;

    const OUTPUTS: [char; 3] = ['s', 'r', 'd'];

    fn task(ways: View<char>) -> bool {
        let count = |way| ways.values().filter(|&w| w == way).count();
        count('s') <= 1 && count('r') < ways.len() && count('d') < ways.len()
    }
}
