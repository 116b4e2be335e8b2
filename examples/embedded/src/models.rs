//! A protocol that waits, and one that resumes. They too need only loads, stores and a fence.

include!("../../protocols/set_agreement.rs");

/// Each process learns how many it has seen.
#[iis_protocol::iis_protocol(processes = 3, rounds = 1, model = "collect", resumable)]
mod census {
    fn decide(w: iis_protocol::Vertex) -> u8 {
        w.view().len() as u8
    }
}

static NAMED: set_agreement::Protocol = set_agreement::Protocol::new();
static CENSUS: census::Protocol = census::Protocol::new();

/// Names one of at most two participants. It waits until three of the four have called, so it must
/// not interrupt a call that it may have to wait for.
#[unsafe(no_mangle)]
pub extern "C" fn agree(id: usize) -> i32 {
    NAMED.run(id).map_or(-1, |named| named as i32)
}

/// Counts the processes that have come. A task that is restarted gets the same count again.
#[unsafe(no_mangle)]
pub extern "C" fn count(id: usize) -> i32 {
    CENSUS.run(id).map_or(-1, i32::from)
}
