fn edit_distance(s: &str, t: &str) -> i64 {
    let (x, y) = (s.as_bytes(), t.as_bytes());
    let mut lcs = vec![vec![0usize; y.len() + 1]; x.len() + 1];
    for i in 0..x.len() {
        for j in 0..y.len() {
            lcs[i + 1][j + 1] = if x[i] == y[j] {
                lcs[i][j] + 1
            } else {
                lcs[i][j + 1].max(lcs[i + 1][j])
            };
        }
    }
    (x.len().max(y.len()) - lcs[x.len()][y.len()]) as i64
}
