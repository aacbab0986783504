//! Karatsuba's product of decimal numbers: three half-size products, and the
//! carries once at the end. T(n) = 3 T(n/2) + c n.

const CUTOFF: usize = 16;

pub fn karatsuba(a: &[i64], b: &[i64]) -> Vec<i64> {
    let mut digits = columns(a, b);
    let mut carry = 0;
    for digit in &mut digits {
        carry += *digit;
        *digit = carry % 10;
        carry /= 10;
    }
    digits
}

/// The column sums of the product, before any carry.
fn columns(a: &[i64], b: &[i64]) -> Vec<i64> {
    let mut total = vec![0; a.len() + b.len()];
    if a.len().min(b.len()) <= CUTOFF {
        for (shift, &digit) in a.iter().enumerate() {
            accumulate(&mut total[shift..], b, digit);
        }
        return total;
    }
    let half = a.len().max(b.len()) / 2;
    let (a_low, a_high) = a.split_at(half.min(a.len()));
    let (b_low, b_high) = b.split_at(half.min(b.len()));
    let low = columns(a_low, b_low);
    let high = columns(a_high, b_high);
    let both = columns(&sum(a_low, a_high), &sum(b_low, b_high));
    accumulate(&mut total, &low, 1);
    accumulate(&mut total[half..], &both, 1);
    accumulate(&mut total[half..], &low, -1);
    accumulate(&mut total[half..], &high, -1);
    accumulate(&mut total[2 * half..], &high, 1);
    total
}

fn sum(a: &[i64], b: &[i64]) -> Vec<i64> {
    let at = |p: &[i64], i: usize| p.get(i).copied().unwrap_or(0);
    (0..a.len().max(b.len())).map(|i| at(a, i) + at(b, i)).collect()
}

/// Adds `factor` times `part` to the start of `total`.
fn accumulate(total: &mut [i64], part: &[i64], factor: i64) {
    for (cell, term) in total.iter_mut().zip(part) {
        *cell += factor * term;
    }
}
