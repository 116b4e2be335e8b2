//! The iterators for which `core` takes shortcuts, and whether a definition can tell that it does.

use super::Instantiator;
use crate::types::table::{Head, Ty};

/// What `core` knows of an iterator type.
#[derive(Clone, Copy, Default)]
pub struct Shortcuts {
    /// Its length is right, so a consumer may stop without asking for more.
    pub is_trusted: bool,
    /// Its items can be taken by position.
    pub is_random_access: bool,
    /// Taking an item may panic, or advance an iterator that is only borrowed.
    pub is_noticed: bool,
}

impl Shortcuts {
    const SEQUENTIAL: Self = Self { is_trusted: true, is_random_access: false, is_noticed: false };
    const INDEXED: Self = Self { is_random_access: true, ..Self::SEQUENTIAL };
    const NONE: Self = Self { is_trusted: false, is_random_access: false, is_noticed: true };

    fn and(self, other: Self) -> Self {
        Self {
            is_trusted: self.is_trusted && other.is_trusted,
            is_random_access: self.is_random_access && other.is_random_access,
            is_noticed: self.is_noticed || other.is_noticed,
        }
    }
}

/// The adaptors of `library/folding.rs` that wrap one iterator.
const FOLDING: &[&str] = &[
    "Cloned",
    "Copied",
    "Enumerate",
    "Filter",
    "FilterMap",
    "Flatten",
    "Fuse",
    "Inspect",
    "Map",
    "Peekable",
    "Rev",
    "Skip",
    "SkipWhile",
];

impl Instantiator<'_> {
    pub fn shortcuts(&self, ty: Ty) -> Shortcuts {
        let arg = |index| self.types.arg(ty, index);
        let inner = || self.shortcuts(arg(0));
        let bits =
            || if let Head::Int(int) = self.types.head(arg(0)) { int.bits } else { u32::MAX };
        match self.library_type_name(ty) {
            "Iter" | "IterMut" | "Windows" | "Chunks" | "ChunksExact" => Shortcuts::INDEXED,
            "Range" if bits() <= 64 => Shortcuts::INDEXED,
            // Only a narrow one is near enough to its end to overflow.
            "RangeFrom" => Shortcuts { is_noticed: bits() <= 16, ..Shortcuts::SEQUENTIAL },
            "Range" | "RangeInclusive" | "IntoIter" | "OptionIter" | "Repeat" | "RepeatN" => {
                Shortcuts::SEQUENTIAL
            }
            "Walk" if self.types.head(arg(2)) == Head::Length(1) => Shortcuts::SEQUENTIAL,
            "RepeatWith" => Shortcuts { is_noticed: true, ..Shortcuts::SEQUENTIAL },
            "Map" => Shortcuts { is_noticed: true, ..inner() },
            "Copied" | "Cloned" | "Enumerate" | "Fuse" => inner(),
            "Rev" | "Peekable" | "Take" => inner().and(Shortcuts::SEQUENTIAL),
            name @ ("Skip" | "StepBy") => {
                let inner = inner();
                let is_random_access = inner.is_random_access && name == "Skip";
                Shortcuts { is_trusted: inner.is_random_access, is_random_access, ..inner }
            }
            "Zip" => inner().and(self.shortcuts(arg(1))),
            "Chain" => inner().and(self.shortcuts(arg(1))).and(Shortcuts::SEQUENTIAL),
            "Flatten" if self.is_array(arg(1)) => inner().and(Shortcuts::SEQUENTIAL),
            _ if self.types.head(ty) == Head::RefMut => {
                Shortcuts { is_trusted: inner().is_trusted, ..Shortcuts::NONE }
            }
            _ => Shortcuts::NONE,
        }
    }

    /// Whether `ty` is an array, or a reference to one.
    fn is_array(&self, ty: Ty) -> bool {
        let is_reference = self.types.head(ty).is_reference();
        self.types.head(if is_reference { self.types.arg(ty, 0) } else { ty }) == Head::Array
    }

    /// Whether it could show if this `zip` asked its right side first, or its left once too often.
    pub fn counts_pairs(&self, zip: Ty) -> bool {
        self.shortcuts(self.types.arg(zip, 1)).is_noticed
            || (!self.shortcuts(zip).is_random_access && self.takes_to_end(self.types.arg(zip, 0)))
    }

    /// Whether `ty` may take an item from within to find that it has ended.
    fn takes_to_end(&self, ty: Ty) -> bool {
        let inner = |index| self.takes_to_end(self.types.arg(ty, index));
        match self.library_type_name(ty) {
            "Flatten" | "Skip" | "StepBy" | "Zip" => true,
            "Chain" => inner(0) || inner(1),
            name if name == "Take" || FOLDING.contains(&name) => inner(0),
            _ => self.types.head(ty) == Head::RefMut && inner(0),
        }
    }

    /// Whether a `fold` over `ty` is passed on to a `zip` that can be seen to stop early then.
    pub fn folds_a_zip(&self, ty: Ty) -> bool {
        let arg = |index| self.types.arg(ty, index);
        match self.library_type_name(ty) {
            "Zip" => {
                let whole = self.shortcuts(ty);
                whole.is_trusted && !whole.is_random_access && self.shortcuts(arg(0)).is_noticed
            }
            "Chain" => self.folds_a_zip(arg(0)) || self.folds_a_zip(arg(1)),
            name => FOLDING.contains(&name) && self.folds_a_zip(arg(0)),
        }
    }
}
