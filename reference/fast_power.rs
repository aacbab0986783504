//! Exponentiation by squaring: x^n is the square of x^(n/2), times x when n is odd.

pub fn fast_power(x: i64, n: i64, m: i64) -> i64 {
    if n == 0 {
        return 1 % m;
    }
    let half = fast_power(x, n / 2, m);
    let square = half * half % m;
    if n % 2 == 0 { square } else { square * x % m }
}
