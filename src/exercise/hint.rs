//! Hints for the usual mistakes, and when each applies.

use itertools::Itertools;
use schemars::JsonSchema;
use serde::Deserialize;

use super::Exercise;
use super::family::PIVOT_ADVERSARIES;
use super::toml_file::{OneOrMany, one_or_many};
use crate::model::value::{Input, Value};
use crate::model::verdict::Verdict;

/// A hint is given when all of its conditions hold. The first such hint wins.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Hint {
    #[serde(deserialize_with = "one_or_many")]
    #[schemars(with = "OneOrMany<String>")]
    pub verdict: Vec<String>,
    /// Any of these is the family that is too slow.
    #[serde(default, deserialize_with = "one_or_many")]
    #[schemars(with = "OneOrMany<String>")]
    pub family: Vec<String>,
    /// The range that the measured exponent lies in.
    pub exponent: Option<(f64, f64)>,
    /// A trait of the smallest failing input.
    pub input: Option<Trait>,
    /// Whether it speaks of what the statement's answer means, which a convention may change.
    #[serde(default)]
    pub as_stated: bool,
    pub text: String,
    /// The text in French.
    pub fr: Option<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Trait {
    /// n is 0.
    Empty,
    Duplicates,
    /// A number does not fit in 31 bits.
    LargeValues,
    /// n is above 1 and no power of two.
    UnevenSize,
    UnequalLengths,
}

impl Exercise {
    fn first_hint(&self, verdict: Verdict, fits: impl Fn(&Hint) -> bool) -> Option<String> {
        let is_for_verdict = |hint: &&Hint| hint.verdict.iter().any(|name| name == verdict.name());
        self.hints.iter().filter(is_for_verdict).find(|hint| fits(hint)).map(|hint| hint.text.clone())
    }

    pub fn hint_for_signature(&self) -> Option<String> {
        self.first_hint(Verdict::CompileError, |_| true)
    }

    pub fn hint_for_method(&self) -> Option<String> {
        self.first_hint(Verdict::WrongMethod, |_| true)
    }

    pub fn hint_for_flaw(&self, verdict: Verdict, input: &Input, is_as_stated: bool) -> Option<String> {
        self.first_hint(verdict, |hint| {
            (is_as_stated || !hint.as_stated) && hint.input.is_none_or(|wanted| self.has_trait(input, wanted))
        })
    }

    pub fn hint_for_growth(&self, family: &str, exponent: f64) -> Option<String> {
        // A hint for the recorded killers suits the adversary, which does their job where it can.
        let is_meant = |wanted: &String| wanted == family || wanted == "killer" && family == PIVOT_ADVERSARIES;
        self.first_hint(Verdict::TooSlow, |hint| {
            (hint.family.is_empty() || hint.family.iter().any(is_meant))
                && hint.exponent.is_none_or(|(low, high)| (low..=high).contains(&exponent))
        })
    }

    fn has_trait(&self, input: &Input, wanted: Trait) -> bool {
        let size = self.size(input);
        match wanted {
            Trait::Empty => size == 0,
            Trait::UnevenSize => size > 1 && !size.is_power_of_two(),
            Trait::UnequalLengths => !self.lengths(input).all_equal(),
            Trait::LargeValues => {
                input.iter().flat_map(Value::flat_ints).any(|number| number.unsigned_abs() >= 1 << 30)
            }
            Trait::Duplicates => {
                let is_flat = self.arguments[0].kind.is_matrix();
                !if is_flat { input[0].flat() } else { input[0].items() }.iter().map(Value::to_string).all_unique()
            }
        }
    }
}
