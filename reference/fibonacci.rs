//! Fibonacci numbers from the bottom up: only the last two are ever needed.

pub fn fibonacci(n: usize, m: i64) -> i64 {
    let (mut current, mut next) = (0, 1 % m);
    for _ in 0..n {
        (current, next) = (next, (current + next) % m);
    }
    current
}
