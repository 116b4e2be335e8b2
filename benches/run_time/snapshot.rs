//! An immediate snapshot of which of three processes take part, as a bit for each.

use std::sync::Mutex;
use std::sync::atomic::{AtomicU8, Ordering};

use iis_protocol::generic::IteratedSnapshot;
use todc_mem::snapshot::{BoundedAtomicSnapshot, Snapshot};

use super::contender::contender;
use super::shared::{generated, read, write};
use super::{HAND_WRITTEN, Job};

iis_protocol_examples::at_each_level!(chromatic_agreement);

pub fn job() -> Job {
    let mut contenders = generated!(chromatic_agreement, |id, _| (id) => |set| set);
    contenders.extend([
        contender(HAND_WRITTEN, <[AtomicU8; 3]>::default, |depths, id, _| {
            descend(id, |depth| {
                write(&depths[id], depth);
                depths.each_ref().map(read)
            })
        }),
        contender(
            "`generic` IIS",
            || IteratedSnapshot::new(3, 1),
            |iis, id, _| {
                iis.run_copied(id, (), |w| w.view().ids().map(|seen| 1 << seen).sum()).unwrap()
            },
        ),
        contender("on `todc-mem`", BoundedAtomicSnapshot::<3>::new, |snapshot, id, _| {
            descend(id, |depth| {
                snapshot.update(id, depth);
                snapshot.scan(id)
            })
        }),
        contender("`Mutex`", Mutex::<u8>::default, |set, id, _| {
            let mut set = set.lock().unwrap();
            *set |= 1 << id;
            *set
        }),
        contender("`fetch_add`", AtomicU8::default, |set, id, _| {
            set.fetch_add(1 << id, Ordering::AcqRel) | 1 << id
        }),
    ]);
    Job { title: "Immediate snapshot", base: HAND_WRITTEN, contenders, legal }
}

/// Borowsky and Gafni's algorithm on one register a process, without its last level. `exchange`
/// publishes how many levels down the process is, and gives the same for all three.
#[inline]
fn descend(id: usize, exchange: impl Fn(u8) -> [u8; 3]) -> u8 {
    if !exchange(1).contains(&0) {
        return 0b111;
    }
    let [a, b, c] = exchange(2).map(|depth| u8::from(depth == 2));
    a | b << 1 | c << 2 | 1 << id
}

fn legal(_: [u8; 3], sets: [u8; 3]) -> bool {
    let no_larger = |set: u8| (0..3).filter(move |&id| sets[id].count_ones() <= set.count_ones());
    sets.into_iter().all(|set| no_larger(set).map(|id| 1 << id).sum::<u8>() == set)
}
