//! Selection with the median of the medians of five as the pivot, which leaves
//! at most 7n/10 + 6 keys on either side. T(n) = T(n/5) + T(7n/10 + 6) + c n.

pub fn median_of_medians(a: &mut [i64], k: usize) -> i64 {
    if a.len() <= 5 {
        a.sort_unstable();
        return a[k - 1];
    }
    let mut medians: Vec<i64> = a.chunks_mut(5).map(median).collect();
    let pivot = median(&mut medians);
    let mut below: Vec<i64> = a.iter().copied().filter(|&key| key < pivot).collect();
    let mut above: Vec<i64> = a.iter().copied().filter(|&key| key > pivot).collect();
    let not_above = a.len() - above.len();
    if k <= below.len() {
        median_of_medians(&mut below, k)
    } else if k > not_above {
        median_of_medians(&mut above, k - not_above)
    } else {
        pivot
    }
}

fn median(a: &mut [i64]) -> i64 {
    median_of_medians(a, a.len().div_ceil(2))
}
