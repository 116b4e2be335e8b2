#[iis_protocol::iis_protocol(processes = 2, rounds = 1, symmetric)]
mod with_inputs {
    use iis_protocol::View;

    #[derive(Clone, Copy, Debug, PartialEq)]
    pub enum Vote {
        Adopt(char),
        Commit(char),
    }
    use Vote::{Adopt, Commit};

    const INPUTS: [char; 2] = ['a', 'b'];
    #[allow(dead_code)]
    const OUTPUTS: [Vote; 4] = [Adopt('a'), Adopt('b'), Commit('a'), Commit('b')];

    fn task(inputs: View<char>, votes: View<Vote>) -> bool {
        let proposed = |value| inputs.values().any(|input| input == value);
        votes.values().all(|vote| match vote {
            Adopt(_) => proposed('a') && proposed('b'),
            Commit(value) => {
                proposed(value) && votes.values().all(|it| it == vote || it == Adopt(value))
            }
        })
    }

    // Written by `iis solve`, format 1. This is an ordinary decision map, and each build checks it
    // against `task`.

    /// The processes seen in round 1, each with its input.
    type Round1 = &'static [(usize, char)];

    /// A process, what it has seen, and what it returns.
    #[rustfmt::skip]
    static MAP: [(usize, Round1, Vote); 12] = [
        (0, &[(0, 'a')], Vote::Commit('a')),
        (0, &[(0, 'b')], Vote::Commit('b')),
        (0, &[(0, 'a'), (1, 'a')], Vote::Commit('a')),
        (0, &[(0, 'a'), (1, 'b')], Vote::Adopt('b')),
        (0, &[(0, 'b'), (1, 'a')], Vote::Adopt('a')),
        (0, &[(0, 'b'), (1, 'b')], Vote::Commit('b')),
        (1, &[(1, 'a')], Vote::Commit('a')),
        (1, &[(1, 'b')], Vote::Commit('b')),
        (1, &[(0, 'a'), (1, 'a')], Vote::Commit('a')),
        (1, &[(0, 'a'), (1, 'b')], Vote::Adopt('a')),
        (1, &[(0, 'b'), (1, 'a')], Vote::Adopt('b')),
        (1, &[(0, 'b'), (1, 'b')], Vote::Commit('b')),
    ];

    fn decide(w: iis_protocol::Vertex<char>) -> Vote {
        let row = MAP.iter().find(|row| row.0 == w.id() && saw_in_round_1(w, row.1));
        row.expect("the map was solved for other runs: run `iis solve` again").2
    }

    fn saw_in_round_1(w: iis_protocol::Vertex<char>, saw: Round1) -> bool {
        let view = w.view();
        view.len() == saw.len()
            && saw.iter().all(|&(id, input)| {
                view.get(id).is_some_and(|v| number(v.input()) == number(input))
            })
    }

    #[allow(unreachable_patterns)]
    fn number(input: char) -> u32 {
        match input {
            'a' => 1,
            'b' => 2,
            _ => panic!("the map was solved for other runs: run `iis solve` again"),
        }
    }
}
