mod adopt_commit_task {
    use iis_protocol::View;

    const INPUTS: [u8; 2] = [0, 1];
    const OUTPUTS: [(bool, u8); 4] = [(false, 0), (false, 1), (true, 0), (true, 1)];

    fn task(inputs: View<u8>, votes: View<(bool, u8)>) -> bool {
        votes.values().all(|(commit, value)| {
            inputs.values().any(|input| input == value)
                && (commit || inputs.values().any(|input| input != value))
                && (!commit || votes.values().all(|other| other.1 == value))
        })
    }
}
