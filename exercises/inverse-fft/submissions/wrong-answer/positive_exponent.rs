use std::f64::consts::PI;

pub fn inverse_fft(y: &[(f64, f64)]) -> Vec<(f64, f64)> {
    let half = y.len() / 2;
    if half == 0 {
        return y.to_vec();
    }
    let (mut sums, mut differences) = (Vec::new(), Vec::new());
    for k in 0..half {
        let (p, q) = (y[k], y[k + half]);
        let (sin, cos) = (PI * k as f64 / half as f64).sin_cos();
        let (re, im) = ((p.0 - q.0) / 2.0, (p.1 - q.1) / 2.0);
        sums.push(((p.0 + q.0) / 2.0, (p.1 + q.1) / 2.0));
        differences.push((re * cos - im * sin, re * sin + im * cos));
    }
    let (even, odd) = (inverse_fft(&sums), inverse_fft(&differences));
    even.into_iter().zip(odd).flat_map(|(e, o)| [e, o]).collect()
}
