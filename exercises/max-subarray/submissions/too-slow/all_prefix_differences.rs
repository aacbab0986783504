fn max_subarray(a: &[i64]) -> (usize, usize, i64) {
    let mut p = vec![0i64];
    for x in a {
        p.push(p[p.len() - 1] + x);
    }
    let n = a.len();
    (0..n)
        .flat_map(|lo| (lo + 1..=n).map(move |hi| (lo, hi)))
        .map(|(lo, hi)| (lo, hi, p[hi] - p[lo]))
        .max_by_key(|t| t.2)
        .unwrap()
}
