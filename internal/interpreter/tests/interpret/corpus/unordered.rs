//! What may be done with a `HashMap` or a `HashSet`, since no order changes the result.

use std::cmp::max;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

cases!(tallies, early_exits, changed_values, sorted, adaptors, searches, merges);

fn tally(n: usize) -> HashMap<usize, usize> {
    let mut counts = HashMap::new();
    for i in 0..n {
        *counts.entry(i * i % 7).or_insert(0) += 1;
    }
    counts
}

fn set(n: usize) -> HashSet<usize> {
    tally(n).into_keys().collect()
}

pub fn tallies(n: usize) -> (usize, i32, u8, usize, usize, bool, [usize; 2], usize) {
    let (mut sum, mut balance, mut mask, mut most, mut least) = (0, 0, 0, 0, 9);
    let (mut is_repeated, mut by_parity, mut seen) = (false, [0; 2], BTreeSet::new());
    for (&key, &count) in &tally(n) {
        if key == 2 {
            continue;
        }
        sum += key * count;
        if count > 2 {
            balance += 1
        } else {
            balance -= 1
        }
        mask |= 1 << key;
        most = max(most, count);
        least = least.min(count);
        if count > 1 {
            is_repeated = true;
        }
        by_parity[key % 2] += count;
        seen.insert(count);
    }
    (sum, balance, mask, most, least, is_repeated, by_parity, seen.len())
}

pub fn early_exits(n: usize) -> Result<(), u8> {
    for (key, count) in tally(n) {
        if count > 2 {
            return Err(1);
        }
        for step in 0..key {
            if step > count {
                break;
            }
        }
    }
    Ok(())
}

pub fn changed_values(n: usize) -> usize {
    let mut counts = tally(n);
    for count in counts.values_mut() {
        *count += 1;
    }
    counts.iter_mut().filter(|it| *it.0 > 1).for_each(|(key, count)| *count *= key);
    counts.values().sum()
}

pub fn sorted(n: usize) -> usize {
    let mut pairs: Vec<_> = tally(n).into_iter().collect();
    pairs.sort_unstable();
    pairs.iter().fold(0, |digits, (key, count)| digits * 100 + key * 10 + count)
}

pub fn adaptors(n: usize) -> (usize, usize, Option<usize>) {
    let groups = HashMap::from([(0, vec![n, 1]), (1, vec![2])]);
    (
        groups.values().flatten().sum::<usize>() + groups.keys().flat_map(|&key| 0..key).count(),
        set(n).iter().chain(&set(3)).chain([&n]).sum(),
        tally(n).values().map(|count| count.checked_sub(2)).sum(),
    )
}

pub fn searches(n: usize) -> (Option<usize>, Option<(usize, usize)>, usize) {
    let counts = tally(n);
    let mut keys = counts.keys();
    assert!(!keys.any(|key| *key > 9));
    (
        counts.iter().find_map(|(key, count)| (count * 2 > n).then_some(*key)),
        tally(n).into_iter().max_by(|a, b| a.1.cmp(&b.1).then(b.0.cmp(&a.0))),
        keys.count(),
    )
}

pub fn merges(n: usize) -> (usize, usize, Option<usize>) {
    let (mut keys, mut counts, mut ordered) = (set(2), tally(3), BTreeMap::new());
    keys.extend(set(n));
    keys.extend(tally(n).values());
    counts.extend(tally(n));
    ordered.extend(tally(n));
    (keys.len(), counts.values().sum(), ordered.into_values().last())
}
