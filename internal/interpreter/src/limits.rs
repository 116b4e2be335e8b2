//! The interpreter's limits. `docs/rust-subset.md` states them for users.

/// Instructions in a step, the unit of fuel.
pub const STEP: u64 = 8;
/// Steps for all the constants of a definition together.
pub const CONSTANT_STEPS: u64 = 10_000_000;
/// Calls in progress, those within the library included.
pub const CALL_DEPTH: usize = 1024;
/// Words in a value, and elements in an array.
pub const VALUE_WORDS: usize = 1 << 16;
/// Words for constants.
pub const STATIC_WORDS: usize = 1 << 19;
/// Words for the variables of the calls in progress.
pub const STACK_WORDS: usize = 1 << 20;
/// Words for the views and vectors of one call, which are freed only when it ends.
pub const HEAP_WORDS: usize = 1 << 21;
/// Functions, counting a generic one once for each choice of types.
pub const INSTANCES: usize = 5000;
/// Nesting while loading, which bounds the native stack. An expression counts 2.
pub const NESTING: usize = 1000;
/// Nesting of a type.
pub const TYPE_DEPTH: usize = 320;
/// Parts of a value that leaves the interpreter, those of every variant and the empty included.
pub const TYPE_PARTS: usize = 1 << 19;
/// Visits to a type, or the same work, during the whole of loading.
pub const LOAD_WORK: usize = 10_000_000;
/// Looks in a scope during the whole of loading.
pub const LOOKUPS: usize = 2_000_000;
