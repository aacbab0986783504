pub fn max_subarray(a: &[i64]) -> (usize, usize, i64) {
    let mut best = (0, 0, 0);
    let mut sum = 0;
    let mut from = 0;
    for i in 0..a.len() {
        sum += a[i];
        if sum < 0 {
            sum = 0;
            from = i + 1;
        } else if sum >= best.2 {
            best = (from, i + 1, sum);
        }
    }
    best
}
