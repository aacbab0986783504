//! Checks answers on the planned cases, and keeps the first flaw of each group.

use std::collections::{BTreeMap, BTreeSet};
use std::time::{Duration, Instant};

use super::audit;
use super::measure::Measurement;
use super::runner::{Flaw, Runner, Trial};
use super::subject::Subject;
use crate::error::Result;
use crate::exercise::family::Group;
use crate::host::Fault;
use crate::inputs::Case;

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

    /// Runs the first case if it can still change the result, and says whether it was slow. The others come next.
    fn check(&mut self, cases: &[Case]) -> Result<bool> {
        let is_open = |case: &&Case| !self.flaws.contains_key(&case.group) && self.subject.can_take(&case.input);
        let Some(case) = cases.first().filter(|_| self.forbidden.is_none()).filter(is_open) else { return Ok(false) };
        self.runner.expect(cases.iter().filter(is_open).map(|case| &case.input));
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
            let is_patient = began.elapsed() < PATIENCE;
            if is_patient || number % THINNING == 0 {
                let is_slow = self.check(if is_patient { &cases[number..] } else { &cases[number..=number] })?;
                // One slow call is a table being built or a busy machine. Several are a slow method.
                slow_cases = if is_slow { slow_cases + 8 } else { (slow_cases - 1).max(0) };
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
                if self.check(&[case?])? && measured.is_none() {
                    return Ok(());
                }
            }
        }
        Ok(())
    }

    pub fn audit(&mut self) -> Result<()> {
        if self.forbidden.is_none() {
            self.forbidden = audit::banned_call(self.subject, !self.flaws.is_empty(), self.runner.time / 2)?;
        }
        Ok(())
    }
}
