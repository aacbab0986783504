//! Checks answers on the planned cases, and keeps the first flaw of each group.

use std::collections::{BTreeMap, BTreeSet};
use std::time::{Duration, Instant};

use itertools::Itertools;

use super::measure::Measurement;
use super::runner::{Flaw, Runner, Trial};
use super::subject::Subject;
use crate::cases::{self, Case};
use crate::error::Result;
use crate::exercise::family::Group;
use crate::run::host::{Fault, Gauge};
use crate::run::language::{Built, Variant};

/// In instructions: what the cases of one large size may cost together, and what one may alone.
const WORK_PER_SIZE: f64 = 120e6;
const COSTLIEST_CASE: f64 = 800e6;
/// Without counts to go by, a case that takes this share of the time limit is the last of its size or larger.
const SLOW_SHARE: u32 = 10;
/// A submission so slow that the small cases take this long gets only some of the rest.
const PATIENCE: Duration = Duration::from_secs(20);
const THINNING: usize = 25;

pub struct Answers<'a> {
    subject: &'a Subject<'a>,
    runner: Runner<'a>,
    flaws: BTreeMap<Group, Flaw>,
    tried: BTreeSet<Group>,
    forbidden: Option<Flaw>,
    /// A small case was slow enough that larger ones need counts to be chosen by.
    is_slow: bool,
}

impl<'a> Answers<'a> {
    pub fn new(subject: &'a Subject<'a>) -> Answers<'a> {
        Answers {
            subject,
            runner: Runner::native(subject, "answers"),
            flaws: BTreeMap::new(),
            tried: BTreeSet::new(),
            forbidden: None,
            is_slow: false,
        }
    }

    pub fn are_right(&self) -> bool {
        self.flaws.is_empty() && self.forbidden.is_none()
    }

    /// A group that has no cases fails with any other, or it would be points for nothing.
    pub fn failed_groups(&self) -> Vec<Group> {
        let has_failed =
            |group: &Group| self.flaws.contains_key(group) || !self.tried.contains(group) && !self.flaws.is_empty();
        [Group::Tiny, Group::Random, Group::Adversarial].into_iter().filter(has_failed).collect()
    }

    /// A ban comes before any other flaw; then the smallest input decides.
    pub fn into_worst(self) -> Option<Flaw> {
        self.forbidden.or_else(|| self.flaws.into_values().min_by_key(|flaw| self.subject.size(&flaw.input)))
    }

    pub fn record(&mut self, group: Group, flaw: Flaw) {
        // The verdict is settled, so later hangs only decide partial credit.
        if flaw.fault() == Some(Fault::Time) {
            self.runner.time = self.subject.plan.limits().time / 8;
        }
        if flaw.is_forbidden() {
            self.forbidden.get_or_insert(flaw);
        } else {
            self.flaws.entry(group).or_insert(flaw);
        }
    }

    /// Runs a case that can still change the result, and says whether it was slow.
    fn check(&mut self, case: &Case) -> Result<bool> {
        if self.forbidden.is_some() || self.flaws.contains_key(&case.group) || !self.subject.can_take(&case.input) {
            return Ok(false);
        }
        self.tried.insert(case.group);
        if let Trial::Flawed(flaw) = self.runner.trial(&case.input)? {
            self.record(case.group, flaw);
            return Ok(false);
        }
        Ok(self.runner.last_call > self.subject.plan.limits().time / SLOW_SHARE)
    }

    pub fn check_small(&mut self) -> Result<()> {
        self.subject.progress("checking small inputs");
        let cases = self.subject.supply().small_cases()?;
        let (began, mut slow_cases) = (Instant::now(), 0);
        for (number, case) in cases.iter().enumerate() {
            if began.elapsed() < PATIENCE || number % THINNING == 0 {
                // One slow call is a table being built or a busy machine. Several are a slow method.
                slow_cases = if self.check(case)? { slow_cases + 8 } else { (slow_cases - 1).max(0) };
            }
            if slow_cases > 20 && self.subject.size(&case.input) > 4 {
                self.is_slow = true;
                break;
            }
        }
        Ok(())
    }

    pub fn check_large(&mut self, measured: Option<&Measurement>) -> Result<()> {
        self.subject.progress("checking large inputs");
        let supply = self.subject.supply();
        let measured = measured.filter(|measurement| !measurement.families.is_empty());
        if self.are_right() {
            self.runner.time *= 3;
        }
        for size in supply.large_sizes()? {
            let affordable = match measured.map(|measurement| measurement.work_at(size)) {
                Some(work) if work > COSTLIEST_CASE => break,
                Some(work) => (WORK_PER_SIZE / work).ceil() as usize,
                None if self.is_slow => break,
                None => usize::MAX,
            };
            for case in supply.large_cases(size).take(affordable) {
                if self.check(&case?)? && measured.is_none() {
                    return Ok(());
                }
            }
        }
        Ok(())
    }

    /// Looks for banned calls that the other checks would not reach or would not see.
    pub fn audit(&mut self) -> Result<()> {
        let subject = self.subject;
        if self.forbidden.is_some() || subject.task.exercise.bans.is_empty() {
            return Ok(());
        }
        subject.progress("looking for banned calls");
        let program = match subject.plan.build(Variant::Audited)? {
            Built::Program(program) => program,
            // The plain build sees them, but a flaw keeps it from the large inputs.
            _ if !self.flaws.is_empty() => subject.program.clone(),
            _ => return Ok(()),
        };
        let mut runner = Runner::new(subject, &program, Gauge::None, "audit");
        runner.time = self.runner.time / 2;
        let (domain, supply) = (&subject.domain, subject.supply());
        let rng = &mut cases::stream(subject.options.seed, "audit");
        let small = (1..=domain.exercise.cases.small).filter(|&size| domain.admits_size(size));
        let small = small.filter_map(|size| supply.typical(size, rng).transpose());
        let largest = domain.exercise.growth.usual.ilog2();
        let powers = (1..=largest)
            .map(|bits| 1 << bits)
            .filter(|&size| size > domain.exercise.cases.small && domain.admits_size(size));
        let large = powers.flat_map(|size| supply.large_cases(size).take(if size > 512 { 1 } else { usize::MAX }));
        let mut failures = 0;
        for input in small.chain(large.map_ok(|case| case.input)).filter_ok(|input| subject.can_take(input)) {
            let input = input?;
            match runner.trial(&input)? {
                Trial::Flawed(flaw) if flaw.is_forbidden() => self.forbidden = Some(flaw),
                Trial::Flawed(flaw) if flaw.fault().is_some() => failures += if flaw.is_exhaustion() { 40 } else { 1 },
                _ if runner.last_call > runner.time / 4 && subject.size(&input) > 512 => break,
                _ => {}
            }
            if self.forbidden.is_some() || failures >= 80 {
                break;
            }
        }
        Ok(())
    }
}
