fn max_subarray(a: &[i64]) -> (usize, usize, i64) {
    let mut answer = (0, 1, a[0]);
    let (mut low, mut low_at) = (0, 0);
    let mut prefix = 0;
    for (i, &x) in a.iter().enumerate() {
        prefix += x;
        if prefix - low > answer.2 {
            answer = (low_at, i + 1, prefix - low);
        }
        if prefix < low {
            low = prefix;
            low_at = i + 1;
        }
    }
    answer
}
