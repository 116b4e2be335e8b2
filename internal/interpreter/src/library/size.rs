// The types whose size the language fixes.

trait KnownSize {
    fn bytes(&self) -> usize;
}

impl<T: Integer> KnownSize for T {
    fn bytes(&self) -> usize {
        bits::<T>() as usize / 8
    }
}

impl KnownSize for () {
    fn bytes(&self) -> usize {
        0
    }
}

impl KnownSize for bool {
    fn bytes(&self) -> usize {
        1
    }
}

impl KnownSize for char {
    fn bytes(&self) -> usize {
        4
    }
}

impl<T> KnownSize for [T] {
    fn bytes(&self) -> usize {
        self.len() * mem_size_of::<T>()
    }
}

impl<T, const N: usize> KnownSize for [T; N] {
    fn bytes(&self) -> usize {
        N * mem_size_of::<T>()
    }
}
