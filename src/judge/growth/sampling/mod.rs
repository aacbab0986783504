//! Measures one family at doubling sizes, spending more only while the test cannot decide.

/// Unwraps a step, or passes its halt up.
macro_rules! step {
    ($step:expr) => {
        match $step? {
            Ok(value) => value,
            Err(halt) => return Ok(Err(halt)),
        }
    };
}

mod calls;

use super::budget::{
    AFTER_THE_VERDICT, CONFIRMING_CALL, COSTLIEST_CALL, CUTOFF_LATITUDE, FIRST_SIZES_CALL, LEADING_CALL, STOP_A_CALL,
    STOP_A_FAMILY, USUAL_CALL,
};
use super::measurement::Measured;
use crate::error::Result;
use crate::exercise::family::{Group, Ladder};
use crate::growth::{Assessment, Curve, Decision, FEWEST_SIZES, Point, SizeCosts, Test};
use crate::host::{Host, Metered};
use crate::inputs::Rng;
use crate::judge::exam::Exam;
use crate::judge::flaw::Flaw;
use crate::model::value::Input;

/// In instructions: what a request costs whatever the call does, and for each number in it.
const ROUND_TRIP: f64 = 100e3;
const PER_NUMBER: f64 = 100.0;
/// Calls this cheap are repeated from the start, which shows how much they vary.
const CHEAP_CALL: f64 = 1e6;
/// A cost this many times the expected one may be a one-off, such as a class being loaded. A costly call is made
/// again only past the second.
const SPIKE: f64 = 3.0;
const SURE_SPIKE: f64 = 30.0;
/// A smaller fixed cost hides no growth, and is left in. So is this share of a larger one, which may be real work.
const LARGE_OVERHEAD: f64 = 20e3;
/// A program's start-up is no part of its method, and would hide a logarithm at the smaller sizes.
const LARGE_START_UP: f64 = 1e3;
const KEPT_OVERHEAD: f64 = 0.02;
/// A report gives an exponent to two decimals, so a larger standard error is worth repeats.
const ROUGH_EXPONENT: f64 = 0.05;
/// An exponent this far above the bound's would read as breaking it.
const ABOVE_THE_BOUND: f64 = 0.03;
/// The slope of a linear cost with a fixed one beside it that is a quarter as large.
const NEARLY_LINEAR: f64 = 0.8;
/// The test looks at no more sizes than this.
const REPEATED_SIZES: usize = 7;
/// Of the top size, in one round. The error of the mean is then below that of an exact count.
const MOST_REPEATS: f64 = 200.0;

/// Makes a family's input of a given size, or nothing when it cannot.
pub type Inputs<'a> = Box<dyn FnMut(u64, &mut Rng) -> Result<Option<Input>> + 'a>;

/// A family's inputs at growing sizes, and the test that their costs must pass.
pub struct Series<'a> {
    pub name: String,
    pub about: String,
    /// Random input is measured further: a slight excess shows there, and a pass is reported with its exponent.
    pub group: Group,
    pub inputs: Inputs<'a>,
    pub ladder: Ladder,
    pub test: Test,
    pub usual: u64,
    pub most: u64,
    /// A size to reach whatever the budget says.
    pub forced_size: Option<u64>,
}

/// The hosts that all families share.
pub struct Sampler<'a> {
    exam: Exam<'a>,
    pub metered: Metered<'a>,
    /// To see whether a failure under the meter happens without it.
    plain: Box<dyn Host + 'a>,
    pub has_printed: bool,
}

/// Why measuring cannot go on.
enum Halt {
    Flaw(Flaw),
    OverBudget(Input),
    NoInput(u64),
    Obstacle(String),
}

type Step<T> = Result<Result<T, Halt>>;

/// One series while it is measured.
struct Sampling<'a, 'b> {
    series: &'b mut Series<'a>,
    sampler: &'b mut Sampler<'a>,
    rng: Rng,
    curve: Curve,
    /// The step of the ladder that the top size stands for: 64 for the odd size 63.
    top_step: u64,
    numbers_per_size: f64,
    /// The instructions of reading and printing that the last call left out of its count, divided by its size.
    paused_per_size: f64,
    spent: f64,
    has_uncounted_work: bool,
    has_looked_slow: bool,
}

impl<'a> Sampler<'a> {
    pub fn new(exam: Exam<'a>, metered: Metered<'a>) -> Sampler<'a> {
        Sampler { exam, metered, plain: exam.hosts.plain("confirming"), has_printed: false }
    }

    /// `is_decisive` is false once another family has settled the verdict.
    pub fn measure(&mut self, series: &mut Series<'a>, is_decisive: bool) -> Result<Result<Measured, Flaw>> {
        let mut sampling = Sampling {
            rng: self.exam.stream(&format!("growth on {}", series.name)),
            curve: Curve { size_shift: f64::from(u8::from(series.ladder == Ladder::Odd)), ..Curve::default() },
            series,
            sampler: self,
            top_step: 0,
            numbers_per_size: 0.0,
            paused_per_size: 0.0,
            spent: 0.0,
            has_uncounted_work: false,
            has_looked_slow: false,
        };
        let mut obstacle = match sampling.run(is_decisive)? {
            Ok(()) => None,
            Err(halt) => match sampling.interpret(halt)? {
                Ok(obstacle) => obstacle,
                Err(flaw) => return Ok(Err(flaw)),
            },
        };
        let mut assessment = sampling.assess(true);
        // Part of the work is enough to show that a cost is too high, and never that it is low enough.
        if sampling.has_uncounted_work && assessment.decision != Decision::TooSlow {
            assessment.decision = Decision::TooShort;
            obstacle = Some("it started another program, whose work cannot be counted".into());
        }
        let Sampling { curve, series, paused_per_size, has_looked_slow, .. } = sampling;
        let ratio = if series.ladder == Ladder::Thirds { 3 } else { 2 };
        Ok(Ok(Measured {
            obstacle,
            ratio,
            paused_per_size,
            has_high_cutoff: has_looked_slow && assessment.decision == Decision::Within,
            ..Measured::new(&series.name, &series.about, series.group, curve, assessment)
        }))
    }
}

fn slope_between(low: &Point, high: &Point) -> f64 {
    (high.cost / low.cost).ln() / (high.size / low.size).ln()
}

impl Sampling<'_, '_> {
    fn assess(&self, is_final: bool) -> Assessment {
        self.series.test.assess(&self.curve, is_final)
    }

    fn is_leading(&self) -> bool {
        self.series.group == Group::Random
    }

    fn run(&mut self, is_decisive: bool) -> Step<()> {
        while step!(self.add_size(self.series.usual, self.usual_budget())) {}
        if let Some(size) = self.series.forced_size {
            while self.assess(false).decision != Decision::TooSlow && step!(self.add_size(size, f64::INFINITY)) {}
        }
        while is_decisive || self.assess(true).decision == Decision::Noisy {
            let (most, decision) = (self.series.most, self.assess(false).decision);
            self.has_looked_slow |= decision == Decision::TooSlow;
            let went_on = match decision {
                Decision::Within if self.series.test.suspects_a_logarithm(&self.curve) => {
                    step!(self.add_size(most, CONFIRMING_CALL)) || self.spent < COSTLIEST_CALL && step!(self.repeat())
                }
                Decision::Within => {
                    (self.is_above_bound() || self.is_mostly_start_up()) && step!(self.add_size(most, CONFIRMING_CALL))
                }
                _ if self.series.test.timed => step!(self.add_size(most, CONFIRMING_CALL)),
                Decision::TooSlow => {
                    step!(self.add_size(most, self.confirming_budget())) || self.is_rough() && step!(self.repeat())
                }
                // Repeats cannot settle a slope that lies on the threshold, so they leave budget for a larger size.
                Decision::Noisy if self.spent < COSTLIEST_CALL => {
                    step!(self.repeat()) || step!(self.add_size(most, COSTLIEST_CALL))
                }
                Decision::Noisy | Decision::TooShort => {
                    step!(self.add_size(most, COSTLIEST_CALL)) || step!(self.repeat())
                }
            };
            if !went_on || !is_decisive && self.spent > AFTER_THE_VERDICT {
                break;
            }
        }
        Ok(Ok(()))
    }

    fn usual_budget(&self) -> f64 {
        let test = &self.series.test;
        let judged = self.curve.sizes.iter().filter(|at| test.declared.effective_size(at.size) + 1.0 >= test.from);
        if judged.count() < FEWEST_SIZES && self.assess(false).decision != Decision::TooSlow {
            FIRST_SIZES_CALL
        } else if self.is_leading() {
            LEADING_CALL
        } else {
            USUAL_CALL
        }
    }

    /// Below its cut-off, a right method is the naive one, and only a larger size can tell them apart.
    fn confirming_budget(&self) -> f64 {
        let cutoff = self.sampler.exam.exercise().growth.cutoff.unwrap_or(0);
        if self.top_step < cutoff * CUTOFF_LATITUDE { COSTLIEST_CALL } else { CONFIRMING_CALL }
    }

    /// Whether the exponent is too uncertain to report, and cheap enough to improve.
    fn is_rough(&self) -> bool {
        self.spent < CONFIRMING_CALL
            && self.assess(true).trend.is_some_and(|trend| trend.exponent.error > ROUGH_EXPONENT)
    }

    /// Whether the fitted recurrence that will be reported has yet to come down to the bound.
    fn is_above_bound(&self) -> bool {
        let fitted = self.assess(false).trend.filter(|trend| self.is_leading() && trend.combining_power.is_some());
        fitted.is_some_and(|trend| trend.exponent.value > self.series.test.bound.power + ABOVE_THE_BOUND)
    }

    /// A program that reads its input costs at least its length. If it seems to cost less, part of its start-up was not
    /// subtracted, such as code that only some inputs make a runtime compile, and that could hide a square.
    fn is_mostly_start_up(&self) -> bool {
        let is_flat = |[low, high]: &[Point; 2]| slope_between(low, high) < NEARLY_LINEAR;
        self.sampler.exam.hosts.abilities().counts_reading
            && self.series.test.bound.power >= 1.0
            && self.curve.points().last_chunk().is_some_and(is_flat)
    }

    fn work(&self, at_size: &SizeCosts) -> f64 {
        at_size.mean() * self.sampler.metered.instructions_each
    }

    /// The cost expected at a size above the top size, less the fixed cost.
    fn predict(&self, size: f64) -> f64 {
        let test = &self.series.test;
        let (points, bound, size) = (test.points(&self.curve), &test.bound, test.declared.effective_size(size));
        let cost = match points[..] {
            [] => 0.0,
            [only] => only.cost * bound.at(size) / bound.at(only.size),
            [.., low, high] => {
                let slope = slope_between(&low, &high);
                let before = points.last_chunk::<3>().map_or(0.0, |[first, second, _]| slope_between(first, second));
                match slope > bound.power + 2.0 && before > bound.power + 1.0 {
                    true => high.cost * (high.cost / low.cost).powf((size - high.size) / (high.size - low.size)),
                    false => high.cost * (size / high.size).powf(slope.max(bound.power)),
                }
            }
        };
        cost * self.sampler.metered.instructions_each
    }

    /// Adds the next size, if there is one that costs no more than `allowed`.
    fn add_size(&mut self, most: u64, allowed: f64) -> Step<bool> {
        let doubled = match self.series.ladder {
            Ladder::Thirds => 3 * self.top_step.max(1),
            _ => self.series.test.declared.next_size(self.top_step),
        };
        // Where doubling would multiply the cost by thousands, a shorter step is still evidence.
        let is_explosive = self.assess(false).trend.is_some_and(|trend| trend.exponential_base.is_some());
        let step =
            if is_explosive && !self.series.test.declared.is_exponential() && self.predict(doubled as f64) > USUAL_CALL
            {
                self.top_step + self.top_step.div_ceil(4)
            } else {
                doubled
            };
        let size = step - u64::from(self.series.ladder == Ladder::Odd);
        let (expected, paused) = (self.predict(step as f64), self.paused_per_size * step as f64);
        if step > most
            || size > self.sampler.exam.valid.largest
            || expected + paused > allowed
            || paused > STOP_A_CALL
            || allowed.is_finite() && self.spent + expected + paused > STOP_A_FAMILY
        {
            return Ok(Ok(false));
        }
        self.top_step = step;
        // Where calls are slow to start, only the leading family has the small sizes that no verdict rests on.
        let starts_anew = self.sampler.exam.hosts.abilities().starts_anew();
        let is_judged = self.series.test.declared.effective_size(step as f64) >= self.series.test.from;
        let is_spared =
            starts_anew && !is_judged && !self.is_leading() && !self.curve.sizes.is_empty() && expected < CHEAP_CALL;
        if is_spared || !self.sampler.exam.valid.admits_size(size) {
            return Ok(Ok(true));
        }

        let mut costs = match self.sample(size)? {
            Ok(cost) => vec![cost],
            // A generator may have no input of the smallest sizes.
            Err(Halt::NoInput(_)) if self.curve.sizes.is_empty() => return Ok(Ok(true)),
            Err(halt) => return Ok(Err(halt)),
        };
        let work = costs[0] * self.sampler.metered.instructions_each;
        let is_cheap = work + self.transfer(size as f64) < CHEAP_CALL;
        let is_spike = work > SPIKE * expected + self.curve.overhead * self.sampler.metered.instructions_each
            && (work < USUAL_CALL || self.curve.sizes.is_empty() || work > SURE_SPIKE * expected);
        if is_cheap || is_spike {
            // The first call down a path pays for linking, loading and specialising.
            let again = step!(self.sample(size));
            costs = if is_cheap || again < costs[0] / 2.0 { vec![again] } else { vec![costs[0], again] };
        }
        // Where no call is cheap, the first size that counts shows how much they vary.
        let test = &self.series.test;
        let is_first_judged =
            is_judged && self.curve.sizes.iter().all(|at| test.declared.effective_size(at.size + 1.0) < test.from);
        let repeats = if is_cheap || starts_anew && is_first_judged && work + paused < USUAL_CALL / 4.0 {
            4
        } else if self.curve.is_noisy() && work + paused < USUAL_CALL / 4.0 {
            2
        } else {
            1
        };
        while costs.len() < repeats {
            costs.push(step!(self.sample(size)));
        }
        self.update_overhead(costs.iter().copied().fold(f64::INFINITY, f64::min));
        self.curve.sizes.push(SizeCosts { size: size as f64, costs, cut_short: false });
        Ok(Ok(true))
    }

    /// The fixed cost is the least that any size has cost, if the first cost much.
    fn update_overhead(&mut self, least: f64) {
        let large = if self.sampler.exam.hosts.abilities().counts_reading && !self.series.test.bound.is_sublinear() {
            LARGE_START_UP
        } else {
            LARGE_OVERHEAD
        };
        let large = large / self.sampler.metered.instructions_each;
        if self.curve.sizes.is_empty() && least > large && !self.series.test.timed {
            self.curve.overhead = f64::INFINITY;
        }
        self.curve.overhead = self.curve.overhead.min(least - large.max(KEPT_OVERHEAD * least)).max(0.0);
    }

    /// What a call takes besides its count.
    fn transfer(&self, size: f64) -> f64 {
        ROUND_TRIP
            + self.sampler.exam.hosts.abilities().start_cost
            + (PER_NUMBER * self.numbers_per_size + self.paused_per_size) * size
    }

    /// Measures the top sizes again. Cheap ones get more repeats, as the square root of their saving.
    fn repeat(&mut self) -> Step<bool> {
        let first = self.curve.sizes.len().saturating_sub(REPEATED_SIZES);
        let prices: Vec<f64> =
            self.curve.sizes[first..].iter().map(|at_size| self.work(at_size) + self.transfer(at_size.size)).collect();
        let (Some(top), Some(&top_price)) = (self.curve.sizes.last(), prices.last()) else { return Ok(Ok(false)) };
        let at_top = (top.costs.len() as f64 / 2.0).ceil();
        if !(self.curve.is_noisy() || self.series.ladder == Ladder::Jittered)
            || at_top > MOST_REPEATS
            || self.spent + 3.0 * at_top * top_price > STOP_A_FAMILY
        {
            return Ok(Ok(false));
        }
        for (position, price) in (first..).zip(prices) {
            for _ in 0..(at_top * (top_price / price).sqrt()).ceil() as usize {
                let cost = step!(self.sample(self.curve.sizes[position].size as u64));
                self.curve.sizes[position].costs.push(cost);
            }
        }
        Ok(Ok(true))
    }
}
