//! Attributes that keep or drop an item, according to what the target has.
//!
//! The conditions are tested here and not in generated code, so that a user's crate meets no `cfg`
//! that it does not expect.

#![allow(unexpected_cfgs, reason = "which target features are known depends on the compiler")]

/// Defines the attribute `$name`, which keeps its item only where `$condition` holds.
macro_rules! gate {
    ($name:ident, $condition:meta) => {
        #[cfg(not($condition))]
        pub use iis_protocol_macros::drop_item as $name;
        #[cfg($condition)]
        pub use iis_protocol_macros::keep_item as $name;
    };
}

// Atomic loads and stores of 8 and 16 bits. Stable Rust can ask only about compare-and-swap, so the
// targets without them are named. Arm's features show only on the nightly compiler that its older
// chips need, so on a stable one all of Arm has atomics.
gate!(
    if_atomics,
    any(
        target_has_atomic = "8",
        not(any(
            target_arch = "bpf",
            target_arch = "msp430",
            target_os = "psx",
            all(
                target_arch = "arm",
                target_feature = "soft-float",
                not(any(target_feature = "v6", target_feature = "atomics-32"))
            )
        ))
    )
);

// Atomic loads and stores of 32 bits, which only a large resumable machine needs.
#[cfg(not(target_pointer_width = "16"))]
pub use if_atomics as if_wide_atomics;
#[cfg(target_pointer_width = "16")]
pub use iis_protocol_macros::drop_item as if_wide_atomics;

// An atomic swap of 8 and 16 bits.
gate!(if_swap, all(target_has_atomic = "8", target_has_atomic = "16"));
