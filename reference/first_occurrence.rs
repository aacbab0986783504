//! Finds the first key that is not below x. T(n) = T(n/2) + c.

pub fn first_occurrence(a: &[i64], x: i64) -> i64 {
    let (mut lo, mut hi) = (0, a.len());
    while lo < hi {
        let middle = (lo + hi) / 2;
        if a[middle] < x {
            lo = middle + 1;
        } else {
            hi = middle;
        }
    }
    if a.get(lo) == Some(&x) { lo as i64 } else { -1 }
}
