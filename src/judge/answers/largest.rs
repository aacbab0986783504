//! Calls at sizes past the large cases, up to the one that the statement promises.

use std::time::Duration;

use itertools::Itertools;

use super::{AnswersCheck, COSTLIEST_WATCHED, LARGE_ALLOWANCE};
use crate::error::{Error, Result};
use crate::growth::Decision;
use crate::host::{CallMode, Fault};
use crate::judge::exam::Trial;
use crate::judge::growth::{Found, Measurement, budget};

/// In instructions. A size that is not promised is tried if it costs about a second, and no size if it costs minutes.
const AFFORDABLE_CALL: f64 = 6e9;
const HOPELESS_CALL: f64 = 500e9;
/// Eight times the costliest call that can be measured, which is one more doubling of a cubic cost.
const PAST_A_CUTOFF: f64 = 8.0 * budget::STOP_A_CALL;
/// The time limit allows for a processor that runs one instruction in this time: a tenth of a usual one's speed.
const SLOWEST_INSTRUCTION: f64 = 2e-9;
/// A call is suspiciously slow if it takes this many seconds for each predicted instruction, on top of the next two.
/// Being wrong about that costs only time.
const SUSPECT_INSTRUCTION: f64 = 1e-9;
const SUSPECT_START: f64 = 0.1;
const SUSPECT_PER_ITEM: f64 = 2e-6;
/// Where reading is quick, the usual allowance would hide a quadratic method on a fast processor.
const SUSPECT_PER_QUICK_ITEM: f64 = 1e-7;

impl AnswersCheck<'_> {
    /// Gives a size at which the call took far longer than the counts predict, so that it can be measured too.
    pub fn check_largest(&mut self, counts: Option<&Measurement>) -> Result<Option<u64>> {
        let (valid, exercise) = (self.exam.valid, self.exam.exercise());
        let decision = counts.and_then(Measurement::leading).map(|leading| leading.assessment.decision);
        if decision == Some(Decision::TooSlow) || self.postponed.is_some() && counts.is_none() {
            return Ok(None);
        }
        self.exam.announce("checking the largest input");
        let is_affordable = |size: &u64| counts.is_none_or(|counts| counts.work_at(*size) <= AFFORDABLE_CALL);
        let promised = valid.promised_size().filter(|size| decision == Some(Decision::Within) || is_affordable(size));
        let allowed =
            exercise.growth.ladder().chain([exercise.most()]).filter_map(|size| valid.largest_size_up_to(size));
        let affordable = allowed.filter(is_affordable).max().filter(|&size| Some(size) > promised);
        for size in promised.into_iter().chain(affordable).collect_vec() {
            if self.check_one_of_size(size, counts, Some(size) == promised)? {
                return Ok(Some(size));
            }
        }
        Ok(None)
    }

    /// Behind a high cut-off, the measured sizes ran only one level of the recursion. The next size runs two, on odd halves.
    pub(super) fn check_past_cutoff(&mut self, counts: &Measurement) -> Result<()> {
        let leading = counts.leading().filter(|leading| leading.has_high_cutoff && !counts.is_too_slow());
        let Some(top) = leading.and_then(|leading| leading.top_size()) else { return Ok(()) };
        let is_allowed = |&size: &u64| self.exam.valid.admits_size(size) && size <= self.exam.exercise().most();
        match [top + 1, 2 * top].into_iter().find(is_allowed) {
            Some(size) if counts.leading_work_at(size) <= PAST_A_CUTOFF => {
                self.check_one_of_size(size, Some(counts), false).map(drop)
            }
            _ => Ok(()),
        }
    }

    /// Says whether the call was suspiciously slow.
    pub(super) fn check_one_of_size(
        &mut self,
        size: u64,
        counts: Option<&Measurement>,
        is_promised: bool,
    ) -> Result<bool> {
        if self.has_flaw() || self.is_out_of_time() || self.exhausted_at_largest.is_some() {
            return Ok(false);
        }
        let outcome =
            self.try_one_of_size(size, counts.map_or(0.0, |counts| counts.leading_work_at(size)), is_promised);
        let Err(Error::Usage(why)) = outcome else { return outcome };
        // The instructor's programs have served at every other size, so the rest of the result stands.
        let why = why.lines().next().unwrap_or_default();
        let remark = format!("No answer could be checked at n = {size}: {why}.");
        if is_promised {
            self.tally.gaps.push(remark);
        } else {
            self.tally.remarks.insert(remark);
        }
        Ok(false)
    }

    fn try_one_of_size(&mut self, size: u64, work: f64, is_promised: bool) -> Result<bool> {
        let Some(case) = self.exam.supply().largest_case(size)? else {
            self.tally.remarks.extend(is_promised.then(|| format!("No family has an input of n = {size}.")));
            return Ok(false);
        };
        if work > HOPELESS_CALL {
            self.tally
                .gaps
                .push(format!("A call with n = {size} would take minutes. It was not made, and earns nothing."));
            self.tally.unfinished.insert(case.group);
            return Ok(false);
        } else if !self.admit(&case)? {
            return Ok(false);
        }
        let mut silenced = self.has_printed.then(|| self.exam.hosts.silenced("largest"));
        let usual_limit = self.time_limit() * LARGE_ALLOWANCE;
        let host = silenced.as_mut().unwrap_or(&mut self.host);
        host.set_time_limit(usual_limit.max(Duration::from_secs_f64(work * SLOWEST_INSTRUCTION)));
        let called = host.call(&case.input, CallMode::Plain)?;
        host.set_time_limit(usual_limit);
        let items = case.input.iter().map(|value| value.flat_ints().len()).sum::<usize>() as f64;
        let per_item =
            if self.exam.hosts.abilities().reads_quickly { SUSPECT_PER_QUICK_ITEM } else { SUSPECT_PER_ITEM };
        let is_suspect = called.time_used.as_secs_f64() > SUSPECT_START + per_item * items + SUSPECT_INSTRUCTION * work;
        let trial = self.exam.rule_on(&case.input, called)?;
        self.tally.note_tried(&case, size);
        match trial {
            Trial::Flawed(flaw) if flaw.is_exhaustion() => {
                self.exhausted_at_largest = Some(Found { group: case.group, flaw });
                return Ok(true);
            }
            Trial::Flawed(flaw) => self.record(case.group, flaw),
            // A table that is too small shows only here.
            _ if !is_suspect && (is_promised || work < COSTLIEST_WATCHED) => self.watch(&[case])?,
            _ => {}
        }
        Ok(is_suspect)
    }

    /// `counts` now has every family.
    pub fn settle_largest(&mut self, counts: Option<&Measurement>) {
        let Some(Found { group, flaw }) = self.exhausted_at_largest.take() else { return };
        // Every answer is checked under the meter too.
        let counted_up_to = counts.and_then(|counts| counts.answered_up_to.max(counts.leading()?.top_size()));
        let was_answered = flaw.fault() == Some(Fault::Time) && counted_up_to >= Some(self.exam.size(&flaw.input));
        if !was_answered && !counts.is_some_and(Measurement::is_too_slow) {
            self.record(group, flaw);
        }
    }
}
