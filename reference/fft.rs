//! The fast Fourier transform: transform the even and the odd terms, then
//! combine them with the n-th roots of unity. T(n) = 2 T(n/2) + c n.

use std::f64::consts::TAU;

pub fn fft(a: &[(f64, f64)]) -> Vec<(f64, f64)> {
    let n = a.len();
    if n == 1 {
        return a.to_vec();
    }
    let every_other = |start: usize| a[start..].iter().step_by(2).copied().collect::<Vec<_>>();
    let (even, odd) = (fft(&every_other(0)), fft(&every_other(1)));
    let mut y = vec![(0.0, 0.0); n];
    for (k, (even, odd)) in even.into_iter().zip(odd).enumerate() {
        let (sin, cos) = (TAU * k as f64 / n as f64).sin_cos();
        let turned = (odd.0 * cos - odd.1 * sin, odd.0 * sin + odd.1 * cos);
        y[k] = (even.0 + turned.0, even.1 + turned.1);
        y[k + n / 2] = (even.0 - turned.0, even.1 - turned.1);
    }
    y
}
