pub fn hanoi(n: usize) -> Vec<(i64, i64)> {
    (1..1i64 << n)
        .map(|k| ((k & (k - 1)) % 3 + 1, ((k | (k - 1)) + 1) % 3 + 1))
        .collect()
}
