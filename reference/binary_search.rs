//! Binary search: each comparison halves the range that may hold x. T(n) = T(n/2) + c.

use std::cmp::Ordering;

pub fn binary_search(a: &[i64], x: i64) -> i64 {
    let (mut start, mut end) = (0, a.len());
    while start < end {
        let middle = start + (end - start) / 2;
        match a[middle].cmp(&x) {
            Ordering::Less => start = middle + 1,
            Ordering::Equal => return middle as i64,
            Ordering::Greater => end = middle,
        }
    }
    -1
}
