#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Pair<T, U> {
    y: U,
    x: T,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Choice<T, U> {
    One(T),
    #[default]
    Neither,
    Both {
        x: T,
        y: U,
    },
}

/// Ordered by discriminant, not by position.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    High = 300,
    #[default]
    Low = -2,
    Middle,
}

impl<T: Copy, U> Pair<T, U> {
    fn flip(self) -> Pair<U, T> {
        Pair { x: self.y, y: self.x }
    }

    fn set(&mut self, x: T) -> T {
        let old = self.x;
        self.x = x;
        old
    }
}

fn same<T>(first: T, _: T) -> T {
    first
}

fn twice<T>(mut step: impl FnMut(T) -> T, start: T) -> T {
    let once = step(start);
    step(once)
}

/// Records a value, in such a way that the order of the records shows.
fn note<T: Digest>(log: &mut u64, value: T) -> T {
    *log = Digest::digest((*log ^ 1, value));
    value
}

trait Digest: Copy {
    fn digest(self) -> u64;
}

impl Digest for bool {
    fn digest(self) -> u64 {
        self.into()
    }
}

impl Digest for char {
    fn digest(self) -> u64 {
        self as u64
    }
}

impl Digest for Level {
    fn digest(self) -> u64 {
        self as u64
    }
}

impl<T: Digest, U: Digest> Digest for (T, U) {
    fn digest(self) -> u64 {
        self.0.digest().wrapping_mul(1_000_003).wrapping_add(self.1.digest())
    }
}

impl<T: Digest> Digest for [T; 3] {
    fn digest(self) -> u64 {
        Digest::digest(((self[0], self[1]), self[2]))
    }
}

impl<T: Digest> Digest for Option<T> {
    fn digest(self) -> u64 {
        self.map_or(77, T::digest)
    }
}

impl<T: Digest, U: Digest> Digest for Pair<T, U> {
    fn digest(self) -> u64 {
        Digest::digest((self.x, self.y))
    }
}

impl<T: Digest, U: Digest> Digest for Choice<T, U> {
    fn digest(self) -> u64 {
        match self {
            Self::One(x) => x.digest(),
            Self::Neither => 99,
            Self::Both { x, y } => Digest::digest((x, y)),
        }
    }
}
