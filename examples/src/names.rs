//! The renaming task, stated apart from any definition.

/// Panics unless the `names` of p participants are distinct and below 2p − 1.
#[track_caller]
pub fn assert_renamed(names: &[u8]) {
    for (position, name) in names.iter().enumerate() {
        assert!(usize::from(*name) < 2 * names.len() - 1, "a name is too large: {names:?}");
        assert!(!names[..position].contains(name), "a name is taken twice: {names:?}");
    }
}
