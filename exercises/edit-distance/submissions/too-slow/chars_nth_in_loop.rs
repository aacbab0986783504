use std::cmp::min;

fn edit_distance(s: &str, t: &str) -> i64 {
    let (n, m) = (s.len(), t.len());
    let mut dp = vec![vec![0i64; m + 1]; n + 1];
    for i in 0..=n {
        for j in 0..=m {
            dp[i][j] = if i == 0 || j == 0 {
                (i + j) as i64
            } else if s.chars().nth(i - 1) == t.chars().nth(j - 1) {
                dp[i - 1][j - 1]
            } else {
                1 + min(dp[i - 1][j - 1], min(dp[i - 1][j], dp[i][j - 1]))
            };
        }
    }
    dp[n][m]
}
