//! How code that is generic over protocols knows one.

use crate::__support::Facts;

/// The `Protocol` or the `Node` of a module under [`#[iis_protocol]`](crate::iis_protocol).
///
/// The attribute implements it. Its items are hidden and may change, so do not implement it.
pub trait Compiled {
    #[doc(hidden)]
    const __FACTS: Facts;

    /// If the definition is generic in its value, the bytes in a register. Such a protocol also
    /// has a slot for each input.
    #[doc(hidden)]
    const __GENERIC: Option<usize> = None;

    /// Shows the module to a checker. The stubs beside a compile error have nothing to show.
    #[cfg(feature = "std")]
    #[doc(hidden)]
    fn __native(_: &mut impl crate::__verify::Checker) {}
}
