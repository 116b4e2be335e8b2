//! An instance on `u64`, whose handles wait in `static`s for the main program and the handler.

use crate::values::any_adopt_commit::{PROCESSES, Process, Protocol};
use crate::values::propose_any;

/// They differ in every byte, so one that is read half written is neither.
const VALUES: [u64; 2] = [0x0123_4567_89AB_CDEF, 0xFEDC_BA98_7654_3210];

static mut INSTANCE: Protocol<u64> = Protocol::new();
static mut HANDLES: [Option<Process<'static, u64>>; PROCESSES] = [const { None }; PROCESSES];

/// Resets the instance.
///
/// # Safety
///
/// No call of [`propose`] may be under way, or begin before this returns.
pub unsafe fn reset() {
    let (instance, handles) = (&raw mut INSTANCE, &raw mut HANDLES);
    // SAFETY: the old handles are in no call, and are replaced without being used.
    unsafe { handles.write((*instance).processes().map(Some)) };
}

/// Proposes one of [`VALUES`], and gives the vote as `crate::propose` does.
///
/// # Safety
///
/// No other call with this `id` may be under way.
pub unsafe fn propose(id: usize, input: u8) -> Option<i32> {
    // SAFETY: only this call touches this element.
    let process = unsafe { (&raw mut HANDLES[id]).replace(None) }?;
    let mut value = VALUES[usize::from(input)];
    let commit = propose_any(process, &mut value);
    Some(commit << 1 | VALUES.iter().position(|&known| known == value)? as i32)
}
