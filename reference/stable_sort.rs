//! Merge sort, where a tie goes to the first half. T(n) = 2 T(n/2) + c n.

pub fn stable_sort(a: &mut [i64], compare: impl Fn(i64, i64) -> i64) {
    sort(a, &compare);
}

fn sort(a: &mut [i64], compare: &impl Fn(i64, i64) -> i64) {
    if a.len() < 2 {
        return;
    }
    let (left, right) = a.split_at_mut(a.len() / 2);
    sort(left, compare);
    sort(right, compare);
    let mut merged = Vec::with_capacity(left.len() + right.len());
    let mut taken = 0;
    for &item in right.iter() {
        while taken < left.len() && compare(left[taken], item) <= 0 {
            merged.push(left[taken]);
            taken += 1;
        }
        merged.push(item);
    }
    merged.extend_from_slice(&left[taken..]);
    a.copy_from_slice(&merged);
}
