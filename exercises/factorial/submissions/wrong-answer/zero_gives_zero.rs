pub fn factorial(n: usize, m: i64) -> i64 {
    let mut product = n as i64 % m;
    for i in 2..n as i64 {
        product = product * i % m;
    }
    product
}
