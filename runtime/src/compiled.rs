//! How code that is generic over protocols knows one.

use crate::__support::Facts;

/// The `Protocol` of a module under [`#[iis_protocol]`](crate::iis_protocol).
///
/// The attribute implements it. Its items are hidden and may change, so do not implement it.
pub trait Compiled {
    #[doc(hidden)]
    const __FACTS: Facts;
}
