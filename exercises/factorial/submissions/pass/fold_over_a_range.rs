pub fn factorial(n: usize, m: i64) -> i64 {
    (1..=n as i64).fold(1 % m, |product, i| product * i % m)
}
