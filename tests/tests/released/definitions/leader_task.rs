mod leader_task {
    use iis_protocol::View;

    const OUTPUTS: [bool; 2] = [false, true];

    fn task(leads: View<bool>) -> bool {
        leads.values().filter(|&leads| leads).count() == 1
    }
}
