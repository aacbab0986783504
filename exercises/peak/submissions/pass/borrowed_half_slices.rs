fn peak(a: &[i64]) -> i64 {
    if a.len() == 1 {
        return 0;
    }
    let (left, right) = a.split_at(a.len() / 2);
    if left[left.len() - 1] >= right[0] {
        peak(left)
    } else {
        left.len() as i64 + peak(right)
    }
}
