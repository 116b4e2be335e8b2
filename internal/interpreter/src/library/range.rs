// Ranges.

trait Step {
    fn successor(self) -> Self;

    fn predecessor(self) -> Self;

    fn steps_to(self, end: Self) -> usize;
}

impl<T: Integer> Step for T {
    fn successor(self) -> T {
        self + 1
    }

    fn predecessor(self) -> T {
        self - 1
    }

    fn steps_to(self, end: T) -> usize {
        if self < end { wrapping_sub(end as u128, self as u128) as usize } else { 0 }
    }
}

impl Step for char {
    fn successor(self) -> char {
        char::from_u32(if self == '\u{D7FF}' { 0xE000 } else { self as u32 + 1 }).unwrap()
    }

    fn predecessor(self) -> char {
        char::from_u32(if self == '\u{E000}' { 0xD7FF } else { self as u32 - 1 }).unwrap()
    }
}

#[derive(Clone, Default, PartialEq)]
struct Range<T> {
    start: T,
    end: T,
}

impl<T> Range<T> {
    fn contains<U>(&self, item: &U) -> bool
    where
        T: PartialOrd<U>,
    {
        self.start <= *item && *item < self.end
    }

    fn is_empty(&self) -> bool {
        !(self.start < self.end)
    }
}

impl<T> Iterator for Range<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        let item = self.start;
        if item >= self.end {
            return None;
        }
        self.start = Step::successor(item);
        Some(item)
    }

    fn next_back(&mut self) -> Option<T> {
        if self.start >= self.end {
            return None;
        }
        self.end = Step::predecessor(self.end);
        Some(self.end)
    }

    fn len(&self) -> usize {
        Step::steps_to(self.start, self.end)
    }
}

#[derive(Clone, PartialEq)]
struct RangeInclusive<T> {
    start: T,
    end: T,
    exhausted: bool,
}

impl<T> RangeInclusive<T> {
    fn new(start: T, end: T) -> Self {
        start..=end
    }

    fn start(&self) -> &T {
        &self.start
    }

    fn end(&self) -> &T {
        &self.end
    }

    fn into_inner(self) -> (T, T) {
        (self.start, self.end)
    }

    fn contains<U>(&self, item: &U) -> bool
    where
        T: PartialOrd<U>,
    {
        self.start <= *item && if self.exhausted { *item < self.end } else { *item <= self.end }
    }

    fn is_empty(&self) -> bool {
        self.exhausted || !(self.start <= self.end)
    }
}

impl<T> Iterator for RangeInclusive<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        let item = self.start;
        if self.exhausted || item > self.end {
            return None;
        }
        if item < self.end {
            self.start = Step::successor(item);
        } else {
            self.exhausted = true;
        }
        Some(item)
    }

    fn next_back(&mut self) -> Option<T> {
        let item = self.end;
        if self.exhausted || self.start > item {
            return None;
        }
        if self.start < item {
            self.end = Step::predecessor(item);
        } else {
            self.exhausted = true;
        }
        Some(item)
    }

    fn len(&self) -> usize {
        if self.exhausted || self.start > self.end {
            0
        } else {
            Step::steps_to(self.start, self.end) + 1
        }
    }
}

#[derive(Clone, PartialEq)]
struct RangeFrom<T> {
    start: T,
}

impl<T> RangeFrom<T> {
    fn contains<U>(&self, item: &U) -> bool
    where
        T: PartialOrd<U>,
    {
        self.start <= *item
    }
}

impl<T> Iterator for RangeFrom<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        let item = self.start;
        self.start = Step::successor(item);
        Some(item)
    }
}

#[derive(Clone, Copy, PartialEq)]
struct RangeTo<T> {
    end: T,
}

impl<T> RangeTo<T> {
    fn contains<U>(&self, item: &U) -> bool
    where
        T: PartialOrd<U>,
    {
        *item < self.end
    }
}

#[derive(Clone, Copy, PartialEq)]
struct RangeToInclusive<T> {
    end: T,
}

impl<T> RangeToInclusive<T> {
    fn contains<U>(&self, item: &U) -> bool
    where
        T: PartialOrd<U>,
    {
        *item <= self.end
    }
}

#[derive(Clone, Copy, PartialEq)]
struct RangeFull;

// A range of positions, as its start and its end in a slice of length `len`.
trait Positions {
    fn within(self, len: usize) -> (usize, usize);
}

impl Positions for Range<usize> {
    fn within(self, _len: usize) -> (usize, usize) {
        (self.start, self.end)
    }
}

impl Positions for RangeInclusive<usize> {
    fn within(self, len: usize) -> (usize, usize) {
        let end = Ord::min(self.end, len) + 1;
        (if self.exhausted { end } else { self.start }, end)
    }
}

impl Positions for RangeFrom<usize> {
    fn within(self, len: usize) -> (usize, usize) {
        (self.start, len)
    }
}

impl Positions for RangeTo<usize> {
    fn within(self, _len: usize) -> (usize, usize) {
        (0, self.end)
    }
}

impl Positions for RangeToInclusive<usize> {
    fn within(self, len: usize) -> (usize, usize) {
        (0, Ord::min(self.end, len) + 1)
    }
}

impl Positions for RangeFull {
    fn within(self, len: usize) -> (usize, usize) {
        (0, len)
    }
}
