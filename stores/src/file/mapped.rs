//! The words of the file, and when they are flushed.
//!
//! The system may write any part of a mapping to the disk at any time, or never. A resumable run
//! must find there, with each write, all the writes that it rested on: the writer's own earlier
//! ones, and those that it had read. So no access returns a value, or returns from writing one,
//! until that value is on the disk. The reader must see to it too, since the writer may have died
//! between its store and its flush. What a power cut leaves is then a state that the processes
//! could have reached by stopping early, and it holds the record of every output that was returned.

use std::fs::File;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::SeqCst;
use std::{io, slice};

use iis_protocol::__support::Facts;
use memmap2::{MmapOptions, MmapRaw};

use super::header;
use super::lock::Lock;
use crate::handle::Store;
use crate::seat::Seat;
use crate::{Error, ErrorKind};

pub struct Mapped {
    file: File,
    map: MmapRaw,
    /// For each register, whether it is known to be written and on the disk.
    flushed: Vec<bool>,
    _lock: Lock,
}

impl Mapped {
    /// Maps a file that has passed [`header::check`].
    pub fn new(file: File, lock: Lock, protocol: &Facts) -> io::Result<Self> {
        let map = MmapOptions::new().len(header::file_length(protocol)).map_raw(&file)?;
        Ok(Self { file, map, flushed: vec![false; protocol.registers], _lock: lock })
    }

    pub fn is_marked(&self, seat: &Seat) -> bool {
        self.words()[seat.id].load(SeqCst) != 0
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

    /// Sees to it that `register`, which is written, would outlive a power cut.
    fn settle(&mut self, seat: &Seat, register: usize) -> Result<(), Error> {
        if !seat.protocol.resumable || self.flushed[register] {
            return Ok(());
        }
        // One flush serves for all that was written before it began.
        let written = self.registers(seat).iter().map(|word| word.load(SeqCst) != 0).collect();
        // The system may drop a page that it failed to write, and report success the next time.
        self.flush().map_err(|error| {
            seat.error(ErrorKind::Lost, format_args!("cannot flush it to the disk: {error}"))
        })?;
        self.flushed = written;
        Ok(())
    }

    fn flush(&self) -> io::Result<()> {
        self.map.flush()?;
        // Only on Linux does that go through the cache of the drive as well.
        if cfg!(target_os = "linux") { Ok(()) } else { self.file.sync_data() }
    }
}

impl Store for Mapped {
    fn get(&mut self, seat: &Seat, register: usize) -> Result<u32, Error> {
        let value = u32::from_le(self.registers(seat)[register].load(SeqCst));
        if value != 0 {
            self.settle(seat, register)?;
        }
        Ok(value)
    }

    fn put(&mut self, seat: &Seat, register: usize, value: u32) -> Result<bool, Error> {
        self.mark(seat)?;
        let word = &self.registers(seat)[register];
        let was_empty = word.compare_exchange(0, value.to_le(), SeqCst, SeqCst).is_ok();
        self.settle(seat, register)?;
        Ok(was_empty)
    }

    fn mark(&mut self, seat: &Seat) -> Result<(), Error> {
        if !seat.protocol.resumable {
            self.words()[seat.id].store(1u32.to_le(), SeqCst);
        }
        Ok(())
    }
}
