//! The best slice lies in one half, or crosses the middle. T(n) = 2 T(n/2) + c n.

pub fn max_subarray(a: &[i64]) -> (usize, usize, i64) {
    best_within(a, 0, a.len())
}

fn best_within(a: &[i64], lo: usize, hi: usize) -> (usize, usize, i64) {
    if hi - lo == 1 {
        return (lo, hi, a[lo]);
    }
    let middle = (lo + hi) / 2;
    let (before, sum_before) = best_prefix(a[lo..middle].iter().rev());
    let (after, sum_after) = best_prefix(a[middle..hi].iter());
    let crossing = (middle - before, middle + after, sum_before + sum_after);
    let halves = [best_within(a, lo, middle), best_within(a, middle, hi)];
    halves.into_iter().fold(crossing, |best, other| if other.2 > best.2 { other } else { best })
}

/// The length and the sum of the best non-empty start of a sequence.
fn best_prefix<'a>(numbers: impl Iterator<Item = &'a i64>) -> (usize, i64) {
    let (mut best, mut sum) = ((0, i64::MIN), 0);
    for (at, number) in numbers.enumerate() {
        sum += number;
        if sum > best.1 {
            best = (at + 1, sum);
        }
    }
    best
}
