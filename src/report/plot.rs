//! Log-log plots of a family's cost against the bound, for any format to draw.

use crate::growth::Bound;
use crate::judge::result::FamilyGrowth;

/// Only the top of a long ladder matters to a verdict.
const MOST_POINTS: usize = 9;

pub struct Plot {
    /// Each size and its cost.
    pub measured: Vec<(f64, f64)>,
    pub bound: Bound,
    /// The bound is drawn through a middle point, so that a gap opens at the sizes that decide the verdict.
    scale: f64,
    pub sizes: (f64, f64),
    pub costs: (f64, f64),
}

impl Plot {
    pub fn new(family: &FamilyGrowth, bound: Bound) -> Option<Plot> {
        let bound = family.bound.unwrap_or(bound);
        let top = &family.points[family.points.len().saturating_sub(MOST_POINTS)..];
        let measured: Vec<(f64, f64)> = top.iter().map(|&(size, cost)| (size as f64, cost.max(1) as f64)).collect();
        let anchor = *measured.get(measured.len().saturating_sub(5))?;
        let sizes = (measured[0].0, measured[measured.len() - 1].0);
        let mut plot = Plot { measured, bound, scale: anchor.1 / bound.at(anchor.0), sizes, costs: (0.0, 0.0) };
        let all = plot.measured.iter().map(|point| point.1).chain([plot.bound_at(sizes.0), plot.bound_at(sizes.1)]);
        plot.costs = all.fold((f64::INFINITY, 0.0), |(low, high), cost| (cost.min(low), cost.max(high)));
        (sizes.1 > sizes.0 && plot.costs.1 > plot.costs.0).then_some(plot)
    }

    fn bound_at(&self, size: f64) -> f64 {
        self.scale * self.bound.at(size)
    }

    /// Where a point lies, from 0 to 1 on each axis.
    pub fn place(&self, (size, cost): (f64, f64)) -> (f64, f64) {
        let share = |value: f64, (low, high): (f64, f64)| (value / low).ln() / (high / low).ln();
        (share(size, self.sizes), share(cost, self.costs))
    }

    /// The bound's curve, as `count` places from left to right.
    pub fn bound_line(&self, count: usize) -> impl Iterator<Item = (f64, f64)> {
        let size =
            move |step: usize| self.sizes.0 * (self.sizes.1 / self.sizes.0).powf(step as f64 / (count - 1) as f64);
        (0..count).map(size).map(|size| self.place((size, self.bound_at(size))))
    }
}
