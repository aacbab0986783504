//! Counts inversions while merge sorting. T(n) = 2 T(n/2) + c n.

pub fn inversions(a: &mut [i64]) -> i64 {
    if a.len() < 2 {
        return 0;
    }
    let (left, right) = a.split_at_mut(a.len() / 2);
    let mut count = inversions(left) + inversions(right);
    let mut merged = Vec::with_capacity(left.len() + right.len());
    let mut taken = 0;
    for &key in right.iter() {
        while taken < left.len() && left[taken] <= key {
            merged.push(left[taken]);
            taken += 1;
        }
        // Every key that is left of the first half is greater.
        count += (left.len() - taken) as i64;
        merged.push(key);
    }
    merged.extend_from_slice(&left[taken..]);
    a.copy_from_slice(&merged);
    count
}
