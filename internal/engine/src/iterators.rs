//! Collects into a vector at less cost to the build.
//!
//! For each type of iterator, `collect` makes rustc compile some eighteen functions, and every user
//! builds this crate from cold. A plain loop needs far fewer.

/// `collect_vec`, for every iterator.
pub trait CollectVec: Iterator + Sized {
    /// The items, in order.
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }
}

impl<I: Iterator> CollectVec for I {}
