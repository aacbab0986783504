//! A call that went wrong, with what is needed to repeat it.

use crate::host::{BannedCall, Failure, Fault};
use crate::model::value::{Input, Value};
use crate::model::verdict::Verdict;

#[derive(Debug, Clone)]
pub struct Flaw {
    pub input: Input,
    /// For the submission's random choices.
    pub seed: i64,
    pub kind: FlawKind,
    /// The call before it in the same process.
    pub after: Option<Input>,
    /// By a whole program.
    pub printed: Option<String>,
}

#[derive(Debug, Clone)]
pub enum FlawKind {
    /// With a checker's reason, if there is one.
    Answer(Value, Option<String>),
    Failure(Failure),
    Forbidden(BannedCall),
}

impl Flaw {
    pub fn fault(&self) -> Option<Fault> {
        match &self.kind {
            FlawKind::Failure(failure) => Some(failure.fault),
            _ => None,
        }
    }

    pub fn is_forbidden(&self) -> bool {
        matches!(self.kind, FlawKind::Forbidden(_))
    }

    pub fn is_stray_write(&self) -> bool {
        self.fault() == Some(Fault::WriteOutside)
    }

    pub fn verdict(&self) -> Verdict {
        match &self.kind {
            FlawKind::Answer(..) => Verdict::WrongAnswer,
            FlawKind::Failure(failure) if failure.fault == Fault::Time => Verdict::Timeout,
            FlawKind::Failure(_) => Verdict::Crash,
            FlawKind::Forbidden(_) => Verdict::Forbidden,
        }
    }

    pub fn is_exhaustion(&self) -> bool {
        self.fault().is_some_and(Fault::is_exhaustion)
    }
}
