//! Horner's rule: P(x) = a[0] + x (a[1] + x (...)). T(n) = c n.

pub fn horner(a: &[i64], x: i64, m: i64) -> i64 {
    a.iter().rev().fold(0, |value, coefficient| (value * x + coefficient) % m)
}
