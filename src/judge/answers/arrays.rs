//! Repeats calls in a build that sees reads and writes outside arrays, which need not change an answer.

use crate::error::Result;
use crate::host::{CallMode, Failure, Fault, Host, Outcome, Watched, Watcher};
use crate::inputs::Case;
use crate::judge::exam::{Exam, Trial};
use crate::judge::flaw::Flaw;

/// Each costs a new process.
const MOST_CRASHES: usize = 32;

#[derive(Default)]
pub struct ArrayWatch<'a> {
    /// Absent where the language checks for itself, and once the build has failed.
    host: Option<Box<dyn Host + 'a>>,
    /// The first read outside an array, or the like. After it, only writes stop a call.
    pub misuse: Option<Failure>,
    /// Why the watch missed some inputs.
    pub gap: Option<String>,
    crashes: usize,
}

impl<'a> ArrayWatch<'a> {
    pub fn start(exam: Exam<'a>) -> Result<ArrayWatch<'a>> {
        let mut watch = ArrayWatch::default();
        match exam.hosts.watching(Watched::Arrays)? {
            Watcher::Ready(host) => watch.host = Some(host),
            Watcher::Unavailable(why) => watch.give_up(&why),
            Watcher::EveryHost | Watcher::Unneeded => {}
        }
        Ok(watch)
    }

    fn give_up(&mut self, why: &str) {
        self.host = None;
        self.note_gap(why);
    }

    fn note_gap(&mut self, why: &str) {
        self.gap.get_or_insert_with(|| format!("Writes outside arrays could not be looked for, because {why}."));
    }

    /// A write outside an array on the first case, if there is one. The host may start on the others meanwhile.
    pub fn check<'c>(
        &mut self,
        exam: Exam<'a>,
        mut cases: impl Iterator<Item = &'c Case> + Clone,
    ) -> Result<Option<Flaw>> {
        let mut upcoming = cases.clone().map(|case| &case.input);
        let (Some(host), Some(Case { input, .. })) = (&mut self.host, cases.next()) else { return Ok(None) };
        let mode = if self.misuse.is_some() { CallMode::OnlyWrites } else { CallMode::Plain };
        host.expect(&mut upcoming, mode);
        let mut called = host.call(input, mode)?;
        if let Outcome::Failed(failure) = &called.outcome
            && failure.fault == Fault::Misuse
        {
            self.misuse = Some(failure.clone());
            if let Watcher::Ready(of_writes) = exam.hosts.watching(Watched::Writes)? {
                *host = of_writes;
            }
            called = host.call(input, CallMode::OnlyWrites)?;
        }
        let Outcome::Failed(failure) = &called.outcome else { return Ok(None) };
        if failure.fault != Fault::WriteOutside {
            // The plain build got this input right, so the failure proves nothing.
            let why = format!("at n = {}, the build that watches them {}", exam.size(input), failure.message);
            // A scan with no bound may read on until it dies. Another input may still show a write.
            self.crashes += 1;
            match self.misuse.is_some() && failure.fault == Fault::Crash && self.crashes < MOST_CRASHES {
                true => self.note_gap(&why),
                false => self.give_up(&why),
            }
            return Ok(None);
        }
        Ok(if let Trial::Flawed(flaw) = exam.rule_on(input, called)? { Some(flaw) } else { None })
    }
}
