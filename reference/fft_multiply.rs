//! A product by transforms: evaluate both polynomials at the roots of unity, multiply
//! the values, and interpolate. The roots are taken modulo a prime, so nothing is rounded.

/// 119 · 2^23 + 1, so it has roots of unity of every order up to 2^23.
const PRIME: i64 = 998_244_353;
const GENERATOR: i64 = 3;

pub fn fft_multiply(a: &[i64], b: &[i64]) -> Vec<i64> {
    let length = a.len() + b.len() - 1;
    let n = length.next_power_of_two();
    let root = power(GENERATOR, (PRIME - 1) / n as i64);
    let values =
        |p: &[i64]| transform(&(0..n).map(|i| p.get(i).unwrap_or(&0).rem_euclid(PRIME)).collect::<Vec<_>>(), root);
    let products: Vec<i64> = values(a).into_iter().zip(values(b)).map(|(x, y)| x * y % PRIME).collect();
    let one_nth = power(n as i64, PRIME - 2);
    let signed = |value: &i64| (value * one_nth + PRIME / 2) % PRIME - PRIME / 2;
    transform(&products, power(root, PRIME - 2))[..length].iter().map(signed).collect()
}

fn transform(p: &[i64], root: i64) -> Vec<i64> {
    if p.len() == 1 {
        return p.to_vec();
    }
    let half =
        |start: usize| transform(&p[start..].iter().step_by(2).copied().collect::<Vec<_>>(), root * root % PRIME);
    let (even, odd) = (half(0), half(1));
    let points = std::iter::successors(Some(1), |point| Some(point * root % PRIME));
    let pairs = even.iter().zip(&odd).cycle().take(p.len());
    pairs.zip(points).map(|((even, odd), point)| (even + point * odd) % PRIME).collect()
}

fn power(x: i64, n: i64) -> i64 {
    if n == 0 { 1 } else { power(x * x % PRIME, n / 2) * if n % 2 == 1 { x } else { 1 } % PRIME }
}
