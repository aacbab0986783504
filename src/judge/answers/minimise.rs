//! Cuts a flaw down to the smallest input that a student can reproduce, and looks for its cause.

use std::time::{Duration, Instant};

use itertools::Itertools;

use super::{AnswersFinding, Repeats};
use crate::error::Result;
use crate::host::{CallMode, Fault, Host, Watched, Watcher};
use crate::inputs::shrink::{Attempt, shrink};
use crate::judge::exam::{Exam, Trial};
use crate::judge::flaw::{Flaw, FlawKind};
use crate::model::value::{Input, Value};

/// Shrinking is paid for in attempts, so that a seed repeats it. One that ends the host costs more, and so does
/// one with many numbers.
const SHRINK_BUDGET: u32 = 4000;
const RESTART_COST: u32 = 60;
const EXHAUSTION_COST: u32 = 400;
const NUMBERS_PER_ATTEMPT: u32 = 200;
/// It only leaves the input larger than it could be.
const SHRINK_BACKSTOP: Duration = Duration::from_secs(10);

impl AnswersFinding {
    pub fn minimise(&mut self, exam: Exam) -> Result<()> {
        let Some(found) = self.flaw.take() else { return Ok(()) };
        exam.announce("shrinking the failing input");
        let (mut flaw, repeats) = isolate(exam, found)?;
        let has_hung = flaw.fault() == Some(Fault::Time);
        let may_only_be_slow = has_hung && exam.exercise().data.is_some();
        if has_hung && !may_only_be_slow || !flaw.is_exhaustion() && !flaw.is_stray_write() {
            exam.announce("running it again with checks");
            match exam.hosts.diagnose(&flaw.input, flaw.seed, has_hung) {
                // The optimiser had turned endless recursion into a loop.
                Some(failure) if has_hung => flaw.kind = FlawKind::Failure(failure),
                cause => self.cause = cause,
            }
        }
        if let Some(distinct) = told_apart(exam, &flaw)
            && Replay::of(exam, &flaw)?.flaw_on(&distinct)?.is_some()
        {
            self.with_distinct_keys = Some(distinct);
        }
        (self.flaw, self.repeats) = (Some(flaw), repeats);
        Ok(())
    }
}

/// Shrinking makes keys equal wherever it can, so repeats in a failing input may have nothing to do with the bug.
fn told_apart(exam: Exam, flaw: &Flaw) -> Option<Input> {
    let ([Value::Ints(keys), others @ ..], FlawKind::Answer(..)) = (&flaw.input[..], &flaw.kind) else { return None };
    let order = (0..keys.len()).sorted_by_key(|&place| keys[place]);
    let mut ranks = vec![0; keys.len()];
    order.zip(0..).for_each(|(place, rank)| ranks[place] = rank);
    let input = [&[Value::Ints(ranks)], others].concat();
    let is_of_use = exam.exercise().compares_keys() && !keys.iter().all_unique();
    Some(input).filter(|input| is_of_use && exam.valid.admits(input) && exam.supply().may_try(input).unwrap_or(false))
}

/// A new host of the kind that saw a flaw, with the same random choices.
struct Replay<'a> {
    exam: Exam<'a>,
    host: Box<dyn Host + 'a>,
    mode: CallMode,
}

impl<'a> Replay<'a> {
    fn of(exam: Exam<'a>, flaw: &Flaw) -> Result<Replay<'a>> {
        let watcher = flaw.is_stray_write().then(|| exam.hosts.watching(Watched::Writes)).transpose()?;
        let (mut host, mode) = match watcher {
            Some(Watcher::Ready(host)) => (host, CallMode::OnlyWrites),
            _ => (exam.hosts.plain("replay"), CallMode::Plain),
        };
        host.fix_seed(flaw.seed);
        Ok(Replay { exam, host, mode })
    }

    fn flaw_on(&mut self, input: &Input) -> Result<Option<Flaw>> {
        let Trial::Flawed(flaw) = self.exam.rule_on(input, self.host.call(input, self.mode)?)? else { return Ok(None) };
        Ok(Some(flaw).filter(|flaw| self.mode == CallMode::Plain || flaw.is_stray_write()))
    }
}

fn isolate(exam: Exam, found: Flaw) -> Result<(Flaw, Repeats)> {
    let smallest = smallest(exam, &found)?;
    if smallest.input != found.input
        && let Some(confirmed) = Replay::of(exam, &found)?.flaw_on(&smallest.input)?
    {
        return Ok((confirmed, Repeats::ByItself));
    }
    if found.fault() == Some(Fault::Time) || Replay::of(exam, &found)?.flaw_on(&found.input)?.is_some() {
        return Ok((found, Repeats::ByItself));
    }
    if let Some(earlier) = &found.after {
        let mut replay = Replay::of(exam, &found)?;
        replay.flaw_on(earlier)?;
        if let Some(confirmed) = replay.flaw_on(&found.input)? {
            return Ok((confirmed, Repeats::After(earlier.clone())));
        }
    }
    Ok((found, Repeats::NotAlways))
}

fn smallest(exam: Exam, found: &Flaw) -> Result<Flaw> {
    if exam.exercise().is_text_only {
        return Ok(found.clone());
    }
    let mut replay = Replay::of(exam, found)?;
    replay.host.set_time_limit(exam.task.settings.limits.time() / 10);
    let (mut best, mut spent, began) = (found.clone(), 0, Instant::now());
    // A generator's input may lie outside the range that shapes are scaled to.
    let valid = if exam.valid.admits(&found.input) { exam.valid.clone() } else { exam.valid.unscaled() };
    shrink(&valid, &found.input, |input| {
        if spent > SHRINK_BUDGET || began.elapsed() > SHRINK_BACKSTOP {
            return Ok(Attempt::Stop);
        }
        spent += 1 + input.iter().map(|value| value.flat_ints().len() as u32).sum::<u32>() / NUMBERS_PER_ATTEMPT;
        if !exam.supply().may_try(input)? || !exam.can_take(input)? {
            return Ok(Attempt::Passes);
        }
        let Some(flaw) = replay.flaw_on(input)? else { return Ok(Attempt::Passes) };
        spent += if flaw.is_exhaustion() { EXHAUSTION_COST } else { RESTART_COST * u32::from(flaw.fault().is_some()) };
        // With the time cut this short, a slow call would pass for a hang.
        if flaw.is_exhaustion() && flaw.fault() != found.fault() {
            return Ok(Attempt::Passes);
        }
        best = flaw;
        Ok(Attempt::Fails)
    })?;
    Ok(best)
}
