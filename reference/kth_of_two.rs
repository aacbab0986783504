//! Each step rules out about k/2 keys from the start of one list. T(k) = T(k/2) + c.

pub fn kth_of_two(a: &[i64], b: &[i64], k: usize) -> i64 {
    if a.is_empty() || b.is_empty() {
        return if a.is_empty() { b[k - 1] } else { a[k - 1] };
    } else if k == 1 {
        return a[0].min(b[0]);
    }
    let (from_a, from_b) = (a.len().min(k / 2), b.len().min(k / 2));
    if a[from_a - 1] <= b[from_b - 1] {
        kth_of_two(&a[from_a..], b, k - from_a)
    } else {
        kth_of_two(a, &b[from_b..], k - from_b)
    }
}
