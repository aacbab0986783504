//! Looks for banned calls that the other checks would not reach or would not see.

use super::evidence::Coverage;
use super::exam::{Exam, Trial};
use super::flaw::Flaw;
use crate::error::Result;
use crate::host::{CallMode, Host, Outcome, Watched, Watcher};
use crate::model::value::Input;

/// Up to this size, every family is tried. Past it, a call may be stopped by its budget.
const THOROUGH_SIZE: u64 = 512;
/// Each failure restarts a host, and one that runs out of something also takes long, so it counts for many.
const MOST_FAILURES: u32 = 80;
const FAILURES_PER_EXHAUSTION: u32 = 40;

pub struct BansFinding {
    pub coverage: Coverage,
    pub call: Option<Flaw>,
}

impl BansFinding {
    pub fn of_call(call: Flaw) -> BansFinding {
        BansFinding { coverage: Coverage::full("A banned call was found."), call: Some(call) }
    }
}

/// `None` where the exercise bans nothing. A flaw does not end the search, as `forbidden` comes before its verdict.
pub fn check(exam: Exam, known: Option<&Flaw>, is_flawed: bool) -> Result<Option<BansFinding>> {
    let kinds = [
        (Watched::BannedCalls, exam.exercise().bans.is_empty()),
        (Watched::OwnBans, exam.task.handout.own_bans.is_empty()),
    ];
    let mut finding: Option<BansFinding> = known.cloned().map(BansFinding::of_call);
    for (kind, _) in kinds.into_iter().filter(|(_, is_empty)| !is_empty) {
        if finding.as_ref().is_some_and(|earlier| earlier.call.is_some()) {
            break;
        }
        let later = look_for(exam, kind, is_flawed)?;
        finding = finding.filter(|earlier| earlier.coverage.falls_short() && later.call.is_none()).or(Some(later));
    }
    Ok(finding)
}

fn look_for(exam: Exam, kind: Watched, is_flawed: bool) -> Result<BansFinding> {
    exam.announce(if is_flawed { "an input fails; looking for banned calls" } else { "looking for banned calls" });
    let without_search = |coverage| Ok(BansFinding { coverage, call: None });
    let unwatched = (kind == Watched::BannedCalls).then(|| exam.hosts.unwatched_bans()).flatten();
    let watcher = match (exam.hosts.watching(kind)?, &unwatched) {
        (Watcher::Unneeded, Some(why)) => Watcher::Unavailable(why.clone()),
        (watcher, _) => watcher,
    };
    let mut host = match watcher {
        Watcher::Ready(host) => host,
        // A flaw keeps the other checks from the large inputs.
        Watcher::EveryHost if is_flawed => exam.hosts.plain("bans"),
        Watcher::EveryHost => return without_search(Coverage::full("Every call was watched for banned functions.")),
        Watcher::Unneeded if exam.hosts.abilities().is_prebuilt => {
            return without_search(Coverage::full(
                "It came built, and names no banned function. An inlined one would not show.",
            ));
        }
        Watcher::Unneeded => return without_search(Coverage::full("Nothing that it uses is banned.")),
        Watcher::Unavailable(why) => {
            return without_search(Coverage::not_run(format!("Banned calls could not be looked for, because {why}.")));
        }
    };
    if is_flawed {
        host.set_time_limit(exam.task.settings.limits.time() / 2);
    }
    let mut search = Search { exam, kind, host, failures: 0, largest_watched: 0, first_gap: None, found: None };
    search.run()?;
    let coverage = match search.first_gap.or(unwatched) {
        Some(gap) => Coverage::partial(format!("The search for banned calls fell short: {gap}.")),
        None => Coverage::full(format!("No banned call was made, up to n = {}.", search.largest_watched)),
    };
    Ok(search.found.map_or(BansFinding { coverage, call: None }, BansFinding::of_call))
}

struct Search<'a> {
    exam: Exam<'a>,
    kind: Watched,
    host: Box<dyn Host + 'a>,
    failures: u32,
    largest_watched: u64,
    /// The first call that could not be watched to its end, though it should have been.
    first_gap: Option<String>,
    found: Option<Flaw>,
}

impl Search<'_> {
    fn run(&mut self) -> Result<()> {
        let (valid, supply, exercise) = (self.exam.valid, self.exam.supply(), self.exam.exercise());
        let rng = &mut self.exam.stream("bans");
        for size in (1..=exercise.cases.small).filter(|&size| valid.admits_size(size)) {
            if let Some(input) = supply.typical(size, rng)? {
                self.watch(&input)?;
            }
        }
        let powers = (1..=exercise.growth.usual.ilog2()).map(|bits| 1 << bits);
        'sizes: for size in powers.filter(|&size| size > exercise.cases.small && valid.admits_size(size)) {
            for case in supply.large_cases(size).take(if size > THOROUGH_SIZE { 1 } else { usize::MAX }) {
                if !self.watch(&case?.input)? {
                    break 'sizes;
                }
            }
        }
        // Work is handed to a library early in a call, so one that the budget stops is still worth making.
        if let Some(size) =
            valid.promised_size().filter(|&size| size > self.largest_watched && self.first_gap.is_none())
            && self.found.is_none()
            && let Some(case) = supply.largest_case(size)?
        {
            self.watch(&case.input)?;
        }
        Ok(())
    }

    /// Says whether larger inputs are worth trying.
    fn watch(&mut self, input: &Input) -> Result<bool> {
        if self.found.is_some() || self.failures >= MOST_FAILURES {
            return Ok(false);
        } else if !self.exam.can_take(input)? {
            return Ok(true);
        }
        let (size, called) = (self.exam.size(input), self.host.call(input, CallMode::Plain)?);
        let (gap, goes_on) = match &called.outcome {
            Outcome::Returned(_) => {
                self.largest_watched = self.largest_watched.max(size);
                return Ok(true);
            }
            Outcome::OverBudget if size > THOROUGH_SIZE => return Ok(false),
            // An instructor may ban a name in any exercise, and a matrix product of that size is out of reach.
            Outcome::OverBudget if self.kind == Watched::OwnBans && self.largest_watched > 0 => return Ok(false),
            Outcome::OverBudget => ("took too many steps".to_owned(), false),
            Outcome::Failed(failure) if failure.fault.is_exhaustion() => {
                self.failures += FAILURES_PER_EXHAUSTION;
                (failure.message.clone(), size <= THOROUGH_SIZE)
            }
            Outcome::Failed(failure) => {
                self.failures += 1;
                (failure.message.clone(), true)
            }
            Outcome::Forbidden(_) => {
                if let Trial::Flawed(flaw) = self.exam.rule_on(input, called)? {
                    self.found = Some(flaw);
                }
                return Ok(false);
            }
        };
        self.first_gap.get_or_insert(format!("at n = {size}, the watched call {gap}"));
        Ok(goes_on)
    }
}
