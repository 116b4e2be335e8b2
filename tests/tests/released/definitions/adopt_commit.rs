pub mod adopt_commit {
    use iis_protocol::View;

    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct Vote {
        pub commit: bool,
        pub value: u8,
    }

    const INPUTS: [u8; 2] = [0, 1];

    fn start(_id: usize, value: u8) -> Vote {
        Vote { commit: false, value }
    }

    fn update(id: usize, round: usize, view: View<Vote>) -> Vote {
        let own = view[id];
        if round == 1 {
            return Vote { commit: view.values().all(|v| v.value == own.value), ..own };
        }
        let value = view.values().find(|v| v.commit).unwrap_or(own).value;
        Vote { commit: view.values().all(|v| v.commit), value }
    }

    fn decide(vote: Vote) -> Vote {
        vote
    }

    fn task(inputs: View<u8>, votes: View<Vote>) -> bool {
        votes.values().all(|vote| {
            let proposed = inputs.values().any(|input| input == vote.value);
            let unanimous = inputs.values().all(|input| input == vote.value);
            let followed = votes.values().all(|other| other.value == vote.value);
            proposed && (vote.commit || !unanimous) && (followed || !vote.commit)
        })
    }
}
