//! What `resumable` adds to a finished machine.

use crate::dense::{Index, ProcessSet};
use crate::machine::{Machine, Register};

/// Gives each process a register for its output. A run writes that last, and begins by reading it
/// and the process's other registers. The scans stay as they are.
pub fn make_resumable(mut machine: Machine) -> Machine {
    machine.resumable = true;
    for process in ProcessSet::all(machine.processes()) {
        machine.registers.push(Register::Output(process));
        let reads = machine.written_by(process).len();
        let cost = &mut machine.cost[process.index()];
        (cost.writes, cost.reads) = (cost.writes + 1, cost.reads + reads);
    }
    machine
}
