//! The curves that have been measured, and what they predict.

use crate::exercise::family::Group;
use crate::exercise::path::Path;
use crate::growth::{Assessment, Bound, Curve, Decision, Trend};
use crate::host::meter::Meter;
use crate::model::value::Input;

/// A later family is reported in place of an earlier one only if it is surely this much steeper.
const CLEARLY_STEEPER: f64 = 0.15;

#[derive(Clone)]
pub struct Measurement {
    pub meter: Meter,
    pub instructions_each: f64,
    pub bound: Bound,
    pub families: Vec<Measured>,
    /// The largest size that was answered under the meter, in a run whose counts were not kept.
    pub answered_up_to: Option<u64>,
    /// Whether any measured call printed.
    pub printed: bool,
    /// On a meter that stands in for a better one.
    pub notes: Vec<String>,
}

#[derive(Clone)]
pub struct Measured {
    pub name: String,
    pub about: String,
    pub group: Group,
    pub curve: Curve,
    pub assessment: Assessment,
    /// Why no more could be measured, if it was not the budget.
    pub obstacle: Option<String>,
    /// For a family that is too slow: a small input to show, and two sizes apart to profile.
    pub examples: Vec<Input>,
    /// Where it differs from the exercise's.
    pub bound: Option<Bound>,
    /// In an exercise that names its sizes.
    pub path: Option<Path>,
    /// How many times larger each size is than the last.
    pub ratio: u32,
    /// Instructions of reading and printing that are not in the curve, for each unit of size.
    pub paused_per_size: f64,
    /// Whether it looked too slow until the last sizes, where a recursion began.
    pub has_high_cutoff: bool,
    /// A size, its count, and the ceiling that the count passes.
    pub overrun: Option<[f64; 3]>,
}

impl Measured {
    pub fn new(name: &str, about: &str, group: Group, curve: Curve, assessment: Assessment) -> Measured {
        let (name, about, examples) = (name.to_owned(), about.to_owned(), Vec::new());
        Measured {
            name,
            about,
            group,
            curve,
            assessment,
            obstacle: None,
            examples,
            bound: None,
            path: None,
            ratio: 2,
            paused_per_size: 0.0,
            has_high_cutoff: false,
            overrun: None,
        }
    }

    /// The largest size whose call ran to its end.
    pub fn top_size(&self) -> Option<u64> {
        self.curve.sizes.iter().rfind(|at_size| !at_size.cut_short).map(|at_size| at_size.size as u64)
    }

    pub fn is_too_slow(&self) -> bool {
        self.assessment.decision == Decision::TooSlow
    }

    /// The cost that a call of this size is likely to have, with any padding.
    fn cost_at(&self, size: f64, bound: &Bound) -> Option<f64> {
        let (sizes, trend) = (&self.curve.sizes, self.assessment.trend?);
        if let Some(above) = sizes.iter().find(|at| bound.effective_size(at.size) + 1.0 >= bound.effective_size(size)) {
            return Some(above.mean());
        }
        let top = sizes.last()?;
        let ratio = match () {
            () if trend.exponential_base.is_some() => return Some(f64::INFINITY),
            () if bound.is_exponential() => bound.at(size) / bound.at(top.size),
            () if self.ratio == 3 => size / top.size,
            () => 2f64.powf(size.log2().ceil()) / top.size,
        };
        Some(self.curve.overhead + (top.mean() - self.curve.overhead) * ratio.powf(trend.exponent.value.max(0.0)))
    }
}

impl Measurement {
    pub fn is_too_slow(&self) -> bool {
        self.families.iter().any(Measured::is_too_slow)
    }

    /// The first family of random inputs, which is measured furthest.
    pub fn leading(&self) -> Option<&Measured> {
        self.families.iter().find(|family| family.group == Group::Random).or(self.families.first())
    }

    /// The family that decides the verdict. Among equals, the first is the simplest to explain.
    pub fn worst(&self) -> Option<&Measured> {
        let severity = |family: &Measured| match family.assessment.decision {
            Decision::Within => 0,
            Decision::Noisy | Decision::TooShort => 1,
            Decision::TooSlow => 2,
        };
        let exponent = |family: &Measured, of: fn(Trend) -> f64| family.assessment.trend.map_or(0.0, of);
        self.families.iter().reduce(|worst, next| {
            let is_steeper = exponent(next, |trend| trend.exponent.low(2.0))
                > exponent(worst, |trend| trend.exponent.value) + CLEARLY_STEEPER;
            let is_worse = severity(next) > severity(worst)
                || severity(next) == severity(worst) && severity(next) > 0 && is_steeper;
            if is_worse { next } else { worst }
        })
    }

    /// The most instructions that a call of this size is likely to take, on any family.
    pub fn work_at(&self, size: u64) -> f64 {
        self.most_work(self.families.iter(), size)
    }

    pub fn leading_work_at(&self, size: u64) -> f64 {
        self.most_work(self.leading().into_iter(), size)
    }

    fn most_work<'a>(&self, families: impl Iterator<Item = &'a Measured>, size: u64) -> f64 {
        let work = |family: &Measured| {
            let counted = family.cost_at(size as f64, &self.bound)? * self.instructions_each;
            Some(counted + family.paused_per_size * size as f64)
        };
        families.filter_map(work).fold(self.instructions_each, f64::max)
    }
}
