//! Picks the hint that fits what went wrong.

use itertools::Itertools;

use crate::exercise::Exercise;
use crate::exercise::hint::{Hint, Trait};
use crate::model::kind::Kind;
use crate::model::value::{Input, Value};
use crate::model::verdict::Verdict;

fn first(exercise: &Exercise, verdict: Verdict, fits: impl Fn(&Hint) -> bool) -> Option<String> {
    let is_for_verdict = |hint: &&Hint| hint.verdict.iter().any(|name| name == verdict.name());
    exercise.hints.iter().filter(is_for_verdict).find(|hint| fits(hint)).map(|hint| hint.text.clone())
}

pub fn for_signature(exercise: &Exercise) -> Option<String> {
    first(exercise, Verdict::CompileError, |_| true)
}

pub fn for_flaw(exercise: &Exercise, verdict: Verdict, input: &Input) -> Option<String> {
    first(exercise, verdict, |hint| hint.input.is_none_or(|wanted| has_trait(exercise, input, wanted)))
}

pub fn for_growth(exercise: &Exercise, family: &str, exponent: f64) -> Option<String> {
    first(exercise, Verdict::TooSlow, |hint| {
        (hint.family.is_empty() || hint.family.iter().any(|wanted| wanted == family))
            && hint.exponent.is_none_or(|(low, high)| (low..=high).contains(&exponent))
    })
}

fn has_trait(exercise: &Exercise, input: &Input, wanted: Trait) -> bool {
    let size = exercise.size(input);
    match wanted {
        Trait::Empty => size == 0,
        Trait::UnevenSize => size > 1 && !size.is_power_of_two(),
        Trait::UnequalLengths => !input.iter().filter_map(Value::length).all_equal(),
        Trait::LargeValues => input.iter().flat_map(Value::flat_ints).any(|number| number.unsigned_abs() >= 1 << 30),
        Trait::Duplicates => {
            let width = if exercise.arguments[0].kind == Kind::Points { 2 } else { 1 };
            !input[0].flat_ints().chunks(width).all_unique()
        }
    }
}
