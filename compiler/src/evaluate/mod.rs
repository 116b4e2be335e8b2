//! Interprets the Rust of a definition.
