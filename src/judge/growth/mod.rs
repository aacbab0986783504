//! Measures how the cost grows on each family of inputs.

mod adversaries;
pub mod budget;
pub mod items_used;
mod measurement;
pub mod no_modulus;
mod pivot_rule;
mod sampling;

use itertools::Itertools;

pub use measurement::{Measured, Measurement};

use super::evidence::Coverage;
use super::exam::Exam;
use super::flaw::Flaw;
use super::probe::Probe;
use super::result::{Counts, HotSpot};
use crate::error::Result;
use crate::exercise::family::{Family, Group, Ladder, PIVOT_ADVERSARIES};
use crate::growth::{Assessment, Bound, Curve, Decision, Test, roughness};
use crate::host::Host;
use crate::host::meter::Meter;
use crate::inputs::{Recipe, Rng};
use crate::method::Pattern;
use crate::model::value::{Input, Value};
use sampling::{Sampler, Series};

/// Two fits in a row that differ by less than this lie on one smooth curve.
const SMOOTH: f64 = 0.03;
/// Copying an input to pad it adds less than this share to a cost that is above linear.
const COST_OF_PADDING: f64 = 0.02;
/// The size of the input that a report shows as an example of a family.
const EXAMPLE_SIZE: u64 = 8;
/// Tracing lines is slow, so a profiled call costs no more instructions than this.
const COSTLIEST_PROFILED: f64 = 50e6;
/// The two profiled calls differ this much in cost, so that a line's share can be seen to grow.
const PROFILED_APART: f64 = 20.0;
const FEW_KEYS: usize = 8;
const DRAWS_OF_FEW_KEYS: usize = 10;

pub struct GrowthFinding {
    pub coverage: Coverage,
    pub decision: Decision,
    /// Absent where the counts say nothing of the student's own work.
    pub measurement: Option<Measurement>,
    pub profile: Profile,
}

/// What further runs add to the report on a measurement.
#[derive(Default)]
pub struct Profile {
    /// The student's own line whose cost grows too fast.
    pub hot_spot: Option<HotSpot>,
    pub counts: Option<Counts>,
}

/// A wrong answer or a failure, met while measuring.
pub struct Found {
    pub group: Group,
    pub flaw: Flaw,
}

/// The outcome of a stage that ends at the first flaw.
type UnlessFlawed<T> = Result<Result<T, Found>>;

pub struct GrowthCheck<'a> {
    exam: Exam<'a>,
    sampler: Sampler<'a>,
    test: Test,
    pub measurement: Measurement,
    /// Sentences on what was left out.
    remarks: Vec<String>,
}

impl GrowthFinding {
    pub fn leading(&self) -> Option<&Measured> {
        self.measurement.as_ref()?.leading()
    }

    pub fn hidden(by_what: &str) -> GrowthFinding {
        let coverage = Coverage::not_run(format!("Growth cannot be judged, because {by_what}."));
        GrowthFinding::uncounted(Decision::TooShort, coverage)
    }

    fn uncounted(decision: Decision, coverage: Coverage) -> GrowthFinding {
        GrowthFinding { coverage, decision, measurement: None, profile: Profile::default() }
    }
}

/// Where one key is repeated, its digits decide the cost of reading, which would differ widely from draw to draw.
/// So a program gets the longest of several.
fn steady_input(exam: Exam, family: &Family, size: u64, rng: &mut Rng) -> Result<Option<Input>> {
    let numbers = |input: &Input| input.iter().flat_map(Value::flat_ints).collect_vec();
    let has_few_keys = |input: &Input| numbers(input).iter().unique().nth(FEW_KEYS).is_none();
    let mut drawn = Vec::from_iter(exam.supply().input(family, size, rng)?);
    if exam.hosts.abilities().counts_reading
        && family.generator.is_none()
        && size > FEW_KEYS as u64
        && drawn.iter().all(has_few_keys)
    {
        for _ in 1..DRAWS_OF_FEW_KEYS {
            drawn.extend(exam.supply().input(family, size, rng)?);
        }
    }
    let length = |input: &Input| {
        numbers(input).iter().map(|&number| number.unsigned_abs().max(1).ilog10() + u32::from(number < 0)).sum::<u32>()
    };
    Ok(drawn.into_iter().max_by_key(length))
}

impl<'a> GrowthCheck<'a> {
    pub fn start(exam: Exam<'a>) -> Result<GrowthCheck<'a>> {
        exam.announce("starting the meter");
        let (metered, rule) = (exam.hosts.metered("growth", budget::STOP_A_CALL)?, &exam.exercise().growth);
        let test = Test::new(rule.bound, rule.rival(), no_modulus::first_judged(exam), metered.meter == Meter::Time);
        let measurement = Measurement {
            meter: metered.meter,
            instructions_each: metered.instructions_each,
            bound: rule.bound,
            families: Vec::new(),
            answered_up_to: None,
            printed: false,
            notes: metered.notes.clone(),
        };
        let test = Test { loop_cost: Some(metered.loop_cost), ..test };
        Ok(GrowthCheck { exam, sampler: Sampler::new(exam, metered), test, measurement, remarks: Vec::new() })
    }

    /// The families up to the leading one, and those after it.
    fn families(&self) -> (&'a [Family], &'a [Family]) {
        let families = &self.exam.exercise().families;
        let leading = families.iter().position(|family| family.group == Group::Random && family.ladder.is_some());
        families.split_at(leading.map_or(families.len(), |at| at + 1))
    }

    pub fn measure_leading(self) -> UnlessFlawed<Self> {
        let (first, _) = self.families();
        self.measure_each(first, None)
    }

    /// `watched` is for the adversary: the probe, and what it has seen of the comparisons.
    pub fn measure_others(self, watched: Option<(Probe<'a>, Pattern)>) -> UnlessFlawed<Self> {
        let (_, others) = self.families();
        let mut check = match self.measure_each(others, None)? {
            Ok(check) if !check.measurement.is_too_slow() => check,
            settled => return Ok(settled),
        };
        let test = check.test.for_powers_only();
        let plan = adversaries::plan(check.exam, watched, &mut check.sampler, test)?;
        let Some(series) = plan.series else { return Ok(Ok(check)) };
        Ok(check.measure(series)?.map(|mut measured| {
            if plan.is_beaten && !measured.is_too_slow() {
                let why = "the adversary beat its pivots as it chose them, but it chooses others in each process";
                (measured.assessment.decision, measured.obstacle) = (Decision::Noisy, Some(why.into()));
            }
            // An adversary that a submission's way with keys shuts out is no evidence either way.
            if measured.name == PIVOT_ADVERSARIES
                && measured.obstacle.is_some()
                && !measured.is_too_slow()
                && !plan.is_beaten
            {
                check.remarks.push("The adversary against pivot rules could not follow its comparisons.".into());
            } else {
                check.measurement.families.push(measured);
            }
            check
        }))
    }

    /// Measures the leading family again, as far as a size at which it seemed slow, whatever that costs.
    /// Load may be why it seemed so. The new counts are therefore kept only if they show it to be too slow.
    pub fn measure_up_to(self, size: u64) -> UnlessFlawed<Self> {
        let ((first, _), earlier) = (self.families(), self.measurement.clone());
        if earlier.is_too_slow() || self.test.timed {
            return Ok(Ok(self));
        }
        Ok(self.measure_each(&first[first.len() - 1..], Some(size))?.map(|mut check| {
            if !check.measurement.is_too_slow() {
                let answered_up_to = check.measurement.leading().and_then(Measured::top_size);
                check.measurement = Measurement { answered_up_to, ..earlier };
            }
            check
        }))
    }

    fn measure_each(mut self, families: &'a [Family], forced_size: Option<u64>) -> UnlessFlawed<Self> {
        for family in families {
            let measured = match self.measure_family(family, forced_size)? {
                Ok(Some(measured)) => measured,
                Ok(None) => continue,
                Err(found) => return Ok(Err(found)),
            };
            match self.measurement.families.iter_mut().find(|earlier| earlier.name == measured.name) {
                Some(earlier) => *earlier = measured,
                None => self.measurement.families.push(measured),
            }
        }
        Ok(Ok(self))
    }

    /// A method that divides by three has a smooth cost on the powers of three and a jagged one on those of
    /// two, and the reverse holds for one that halves. So where either may come, the smoother ladder decides.
    fn measure_family(&mut self, family: &'a Family, forced_size: Option<u64>) -> UnlessFlawed<Option<Measured>> {
        let rule = &self.exam.exercise().growth;
        let Some(own_ladder) = family.ladder else { return Ok(Ok(None)) };
        let thirds = (rule.split == Some(3) && self.exam.valid.admits_size(3)).then_some(Ladder::Thirds);
        let mut tried: Vec<(f64, Measured)> = Vec::new();
        for ladder in thirds.into_iter().chain([own_ladder]) {
            let Some(series) = self.series(family, ladder) else { continue };
            let measured = match self.measure(Series { forced_size, ..series })? {
                Ok(measured) => measured,
                Err(found) => return Ok(Err(found)),
            };
            let roughness = roughness(&measured.curve.points(), rule.bound.power.floor());
            let is_settled = roughness < SMOOTH && measured.assessment.decision == Decision::Within;
            tried.push((roughness, measured));
            if is_settled {
                break;
            }
        }
        let Some((_, mut measured)) = tried.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)) else {
            self.remarks.push(format!("The assignment excuses the family `{}`.", family.name));
            return Ok(Ok(None));
        };
        (measured.bound, measured.path) = (family.own_bound(), family.along.clone());
        if own_ladder == Ladder::Odd && measured.assessment.decision != Decision::Within {
            measured.assessment = self.assessment_if_padded(&measured).unwrap_or(measured.assessment);
        }
        if let Some(ceiling) = family.ceiling.as_ref().filter(|_| !measured.is_too_slow()) {
            let judged = measured.curve.sizes.iter().filter(|at| at.size >= rule.from as f64);
            let mut counts = judged.map(|at| [at.size, at.mean(), ceiling.formula.at(at.size)]);
            measured.overrun = counts.rfind(|[_, count, ceiling]| count > ceiling);
        }
        if measured.overrun.is_some() {
            measured.assessment.decision = Decision::TooSlow;
        }
        Ok(Ok(Some(measured)))
    }

    /// An odd size that costs what the next power of two does has been padded to it, and shares its pass. Its own
    /// curve can look steep, as the sizes under a high cut-off are not padded.
    fn assessment_if_padded(&self, odd: &Measured) -> Option<Assessment> {
        let leading = self.measurement.leading().filter(|leading| leading.assessment.decision == Decision::Within)?;
        let (own, padded) = (odd.curve.sizes.last()?, leading.curve.sizes.last()?);
        let is_alike = own.size + 1.0 == padded.size && (own.mean() / padded.mean() - 1.0).abs() < COST_OF_PADDING;
        Some(leading.assessment).filter(|_| is_alike && odd.obstacle.is_none())
    }

    /// `None` if the handout's assumptions leave the family nothing to be fast on.
    fn series(&self, family: &'a Family, ladder: Ladder) -> Option<Series<'a>> {
        let (exam, valid, rule) = (self.exam, self.exam.valid, &self.exam.exercise().growth);
        let is_excused = Recipe::all(family, valid).first().is_none_or(|recipe| recipe.is_excused(valid));
        if ladder == Ladder::Odd && !valid.admits_size(3) || family.generator.is_none() && is_excused {
            return None;
        }
        let inputs = Box::new(move |size, rng: &mut _| match steady_input(exam, family, size, rng)? {
            Some(input) if exam.can_take(&input)? => Ok(Some(input)),
            _ => Ok(None),
        });
        let own_test = |own: Bound| Test {
            loop_cost: self.test.loop_cost,
            ..Test::new(own, own.default_rival(), rule.from, self.test.timed)
        };
        let own_bound = family.bound.or(family.own_bound().filter(|own| *own != rule.bound));
        let test = own_bound.map_or(self.test, own_test);
        // A stray logarithm shows on random input, and on any if callbacks count exactly. The rest look for a power.
        let sees_logarithms =
            family.group == Group::Random || rule.counts.is_some() || exam.exercise().drops_a_logarithm(family);
        let most = family.most.unwrap_or(rule.most);
        Some(Series {
            name: family.name.clone(),
            about: family.about.clone(),
            group: family.group,
            inputs,
            // A few items fewer would be a whole step down an exponential's ladder.
            ladder: if rule.bound.is_exponential() { Ladder::Powers } else { ladder },
            test: if sees_logarithms { test } else { test.for_powers_only() },
            // The exercise's sizes suit its steepest path, and a cheaper one affords more.
            usual: if family.along.as_ref().is_some_and(|path| path.bound < rule.bound) {
                most
            } else {
                rule.usual.min(most)
            },
            most,
            forced_size: None,
        })
    }

    fn measure(&mut self, mut series: Series<'a>) -> UnlessFlawed<Measured> {
        self.exam.announce(&format!("measuring growth on {}", series.about));
        let mut measured = match self.sampler.measure(&mut series, !self.measurement.is_too_slow())? {
            Ok(measured) => measured,
            Err(flaw) => return Ok(Err(Found { group: series.group, flaw })),
        };
        if measured.is_too_slow() {
            let rng = &mut self.exam.stream(&format!("examples of {}", series.name));
            let shown = if self.measurement.bound.is_exponential() { EXAMPLE_SIZE / 2 } else { EXAMPLE_SIZE };
            let sizes =
                [shown].into_iter().chain(sizes_to_profile(&measured.curve, self.measurement.instructions_each));
            for size in sizes.filter(|&size| self.exam.valid.admits_size(size)) {
                measured.examples.extend((series.inputs)(size, rng)?);
            }
        }
        Ok(Ok(measured))
    }

    pub fn finish(mut self, profiler: impl FnOnce(&Measurement, Box<dyn Host + 'a>) -> Profile) -> GrowthFinding {
        self.measurement.printed = self.sampler.has_printed;
        let Some(worst) = self.measurement.worst() else {
            return GrowthFinding::hidden("no input family is left to measure it on");
        };
        let (decision, coverage) = (worst.assessment.decision, self.coverage(worst));
        let profile = profiler(&self.measurement, self.sampler.metered.host);
        // An adapter may copy a sequence, which is slower than such a bound. Callbacks count none of its work.
        let may_be_the_adapter = self.exam.hosts.abilities().has_adapter
            && self.measurement.bound.is_sublinear()
            && self.measurement.meter != Meter::Callbacks;
        if worst.is_too_slow() && may_be_the_adapter && profile.hot_spot.is_none() {
            return GrowthFinding::hidden("the adapter's own work hides the bound");
        }
        GrowthFinding { coverage, decision, measurement: Some(self.measurement), profile }
    }

    fn coverage(&self, worst: &Measured) -> Coverage {
        let Measurement { families, meter, bound, .. } = &self.measurement;
        let top = families.iter().filter_map(Measured::top_size).max().unwrap_or(0);
        let inputs =
            if families.len() == 1 { "one input family".into() } else { format!("{} input families", families.len()) };
        let mut sentences = vec![format!("Measured {} on {inputs}, up to n = {top}.", meter.unit())];
        let obstacles = families.iter().filter_map(|family| Some((&family.about, family.obstacle.as_ref()?)));
        sentences
            .extend(obstacles.unique_by(|(_, obstacle)| *obstacle).map(|(about, why)| format!("On {about}, {why}.")));
        if worst.assessment.decision == Decision::Within {
            let leading = self.measurement.leading().unwrap_or(worst);
            if !self.test.sees_a_logarithm(&leading.curve) {
                sentences.push("For any submission, these sizes cannot rule out an extra factor of log n.".into());
            } else if self.exam.hosts.abilities().counts_reading && *bound == Bound::new(1.0, 0.0) {
                sentences.push("Reading the input is counted, and may hide an extra factor of log n.".into());
            }
        }
        let is_undecided = matches!(worst.assessment.decision, Decision::Noisy | Decision::TooShort);
        if is_undecided && worst.obstacle.is_none() {
            let top = worst.top_size().unwrap_or(0);
            sentences.push(format!("On {}, measuring ended at n = {top}, before the test could decide.", worst.about));
        }
        let text = sentences.iter().chain(&self.remarks).join(" ");
        if is_undecided { Coverage::partial(text) } else { Coverage::full(text) }
    }
}

/// A smaller and a larger size to compare.
fn sizes_to_profile(curve: &Curve, instructions_each: f64) -> Vec<u64> {
    let affordable = curve.sizes.iter().take_while(|at| at.mean() * instructions_each <= COSTLIEST_PROFILED).count();
    let Some((top, below)) = curve.sizes[..affordable].split_last() else { return Vec::new() };
    let lower = below.iter().rfind(|at| at.mean() * PROFILED_APART < top.mean());
    lower.map_or(Vec::new(), |lower| vec![lower.size as u64, top.size as u64])
}
