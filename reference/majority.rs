//! A majority of the whole is a majority of one half. T(n) = 2 T(n/2) + c n.

pub fn majority(a: &[i64]) -> Option<i64> {
    if a.len() < 2 {
        return a.first().copied();
    }
    let (left, right) = a.split_at(a.len() / 2);
    let is_majority = |key: &i64| 2 * a.iter().filter(|other| *other == key).count() > a.len();
    majority(left).filter(is_majority).or_else(|| majority(right).filter(is_majority))
}
