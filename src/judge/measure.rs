//! Chooses a meter, and measures every family with it.

use std::sync::Mutex;

use super::adversaries;
use super::climb::{Bench, CALL_BUDGET, Route, climb};
use super::runner::{Flaw, Runner};
use super::subject::Subject;
use crate::error::{Error, Result};
use crate::exercise::family::{Family, Group, Ladder};
use crate::growth::{Assessment, Bound, Curve, Decision, Test, roughness};
use crate::host::meter::{Counter, Meter};
use crate::host::{CallMode, Metering, Program, Worker};
use crate::inputs::{self, Recipe};
use crate::language::{Built, Variant};
use crate::model::value::Input;

/// A nanosecond's worth of instructions, for sharing budgets with the time meter.
const INSTRUCTIONS_PER_NANOSECOND: f64 = 4.0;
/// A round trip to the grader takes as long as about this many instructions under the counter.
const INSTRUCTIONS_PER_CALLBACK: f64 = 2000.0;
/// Two fits in a row that differ by less than this lie on one smooth curve.
const SMOOTH: f64 = 0.03;
/// The size of the input that a report shows as an example of a family.
const SAMPLE_SIZE: u64 = 8;

pub struct Measurement {
    pub meter: Meter,
    pub metering: Metering,
    pub program: Program,
    pub families: Vec<Measured>,
    pub printed: bool,
    /// The metered host, which is slow to start, for whatever needs one next.
    pub warm_host: Mutex<Option<Box<Worker>>>,
    instructions_each: f64,
    bound: Bound,
}

pub struct Measured {
    pub name: String,
    pub about: String,
    pub curve: Curve,
    pub assessment: Assessment,
    pub obstacle: Option<String>,
    /// For a family that is too slow: a small input to show, and two sizes apart to profile.
    pub examples: Vec<Input>,
    /// Where it differs from the exercise's.
    pub bound: Option<Bound>,
    /// How many times larger each size is than the last.
    pub ratio: u32,
    /// A size, its count, and the ceiling that the count passes.
    pub overrun: Option<[f64; 3]>,
}

impl Measured {
    pub fn new(name: &str, about: &str, curve: Curve, assessment: Assessment) -> Measured {
        let (name, about) = (name.to_owned(), about.to_owned());
        Measured {
            name,
            about,
            curve,
            assessment,
            obstacle: None,
            examples: Vec::new(),
            bound: None,
            ratio: 2,
            overrun: None,
        }
    }
}

/// A family, ready to be climbed.
pub struct Course<'a> {
    pub name: String,
    pub about: String,
    pub group: Group,
    pub route: Route<'a>,
}

/// A wrong answer or a failure, met while measuring.
pub struct Found {
    pub group: Group,
    pub flaw: Flaw,
}

impl Measurement {
    /// The family that decides the verdict. Among equals, the first is the simplest to explain.
    pub fn worst(&self) -> Option<&Measured> {
        let severity = |family: &Measured| match family.assessment.decision {
            Decision::Within => 0,
            Decision::Noisy | Decision::TooShort => 1,
            Decision::TooSlow => 2,
        };
        let surely = |family: &Measured| family.assessment.trend.map_or(0.0, |trend| trend.exponent.low(2.0));
        let plainly = |family: &Measured| family.assessment.trend.map_or(0.0, |trend| trend.exponent.value);
        self.families.iter().reduce(|worst, next| {
            let is_steeper =
                severity(next) == severity(worst) && severity(next) > 0 && surely(next) > plainly(worst) + 0.15;
            if severity(next) > severity(worst) || is_steeper { next } else { worst }
        })
    }

    /// The most instructions that a call of this size is likely to take, with any padding.
    pub fn work_at(&self, size: u64) -> f64 {
        let size = size as f64;
        let cost = |family: &Measured| {
            let (sizes, trend) = (&family.curve.sizes, family.assessment.trend?);
            Some(
                match (
                    sizes
                        .iter()
                        .find(|rung| self.bound.effective_size(rung.size) + 1.0 >= self.bound.effective_size(size)),
                    sizes.last()?,
                ) {
                    (Some(above), _) => above.mean(),
                    (None, _) if trend.exponential_base.is_some() => f64::INFINITY,
                    (None, top) if self.bound.is_exponential() => {
                        top.mean() * (self.bound.at(size) / self.bound.at(top.size)).powf(trend.exponent.value.max(0.0))
                    }
                    (None, top) => {
                        top.mean() * (2f64.powf(size.log2().ceil()) / top.size).powf(trend.exponent.value.max(0.0))
                    }
                },
            )
        };
        self.families.iter().filter_map(cost).fold(1.0, f64::max) * self.instructions_each
    }
}

pub fn measure(subject: &Subject, notes: &mut Vec<String>) -> Result<Result<Measurement, Found>> {
    let (mut measurement, metered) = choose_meter(subject, notes)?;
    let mut bench = Bench {
        domain: &subject.domain,
        metered,
        native: Runner::native(subject, "confirming"),
        instructions_each: measurement.instructions_each,
        is_timed: measurement.meter == Meter::Time,
        printed: false,
    };
    let rule = &subject.task.exercise.growth;
    let test = Test::new(rule.bound, rule.rival(), rule.from, bench.is_timed);

    for family in &subject.task.exercise.families {
        if let Err(found) = measurement.add_family(subject, family, test, &mut bench)? {
            return Ok(Err(found));
        }
    }
    if !measurement.is_too_slow()
        && let Some(course) = adversaries::course(subject, &mut bench, test.for_powers_only())?
        && let Err(found) = measurement.add(subject, course, &mut bench)?
    {
        return Ok(Err(found));
    }
    measurement.printed = bench.printed;
    measurement.warm_host = Mutex::new(bench.metered.into_worker().filter(|_| measurement.is_too_slow()));
    Ok(Ok(measurement))
}

fn course<'a>(subject: &'a Subject, family: &'a Family, ladder: Ladder, test: Test) -> Option<Course<'a>> {
    let (domain, rule) = (&subject.domain, &subject.task.exercise.growth);
    let ladder = Some(ladder).filter(|&ladder| ladder != Ladder::Odd || domain.admits_size(3))?;
    // A few items fewer would be a whole step down an exponential's ladder.
    let ladder = if rule.bound.is_exponential() { Ladder::Powers } else { ladder };
    if family.generator.is_none() && Recipe::all(family, domain).first().is_none_or(|recipe| recipe.is_excused(domain))
    {
        return None;
    }
    let inputs = Box::new(move |size, rng: &mut _| {
        Ok(subject.supply().input(family, size, rng)?.filter(|input| subject.can_take(input)))
    });
    // A stray logarithm shows on random input. The other families are there to find a higher power.
    let is_leading = family.group == Group::Random;
    let test = family.bound.map_or(test, |own| Test::new(own, own.default_rival(), rule.from, test.timed));
    // Callbacks are counted exactly, so a logarithm is plain on any family.
    let test = if is_leading || rule.counts.is_some() { test } else { test.for_powers_only() };
    let most = family.most.unwrap_or(rule.most);
    let route = Route { inputs, task: CallMode::Plain, ladder, test, usual: rule.usual.min(most), most, is_leading };
    Some(Course { name: family.name.clone(), about: family.about.clone(), group: family.group, route })
}

impl Measurement {
    fn is_too_slow(&self) -> bool {
        self.families.iter().any(|family| family.assessment.decision == Decision::TooSlow)
    }

    /// A method that divides by three has a smooth cost on the powers of three and a jagged one on those of
    /// two, and the reverse holds for one that halves. So where either may come, the smoother ladder decides.
    fn add_family<'a>(
        &mut self,
        subject: &'a Subject,
        family: &'a Family,
        test: Test,
        bench: &mut Bench<'a>,
    ) -> Result<Result<(), Found>> {
        let rule = &subject.task.exercise.growth;
        let thirds =
            family.ladder.and((rule.split == Some(3) && subject.domain.admits_size(3)).then_some(Ladder::Thirds));
        let mut tried: Vec<(f64, Measured)> = Vec::new();
        for course in thirds.into_iter().chain(family.ladder).filter_map(|ladder| course(subject, family, ladder, test))
        {
            let before = self.families.len();
            if let Err(found) = self.add(subject, course, bench)? {
                return Ok(Err(found));
            }
            tried.extend(
                self.families
                    .drain(before..)
                    .map(|measured| (roughness(&measured.curve.points(), rule.bound.power.floor()), measured)),
            );
            if tried
                .iter()
                .any(|(roughness, measured)| *roughness < SMOOTH && measured.assessment.decision == Decision::Within)
            {
                break;
            }
        }
        let Some((_, mut measured)) = tried.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)) else { return Ok(Ok(())) };
        measured.bound = family.bound;
        let judged = measured.curve.sizes.iter().filter(|rung| rung.size >= rule.from as f64);
        let mut counts =
            judged.filter_map(|rung| Some([rung.size, rung.mean(), family.ceiling.as_ref()?.formula.at(rung.size)]));
        measured.overrun = counts
            .rfind(|[_, count, ceiling]| count > ceiling)
            .filter(|_| measured.assessment.decision != Decision::TooSlow);
        if measured.overrun.is_some() {
            measured.assessment.decision = Decision::TooSlow;
        }
        self.families.push(measured);
        Ok(Ok(()))
    }

    fn add<'a>(&mut self, subject: &Subject, course: Course<'a>, bench: &mut Bench<'a>) -> Result<Result<(), Found>> {
        let Course { name, about, group, mut route } = course;
        subject.progress(&format!("measuring growth on {about}"));
        let stream = |purpose: &str| inputs::stream(subject.options.seed, &format!("{purpose} {name}"));
        let climbed = match climb(&mut route, bench, stream("growth on"), !self.is_too_slow())? {
            Ok(climbed) => climbed,
            Err(flaw) => return Ok(Err(Found { group, flaw })),
        };
        let is_slow = climbed.assessment.decision == Decision::TooSlow;
        // An adversary that a submission's way with keys shuts out is no evidence either way.
        if name == adversaries::MCILROY && climbed.obstacle.is_some() && !is_slow {
            return Ok(Ok(()));
        }
        let mut examples = Vec::new();
        if is_slow && route.task == CallMode::Plain {
            let rng = &mut stream("examples of");
            let sample_size = if self.bound.is_exponential() { SAMPLE_SIZE / 2 } else { SAMPLE_SIZE };
            let sizes = [sample_size].into_iter().chain(super::profile::sizes(&climbed.curve, self.instructions_each));
            for size in sizes.filter(|&size| subject.domain.admits_size(size)) {
                examples.extend((route.inputs)(size, rng)?);
            }
        }
        let ratio = if route.ladder == Ladder::Thirds { 3 } else { 2 };
        self.families.push(Measured {
            obstacle: climbed.obstacle,
            examples,
            ratio,
            ..Measured::new(&name, &about, climbed.curve, climbed.assessment)
        });
        Ok(Ok(()))
    }
}

/// The meter that was asked for, or else the best that works, with a note on what it misses.
fn choose_meter<'a>(subject: &'a Subject, notes: &mut Vec<String>) -> Result<(Measurement, Runner<'a>)> {
    let info = subject.plan.language().info();
    let asked = subject.options.meter;
    subject.progress("starting the meter");
    if subject.task.exercise.growth.counts.is_some() {
        let metering = Metering::Callbacks { budget: (CALL_BUDGET / 4.0 / INSTRUCTIONS_PER_CALLBACK) as u64 };
        return start(subject, Meter::Callbacks, metering, subject.program.clone(), INSTRUCTIONS_PER_CALLBACK);
    }
    if matches!(asked, None | Some(Meter::Instructions)) {
        let metering = |counter| Metering::Instructions { counter, budget: CALL_BUDGET as u64, sample_every: None };
        match Counter::prepare()
            .and_then(|counter| start(subject, Meter::Instructions, metering(counter), subject.program.clone(), 1.0))
        {
            Ok(started) => return Ok(started),
            Err(error) if asked.is_some() => return Err(error),
            Err(error) => notes.push(format!(
                "Instructions could not be counted: {}",
                error.to_string().lines().next().unwrap_or_default()
            )),
        }
    }
    if let Some(operations) = info.operations.filter(|_| asked != Some(Meter::Time)) {
        let program = match subject.plan.build(Variant::Counted)? {
            Built::Program(program) => program,
            Built::Unneeded => subject.program.clone(),
            _ => {
                return Err(Error::Grader(format!(
                    "this {} compiler cannot add the counters of the `operations` meter",
                    info.name
                )));
            }
        };
        notes.push(format!(
            "The `operations` meter counts {}. It cannot see {}.",
            operations.counts, operations.blind_to
        ));
        let metering = Metering::Operations { budget: (CALL_BUDGET / operations.instructions_each) as u64 };
        return start(subject, Meter::Operations, metering, program, operations.instructions_each);
    }
    if asked != Some(Meter::Time) {
        notes.push(format!("There is no `operations` meter for {}.", info.name));
    }
    notes.push(
        "Growth was timed. Times vary with the machine and its load, so only a wide gap from the bound is a verdict."
            .into(),
    );
    start(subject, Meter::Time, Metering::Time, subject.program.clone(), INSTRUCTIONS_PER_NANOSECOND)
}

fn start<'a>(
    subject: &'a Subject,
    meter: Meter,
    metering: Metering,
    program: Program,
    instructions_each: f64,
) -> Result<(Measurement, Runner<'a>)> {
    let mut runner = Runner::new(subject, &program, metering.clone(), "growth");
    let _ = runner.start()?;
    let bound = subject.task.exercise.growth.bound;
    let (families, warm_host) = (Vec::new(), Mutex::default());
    Ok((
        Measurement { meter, metering, program, families, printed: false, warm_host, instructions_each, bound },
        runner,
    ))
}
