//! A protocol of messages, for chips that share a bus or a radio and no memory.

include!("../../protocols/flood_set.rs");
use flood_set::{Node, PROCESSES, ROUNDS};

/// Stands for a message that did not come. No message is this long.
pub const SILENCE: u32 = u32::MAX;

/// Sends `message` to all, waits until the round ends, and puts what came in `heard`, by sender.
pub type Exchange = extern "C" fn(round: usize, message: u32, heard: &mut [u32; PROCESSES]);

/// Agrees on 0 or 1 with three other chips, of which two may crash. It also gives -1 if it can tell
/// that more have, or that a message was late.
#[unsafe(no_mangle)]
pub extern "C" fn flood(id: usize, value: u8, exchange: Exchange) -> i32 {
    let Ok(mut node) = Node::new(id, value) else { return -1 };
    for round in 1..=ROUNDS {
        let mut heard = [SILENCE; PROCESSES];
        exchange(round, node.message(), &mut heard);
        if node.receive(heard.map(|message| (message != SILENCE).then_some(message))).is_err() {
            return -1;
        }
    }
    node.output().map_or(-1, i32::from)
}
