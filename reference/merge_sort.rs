//! Merge sort: sort each half, then merge them. T(n) = 2 T(n/2) + c n.

pub fn merge_sort(a: &mut [i64]) {
    if a.len() < 2 {
        return;
    }
    let (left, right) = a.split_at_mut(a.len() / 2);
    merge_sort(left);
    merge_sort(right);
    let merged = merge(left, right);
    a.copy_from_slice(&merged);
}

fn merge(left: &[i64], right: &[i64]) -> Vec<i64> {
    let mut merged = Vec::with_capacity(left.len() + right.len());
    let (mut i, mut j) = (0, 0);
    while i < left.len() && j < right.len() {
        if left[i] <= right[j] {
            merged.push(left[i]);
            i += 1;
        } else {
            merged.push(right[j]);
            j += 1;
        }
    }
    merged.extend_from_slice(&left[i..]);
    merged.extend_from_slice(&right[j..]);
    merged
}
