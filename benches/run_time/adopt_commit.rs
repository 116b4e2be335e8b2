//! Three processes propose a bit, and if one commits a value, all leave with that value.

use std::sync::Mutex;
use std::sync::atomic::{AtomicU8, Ordering};

use iis_protocol::Vertex;
use iis_protocol::generic::IteratedSnapshot;
use todc_mem::snapshot::{BoundedAtomicSnapshot, Snapshot};

use super::contender::contender;
use super::shared::{generated, read, write};
use super::{FLOOR, HAND_WRITTEN, Job};

iis_protocol_examples::at_each_level!(adopt_commit);

/// An output is a value, with this bit set if it is committed.
const COMMIT: u8 = 2;

pub fn vote(commit: bool, value: u8) -> u8 {
    if commit { COMMIT | value } else { value }
}

pub fn job() -> Job {
    let mut contenders =
        generated!(adopt_commit, |id, input| (id, input) => |v| vote(v.commit, v.value));
    contenders.extend([
        contender(HAND_WRITTEN, ByHand::default, |object, _, input| object.run(input)),
        contender(
            "`generic` IIS",
            || IteratedSnapshot::new(3, 2),
            |iis, id, input| iis.run_copied(id, input, decide).unwrap(),
        ),
        contender("on `todc-mem`", BoundedAtomicSnapshot::new, on_snapshot),
        contender("`Mutex`", Mutex::<Option<u8>>::default, |first, _, input| {
            vote(true, *first.lock().unwrap().get_or_insert(input))
        }),
        contender(FLOOR, AtomicU8::default, |count, _, _| count.fetch_add(1, Ordering::AcqRel)),
    ]);
    Job { title: "Adopt-commit", base: HAND_WRITTEN, contenders, legal }
}

/// The algorithm of Aspnes and Ellen. Its registers have several writers, which ours may not.
#[derive(Default)]
struct ByHand {
    proposed: [AtomicU8; 2],
    /// A value plus one.
    proposal: AtomicU8,
}

impl ByHand {
    #[inline]
    fn run(&self, input: u8) -> u8 {
        write(&self.proposed[usize::from(input & 1)], 1);
        let value = read(&self.proposal).checked_sub(1).unwrap_or_else(|| {
            write(&self.proposal, input + 1);
            input
        });
        vote(read(&self.proposed[usize::from(!value & 1)]) == 0, value)
    }
}

/// The second phase of Gafni's algorithm, on the `votes` of the first.
fn settle(own: u8, votes: impl Iterator<Item = u8> + Clone) -> u8 {
    let committed = |vote: &u8| vote & COMMIT != 0;
    let value = votes.clone().find(committed).unwrap_or(own) & 1;
    vote(votes.into_iter().all(|vote| committed(&vote)), value)
}

fn decide(w: Vertex<'_, u8>) -> u8 {
    let first =
        |v: Vertex<'_, u8>| vote(v.view().values().all(|u| u.input() == v.input()), v.input());
    settle(w.input(), w.view().values().map(first))
}

fn on_snapshot(snapshot: &BoundedAtomicSnapshot<3>, id: usize, input: u8) -> u8 {
    const PROPOSED: u8 = 4;
    const VOTED: u8 = 8;
    snapshot.update(id, PROPOSED | input);
    let unanimous = snapshot.scan(id).iter().all(|&seen| seen == 0 || seen & 1 == input);
    snapshot.update(id, VOTED | vote(unanimous, input));
    settle(input, snapshot.scan(id).into_iter().filter(|seen| seen & VOTED != 0))
}

pub fn legal(inputs: [u8; 3], votes: [u8; 3]) -> bool {
    votes.into_iter().all(|vote| {
        let (commit, value) = (vote & COMMIT != 0, vote & 1);
        let followed = votes.iter().all(|other| other & 1 == value);
        inputs.contains(&value) && (commit || inputs != [value; 3]) && (followed || !commit)
    })
}
