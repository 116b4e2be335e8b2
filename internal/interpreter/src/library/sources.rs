// The functions of `core::iter`.

fn iter_empty<T>() -> OptionIter<T> {
    OptionIter { item: None }
}

fn iter_once<T>(item: T) -> OptionIter<T> {
    OptionIter { item: Some(item) }
}

fn iter_chain<A, B, I, J, T>(a: A, b: B) -> Chain<I, J, T>
where
    A: IntoIterator<IntoIter = I, Item = T>,
    B: IntoIterator<IntoIter = J, Item = T>,
{
    A::into_iter(a).chain(b)
}

fn iter_repeat<T>(item: T) -> Repeat<T> {
    Repeat { item }
}

fn iter_repeat_n<T>(item: T, count: usize) -> RepeatN<T> {
    RepeatN { item, count }
}

fn iter_repeat_with<T, F: FnMut() -> T>(f: F) -> RepeatWith<F, T> {
    RepeatWith { f }
}

fn iter_from_fn<T, F: FnMut() -> Option<T>>(f: F) -> FromFn<F, T> {
    FromFn { f }
}

fn iter_successors<T, F: FnMut(&T) -> Option<T>>(first: Option<T>, f: F) -> Successors<T, F> {
    Successors { next: first, f }
}

#[derive(Clone)]
struct Repeat<T> {
    item: T,
}

impl<T> Iterator for Repeat<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        Some(Clone::clone(&self.item))
    }

    fn next_back(&mut self) -> Option<T> {
        self.next()
    }
}

#[derive(Clone)]
struct RepeatN<T> {
    item: T,
    count: usize,
}

impl<T> Iterator for RepeatN<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        self.count = self.count.checked_sub(1)?;
        Some(Clone::clone(&self.item))
    }

    fn next_back(&mut self) -> Option<T> {
        self.next()
    }

    fn len(&self) -> usize {
        self.count
    }
}

#[derive(Clone)]
struct RepeatWith<F, T> {
    f: F,
}

impl<F, T> Iterator for RepeatWith<F, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        Some((self.f)())
    }
}

#[derive(Clone)]
struct FromFn<F, T> {
    f: F,
}

impl<F, T> Iterator for FromFn<F, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        (self.f)()
    }
}

#[derive(Clone)]
struct Successors<T, F> {
    next: Option<T>,
    f: F,
}

impl<T, F> Iterator for Successors<T, F> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        let item = self.next.take()?;
        self.next = (self.f)(&item);
        Some(item)
    }
}
