//! Whether a ladder of sizes can tell a bound from its rival at all.

use super::{Bound, Curve, Decision, SizeCosts, Test};

/// Lower-order work that real code has, in the bound's own units: for each call, and for each item.
const FIXED: f64 = 40.0;
const LOWER_ORDER: f64 = 3.0;
/// About as many units of work as the meter's budget for a call allows in Python.
const AFFORDABLE: f64 = 2e7;

/// Whether a typical cost at the bound passes on these sizes, and one at the rival fails.
pub fn separates(bound: Bound, rival: Bound, from: u64, sizes: &[u64]) -> bool {
    let test = Test::new(bound, rival, from, false);
    let lower = if bound.is_exponential() { Bound::new(1.0, 0.0) } else { Bound::new(bound.power.floor(), 0.0) };
    let decide = |growth: Bound| {
        let cost = |n: f64| growth.at(n) + LOWER_ORDER * lower.at(n) + FIXED;
        let affordable = sizes.iter().map(|&size| size as f64).filter(|&size| bound.at(size) <= AFFORDABLE);
        let measured = affordable.map(|size| SizeCosts { size, costs: vec![cost(size).min(1e150)], cut_short: false });
        test.assess(&Curve { sizes: measured.collect(), ..Curve::default() }, true).decision
    };
    decide(bound) == Decision::Within && decide(rival) == Decision::TooSlow
}

#[cfg(test)]
mod tests {
    use super::*;

    fn holds(bound: &str, rival: Option<&str>, from: u64, most: u64) -> bool {
        let bound: Bound = bound.parse().unwrap();
        let sizes = std::iter::successors(Some(bound.next_size(0)), |&size| Some(bound.next_size(size)));
        let rival = rival.map_or(bound.default_rival(), |rival| rival.parse().unwrap());
        separates(bound, rival, from, &sizes.take_while(|&size| size <= most).collect::<Vec<_>>())
    }

    #[test]
    fn wide_ladders_separate_and_short_ones_do_not() {
        assert!(holds("n", None, 64, 4096) && holds("n log n", None, 64, 4096) && holds("n^2.807", None, 8, 128));
        assert!(holds("2^n", None, 5, 14) && holds("n^2 n!", None, 4, 8) && holds("n^2", Some("2^n"), 8, 64));
        assert!(!holds("n", None, 4, 16) && !holds("n log n", None, 64, 128) && !holds("2^n", None, 1, 3));
        assert!(!holds("n^1.585", Some("n^1.59"), 32, 1024));
    }
}
