//! All that the explorer knows of a machine.

/// One call of `Registers` or `TestAndSet`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// A write to this register, of this value.
    Write(usize, u32),
    /// A read of this register.
    Read(usize),
    /// A test-and-set of this register.
    TestAndSet(usize),
    /// A wait.
    Wait,
}

/// The runtime's `Error`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// This access failed.
    Halted(Access),
    /// The id is out of range.
    NoSuchProcess,
    /// The process may not start with the input.
    UnknownInput,
    /// The id has run.
    AlreadyRan,
    /// The id has run with another input.
    DifferentInput,
    /// No run of the model brings these messages.
    OutsideModel,
}

/// The runtime's `Cost`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cost {
    /// Writes and test-and-sets.
    pub writes: usize,
    /// Reads.
    pub reads: usize,
}

/// A `run_on`, with numbers for its input and output.
pub trait RunOn {
    /// Runs process `id`. For each access, `answer` gives what the register held, which only a read
    /// and a test-and-set use, or `None` to make it fail.
    fn run_on(
        &self,
        id: usize,
        input: usize,
        answer: &mut dyn FnMut(Access) -> Option<u32>,
    ) -> Result<usize, Refusal>;
}

/// A machine, and what it promises.
#[derive(Clone, Copy)]
pub struct Machine<'a> {
    /// Its `run_on`.
    pub run_on: &'a dyn RunOn,
    /// Its `REGISTERS`, and its `slots`.
    pub registers: usize,
    /// How many of the last registers hold an input of a generic definition. `COST` leaves them out.
    pub slots: usize,
    /// The most that a register of its `Protocol` holds.
    pub widest: u32,
    /// Its `COST`.
    pub cost: &'a [Cost],
    /// Its `crashes`, if it may wait.
    pub crashes: Option<usize>,
    /// If it is `resumable`, how many inputs there are to run again with.
    pub resumable: Option<usize>,
}

impl Machine<'_> {
    /// Whether `access` is to the slot of an input.
    #[inline(always)]
    pub fn is_to_slot(&self, access: Access) -> bool {
        let (Access::Write(register, _) | Access::Read(register)) = access else { return false };
        self.slots > 0 && register >= self.registers - self.slots
    }
}
