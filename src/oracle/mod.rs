//! Where inputs and their right answers come from, and the ruling on a submission's answer.

mod compare;
pub mod kit;
mod programs;
mod recording;
mod supply;

pub use compare::Rules;
pub use programs::plain_task;
pub use supply::Supply;

use crate::assignment::Task;
use crate::error::Result;
use crate::exercise::reference::Reference;
use crate::exercise::signature::{Argument, Checker, Order};
use crate::model::kind::Kind;
use crate::model::value::{Input, Value};
use compare::{disc_moves, margin, rows};
use recording::Recording;

/// The reference's answer. For an exercise that works in place, the changed argument.
/// `None` for an input that a kit has no record of.
pub fn reference(task: &Task, input: &Input) -> Result<Option<Value>> {
    Ok(match &task.exercise.reference {
        Reference::BuiltIn(function) => {
            // It takes a natural number as its digits, and a string as text.
            let plain = |(argument, value): (&Argument, &Value)| {
                if argument.kind == Kind::String { argument.shown(value) } else { value.clone() }
            };
            Some(function.answer(&task.exercise.arguments.iter().zip(input).map(plain).collect()))
        }
        Reference::Source(file) => Some(programs::answer(task, file, input)?),
        Reference::Recorded(file) => Recording::of(file, &task.exercise)?.answer(input).cloned(),
    })
}

/// One right answer, as the handout would have it written.
pub fn expected(task: &Task, input: &Input) -> Result<Option<Value>> {
    Ok(reference(task, input)?.map(|answer| Rules::of(task).written(answer)))
}

pub enum Ruling {
    Right,
    /// With a checker's reason, if there is one.
    Wrong(Option<String>),
}

pub fn rule(task: &Task, input: &Input, expected: &Value, actual: &Value) -> Result<Ruling> {
    let exercise = &task.exercise;
    if Rules::of(task).accepts(input, expected, actual) {
        return Ok(Ruling::Right);
    }
    let answer = &exercise.answer;
    if answer.checker == Checker::DiscMoves {
        return Ok(Ruling::Wrong(disc_moves::fault(exercise.size(input), actual, expected.length().unwrap_or(0))));
    } else if let Some(actual) = actual.of_kind(answer.kind).filter(|_| answer.order != Order::Fixed) {
        let difference = rows::difference(expected, &actual, answer.order, margin(expected, answer.tolerance));
        return Ok(difference.map_or(Ruling::Right, |why| Ruling::Wrong(Some(why))));
    }
    // A checker is spared values of another type.
    let (Checker::Program(file), Some(actual)) = (&exercise.answer.checker, actual.of_kind(exercise.answer.kind))
    else {
        return Ok(Ruling::Wrong(None));
    };
    let values = [exercise.shown(input), vec![expected.clone(), actual]].concat();
    Ok(programs::objection(task, file, &values)?.map_or(Ruling::Right, |why| Ruling::Wrong(Some(why))))
}
