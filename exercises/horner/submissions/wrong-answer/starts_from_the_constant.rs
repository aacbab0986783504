pub fn horner(a: &[i64], x: i64, m: i64) -> i64 {
    a.iter().fold(0, |value, c| (value * x + c) % m)
}
