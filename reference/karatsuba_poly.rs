//! Karatsuba's product of polynomials: with P = P0 + X^h P1, three half-size
//! products give all four. T(n) = 3 T(n/2) + c n.

const CUTOFF: usize = 16;

pub fn karatsuba_poly(a: &[i64], b: &[i64]) -> Vec<i64> {
    let n = a.len().max(b.len()).next_power_of_two();
    let padded = |p: &[i64]| [p, &vec![0; n - p.len()]].concat();
    let mut result = product(&padded(a), &padded(b));
    result.truncate(a.len() + b.len() - 1);
    result
}

/// Both operands have the same length, a power of two. The result has twice that.
fn product(p: &[i64], q: &[i64]) -> Vec<i64> {
    let n = p.len();
    if n <= CUTOFF {
        let mut result = vec![0; 2 * n];
        for (i, x) in p.iter().enumerate() {
            for (j, y) in q.iter().enumerate() {
                result[i + j] += x * y;
            }
        }
        return result;
    }
    let h = n / 2;
    let folded = |p: &[i64]| (0..h).map(|i| p[i] + p[h + i]).collect::<Vec<_>>();
    let low = product(&p[..h], &q[..h]);
    let high = product(&p[h..], &q[h..]);
    let both = product(&folded(p), &folded(q));
    let mut result = [&low[..], &high[..]].concat();
    for i in 0..n {
        result[h + i] += both[i] - low[i] - high[i];
    }
    result
}
