//! The workbench as WebAssembly: a query comes in as JSON, and a reply goes out as JSON.
//!
//! `playground/src/engine/worker.ts` is the other side.

#![allow(unsafe_code, reason = "imports and exports have no safe form")]

use iis_protocol_workbench::query::Query;

#[link(wasm_import_module = "page")]
unsafe extern "C" {
    /// Writes the query at `start`.
    fn query(start: *mut u8);
    safe fn progress(activity: *const u8, length: usize, share: f64);
    safe fn reply(json: *const u8, length: usize);
    safe fn panicked(message: *const u8, length: usize);
}

/// Replies to the page's query.
///
/// # Safety
///
/// The query must have `length` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn run(length: usize) {
    std::panic::set_hook(Box::new(|panic| {
        let message = panic.to_string();
        panicked(message.as_ptr(), message.len());
    }));
    let mut json = vec![0; length];
    // SAFETY: the caller promises that the query fits.
    unsafe { query(json.as_mut_ptr()) };
    let asked: Query = serde_json::from_slice(&json).expect("the page sends a query");
    let answer = asked.reply(|activity, share| progress(activity.as_ptr(), activity.len(), share));
    let json = serde_json::to_vec(&answer).expect("every key is a string");
    reply(json.as_ptr(), json.len());
}
