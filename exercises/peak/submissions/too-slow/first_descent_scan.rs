fn peak(a: &[i64]) -> i64 {
    a.windows(2)
        .position(|w| w[0] >= w[1])
        .unwrap_or(a.len() - 1) as i64
}
