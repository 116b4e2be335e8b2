// What stands for `V` in a definition that is generic in its value. No path names these types, and
// they have only the traits that the bounds promise.

#[derive(Clone, Copy, PartialEq)]
struct EqSymbol {
    __number: u8,
}

#[derive(Clone, Copy, PartialEq, PartialOrd, Ord)]
struct OrdSymbol {
    __number: u8,
}
