//! Adopt-commit on values of 64 bits, though these chips cannot store so many at once.
//!
//! With no swap there is no `Protocol::run`. So the firmware calls `processes` once, and hands each
//! task or handler its `Process`.

include!("../../protocols/any_adopt_commit.rs");

use self::any_adopt_commit::Process;

/// Proposes `value`, and replaces it by the one to go on with. Gives 1 if that is committed.
#[unsafe(no_mangle)]
pub fn propose_any(process: Process<'_, u64>, value: &mut u64) -> i32 {
    process.run(*value).map_or(-1, |vote| {
        *value = vote.value;
        vote.commit.into()
    })
}
