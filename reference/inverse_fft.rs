//! The inverse transform: the same recursion with the opposite roots of unity.
//! Halving at each level divides by n in all. T(n) = 2 T(n/2) + c n.

use std::f64::consts::TAU;

pub fn inverse_fft(y: &[(f64, f64)]) -> Vec<(f64, f64)> {
    let n = y.len();
    if n == 1 {
        return y.to_vec();
    }
    let [even, odd] = [0, 1].map(|start| inverse_fft(&y[start..].iter().step_by(2).copied().collect::<Vec<_>>()));
    let butterfly = |j: usize| {
        let (sin, cos) = (-TAU * j as f64 / n as f64).sin_cos();
        let (even, odd) = (even[j % (n / 2)], odd[j % (n / 2)]);
        ((even.0 + odd.0 * cos - odd.1 * sin) / 2.0, (even.1 + odd.0 * sin + odd.1 * cos) / 2.0)
    };
    (0..n).map(butterfly).collect()
}
