pub fn merge(a: &[i64], b: &[i64]) -> Vec<i64> {
    let mut left = a.iter().copied().peekable();
    let mut right = b.iter().copied().peekable();
    let mut out = Vec::new();
    while let (Some(&x), Some(&y)) = (left.peek(), right.peek()) {
        out.extend(if x <= y { left.next() } else { right.next() });
    }
    out.extend(left);
    out.extend(right);
    out
}
