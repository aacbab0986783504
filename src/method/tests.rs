//! Models of the usual algorithms, which report their comparisons and their calls as a probe does.

use std::cell::RefCell;

use rand::SeedableRng;
use rand::seq::SliceRandom;

use super::*;
use crate::growth::Bound;

type Less<'a> = &'a dyn Fn(usize, usize) -> bool;
type Sort = fn(&mut [usize], Less);

fn patterns(sort: Sort) -> Vec<Pattern> {
    let on_seed = |seed| {
        let mut ranks: Vec<usize> = (0..256).collect();
        ranks.shuffle(&mut rand_chacha::ChaCha8Rng::seed_from_u64(seed));
        let (compared, mut keys) = (RefCell::new(Vec::new()), ranks.clone());
        sort(&mut keys, &|left, right| {
            compared.borrow_mut().push((left, right));
            left < right
        });
        assert!(keys.is_sorted());
        Comparisons::new(&ranks, &compared.into_inner()).pattern(true)
    };
    let mut all: Vec<Pattern> = (0..20).map(on_seed).collect();
    all.dedup();
    all
}

fn insert_with_gap(keys: &mut [usize], gap: usize, less: Less) {
    for mut at in gap..keys.len() {
        while at >= gap && less(keys[at], keys[at - gap]) {
            keys.swap(at, at - gap);
            at -= gap;
        }
    }
}

/// Takes the least of the heads, by a scan.
fn merge(keys: &mut [usize], ends: &[usize], less: Less) {
    let copy = keys.to_vec();
    let mut runs: Vec<&[usize]> = [&[0], ends].concat().windows(2).map(|run| &copy[run[0]..run[1]]).collect();
    for key in keys {
        let heads = runs.iter_mut().filter(|run| !run.is_empty());
        let least = heads.reduce(|least, run| if less(run[0], least[0]) { run } else { least }).unwrap();
        (*key, *least) = (least[0], &least[1..]);
    }
}

fn merge_sort(keys: &mut [usize], ways: usize, cutoff: usize, less: Less) {
    if keys.len() <= cutoff {
        return insert_with_gap(keys, 1, less);
    }
    let (length, part) = (keys.len(), keys.len().div_ceil(ways));
    keys.chunks_mut(part).for_each(|run| merge_sort(run, ways, cutoff, less));
    merge(keys, &(1..=ways).map(|way| length.min(way * part)).collect::<Vec<_>>(), less);
}

fn natural_merge_sort(keys: &mut [usize], less: Less) {
    loop {
        let length = keys.len();
        let ends: Vec<usize> = (1..=length).filter(|&end| end == length || less(keys[end], keys[end - 1])).collect();
        if ends.len() == 1 {
            return;
        }
        let mut start = 0;
        for pair in ends.chunks_exact(2) {
            merge(&mut keys[start..pair[1]], &[pair[0] - start, pair[1] - start], less);
            start = pair[1];
        }
    }
}

/// With the first `pivots` keys as the pivots.
fn quicksort(keys: &mut [usize], pivots: usize, cutoff: usize, less: Less) {
    if keys.len() <= cutoff.max(pivots) {
        return insert_with_gap(keys, 1, less);
    }
    insert_with_gap(&mut keys[..pivots], 1, less);
    let mut parts = vec![Vec::new(); pivots + 1];
    for &key in &keys[pivots..] {
        parts[keys[..pivots].iter().position(|&pivot| less(key, pivot)).unwrap_or(pivots)].push(key);
    }
    for (number, part) in parts.iter_mut().enumerate() {
        quicksort(part, pivots, cutoff, less);
        part.extend(keys[..pivots].get(number));
    }
    keys.copy_from_slice(&parts.concat());
}

/// Floyd's variant sinks a key to the bottom without comparing it, and then lets it rise.
fn heapsort(keys: &mut [usize], is_floyds: bool, less: Less) {
    let sink = |heap: &mut [usize], top: usize| {
        let mut at = top;
        while 2 * at + 1 < heap.len() {
            let child = 2 * at + 1 + usize::from(2 * at + 2 < heap.len() && less(heap[2 * at + 1], heap[2 * at + 2]));
            if !is_floyds && !less(heap[at], heap[child]) {
                return;
            }
            heap.swap(at, child);
            at = child;
        }
        while is_floyds && at > top && less(heap[(at - 1) / 2], heap[at]) {
            heap.swap(at, (at - 1) / 2);
            at = (at - 1) / 2;
        }
    };
    (0..keys.len() / 2).rev().for_each(|at| sink(keys, at));
    for end in (1..keys.len()).rev() {
        keys.swap(0, end);
        sink(&mut keys[..end], 0);
    }
}

#[test]
fn each_kind_of_merge_sort_merges() {
    let sorts: [Sort; 6] = [
        |keys, less| merge_sort(keys, 2, 1, less),
        |keys, less| merge_sort(keys, 2, 64, less),
        |keys, less| merge_sort(keys, 3, 1, less),
        |keys, less| merge_sort(keys, 4, 16, less),
        natural_merge_sort,
        |keys, less| {
            keys.iter().copied().reduce(|most, key| if less(most, key) { key } else { most });
            merge_sort(keys, 2, 1, less)
        },
    ];
    for (number, sort) in sorts.into_iter().enumerate() {
        assert_eq!(patterns(sort), [Pattern::Merges], "sort {number}");
    }
}

#[test]
fn each_kind_of_quicksort_partitions() {
    let sorts: [Sort; 4] = [
        |keys, less| quicksort(keys, 1, 1, less),
        |keys, less| quicksort(keys, 1, 32, less),
        |keys, less| quicksort(keys, 2, 16, less),
        |keys, less| quicksort(keys, 3, 1, less),
    ];
    for (number, sort) in sorts.into_iter().enumerate() {
        assert_eq!(patterns(sort), [Pattern::Partitions], "sort {number}");
    }
}

#[test]
fn other_sorts_do_neither() {
    let sorts: [Sort; 8] = [
        |keys, less| heapsort(keys, false, less),
        |keys, less| heapsort(keys, true, less),
        |keys, less| insert_with_gap(keys, 1, less),
        |keys, less| [121, 40, 13, 4, 1].into_iter().for_each(|gap| insert_with_gap(keys, gap, less)),
        |keys, less| [132, 57, 23, 10, 4, 1].into_iter().for_each(|gap| insert_with_gap(keys, gap, less)),
        |keys, less| {
            for end in 1..keys.len() {
                let place = keys[..end].partition_point(|&key| less(key, keys[end]));
                keys[place..=end].rotate_right(1);
            }
        },
        |keys, less| {
            for start in 0..keys.len() {
                let least =
                    (start..keys.len()).reduce(|least, at| if less(keys[at], keys[least]) { at } else { least });
                keys.swap(start, least.unwrap());
            }
        },
        |keys, less| {
            for at in (1..keys.len()).rev().flat_map(|end| 0..end) {
                if less(keys[at + 1], keys[at]) {
                    keys.swap(at, at + 1);
                }
            }
        },
    ];
    for (number, sort) in sorts.into_iter().enumerate() {
        assert_eq!(patterns(sort), [Pattern::Neither], "sort {number}");
    }
}

#[test]
fn one_merge_of_two_heapsorted_halves_is_not_a_merge_sort() {
    let halves: Sort = |keys, less| {
        keys.chunks_mut(128).for_each(|half| heapsort(half, false, less));
        merge(keys, &[128, 256], less);
    };
    assert_eq!(patterns(halves), [Pattern::OnlyOnce]);
}

/// What a function does on a size: its steps, and each function and size that it calls.
type Program = fn(usize, u64) -> (u64, Vec<(usize, u64)>);

fn recursions(program: Program, largest: u32) -> Vec<Recursion> {
    let tree = |size| {
        let mut calls = vec![Call { function: None, caller: None, steps: 1, last_loop: None }];
        let mut pending = vec![(0, 0, size)];
        while let Some((caller, function, size)) = pending.pop() {
            let (steps, callees) = program(function, size);
            pending.extend(callees.into_iter().rev().map(|(callee, part)| (calls.len(), callee, part)));
            calls.push(Call { function: Some(function), caller: Some(caller), steps: steps + 1, last_loop: None });
        }
        CallTree { size, calls }
    };
    Recursion::all(&(0..=largest).map(|bits| tree(1 << bits)).collect::<Vec<_>>(), Bound::new(1.0, 1.0), 2)
}

fn recurrence(program: Program, largest: u32) -> (usize, Shrinking, f64) {
    let main = recursions(program, largest).remove(0);
    assert!(main.deepens && main.is_main);
    (main.calls(), main.shrinking, main.work)
}

#[test]
fn the_recurrence_is_read_through_cut_offs_helpers_and_mutual_calls() {
    let halves = Shrinking::Divided(2.0);
    let strassen: Program = |_, n| if n <= 32 { (n.pow(3), vec![]) } else { (5 * n * n, vec![(0, n / 2); 7]) };
    assert_eq!(recurrence(strassen, 7), (7, halves, 2.0));
    let through_a_helper: Program = |function, n| match function {
        0 if n > 1 => (0, vec![(1, n), (2, n)]),
        1 => (0, vec![(0, n / 2); 3]),
        _ => (n, vec![]),
    };
    assert_eq!(recurrence(through_a_helper, 6), (3, halves, 1.0));
    let taking_turns: Program = |function, n| (n, vec![(1 - function, n / 2); if n > 1 { 2 } else { 0 }]);
    assert_eq!(recurrence(taking_turns, 8), (2, halves, 1.0));
    let thirds: Program = |_, n| (n, if n < 2 { vec![] } else { (0..3).map(|part| (0, (n + part) / 3)).collect() });
    assert_eq!(recurrence(thirds, 10), (3, Shrinking::Divided(3.0), 1.0));
    let one_less: Program = |_, n| (0, vec![(0, n.saturating_sub(1)); usize::from(n > 0)]);
    assert_eq!(recurrence(one_less, 8), (1, Shrinking::Less(1), 0.0));
}

#[test]
fn a_token_call_does_not_deepen_and_a_sift_does_not_solve() {
    let token: Program = |_, n| if n == 0 { (9, vec![]) } else { (0, vec![(0, 0)]) };
    assert!(!recursions(token, 8)[0].deepens);
    let sifting: Program = |function, n| match function {
        0 => (n, vec![(1, n); n as usize]),
        _ => (0, vec![(1, n / 2); usize::from(n > 1)]),
    };
    let sift = recursions(sifting, 8).remove(0);
    assert!(sift.deepens && !sift.solves());
}
