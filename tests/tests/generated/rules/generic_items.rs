/// Several methods of one name, so that it shows which is chosen.
trait Rank: Sized {
    fn rank(&self) -> u8 {
        1
    }
}

impl Rank for Level {}

impl<T, U> Rank for Pair<T, U> {}

impl<T, U> Rank for Choice<T, U> {}

impl Level {
    fn rank(&self) -> u8 {
        2
    }

    fn to_owned(&mut self) -> Self {
        Self::Middle
    }
}

fn never_called() {
    let _ = || {
        impl<T, U> Pair<T, U> {
            fn rank(&self) -> u8 {
                3
            }
        }
    };
}

trait Source {
    type Made: Rank;

    fn made(self) -> Self::Made;
}

impl<T> Source for T {
    type Made = Pair<T, ()>;

    fn made(self) -> Pair<T, ()> {
        Pair { x: self, y: () }
    }
}

fn rank_of<T: Rank>(value: T) -> u8 {
    value.rank()
}

fn rank_of_made<T: Source<Made: Copy>>(value: T) -> u8 {
    let made: T::Made = value.made();
    made.clone().rank()
}

fn ranked<T: Rank>(value: T) -> impl Rank {
    value
}

fn first<T: Clone>(items: &[T]) -> T {
    items[0].clone()
}

fn just<T>(item: T) -> impl Iterator<Item = T> {
    core::iter::once(item)
}

fn delay<T>(value: T) -> impl FnOnce() -> T {
    || value
}

fn delay_call<T>(make: impl FnOnce() -> T) -> impl FnOnce() -> T {
    || make()
}

fn delay_read<T: Copy, U>(pair: Pair<&[T], U>) -> impl Fn() -> T {
    || *pair.x.first().unwrap()
}
