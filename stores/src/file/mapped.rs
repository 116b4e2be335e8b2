//! The words of the file, and when they are flushed.
//!
//! The system may write any part of a mapping to the disk at any time, or never. A resumable run
//! must find there, with each write, all the writes that it rested on: the writer's own earlier
//! ones, and those that it had read. So no access returns a value, or returns from writing one,
//! until that value is on the disk. The reader must see to it too, since the writer may have died
//! between its store and its flush. What a power cut leaves is then a state that the processes
//! could have reached by stopping early, and it holds the record of every output that was returned.
//!
//! A page that the disk has refused stays in memory, counts as clean, and may be dropped. So a
//! value is stored again before each flush that is to vouch for it.

use std::fs::File;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::SeqCst;
use std::{io, slice};

use iis_protocol::__support::Facts;
use memmap2::{MmapOptions, MmapRaw};

use super::lock::Lock;
use super::name::Watch;
use super::{cannot, header};
use crate::handle::Store;
use crate::seat::Seat;
use crate::{Error, ErrorKind};

pub struct Mapped {
    file: File,
    map: MmapRaw,
    /// For each register, whether it is known to be written and on the disk.
    flushed: Vec<bool>,
    watch: Watch,
    _lock: Lock,
}

impl Mapped {
    /// Maps a file that has passed [`header::check`].
    pub fn new(file: File, lock: Lock, watch: Watch, protocol: &Facts) -> io::Result<Self> {
        let map = MmapOptions::new().len(header::file_length(protocol)).map_raw(&file)?;
        Ok(Self { file, map, flushed: vec![false; protocol.registers], watch, _lock: lock })
    }

    fn registers(&self, seat: &Seat) -> &[AtomicU32] {
        &self.words()[seat.protocol.processes..]
    }

    /// All that follows the header.
    #[expect(unsafe_code)]
    fn words(&self) -> &[AtomicU32] {
        const { assert!(header::LENGTH % align_of::<AtomicU32>() == 0) };
        let count = (self.map.len() - header::LENGTH) / size_of::<AtomicU32>();
        // SAFETY: the mapping is writable, lives as long as `self`, and has `count` words after the
        // header. It starts on a page, so they are aligned. Any bytes are a valid atomic integer,
        // and other processes may change one.
        unsafe { slice::from_raw_parts(self.map.as_mut_ptr().add(header::LENGTH).cast(), count) }
    }

    /// The words, ready for a store. Linux can report here what would otherwise be `SIGBUS`.
    #[cfg_attr(not(target_os = "linux"), expect(unused_variables))]
    fn writable(&self, seat: &Seat) -> Result<&[AtomicU32], Error> {
        #[cfg(target_os = "linux")]
        if (self.map.advise(memmap2::Advice::PopulateWrite))
            .is_err_and(|error| error.raw_os_error() == Some(nix::libc::EFAULT))
        {
            let cause = "its disk is full, failing or read-only, or the file has been shortened";
            return Err(cannot(seat, "write to")(io::Error::other(cause)));
        }
        Ok(self.words())
    }

    /// Sees to it that `register`, which was seen to hold `word`, would outlive a power cut.
    fn settle(&mut self, seat: &Seat, register: usize, word: u32) -> Result<(), Error> {
        if !seat.protocol.resumable || self.flushed[register] {
            return Ok(());
        }
        // One flush serves for all that was written before it began.
        let registers = &self.writable(seat)?[seat.protocol.processes..];
        let stored: Vec<_> = registers.iter().map(store_again).collect();
        if stored[register] != word {
            return Err(cannot(seat, "flush")(io::Error::other("the disk has refused a write")));
        }
        self.flush().map_err(cannot(seat, "flush"))?;
        self.flushed = stored.iter().map(|&word| word != 0).collect();
        Ok(())
    }

    /// This comes last in each access. If it passes, there was no second instance at the time.
    fn check_name(&self, seat: &Seat) -> Result<(), Error> {
        let Some(loss) = self.watch.loss(&self.file) else { return Ok(()) };
        let cause =
            format!("it has been {loss} since the join: start a new instance under another name");
        Err(seat.error(ErrorKind::Lost, cause))
    }

    fn is_marked(&self, seat: &Seat) -> bool {
        self.words()[seat.id].load(SeqCst) != 0
    }

    fn set_mark(&self, seat: &Seat) -> Result<(), Error> {
        if !seat.protocol.resumable && !self.is_marked(seat) {
            self.writable(seat)?[seat.id].store(1u32.to_le(), SeqCst);
        }
        Ok(())
    }

    fn flush(&self) -> io::Result<()> {
        self.map.flush()?;
        // Only on Linux does that go through the cache of the drive as well.
        if cfg!(target_os = "linux") { Ok(()) } else { self.file.sync_data() }
    }
}

/// Makes the page of a written register dirty, and gives what it stored there, or else 0.
fn store_again(register: &AtomicU32) -> u32 {
    register.fetch_update(SeqCst, SeqCst, |word| (word != 0).then_some(word)).unwrap_or(0)
}

impl Store for Mapped {
    fn get(&mut self, seat: &Seat, register: usize) -> Result<u32, Error> {
        let word = self.registers(seat)[register].load(SeqCst);
        if word != 0 {
            self.settle(seat, register, word)?;
        }
        self.check_name(seat)?;
        Ok(u32::from_le(word))
    }

    fn put(&mut self, seat: &Seat, register: usize, value: u32) -> Result<bool, Error> {
        self.set_mark(seat)?;
        let place = &self.writable(seat)?[seat.protocol.processes + register];
        let earlier = place.compare_exchange(0, value.to_le(), SeqCst, SeqCst).err();
        self.settle(seat, register, earlier.unwrap_or(value.to_le()))?;
        self.check_name(seat)?;
        Ok(earlier.is_none())
    }

    fn mark(&mut self, seat: &Seat) -> Result<(), Error> {
        self.set_mark(seat)?;
        self.check_name(seat)
    }

    fn has_run(&mut self, seat: &Seat) -> Result<bool, Error> {
        Ok(!seat.protocol.resumable && self.is_marked(seat))
    }
}
