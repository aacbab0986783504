//! Where inputs and their right answers come from, and the ruling on a submission's answer.

mod compare;
pub mod kattis;
pub mod kit;
mod programs;
mod recording;
pub mod stored;
mod supply;

pub use compare::Rules;
pub use programs::plain_task;
pub use supply::Supply;

use itertools::Itertools;

use crate::assignment::Task;
use crate::error::{Error, Result};
use crate::exercise::convention::Convention;
use crate::exercise::reference::Reference;
use crate::exercise::signature::{Argument, Checker, Order};
use crate::exercise::text_only::text_of;
use crate::exercise::tokens::TokenRules;
use crate::model::types::Type;
use crate::model::value::{Input, Value};
use compare::{best_slice, disc_moves, margin, pair_of_points, peak, rotation, rows, tokens};
use recording::Recording;
use stored::Stored;

/// The reference's answer. For an exercise that works in place, the changed argument.
/// `None` for an input that a kit has no record of.
pub fn reference(task: &Task, input: &Input) -> Result<Option<Value>> {
    let stored = task.exercise.data.as_ref().map(Stored::of).transpose()?;
    if let Some(answer) = stored.and_then(|stored| stored.answer(text_of(input))) {
        return Ok(Some(Value::Text(answer.to_owned())));
    }
    Ok(match &task.exercise.reference {
        Reference::Absent => None,
        Reference::Source(file) if task.exercise.is_text_only => {
            Some(Value::Text(programs::printed(task, file, text_of(input), 1)?))
        }
        Reference::BuiltIn(function) => {
            // It takes a natural number as its digits, and the ranks of opaque items after the arguments.
            let plain = |(argument, value): (&Argument, &Value)| {
                if argument.kind == Type::Natural { value.clone() } else { argument.passed(value) }
            };
            let (exercise, arguments) = (&task.exercise, &task.exercise.arguments);
            let ranks = arguments.iter().any(Argument::is_opaque).then(|| Value::Ints(exercise.ranks_of_keys(input)));
            Some(function.answer(&arguments.iter().zip(input).map(plain).chain(ranks).collect()))
        }
        Reference::Source(file) => Some(programs::answer(task, file, input)?),
        Reference::Recorded(file) => Recording::of(file, &task.exercise)?.answer(input).cloned(),
    })
}

/// One right answer, as the handout would have it written.
pub fn expected(task: &Task, input: &Input) -> Result<Option<Value>> {
    Ok(reference(task, input)?.map(|answer| Rules::of(task).written(input, answer)))
}

pub enum Ruling {
    Right,
    /// With a checker's reason, if there is one.
    Wrong(Option<String>),
}

pub fn rule(task: &Task, input: &Input, expected: &Value, actual: &Value) -> Result<Ruling> {
    let exercise = &task.exercise;
    if exercise.is_text_only {
        let objection = objection_to_text(task, [text_of(input), expected.as_text(), actual.as_text()])?;
        return Ok(objection.map_or(Ruling::Right, |why| Ruling::Wrong(Some(why))));
    } else if Rules::of(task).accepts(input, expected, actual) {
        return Ok(Ruling::Right);
    }
    let answer = &exercise.answer;
    if answer.checker == Checker::DiscMoves {
        return Ok(Ruling::Wrong(disc_moves::fault(exercise.size(input), actual, expected.length().unwrap_or(0))));
    } else if Rules::of(task).follows(Convention::PairOfPoints) {
        return Ok(
            pair_of_points::fault(&input[0], expected, actual).map_or(Ruling::Right, |why| Ruling::Wrong(Some(why)))
        );
    }
    // Each other way to compare is spared values of another type.
    let Some(actual) = actual.of_kind(&answer.kind) else { return Ok(Ruling::Wrong(None)) };
    let margin = margin(expected, &answer.kind, answer.tolerance);
    let objection = match (&answer.checker, answer.order) {
        (_, Order::AnyRotation) => rotation::difference(expected, &actual, &answer.kind, margin),
        (_, Order::AnyRows | Order::AnyRowsAndPairs) => rows::difference(expected, &actual, answer.order, margin),
        (Checker::AnyPeak, _) if !Rules::of(task).follows(Convention::PeakKey) => peak::fault(&input[0], &actual),
        (Checker::AnyBestSlice, _) if Rules::of(task).follows(Convention::SliceItself) => {
            return Ok(Ruling::Wrong(None));
        }
        // Its reasons speak of half-open slices.
        (Checker::AnyBestSlice, _) if let Some(step) = Rules::of(task).step_to_hi(&actual) => {
            let fault = best_slice::fault(&input[0].flat_ints(), expected, &best_slice::with_hi_moved(&actual, step));
            return Ok(fault.map_or(Ruling::Right, |_| Ruling::Wrong(None)));
        }
        (Checker::AnyBestSlice, _) => best_slice::fault(&input[0].flat_ints(), expected, &actual),
        (Checker::Program(file), _) => programs::objection(task, file, input, &[expected, &actual])?,
        _ => return Ok(Ruling::Wrong(None)),
    };
    Ok(objection.map_or(Ruling::Right, |why| Ruling::Wrong(Some(why))))
}

/// `texts` are the input, the expected output and the submission's.
fn objection_to_text(task: &Task, texts: [&str; 3]) -> Result<Option<String>> {
    let (exercise, [_, expected, actual]) = (&task.exercise, texts);
    if expected == actual {
        return Ok(None);
    } else if let Some(package) = exercise.kattis.as_ref().filter(|package| !package.output_validators.is_empty()) {
        let mut objections =
            package.output_validators.iter().map(|each| kattis::output_objection(each, &package.flags, texts));
        return objections.find_map(Result::transpose).transpose();
    }
    let rules = TokenRules::of(exercise.kattis_flags(), exercise.answer.tolerance).map_err(Error::Usage)?;
    match (tokens::difference(expected, actual, rules), &exercise.answer.checker) {
        (Some(_), Checker::Program(file)) => {
            let lines = texts.map(|text| text.split_whitespace().join(" ") + "\n");
            programs::objection_to(task, file, &lines.concat())
        }
        (difference, _) => Ok(difference),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exercise::catalogue;
    use crate::inputs::{self, ValidInputs};
    use crate::model::width::Width;

    #[test]
    fn answers_fit_the_narrow_types_that_inputs_were_scaled_for() {
        let int = Width { bits: 32, signed: true };
        for exercise in catalogue::all().iter().filter(|exercise| exercise.languages.is_empty()) {
            let (task, valid) = (Task::new(exercise, &Default::default()), ValidInputs::new(exercise, &[], int));
            let large = inputs::large_sizes(&valid, 1)
                .into_iter()
                .take(4)
                .flat_map(|size| inputs::large_cases(&valid, size, 1));
            for case in inputs::small_cases(&valid, 1).into_iter().chain(large) {
                let answer = reference(&task, &case.input).unwrap().unwrap();
                assert!(answer.flat_ints().into_iter().all(|number| int.holds(number)), "{}", exercise.id);
            }
        }
    }
}
