//! Quickselect: partition around a random pivot, then follow the side that holds the answer.

use std::cmp::Ordering;
use std::hash::{BuildHasher, RandomState};
use std::ops::Range;

pub fn quickselect(a: &mut [i64], k: usize) -> i64 {
    let pivot = a[random_below(a.len())];
    let equal = partition(a, pivot);
    if k <= equal.start {
        quickselect(&mut a[..equal.start], k)
    } else if k > equal.end {
        quickselect(&mut a[equal.end..], k - equal.end)
    } else {
        pivot
    }
}

fn random_below(n: usize) -> usize {
    RandomState::new().hash_one(n) as usize % n
}

/// Orders `a` into keys below, equal to and above the pivot, and returns where the equal ones lie.
fn partition(a: &mut [i64], pivot: i64) -> Range<usize> {
    let (mut below, mut next, mut above) = (0, 0, a.len());
    while next < above {
        match a[next].cmp(&pivot) {
            Ordering::Less => {
                a.swap(below, next);
                below += 1;
                next += 1;
            }
            Ordering::Equal => next += 1,
            Ordering::Greater => {
                above -= 1;
                a.swap(next, above);
            }
        }
    }
    below..above
}
