//! Measures one family at doubling sizes, spending more only while the test cannot decide.
//!
//! Every budget is in instructions, or their worth in another meter, so load cannot move a verdict.

use rand::RngExt;

use super::runner::{Flaw, Runner, Trial};
use crate::error::Result;
use crate::exercise::family::Ladder;
use crate::growth::{Assessment, Curve, Decision, Point, SizeCosts, Test};
use crate::host::{CallMode, Outcome};
use crate::inputs::{Domain, Rng};
use crate::model::value::{Input, Value};

/// The most that the next call is expected to cost: when climbing as a matter of course, on the
/// family whose exponent is reported, to see past a cut-off before failing, and on a close call.
const USUAL_CALL: f64 = 40e6;
const LEADING_CALL: f64 = 250e6;
const CONFIRMING_CALL: f64 = 700e6;
const COSTLIEST_CALL: f64 = 1.8e9;
/// The meter stops a call here.
pub const CALL_BUDGET: f64 = 4e9;
const FAMILY_BUDGET: f64 = 6e9;
/// What a request costs whatever the call does, and for each number in it.
const ROUND_TRIP: f64 = 100e3;
const PER_NUMBER: f64 = 100.0;
/// Calls this cheap are repeated from the start, which shows how much they vary.
const CHEAP_CALL: f64 = 1e6;
/// A cost this many times the expected one may be a one-off, such as a class being loaded.
const SPIKE: f64 = 3.0;
/// A smaller fixed cost hides no growth, and is left in.
const LARGE_OVERHEAD: f64 = 20e3;

/// Makes a family's input of a given size, or nothing when it cannot.
pub type Inputs<'a> = Box<dyn FnMut(u64, &mut Rng) -> Result<Option<Input>> + 'a>;

/// What a climb measures.
pub struct Route<'a> {
    pub inputs: Inputs<'a>,
    pub task: CallMode,
    pub ladder: Ladder,
    pub test: Test,
    pub usual: u64,
    pub most: u64,
    /// The first family is climbed higher: a slight excess shows there, and a pass is reported with its exponent.
    pub is_leading: bool,
}

/// What all climbs share.
pub struct Bench<'a> {
    pub domain: &'a Domain<'a>,
    pub metered: Runner<'a>,
    pub native: Runner<'a>,
    pub instructions_each: f64,
    pub is_timed: bool,
    /// Whether any measured call printed.
    pub printed: bool,
}

pub struct Climbed {
    pub curve: Curve,
    pub assessment: Assessment,
    /// Why no more could be measured, if it was not the budget.
    pub obstacle: Option<String>,
}

/// Why a climb cannot go on.
enum Halt {
    Flaw(Flaw),
    OverBudget(Input),
    NoInput(u64),
    Obstacle(String),
}

type Step<T> = Result<Result<T, Halt>>;

struct Climb<'a, 'b> {
    route: &'b mut Route<'a>,
    bench: &'b mut Bench<'a>,
    rng: Rng,
    curve: Curve,
    /// The power of two that the top rung stands for.
    height: u64,
    numbers_per_size: f64,
    spent: f64,
}

/// `is_decisive` is false once another family has settled the verdict.
pub fn climb<'a>(
    route: &mut Route<'a>,
    bench: &mut Bench<'a>,
    rng: Rng,
    is_decisive: bool,
) -> Result<Result<Climbed, Flaw>> {
    let curve = Curve { size_shift: f64::from(u8::from(route.ladder == Ladder::Odd)), ..Curve::default() };
    let mut climb = Climb { route, bench, rng, curve, height: 0, numbers_per_size: 0.0, spent: 0.0 };
    let obstacle = match climb.run(is_decisive)? {
        Ok(()) => None,
        Err(halt) => match climb.interpret(halt)? {
            Ok(obstacle) => obstacle,
            Err(flaw) => return Ok(Err(flaw)),
        },
    };
    Ok(Ok(Climbed { assessment: climb.assess(true), curve: climb.curve, obstacle }))
}

fn slope_between(low: &Point, high: &Point) -> f64 {
    (high.cost / low.cost).ln() / (high.size / low.size).ln()
}

/// Unwraps a step, or passes its halt up.
macro_rules! step {
    ($step:expr) => {
        match $step? {
            Ok(value) => value,
            Err(halt) => return Ok(Err(halt)),
        }
    };
}

impl Climb<'_, '_> {
    fn assess(&self, is_final: bool) -> Assessment {
        self.route.test.assess(&self.curve, is_final)
    }

    fn run(&mut self, is_decisive: bool) -> Step<()> {
        loop {
            let test = &self.route.test;
            let judged = self
                .curve
                .sizes
                .iter()
                .filter(|rung| test.declared.effective_size(rung.size) + 1.0 >= test.from)
                .count();
            let is_required = judged < 3 && self.assess(false).decision != Decision::TooSlow;
            let usual_call = if self.route.is_leading { LEADING_CALL } else { USUAL_CALL };
            if !step!(self.ascend(self.route.usual, if is_required { COSTLIEST_CALL } else { usual_call })) {
                break;
            }
        }
        while is_decisive || self.assess(true).decision == Decision::Noisy {
            let most = self.route.most;
            let went_on = match self.assess(false).decision {
                Decision::Within if self.route.test.suspects_a_logarithm(&self.curve) => {
                    step!(self.ascend(most, CONFIRMING_CALL)) || self.spent < COSTLIEST_CALL && step!(self.repeat())
                }
                Decision::Within => self.is_above_bound() && step!(self.ascend(most, CONFIRMING_CALL)),
                _ if self.bench.is_timed => step!(self.ascend(most, CONFIRMING_CALL)),
                Decision::TooSlow => {
                    step!(self.ascend(most, CONFIRMING_CALL)) || self.is_rough() && step!(self.repeat())
                }
                Decision::Noisy => step!(self.repeat()) || step!(self.ascend(most, COSTLIEST_CALL)),
                Decision::TooShort => step!(self.ascend(most, COSTLIEST_CALL)) || step!(self.repeat()),
            };
            if !went_on || !is_decisive && self.spent > 10.0 * USUAL_CALL {
                break;
            }
        }
        Ok(Ok(()))
    }

    /// Whether the exponent is too uncertain to report, and cheap enough to improve.
    fn is_rough(&self) -> bool {
        self.spent < CONFIRMING_CALL && self.assess(true).trend.is_some_and(|trend| trend.exponent.error > 0.05)
    }

    /// Whether the fitted recurrence that will be reported has yet to come down to the bound.
    fn is_above_bound(&self) -> bool {
        let fitted = self.assess(false).trend.filter(|trend| self.route.is_leading && trend.combining_power.is_some());
        fitted.is_some_and(|trend| trend.exponent.value > self.route.test.bound.power + 0.03)
    }

    fn work(&self, rung: &SizeCosts) -> f64 {
        rung.mean() * self.bench.instructions_each
    }

    /// The cost expected at a size above the top rung's, less the fixed cost.
    fn predict(&self, size: f64) -> f64 {
        let test = &self.route.test;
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
        cost * self.bench.instructions_each
    }

    /// Adds a rung if there is a size left that costs no more than `allowed`.
    fn ascend(&mut self, most: u64, allowed: f64) -> Step<bool> {
        let doubled = match self.route.ladder {
            Ladder::Thirds => 3 * self.height.max(1),
            _ => self.route.test.declared.next_size(self.height),
        };
        // Where doubling would multiply the cost by thousands, a shorter step is still evidence.
        let is_explosive = self.assess(false).trend.is_some_and(|trend| trend.exponential_base.is_some());
        let height = if is_explosive
            && !self.route.test.declared.is_exponential()
            && self.predict(doubled as f64) > USUAL_CALL
        {
            self.height + self.height.div_ceil(4)
        } else {
            doubled
        };
        let size = height - u64::from(self.route.ladder == Ladder::Odd);
        let expected = self.predict(height as f64);
        if height > most
            || size > self.bench.domain.largest
            || expected > allowed
            || self.spent + expected > FAMILY_BUDGET
        {
            return Ok(Ok(false));
        }
        self.height = height;
        if !self.bench.domain.admits_size(size) {
            return Ok(Ok(true));
        }

        let mut costs = match self.sample(size)? {
            Ok(cost) => vec![cost],
            // A generator may have no input of the smallest sizes.
            Err(Halt::NoInput(_)) if self.curve.sizes.is_empty() => return Ok(Ok(true)),
            Err(halt) => return Ok(Err(halt)),
        };
        let work = costs[0] * self.bench.instructions_each;
        let is_cheap = work + self.transfer(size as f64) < CHEAP_CALL;
        let is_spike = work > SPIKE * expected + self.curve.overhead * self.bench.instructions_each
            && (work < USUAL_CALL || self.curve.sizes.is_empty() || work > 30.0 * expected);
        if is_cheap || is_spike {
            // The first call down a path pays for linking, loading and specialising.
            let again = step!(self.sample(size));
            costs = if is_cheap || again < costs[0] / 2.0 { vec![again] } else { vec![costs[0], again] };
        }
        let repeats = if is_cheap {
            4
        } else if self.curve.is_noisy() && work < USUAL_CALL / 4.0 {
            2
        } else {
            1
        };
        while costs.len() < repeats {
            costs.push(step!(self.sample(size)));
        }
        let least = costs.iter().copied().fold(f64::INFINITY, f64::min);
        if self.curve.sizes.is_empty() && least * self.bench.instructions_each > LARGE_OVERHEAD && !self.bench.is_timed
        {
            self.curve.overhead = f64::INFINITY;
        }
        self.curve.overhead =
            self.curve.overhead.min(least - (LARGE_OVERHEAD / self.bench.instructions_each).max(0.02 * least)).max(0.0);
        self.curve.sizes.push(SizeCosts { size: size as f64, costs, cut_short: false });
        Ok(Ok(true))
    }

    fn transfer(&self, size: f64) -> f64 {
        ROUND_TRIP + PER_NUMBER * self.numbers_per_size * size
    }

    /// Measures the top sizes again. Cheap ones get more repeats, as the square root of their saving.
    fn repeat(&mut self) -> Step<bool> {
        let first = self.curve.sizes.len().saturating_sub(7);
        let prices: Vec<f64> =
            self.curve.sizes[first..].iter().map(|rung| self.work(rung) + self.transfer(rung.size)).collect();
        let (Some(top), Some(&top_price)) = (self.curve.sizes.last(), prices.last()) else { return Ok(Ok(false)) };
        let at_top = (top.costs.len() as f64 / 2.0).ceil();
        if !(self.curve.is_noisy() || self.route.ladder == Ladder::Jittered)
            || at_top > 200.0
            || self.spent + 3.0 * at_top * top_price > FAMILY_BUDGET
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

    /// The cost of one new input, scaled to `size` if the input's own was jittered.
    fn sample(&mut self, size: u64) -> Step<f64> {
        let jittered = size - self.rng.random_range(0..=size / 16);
        let actual = if self.route.ladder == Ladder::Jittered && self.bench.domain.admits_size(jittered) {
            jittered
        } else {
            size
        };
        let mut cost = f64::INFINITY;
        // The least of a few times is the one that the machine disturbed least.
        for _ in 0..if self.bench.is_timed { 3 } else { 1 } {
            let Some(input) = (self.route.inputs)(actual, &mut self.rng)? else {
                return Ok(Err(Halt::NoInput(size)));
            };
            cost = cost.min(step!(self.call(input, size)));
        }
        let points = self.curve.points();
        let slope = points.last_chunk::<3>().map_or(1.0, |[low, _, high]| slope_between(low, high).clamp(1.0, 2.0));
        Ok(Ok(self.curve.overhead + (cost - self.curve.overhead) * (size as f64 / actual as f64).powf(slope)))
    }

    fn call(&mut self, input: Input, size: u64) -> Step<f64> {
        let obstacle = |what: &str| Ok(Err(Halt::Obstacle(format!("at n = {size}, {what}"))));
        let trial = match self.route.task {
            CallMode::Plain => self.bench.metered.trial(&input)?,
            task => match self.bench.metered.run(&input, task)? {
                Outcome::Returned(returned) => Trial::Right(returned),
                Outcome::OverBudget => Trial::OverBudget,
                _ => return obstacle("the submission needs keys that are real numbers"),
            },
        };
        let returned = match trial {
            Trial::Right(returned) => returned,
            Trial::Flawed(flaw) => return Ok(Err(Halt::Flaw(flaw))),
            Trial::OverBudget => return Ok(Err(Halt::OverBudget(input))),
        };
        let Some(cost) = returned.cost else {
            return obstacle("the work went to another program, where it cannot be counted");
        };
        self.bench.printed |= returned.printed_bytes > 0;
        self.numbers_per_size = input.iter().filter_map(Value::length).sum::<usize>() as f64 / size as f64;
        self.spent += cost as f64 * self.bench.instructions_each + self.transfer(size as f64);
        Ok(Ok(cost as f64))
    }

    /// Tells slowness, which ends the climb, from a flaw, which ends the measuring.
    fn interpret(&mut self, halt: Halt) -> Result<Result<Option<String>, Flaw>> {
        let top_work = self.curve.sizes.last().map_or(0.0, |top| self.work(top));
        let (input, metered_flaw) = match halt {
            Halt::NoInput(size) => return Ok(Ok(Some(format!("no input could be made at n = {size}")))),
            Halt::Obstacle(obstacle) => return Ok(Ok(Some(obstacle))),
            Halt::Flaw(flaw) if flaw.fault().is_none() => return Ok(Err(flaw)),
            Halt::Flaw(flaw) => (flaw.input.clone(), Some(flaw)),
            Halt::OverBudget(input) => (input, None),
        };
        let size = self.bench.domain.exercise.size(&input);
        let was_coming = match &metered_flaw {
            Some(flaw) => {
                flaw.is_exhaustion()
                    && self.assess(true).decision == Decision::TooSlow
                    && (top_work > 5e6 || size > 20_000)
            }
            None => self.predict(size as f64) > CALL_BUDGET / 20.0 || self.route.task != CallMode::Plain,
        };
        if !was_coming && let Trial::Flawed(flaw) = self.bench.native.trial(&input)? {
            return Ok(Err(flaw));
        }
        let is_new_size = self.curve.sizes.last().is_none_or(|top| top.size < size as f64);
        if metered_flaw.is_none() && is_new_size {
            self.curve.sizes.push(SizeCosts {
                size: size as f64,
                costs: vec![CALL_BUDGET / self.bench.instructions_each],
                cut_short: true,
            });
        }
        Ok(Ok(metered_flaw.map(|_| format!("at n = {size}, the call failed under the meter"))))
    }
}
