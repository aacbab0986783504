//! A peak lies uphill of the middle. T(n) = T(n/2) + c.

pub fn peak(a: &[i64]) -> usize {
    let (mut lo, mut hi) = (0, a.len() - 1);
    while lo < hi {
        let middle = (lo + hi) / 2;
        if a[middle] < a[middle + 1] {
            lo = middle + 1;
        } else {
            hi = middle;
        }
    }
    lo
}
