//! Hash maps without their order, queues, and the rest of the B-trees.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque, btree_map, hash_map};
use std::ops::Bound;

/// A number that shows the items and their order.
fn digits<'a>(items: impl IntoIterator<Item = &'a usize>) -> u64 {
    items.into_iter().fold(1, |all, item| all.wrapping_mul(100) + *item as u64)
}

fn counts(n: usize) -> HashMap<usize, usize> {
    let mut counts = HashMap::new();
    for k in 0..n {
        *counts.entry(k * k % 5).or_insert(0) += 1;
    }
    counts
}

pub fn hash_map_by_key(n: usize) -> ([Option<usize>; 4], [bool; 3], usize) {
    let mut map = counts(n);
    map.entry(1).and_modify(|count| *count *= 10).or_default();
    if let hash_map::Entry::Vacant(entry) = map.entry(4) {
        entry.insert(44);
    }
    map.extend([(7, 1), (7, 2)]);
    map.extend(&HashMap::from([(8, 3)]).into_iter().collect::<BTreeMap<_, _>>());
    map.values_mut().for_each(|count| *count += 1);
    let before = map.clone();
    let found =
        [map.get(&0).copied(), map.insert(1, 5), map.remove(&7), map.get_mut(&9).map(|it| *it)];
    map.retain(|key, _| *key != 8);
    (found, [map == before, map.contains_key(&8), counts(n) == counts(3)], map[&4] + map.len())
}

pub fn hash_map_in_no_order(n: usize) -> ([usize; 4], [Option<usize>; 3], [bool; 2], u64) {
    let map = counts(n);
    let keys: BTreeSet<_> = map.keys().copied().collect();
    let doubled: HashMap<_, _> = map.iter().map(|(key, count)| (*key, count * 2)).collect();
    (
        [
            map.values().sum(),
            map.keys().len(),
            map.iter().filter(|(_, count)| **count > 1).count(),
            doubled.into_values().product(),
        ],
        [
            map.values().copied().max(),
            map.keys().min().copied(),
            map.iter().max_by_key(|(key, count)| (**count, **key)).map(|it| *it.0),
        ],
        [map.values().all(|&count| count == 1), map.keys().any(|key| *key == 4)],
        digits(&keys),
    )
}

pub fn indexing_a_map(n: usize) -> usize {
    let tree = BTreeMap::from([(1, (10, 1)), (2, (20, 2)), (n, (5, 5))]);
    let nested: HashMap<(u8, bool), Vec<usize>> = [((1, true), vec![n])].into();
    let borrowed = &&tree;
    tree[&1].0 + borrowed[&(n % 4)].1 + nested[&(1, true)][0]
}

pub fn set_operators(n: usize) -> ([u64; 5], [usize; 4]) {
    let (a, b) = (BTreeSet::from([1, 2, n]), BTreeSet::from([2, 3, 5]));
    let (c, d): (HashSet<_>, HashSet<_>) =
        (a.iter().copied().collect(), b.iter().copied().collect());
    (
        [
            digits(&(&a | &b)),
            digits(&(&a & &b)),
            digits(&(&a - &b)),
            digits(&(&a ^ &b)),
            digits(a.symmetric_difference(&b)),
        ],
        [
            (&c | &d).len(),
            c.intersection(&d).count(),
            (&c - &d).iter().sum(),
            (&c ^ &d).into_iter().max().unwrap(),
        ],
    )
}

pub fn extending_by_reference(n: usize) -> (u64, usize, u64) {
    let (mut tree, mut hashed, mut queue) =
        (BTreeSet::<usize>::new(), HashSet::from([n]), VecDeque::from([n]));
    tree.extend(&[n, 2]);
    tree.extend(0..1);
    hashed.extend(&tree);
    queue.extend(tree.iter());
    (digits(&tree), hashed.len(), digits(&queue))
}

pub fn ranges_of_keys(n: usize) -> [u64; 7] {
    let set = BTreeSet::from([1, 3, 5, 7]);
    let mut map: BTreeMap<_, _> = set.iter().map(|&key| (key, key * 2)).collect();
    for (key, value) in map.range_mut(n..) {
        *value += key;
    }
    [
        digits(set.range(n..)),
        digits(set.range(..=n).rev()),
        digits(set.range(n..9)),
        digits(set.range((Bound::Excluded(n), Bound::Unbounded))),
        digits(set.range(&2..&8)),
        digits(map.range(..n).next_back().map(|it| it.1)),
        digits(map.values()),
    ]
}

pub fn changing_a_tree(n: usize) -> ([Option<(usize, usize)>; 3], [u64; 4]) {
    let mut map: BTreeMap<_, _> = (0..n).map(|key| (key, key + 10)).collect();
    map.retain(|key, value| {
        *value += 1;
        key % 3 != 1
    });
    let popped = [map.pop_first(), map.pop_last(), map.remove_entry(&3)];
    match map.entry(2) {
        btree_map::Entry::Occupied(mut entry) => drop(entry.insert(entry.key() + 50)),
        btree_map::Entry::Vacant(entry) => *entry.insert(1) += 1,
    }
    for (_, value) in &mut map {
        *value += 1;
    }
    map.first_entry().map(|mut entry| *entry.get_mut() += 5);
    map.last_entry().filter(|entry| *entry.key() > 7).map(|entry| entry.remove());
    let (high, mut set) = (map.split_off(&6), BTreeSet::from_iter(0..n));
    let mut tail = set.split_off(&4);
    tail.retain(|it| it % 2 == 0);
    set.take(&1);
    set.append(&mut tail);
    (
        popped,
        [
            digits(map.values()),
            digits(high.keys()),
            digits(&set),
            digits(map.get_key_value(&2).map(|it| it.0)),
        ],
    )
}

pub fn a_queue(n: usize) -> ([Option<usize>; 6], [u64; 3], bool) {
    let mut queue = VecDeque::with_capacity(2);
    for k in 0..n {
        queue.push_back(k);
        if k % 3 == 1 {
            let first = queue.pop_front().unwrap();
            queue.push_front(first + 20);
            queue.push_front(k + 40);
        } else if k % 3 == 2 {
            queue.pop_front();
        }
    }
    let found = [
        queue.front().copied(),
        queue.back().copied(),
        queue.get(1).copied(),
        queue.pop_back(),
        queue.remove(2),
        queue.pop_front(),
    ];
    queue.insert(0, 9);
    queue[0] += 1;
    queue.rotate_left(1);
    queue.iter_mut().for_each(|it| *it += 1);
    let mut sorted = queue.clone();
    sorted.make_contiguous().sort();
    let drained: Vec<_> = sorted.drain(..1).collect();
    (
        found,
        [digits(&queue), digits(&Vec::from(sorted)), digits(&drained)],
        queue == [11] || queue.contains(&8),
    )
}

pub fn sums_that_may_fail(n: usize) -> ([Option<usize>; 4], [Result<u8, usize>; 2]) {
    let all = [Some(1), n.checked_sub(3), Some(4)];
    let checked = || (1..4_u8).map(|k| if usize::from(k) == n { Err(n) } else { Ok(k) });
    let inferred: Option<usize> = all.into_iter().sum();
    (
        [
            inferred,
            all.iter().copied().product(),
            all.iter().map(Option::as_ref).sum(),
            (0..n).map(Some).sum::<Option<_>>(),
        ],
        [checked().sum(), checked().product()],
    )
}

cases!(
    hash_map_by_key,
    hash_map_in_no_order,
    indexing_a_map,
    set_operators,
    extending_by_reference,
    ranges_of_keys,
    changing_a_tree,
    a_queue,
    sums_that_may_fail,
);
