//! Checks answers on the planned cases, and keeps the first flaw of each group.
//!
//! Counted work decides which large cases are in the plan. Time never does: a submission that uses up the backstop
//! earns nothing for the cases that are left.

mod arrays;
mod cost;
mod largest;
mod minimise;
mod tally;

use std::time::Duration;

use rand::seq::SliceRandom;

use super::evidence::Coverage;
use super::exam::{Exam, Trial};
use super::flaw::Flaw;
use super::growth::{Found, Measurement};
use crate::error::Result;
use crate::exercise::family::Group;
use crate::host::{CallMode, Failure, Fault, Host};
use crate::inputs::{self, Case};
use crate::model::value::Input;
use arrays::ArrayWatch;
use cost::CostGuard;
use tally::Tally;

/// In instructions: what the cases of one large size may cost together, and what one may alone. They take about
/// 25 and 160 ms.
const WORK_PER_SIZE: f64 = 120e6;
const COSTLIEST_CASE: f64 = 800e6;
/// All the calls together may take this many times the limit for one: 90 s by default.
const BACKSTOP_CALLS: u32 = 45;
/// A Java virtual machine starts in less.
const LONGEST_START_UP: Duration = Duration::from_millis(250);
/// A large case gets this many times the limit for a small one.
const LARGE_ALLOWANCE: u32 = 3;
/// The build that watches arrays is some ten times slower, so it gets a sample: this many small cases, and of each
/// large size this many, if they cost no more than this.
const WATCHED_SMALL_CASES: usize = 300;
const WATCHED_PER_SIZE: usize = 2;
const COSTLIEST_WATCHED: f64 = 30e6;
/// Where each call starts a program, the plan has a sample of the small cases, and this many of each large size.
const SMALL_CASES_STARTED_ANEW: usize = 250;
const LARGE_CASES_STARTED_ANEW: usize = 4;
const WATCHED_CASES_STARTED_ANEW: usize = 80;

pub struct AnswersFinding {
    pub coverage: Coverage,
    /// The one on the smallest input.
    pub flaw: Option<Flaw>,
    pub failed_groups: Vec<Group>,
    pub untried_groups: Vec<Group>,
    /// A read outside an array, or the like, that changed no answer.
    pub misuse: Option<Failure>,
    /// From [`AnswersFinding::minimise`]: how the flaw can be made to happen again.
    pub repeats: Repeats,
    /// From the same: what a build with checks says of the failing call.
    pub cause: Option<Failure>,
    /// From the same: the input with its repeated keys told apart, if that is answered wrongly too.
    pub with_distinct_keys: Option<Input>,
}

pub enum Repeats {
    ByItself,
    /// Only when this call comes before it.
    After(Input),
    NotAlways,
}

pub type FlawListener<'a> = &'a (dyn Fn(&Flaw) + Sync);

pub struct AnswersCheck<'a> {
    exam: Exam<'a>,
    on_first_flaw: FlawListener<'a>,
    host: Box<dyn Host + 'a>,
    tally: Tally,
    banned_call: Option<Flaw>,
    arrays: ArrayWatch<'a>,
    cost: CostGuard<'a>,
    time_used: Duration,
    /// The least that a run of a whole program has taken. That much of each is left out of `time_used`.
    start_up: Duration,
    /// Whether a function printed. A meter does not count that, so counts do not say how long it takes.
    has_printed: bool,
    /// Until the array watch has had them.
    small_cases: Vec<Case>,
    small_checked: usize,
    /// Those after the one at which the cost outgrew them.
    postponed: Option<Vec<Case>>,
    /// Running out of something at the largest size is a flaw only if the cost does not grow too fast.
    exhausted_at_largest: Option<Found>,
}

impl<'a> AnswersCheck<'a> {
    pub fn new(exam: Exam<'a>, on_first_flaw: FlawListener<'a>) -> AnswersCheck<'a> {
        AnswersCheck {
            exam,
            on_first_flaw,
            host: exam.hosts.plain("answers"),
            tally: Tally::default(),
            banned_call: None,
            arrays: ArrayWatch::default(),
            cost: CostGuard::default(),
            time_used: Duration::ZERO,
            start_up: if exam.hosts.abilities().starts_anew() { LONGEST_START_UP } else { Duration::ZERO },
            has_printed: false,
            small_cases: Vec::new(),
            small_checked: 0,
            postponed: None,
            exhausted_at_largest: None,
        }
    }

    pub fn banned_call(&self) -> Option<&Flaw> {
        self.banned_call.as_ref()
    }

    pub fn has_flaw(&self) -> bool {
        !self.tally.flaws.is_empty() || self.banned_call.is_some()
    }

    /// Calls off the measuring once growth can earn nothing.
    pub fn unless_clear(&self, call_off: &dyn Fn()) {
        if self.has_flaw() || self.is_out_of_time() {
            call_off();
        }
    }

    /// Takes over a flaw that measuring met.
    pub fn unless_flawed<T>(&mut self, outcome: Result<T, Found>) -> Option<T> {
        outcome.map_err(|found| self.record(found.group, found.flaw)).ok()
    }

    pub fn record_banned(&mut self, call: Option<Flaw>) {
        self.banned_call = self.banned_call.take().or(call);
    }

    fn record(&mut self, group: Group, flaw: Flaw) {
        if !self.has_flaw() && !flaw.is_forbidden() {
            (self.on_first_flaw)(&flaw);
        }
        // The verdict is settled, so later hangs only decide partial credit.
        if flaw.fault() == Some(Fault::Time) {
            self.host.set_time_limit(self.time_limit() / 8);
        }
        if flaw.is_forbidden() {
            self.banned_call.get_or_insert(flaw);
        } else {
            self.tally.flaws.entry(group).or_insert(flaw);
        }
    }

    fn time_limit(&self) -> Duration {
        self.exam.task.settings.limits.time()
    }

    fn backstop(&self) -> Duration {
        self.time_limit() * BACKSTOP_CALLS
    }

    fn is_out_of_time(&self) -> bool {
        !self.tally.unfinished.is_empty()
    }

    /// Whether a case can still change the result.
    fn is_open(&self, case: &Case) -> bool {
        self.banned_call.is_none() && !self.tally.flaws.contains_key(&case.group)
    }

    /// Whether the submission can be given a case. One that it cannot is on the record.
    fn admit(&mut self, case: &Case) -> Result<bool> {
        let can_take = self.exam.can_take(&case.input)?;
        if !can_take {
            self.tally.note_too_wide(case, self.exam.size(&case.input));
        }
        Ok(can_take)
    }

    /// Tries the first case, and gives the time that a right answer took. The host may start on the others meanwhile.
    fn check(&mut self, cases: &[Case]) -> Result<Option<Duration>> {
        let Some(case) = cases.first().filter(|case| self.is_open(case)) else { return Ok(None) };
        if self.time_used > self.backstop() {
            self.give_up(cases);
            return Ok(None);
        }
        let flaws = &self.tally.flaws;
        let mut upcoming = cases.iter().filter(|case| !flaws.contains_key(&case.group)).map(|case| &case.input);
        self.host.expect(&mut upcoming, CallMode::Plain);
        let called = self.host.call(&case.input, CallMode::Plain)?;
        let time_used = called.time_used;
        self.start_up = self.start_up.min(time_used);
        self.time_used += time_used - self.start_up;
        self.tally.note_tried(case, self.exam.size(&case.input));
        match self.exam.rule_on(&case.input, called)? {
            Trial::Right(returned) => self.has_printed |= returned.printed_bytes > 0,
            Trial::OverBudget => {}
            Trial::Flawed(flaw) => {
                self.record(case.group, flaw);
                return Ok(None);
            }
        }
        Ok(Some(time_used))
    }

    /// The families' large cases are still to come, so their groups are unfinished too.
    fn give_up(&mut self, left: &[Case]) {
        if !self.is_out_of_time() {
            let seconds = self.backstop().as_secs();
            self.tally.gaps.push(format!("Its calls had then taken {seconds} s. The other inputs earn nothing."));
            let families = self.exam.exercise().families.iter().map(|family| family.group);
            self.tally.unfinished.extend(left.iter().map(|case| case.group).chain(families));
        }
    }

    /// Tries the first case, and says whether larger ones cost too much to be in the plan.
    fn check_until_outgrown(&mut self, cases: &[Case]) -> Result<bool> {
        match self.check(cases)? {
            Some(time_used) => self.cost.is_outgrown(self.exam, &cases[0].input, time_used),
            None => Ok(false),
        }
    }

    /// Stops at the first flaw. [`AnswersCheck::check_other_small`] goes on from there.
    pub fn check_small(&mut self) -> Result<()> {
        self.exam.announce("checking small inputs");
        let mut cases = Vec::new();
        for case in self.exam.supply().small_cases()? {
            if self.admit(&case)? {
                cases.push(case);
            }
        }
        if self.exam.hosts.abilities().starts_anew() {
            cases = self.sample(cases, SMALL_CASES_STARTED_ANEW);
        }
        self.small_cases = cases;
        self.check_small_until(Self::has_flaw)
    }

    pub fn check_other_small(&mut self) -> Result<()> {
        self.check_small_until(|_| false)
    }

    fn check_small_until(&mut self, is_enough: fn(&Self) -> bool) -> Result<()> {
        let (mut cases, mut is_shuffled) = (std::mem::take(&mut self.small_cases), false);
        while self.small_checked < cases.len() && !is_enough(self) {
            let next = self.small_checked;
            self.small_checked += 1;
            // If not all may be reached, a fault among the last should be as likely to show as one among the first.
            if !is_shuffled && self.time_used > self.backstop() / 3 {
                cases[next..].shuffle(&mut self.exam.stream("slow cases"));
                is_shuffled = true;
            }
            if self.check_until_outgrown(&cases[next..])? {
                self.postponed = Some(cases.split_off(next + 1));
            }
        }
        self.small_cases = cases;
        Ok(())
    }

    /// The first of each family and size, as a fault often needs a shape, and about `others` of the rest.
    fn sample(&self, cases: Vec<Case>, others: usize) -> Vec<Case> {
        let (step, mut kinds) = (cases.len().div_ceil(others), std::collections::HashSet::new());
        let is_sampled =
            |(at, case): &(usize, Case)| kinds.insert((case.family, self.exam.size(&case.input))) || at % step == 0;
        cases.into_iter().enumerate().filter(is_sampled).map(|(_, case)| case).collect()
    }

    pub fn watch_arrays(&mut self) -> Result<()> {
        let mut cases = std::mem::take(&mut self.small_cases);
        cases.retain(|case| self.is_open(case));
        if cases.is_empty() || self.is_out_of_time() {
            return Ok(());
        }
        self.exam.announce("watching its arrays");
        self.arrays = ArrayWatch::start(self.exam)?;
        let sample = match self.exam.hosts.abilities().starts_anew() {
            true => cases.iter().step_by(cases.len().div_ceil(WATCHED_CASES_STARTED_ANEW)).cloned().collect(),
            false => self.sample(cases, WATCHED_SMALL_CASES),
        };
        (0..sample.len()).try_for_each(|next| self.watch(&sample[next..]))
    }

    /// Repeats the first case with its arrays watched. The host may start on the others meanwhile.
    fn watch(&mut self, cases: &[Case]) -> Result<()> {
        if self.is_open(&cases[0]) {
            let open = cases.iter().filter(|case| !self.tally.flaws.contains_key(&case.group));
            if let Some(flaw) = self.arrays.check(self.exam, open)? {
                self.record(cases[0].group, flaw);
            }
        }
        Ok(())
    }

    pub fn check_large(&mut self, counts: Option<&Measurement>) -> Result<()> {
        self.exam.announce("checking large inputs");
        if !self.has_flaw() {
            self.host.set_time_limit(self.time_limit() * LARGE_ALLOWANCE);
        }
        let counts = counts.filter(|counts| !counts.families.is_empty());
        let is_complete = match (counts, self.postponed.take()) {
            (Some(counts), Some(_)) if counts.is_too_slow() => false,
            (Some(counts), postponed) => {
                let postponed = postponed.unwrap_or_default();
                (0..postponed.len()).try_for_each(|next| self.check(&postponed[next..]).map(drop))?;
                self.check_affordable(counts)?
            }
            (None, Some(_)) => false,
            (None, None) => self.check_unmeasured()?,
        };
        if let Some(counts) = counts {
            self.check_past_cutoff(counts)?;
            self.settle_largest(Some(counts));
        }
        if counts.is_none_or(|counts| !counts.is_too_slow()) {
            self.check_stored()?;
        }
        if !is_complete {
            self.tally.remarks.insert("The plan has fewer large inputs, as its calls cost so much.".into());
        }
        Ok(())
    }

    /// An exercise that has its own time limit means it for these. They are few, so they are outside the backstop.
    fn check_stored(&mut self) -> Result<()> {
        let allowance = if self.exam.exercise().limits.seconds.is_some() { 1 } else { LARGE_ALLOWANCE };
        for case in self.exam.supply().stored_cases()? {
            self.host.set_time_limit(self.time_limit() * allowance);
            self.time_used = Duration::ZERO;
            self.check(std::slice::from_ref(case))?;
        }
        Ok(())
    }

    fn most_of_one_size(&self) -> usize {
        if self.exam.hosts.abilities().starts_anew() { LARGE_CASES_STARTED_ANEW } else { usize::MAX }
    }

    /// Says whether every large size was within the plan.
    fn check_affordable(&mut self, counts: &Measurement) -> Result<bool> {
        let supply = self.exam.supply();
        // A pass rests on the measured sizes, so awkward ones are tried as far: a recursion may start only there.
        let top = counts.leading().and_then(|leading| leading.top_size()).filter(|_| !counts.is_too_slow());
        let costliest = top.map_or(0.0, |top| 2.0 * counts.work_at(top)).max(COSTLIEST_CASE);
        for size in supply.large_sizes()? {
            let work = counts.work_at(size);
            if work > costliest {
                return Ok(false);
            }
            let afforded = ((WORK_PER_SIZE / work).ceil() as usize).min(self.most_of_one_size());
            for (number, case) in supply.large_cases(size).take(afforded).enumerate() {
                let case = [case?];
                if self.admit(&case[0])?
                    && self.check(&case)?.is_some()
                    && number < WATCHED_PER_SIZE
                    && work < COSTLIEST_WATCHED
                {
                    self.watch(&case)?;
                }
            }
        }
        for size in inputs::sizes_past_large(self.exam.valid, top.unwrap_or(0), self.exam.seed) {
            self.check_one_of_size(size, Some(counts), false)?;
        }
        Ok(true)
    }

    /// Says whether every large size was within the plan.
    fn check_unmeasured(&mut self) -> Result<bool> {
        let supply = self.exam.supply();
        for size in supply.large_sizes()? {
            for (number, case) in supply.large_cases(size).take(self.most_of_one_size()).enumerate() {
                let case = [case?];
                if self.is_out_of_time() || !self.is_open(&case[0]) || !self.admit(&case[0])? {
                    continue;
                } else if self.check_until_outgrown(&case)? {
                    return Ok(false);
                } else if number < WATCHED_PER_SIZE && !self.has_flaw() {
                    self.watch(&case)?;
                }
            }
        }
        Ok(true)
    }

    pub fn finish(mut self) -> AnswersFinding {
        let (has_failed, exam) = (self.has_flaw(), self.exam);
        let (failed_groups, untried_groups) = (self.tally.failed_groups(), self.tally.untried_groups());
        // What shows without a watcher is easier to act on. Then the smallest input decides.
        let flaw =
            self.tally.flaws.values().min_by_key(|flaw| (flaw.is_stray_write(), exam.size(&flaw.input))).cloned();
        self.tally.gaps.extend(self.arrays.gap);
        AnswersFinding {
            coverage: self.tally.coverage(exam, has_failed),
            flaw,
            failed_groups,
            untried_groups,
            misuse: self.arrays.misuse,
            repeats: Repeats::ByItself,
            cause: None,
            with_distinct_keys: None,
        }
    }
}
