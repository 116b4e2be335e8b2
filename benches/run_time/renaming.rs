//! Three processes take distinct names, and p of them take names below 2p − 1.

use std::sync::Mutex;
use std::sync::atomic::{AtomicU8, Ordering};

use iis_protocol::Vertex;
use iis_protocol::generic::IteratedSnapshot;
use todc_mem::snapshot::{BoundedAtomicSnapshot, Snapshot};

use super::contender::contender;
use super::shared::{generated, read, write};
use super::{HAND_WRITTEN, Job};

iis_protocol_examples::at_each_level!(renaming);

#[iis_protocol::iis_protocol(processes = 3, rounds = ..=2)]
mod found {
    const OUTPUTS: [u8; 5] = [0, 1, 2, 3, 4];

    fn task(names: iis_protocol::View<u8>) -> bool {
        names.values().all(|name| {
            usize::from(name) < 2 * names.len() - 1
                && names.values().filter(|&other| other == name).count() == 1
        })
    }
}

pub fn job() -> Job {
    let mut contenders = generated!(renaming, |id, _| (id) => |name| name);
    contenders.extend([
        contender("a found map", found::Protocol::new, |protocol, id, _| protocol.run(id).unwrap()),
        contender(HAND_WRITTEN, ByHand::default, |object, id, _| object.run(id)),
        contender(
            "`generic` IIS",
            || IteratedSnapshot::new(3, 2),
            |iis, id, _| iis.run_copied(id, (), decide).unwrap(),
        ),
        contender("on `todc-mem`", BoundedAtomicSnapshot::new, |object, id, _| {
            on_snapshot(object, id)
        }),
        contender("`Mutex`", Mutex::<u8>::default, |next, _, _| {
            let mut next = next.lock().unwrap();
            *next += 1;
            *next - 1
        }),
        contender("`fetch_add`", AtomicU8::default, |next, _, _| {
            next.fetch_add(1, Ordering::AcqRel)
        }),
    ]);
    Job { title: "Renaming", base: HAND_WRITTEN, contenders, legal }
}

/// Two writes and at most four reads, with no check of the id or of a second use.
#[derive(Default)]
struct ByHand {
    arrived: [AtomicU8; 3],
    missed_one: [AtomicU8; 3],
    saw_all: [AtomicU8; 2],
}

impl ByHand {
    #[inline]
    fn run(&self, id: usize) -> u8 {
        match id {
            0 => self.process::<0, 1, 2>(),
            1 => self.process::<1, 0, 2>(),
            _ => self.process::<2, 0, 1>(),
        }
    }

    #[inline]
    fn process<const ID: usize, const LOW: usize, const HIGH: usize>(&self) -> u8 {
        write(&self.arrived[ID], 1);
        if read(&self.arrived[LOW]) != 0 && read(&self.arrived[HIGH]) != 0 {
            if ID == 0 {
                return 4;
            }
            write(&self.saw_all[ID - 1], 1);
            return if read(&self.saw_all[2 - ID]) != 0 { 3 - ID as u8 } else { 3 };
        }
        write(&self.missed_one[ID], 1);
        if read(&self.missed_one[LOW]) != 0 {
            1 + u8::from(ID < LOW)
        } else if read(&self.missed_one[HIGH]) != 0 {
            1 + u8::from(ID < HIGH)
        } else {
            0
        }
    }
}

/// The paper's δ, evaluated at run time.
fn decide(w: Vertex<'_>) -> u8 {
    let (id, first) = (w.id(), w.parent().view());
    match first.len() {
        1 => 0,
        2 => 1 + u8::from(first.ids().next() == Some(id)),
        _ if id == 0 => 4,
        _ if w.view().get(3 - id).is_some_and(|other| other.view().len() == 3) => 3 - id as u8,
        _ => 3,
    }
}

/// The textbook algorithm: propose a name, and on a clash the free name of one's rank.
fn on_snapshot(snapshot: &BoundedAtomicSnapshot<3>, id: usize) -> u8 {
    // Names are kept from 1 up, since 0 means absent.
    let mut name = 1;
    loop {
        snapshot.update(id, name);
        let view = snapshot.scan(id);
        let taken = |name| (0..3).any(|other| other != id && view[other] == name);
        if !taken(name) {
            return name - 1;
        }
        let rank = view[..id].iter().filter(|&&name| name != 0).count();
        name = (1..).filter(|&name| !taken(name)).nth(rank).unwrap();
    }
}

fn legal(_: [u8; 3], [a, b, c]: [u8; 3]) -> bool {
    a != b && b != c && a != c && a.max(b).max(c) < 5
}

const _: () = assert!(size_of::<renaming::full::Protocol>() <= 16);
