//! Looks for banned calls that the other checks would not reach or would not see.

use std::time::Duration;

use super::runner::{Flaw, Runner, Trial};
use super::subject::Subject;
use crate::error::Result;
use crate::host::Metering;
use crate::inputs;
use crate::language::{Built, Variant};
use crate::model::value::Input;

/// Up to here, every family is tried.
const THOROUGH: u64 = 512;
/// A failure that ends by running out of something counts for many.
const MOST_FAILURES: u32 = 80;
const EXHAUSTION: u32 = 40;

struct Audit<'a> {
    subject: &'a Subject<'a>,
    runner: Runner<'a>,
    failures: u32,
    found: Option<Flaw>,
}

/// `time` is for each call. A flaw does not shorten the search, as `forbidden` comes before its verdict.
pub fn banned_call(subject: &Subject, is_flawed: bool, time: Duration) -> Result<Option<Flaw>> {
    let (domain, supply, exercise) = (&subject.domain, subject.supply(), &subject.task.exercise);
    let job = subject.plan.job();
    if !job.bans.iter().any(|&ban| job.main.language.may_break(&job, ban)) {
        return Ok(None);
    }
    subject.progress(if is_flawed { "an input fails; looking for banned calls" } else { "looking for banned calls" });
    let program = match subject.plan.build(Variant::Audited)? {
        Built::Program(program) => program,
        // The plain build sees them, but a flaw keeps it from the large inputs.
        _ if is_flawed => subject.program.clone(),
        _ => return Ok(None),
    };
    let runner = Runner::new(subject, &program, Metering::None, "audit");
    let mut audit = Audit { subject, runner, failures: 0, found: None };
    audit.runner.time = time;

    let rng = &mut inputs::stream(subject.options.seed, "audit");
    for size in (1..=exercise.cases.small).filter(|&size| domain.admits_size(size)) {
        supply.typical(size, rng)?.map_or(Ok(()), |input| audit.try_one(&input))?;
    }
    let powers = (1..=exercise.growth.usual.ilog2()).map(|bits| 1 << bits);
    for size in powers.filter(|&size| size > exercise.cases.small && domain.admits_size(size)) {
        for case in supply.large_cases(size).take(if size > THOROUGH { 1 } else { usize::MAX }) {
            audit.try_one(&case?.input)?;
        }
        if audit.is_over() || size > THOROUGH && audit.runner.last_call > time / 4 {
            break;
        }
    }
    Ok(audit.found)
}

impl Audit<'_> {
    fn is_over(&self) -> bool {
        self.found.is_some() || self.failures >= MOST_FAILURES
    }

    fn try_one(&mut self, input: &Input) -> Result<()> {
        if self.is_over() || !self.subject.can_take(input) {
            return Ok(());
        }
        match self.runner.trial(input)? {
            Trial::Flawed(flaw) if flaw.is_forbidden() => self.found = Some(flaw),
            Trial::Flawed(flaw) if flaw.is_exhaustion() => self.failures += EXHAUSTION,
            Trial::Flawed(flaw) if flaw.fault().is_some() => self.failures += 1,
            _ => {}
        }
        Ok(())
    }
}
