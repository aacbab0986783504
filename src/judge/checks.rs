//! The order of the checks.
//!
//! Small cases come first, as they find most faults quickly. Growth is measured next, and its counts then say
//! which large cases are in the plan. The method is watched after the small cases, and judged last. With a spare
//! core, a stage of measuring runs beside each stage of checking answers, and is dropped if that one finds a flaw.
//! So the findings do not depend on the overlap.

use super::answers::{AnswersCheck, AnswersFinding, FlawListener};
use super::bans::{self, BansFinding};
use super::evidence::{Coverage, Evidence};
use super::exam::Exam;
use super::flaw::Flaw;
use super::growth::{GrowthCheck, GrowthFinding, Measured, Measurement, Profile, items_used, no_modulus};
use super::method::{self, MethodFinding, Observed};
use super::probe::Probe;
use super::space::{self, SpaceFinding};
use super::verdict::Seen;
use crate::error::Result;
use crate::host::Host;
use crate::parallel::overlap;

pub struct Findings {
    pub answers: AnswersFinding,
    pub bans: Option<BansFinding>,
    /// The rest are absent where they are not asked for, or where an earlier check has settled the verdict.
    pub method: Option<MethodFinding>,
    pub growth: Option<GrowthFinding>,
    pub space: Option<SpaceFinding>,
}

/// Runs beside the large cases. It is handed the metered host, which is slow to start.
pub type Profiler<'a> = &'a (dyn Fn(&Measurement, Box<dyn Host + '_>) -> Profile + Sync);

pub fn run(
    exam: Exam,
    has_spare_core: &dyn Fn() -> bool,
    profiler: Profiler,
    on_first_flaw: FlawListener,
) -> Result<Findings> {
    let (mut answers, mut bans) = (AnswersCheck::new(exam, on_first_flaw), None);
    let (mut probe, mut observed) = (None, None);
    let (is_hidden_by_reading, mut uncounted) = (items_used::is_needed(exam)?, None);
    let is_measured = !exam.exercise().answers_only && !is_hidden_by_reading;
    let powers_of_one = no_modulus::powers_of_one(exam)?;
    let growth_exam = Exam { valid: powers_of_one.as_ref().unwrap_or(exam.valid), ..exam };

    let check_small = |call_off: &dyn Fn()| {
        answers.check_small()?;
        answers.unless_clear(call_off);
        let (known, is_flawed) = (answers.banned_call().cloned(), answers.has_flaw());
        // After a flaw, the measuring has left its core to the search for banned calls.
        let look_for_bans = || bans::check(exam, known.as_ref(), is_flawed);
        let found = overlap(has_spare_core() && is_flawed, |_| answers.check_other_small(), look_for_bans)?.1;
        bans = found.transpose()?.flatten();
        answers.record_banned(bans.as_ref().and_then(|bans| bans.call.clone()));
        answers.unless_clear(call_off);
        answers.watch_arrays()?;
        answers.unless_clear(call_off);
        if !answers.has_flaw() {
            observed = Some(match Probe::start(exam, "method")? {
                Ok(started) => Ok(method::observe(exam, probe.insert(started))?),
                Err(why) => Err(why),
            });
        }
        Ok(())
    };
    let measure_leading = || is_measured.then(|| GrowthCheck::start(growth_exam)?.measure_leading());
    let started = overlap(has_spare_core(), check_small, measure_leading)?.1.flatten().transpose()?;
    let mut measuring = started.and_then(|outcome| answers.unless_flawed(outcome));
    let steps = no_modulus::watch(growth_exam, powers_of_one.is_some(), probe.as_mut())?;
    let watched = observed.as_ref().and_then(|observed| observed.as_ref().ok());

    if let Some(growth) = measuring.take() {
        let leading = growth.measurement.clone();
        let check_largest = |call_off: &dyn Fn()| {
            let suspect_size = answers.check_largest(Some(&leading))?;
            answers.unless_clear(call_off);
            Ok(suspect_size)
        };
        let pattern = watched.and_then(|watched| watched.pattern);
        let measure_others = || growth.measure_others(probe.zip(pattern));
        let (suspect_size, measured) = overlap(has_spare_core(), check_largest, measure_others)?;
        measuring = measured.transpose()?.and_then(|outcome| answers.unless_flawed(outcome));
        if let Some(size) = suspect_size
            && let Some(growth) = measuring.take()
        {
            measuring = answers.unless_flawed(growth.measure_up_to(size)?);
        }
    } else if is_hidden_by_reading && !answers.has_flaw() {
        answers.check_largest(None)?;
        let outcome = (!answers.has_flaw()).then(|| items_used::check(exam)).transpose()?;
        uncounted = outcome.and_then(|outcome| answers.unless_flawed(outcome));
    }

    let counts = measuring.as_ref().map(|growth| growth.measurement.clone());
    answers.settle_largest(counts.as_ref());
    let measuring = measuring.filter(|_| !answers.has_flaw());
    let check_large = |call_off: &dyn Fn()| {
        answers.check_large(counts.as_ref())?;
        answers.unless_clear(call_off);
        Ok(())
    };
    let conclude = || -> Result<_> {
        let growth = measuring.map(|growth| growth.finish(profiler)).or(uncounted);
        let growth = growth.map(|growth| unless_under_its_cutoff(exam, steps.settle(growth), watched));
        let space = growth.as_ref().map(|growth| space::check(exam, growth)).transpose()?.flatten();
        Ok((growth, space))
    };
    let (growth, space) = overlap(has_spare_core(), check_large, conclude)?.1.transpose()?.unwrap_or_default();

    // Any check may meet a banned call.
    if let (Some(bans), Some(call)) = (&mut bans, answers.banned_call()) {
        *bans = BansFinding::of_call(call.clone());
    }
    let leading = growth.as_ref().and_then(|growth| growth.leading());
    let method = observed.filter(|_| !answers.has_flaw()).map(|observed| method::judge(exam, observed, leading));
    Ok(Findings { answers: answers.finish(), bans, method, growth, space })
}

/// A high cut-off is no fault. Where every measured size lies under it, the counts are those of the naive method.
fn unless_under_its_cutoff(exam: Exam, growth: GrowthFinding, observed: Option<&Observed>) -> GrowthFinding {
    let exercise = exam.exercise();
    let calls = exercise.growth.cutoff.and(exercise.method.as_ref()).and_then(|method| method.calls);
    let slow = growth.measurement.iter().filter(|all| all.is_too_slow()).flat_map(|all| &all.families);
    match (observed, calls, slow.filter_map(Measured::top_size).max()) {
        (Some(observed), Some(calls), Some(top)) if observed.recurses_only_above(top, calls as usize) => {
            GrowthFinding::hidden(&format!("it recurses only above n = {top}, the largest size that could be measured"))
        }
        _ => growth,
    }
}

impl Findings {
    /// A banned call comes before any other flaw.
    pub fn flaw(&self) -> Option<&Flaw> {
        self.bans.as_ref().and_then(|bans| bans.call.as_ref()).or(self.answers.flaw.as_ref())
    }

    pub fn seen(&self, exam: Exam) -> Seen {
        let why = match (self.flaw(), &self.growth) {
            (Some(flaw), _) if flaw.is_forbidden() => "It was not judged, as a banned call was found.",
            (Some(_), _) => "It was not judged, as an input fails.",
            (None, None) => "It was not judged, as the answers were not all checked.",
            (None, Some(_)) => "Memory is measured only when the cost is known not to grow too fast.",
        };
        let mut evidence = Evidence { answers: self.answers.coverage.clone(), ..Evidence::none(exam.task, why) };
        let replace = |place: &mut Coverage, found: Option<&Coverage>| *place = found.unwrap_or(place).clone();
        replace(&mut evidence.bans, self.bans.as_ref().map(|bans| &bans.coverage));
        replace(&mut evidence.growth, self.growth.as_ref().map(|growth| &growth.coverage));
        replace(&mut evidence.space, self.space.as_ref().map(|space| &space.coverage));
        replace(&mut evidence.method, self.method.as_ref().map(|method| &method.coverage));
        Seen {
            evidence,
            breaks_a_requirement: self.method.as_ref().is_some_and(|method| method.breach.is_some()),
            flaw: self.flaw().map(Flaw::verdict),
            failed_groups: self.answers.failed_groups.clone(),
            untried_groups: self.answers.untried_groups.clone(),
            growth: self.growth.as_ref().map(|growth| growth.decision),
            space: self.space.as_ref().map(SpaceFinding::decision),
        }
    }
}
