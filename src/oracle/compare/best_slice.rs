//! Accepts any `(lo, hi, sum)` of a non-empty slice whose sum is the expected one.

use crate::model::value::Value;

pub fn fault(numbers: &[i64], expected: &Value, actual: &Value) -> Option<String> {
    let (best, [lo, hi, sum]) = (*expected.flat_ints().last()?, <[i64; 3]>::try_from(actual.flat_ints()).ok()?);
    if !(0 <= lo && lo < hi && hi <= numbers.len() as i64) {
        return Some(format!("the slice {lo}:{hi} is empty, or reaches outside the input"));
    }
    let found: i128 = numbers[lo as usize..hi as usize].iter().map(|&number| i128::from(number)).sum();
    if found != sum.into() {
        return Some(format!("the slice {lo}:{hi} adds up to {found}, not {sum}"));
    }
    (sum != best).then(|| format!("its sum is {sum}, and the best is {best}"))
}

/// Whether `actual` is the numbers of a slice whose sum is that of `expected`.
pub fn is_as_good(numbers: &Value, expected: &Value, actual: &Value) -> bool {
    let sum = |slice: &[i64]| slice.iter().map(|&number| i128::from(number)).sum::<i128>();
    let Some(slice) = actual.items().iter().map(Value::as_int).collect::<Option<Vec<_>>>() else { return false };
    !slice.is_empty()
        && sum(&slice) == sum(&expected.flat_ints())
        && numbers.flat_ints().windows(slice.len()).any(|other| other == slice)
}

/// From a half-open slice to a closed one, or back.
pub fn with_hi_moved(slice: &Value, step: i64) -> Value {
    let moved = |(at, number): (usize, i64)| if at == 1 { number.saturating_add(step) } else { number };
    Value::Ints(slice.flat_ints().into_iter().enumerate().map(moved).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_slice_with_the_best_sum_is_right() {
        let of = |actual: [i64; 3]| fault(&[2, -5, 2, 0], &Value::Ints(vec![0, 1, 2]), &Value::Ints(actual.to_vec()));
        assert_eq!((of([2, 3, 2]), of([2, 4, 2])), (None, None));
        assert_eq!(of([0, 2, 2]).unwrap(), "the slice 0:2 adds up to -3, not 2");
        assert_eq!(of([3, 4, 0]).unwrap(), "its sum is 0, and the best is 2");
        assert!([[2, 2, 2], [-1, 1, 2], [2, 5, 2]].into_iter().all(|outside| of(outside).is_some()));
    }
}
