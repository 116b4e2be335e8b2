//! Impls and bounds that the interpreter does not follow, and that change nothing here.

use std::fmt::{self, Debug, Display};
use std::hash::Hash;

cases!(beside_a_macro, bounds_that_hold, vector_and_slice);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Id(u8);

impl Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "p{}", self.0)
    }
}

macro_rules! index_type {
    ($name:ident, $repr:ty) => {
        impl<T> std::ops::Index<$name> for Vec<T> {
            type Output = T;

            fn index(&self, index: $name) -> &T {
                &self[index.0 as $repr as usize]
            }
        }

        impl std::iter::Sum<$name> for usize {
            fn sum<I: Iterator<Item = $name>>(ids: I) -> usize {
                ids.count()
            }
        }
    };
}

index_type!(Id, u8);

pub fn beside_a_macro(n: usize) -> usize {
    let all = vec![n, 2];
    all[1].pow(2) + all[1..].len() + (0..4).sum::<usize>()
}

struct Bag<T>(T);

trait Count {
    fn count(&self) -> usize {
        1
    }
}

impl<T> Count for Bag<T> {}

impl<T: Debug> Iterator for Bag<T> {
    type Item = ();
    fn next(&mut self) -> Option<()> {
        None
    }
}

trait Size {
    fn size(&self) -> usize {
        1
    }
    fn shown(&self) -> usize {
        1
    }
}

impl<T> Size for Bag<T> {}

impl<T: Eq + Hash + Send> Bag<T> {
    fn size(&self) -> usize {
        2
    }
}

impl<T: Display> Bag<T> {
    fn shown(&self) -> usize {
        3
    }
}

fn count<T: Debug>(item: T) -> usize {
    Bag(item).count()
}

pub fn bounds_that_hold(n: usize) -> [usize; 5] {
    [
        Bag(n).count(),
        Bag(vec![Id(1)]).count(),
        count(n),
        Bag((&n, [Some(Id(1)); 2])).size(),
        Bag(&Id(1)).shown(),
    ]
}

pub fn vector_and_slice(n: usize) -> bool {
    vec![n, 1] == &mut [2, 1][..]
}
