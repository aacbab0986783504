fn peak(a: &[i64]) -> i64 {
    let mut lo: i64 = 0;
    let mut hi = a.len() as i64 - 1;
    while lo < hi {
        let mid = (lo + hi) / 2;
        if a[mid as usize] < a[mid as usize + 1] {
            lo = mid + 1;
        } else {
            hi = mid - 1;
        }
    }
    lo
}
