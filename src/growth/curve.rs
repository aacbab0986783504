//! Repeated costs at each size, reduced to points with an uncertainty.

/// How far even exact counts stray from a smooth curve, through rounding of halves and allocators.
const WIGGLE: f64 = 0.006;
/// The spread at other sizes counts as this many repeats, since a few repeats say little of their own.
const BORROWED_REPEATS: f64 = 4.0;
/// In degrees of freedom.
const FEWEST_FOR_A_SPREAD: f64 = 3.0;

/// Every cost measured at one size.
#[derive(Debug, Clone)]
pub struct SizeCosts {
    pub size: f64,
    pub costs: Vec<f64>,
    /// The call was stopped at this cost, so the true one is higher.
    pub cut_short: bool,
}

#[derive(Debug, Clone, Default)]
pub struct Curve {
    /// In order of size.
    pub sizes: Vec<SizeCosts>,
    /// A cost that every call pays, large enough to hide the growth.
    pub overhead: f64,
    /// Added to each size. Halving 2^k - 1 gives the recursion that 2^k does, so it is judged as that.
    pub size_shift: f64,
}

#[derive(Debug, Clone, Copy)]
pub struct Point {
    pub size: f64,
    pub cost: f64,
    /// The standard error, as a share of the cost.
    pub error: f64,
}

impl Point {
    /// Whether repeats would do more for its error than larger sizes.
    pub fn is_noisy(&self) -> bool {
        self.sampling_error() > WIGGLE
    }

    /// The part of the error that repeats showed, and that more would reduce.
    pub fn sampling_error(&self) -> f64 {
        (self.error.powi(2) - WIGGLE.powi(2)).max(0.0).sqrt()
    }
}

impl SizeCosts {
    pub fn mean(&self) -> f64 {
        self.costs.iter().sum::<f64>() / self.costs.len() as f64
    }

    fn freedom(&self) -> f64 {
        self.costs.len() as f64 - 1.0
    }

    /// The sum of squared deviations from the mean, as shares of `scale`.
    fn scatter(&self, scale: f64) -> f64 {
        let mean = self.mean();
        self.costs.iter().map(|cost| ((cost - mean) / scale).powi(2)).sum()
    }
}

impl Curve {
    fn net(&self, at_size: &SizeCosts) -> f64 {
        (at_size.mean() - self.overhead).max(self.overhead * 0.01)
    }

    /// The overhead is read from the smallest size, whose cost has real work in it too. This is the most that
    /// there can be, if that work grows at least like n^power.
    pub fn work_taken_for_overhead(&self, power: f64) -> f64 {
        let [first, second, ..] = &self.sizes[..] else { return 0.0 };
        let growth = (second.size / first.size).powf(power.max(1.0));
        ((second.mean() - first.mean()) / (growth - 1.0)).min(self.overhead).max(0.0)
    }

    /// The variance of one cost as a share of its mean, over the sizes near `size` that have repeats.
    fn nearby_variance(&self, size: f64) -> f64 {
        let (mut scatter, mut freedom) = (0.0, 0.0);
        for at_size in self.sizes.iter().rev().filter(|at_size| at_size.size <= 4.0 * size) {
            // With most of its cost taken off as overhead, a small size seems to vary far more than the others do.
            if freedom >= FEWEST_FOR_A_SPREAD && self.net(at_size) < 2.0 * self.overhead {
                break;
            }
            scatter += at_size.scatter(self.net(at_size));
            freedom += at_size.freedom();
            if freedom >= 8.0 && at_size.size <= size / 4.0 {
                break;
            }
        }
        if freedom > 0.0 { scatter / freedom } else { 0.0 }
    }

    /// Whether repeats at the largest size would tell more than the first run did.
    pub fn is_noisy(&self) -> bool {
        self.sizes.last().is_some_and(|top| self.nearby_variance(top.size).sqrt() > WIGGLE)
    }

    /// The usable points. A cost of zero or one that is not a number is no evidence.
    pub fn points(&self) -> Vec<Point> {
        let usable = self
            .sizes
            .iter()
            .filter(|at_size| at_size.size > 0.0 && at_size.mean() > 0.0 && at_size.mean().is_finite());
        let point = |at_size: &SizeCosts| {
            let cost = self.net(at_size);
            let borrowed = BORROWED_REPEATS * self.nearby_variance(at_size.size);
            let variance = (at_size.scatter(cost) + borrowed) / (at_size.freedom() + BORROWED_REPEATS);
            Point {
                size: at_size.size + self.size_shift,
                cost,
                error: (variance / at_size.costs.len() as f64).sqrt().hypot(WIGGLE),
            }
        };
        usable.map(point).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_size_that_is_mostly_overhead_lends_the_others_no_noise() {
        let at = |size: f64, costs: &[f64]| SizeCosts { size, costs: costs.to_vec(), cut_short: false };
        let sizes = vec![at(2.0, &[101.0, 119.0]), at(32.0, &[990.0, 1010.0, 990.0, 1010.0]), at(64.0, &[2000.0])];
        assert!(Curve { sizes, overhead: 100.0, size_shift: 0.0 }.points()[2].error < 0.02);
    }
}
