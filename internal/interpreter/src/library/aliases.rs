// The names that `core` has for its iterators, as `module_Name`.

type array_IntoIter<T, const N: usize> = IntoIter<[T; N], T>;

type vec_IntoIter<T> = IntoIter<Vec<T>, T>;

type vec_Drain<T> = IntoIter<Vec<T>, T>;

type option_IntoIter<T> = OptionIter<T>;

type option_Iter<T> = OptionIter<&T>;

type option_IterMut<T> = OptionIter<&mut T>;

type result_IntoIter<T> = OptionIter<T>;

type slice_IterMut<T> = IterMut<T>;

type slice_Windows<T> = Windows<T>;

type slice_Chunks<T> = Chunks<T, &[T]>;

type slice_ChunksExact<T> = ChunksExact<T, &[T]>;

type iter_Empty<T> = OptionIter<T>;

type iter_Once<T> = OptionIter<T>;

type iter_Repeat<T> = Repeat<T>;

type iter_RepeatN<T> = RepeatN<T>;

type iter_Successors<T, F> = Successors<T, F>;

type iter_Cycle<I> = Cycle<I, <I as Iterator>::Item>;

type iter_Enumerate<I> = Enumerate<I, <I as Iterator>::Item>;

type iter_Fuse<I> = Fuse<I, <I as Iterator>::Item>;

type iter_Peekable<I> = Peekable<I, <I as Iterator>::Item>;

type iter_Skip<I> = Skip<I, <I as Iterator>::Item>;

type iter_StepBy<I> = StepBy<I, <I as Iterator>::Item>;

type iter_Take<I> = Take<I, <I as Iterator>::Item>;

type iter_Filter<I, F> = Filter<I, F, <I as Iterator>::Item>;

type iter_Inspect<I, F> = Inspect<I, F, <I as Iterator>::Item>;

type iter_SkipWhile<I, F> = SkipWhile<I, F, <I as Iterator>::Item>;

type iter_TakeWhile<I, F> = TakeWhile<I, F, <I as Iterator>::Item>;

type iter_Copied<I> = Copied<I, <<I as Iterator>::Item as Pointer>::Target>;

type iter_Cloned<I> = Cloned<I, <<I as Iterator>::Item as Pointer>::Target>;

type iter_Chain<I, J> = Chain<I, J, <I as Iterator>::Item>;

type iter_Zip<I, J> = Zip<I, J, (<I as Iterator>::Item, <J as Iterator>::Item)>;

type iter_Map<I, F> = Map<I, F, <F as Fn<(<I as Iterator>::Item,)>>::Output>;

type iter_FilterMap<I, F> =
    FilterMap<I, F, <<F as Fn<(<I as Iterator>::Item,)>>::Output as Try>::Output>;

type iter_MapWhile<I, F> =
    MapWhile<I, F, <<F as Fn<(<I as Iterator>::Item,)>>::Output as Try>::Output>;

type iter_Flatten<I> = Flattened<I, <I as Iterator>::Item>;

type iter_FlatMap<I, U, F> = Flattened<Map<I, F, U>, U>;

type Flattened<I, U> = Flatten<I, U, <U as IntoIterator>::IntoIter, <U as IntoIterator>::Item>;
