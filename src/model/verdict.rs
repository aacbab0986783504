//! What a submission is found to be.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    Missing,
    CompileError,
    Forbidden,
    WrongAnswer,
    Crash,
    Timeout,
    WrongMethod,
    TooSlow,
    Inconclusive,
    Pass,
}

impl Verdict {
    pub const ALL: [Verdict; 10] = {
        use Verdict::*;
        [Missing, CompileError, Forbidden, WrongAnswer, Crash, Timeout, WrongMethod, TooSlow, Inconclusive, Pass]
    };

    pub fn name(self) -> &'static str {
        match self {
            Verdict::Missing => "missing",
            Verdict::CompileError => "compile-error",
            Verdict::Forbidden => "forbidden",
            Verdict::WrongAnswer => "wrong-answer",
            Verdict::Crash => "crash",
            Verdict::Timeout => "timeout",
            Verdict::WrongMethod => "wrong-method",
            Verdict::TooSlow => "too-slow",
            Verdict::Inconclusive => "inconclusive",
            Verdict::Pass => "pass",
        }
    }

    pub fn is_success(self) -> bool {
        matches!(self, Verdict::Pass | Verdict::Inconclusive)
    }
}
