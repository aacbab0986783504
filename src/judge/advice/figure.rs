//! What a report draws: the expected figure beside the submission's, or the pair that it missed.

use itertools::Itertools;

use crate::error::Result;
use crate::exercise::signature::Checker;
use crate::exercise::{FigureRule, FigureShape};
use crate::judge::exam::{Exam, Trial};
use crate::judge::flaw::{Flaw, FlawKind};
use crate::judge::result::{Figure, Graded};
use crate::model::decimal::rounded;
use crate::model::types::Type;
use crate::model::value::{Input, Value};
use crate::oracle;
use crate::submission::Solution;

const MOST_ROWS: usize = 2500;

fn rows(value: &Value) -> Vec<Vec<f64>> {
    let numbers =
        |row: &Value| row.flat().iter().filter_map(Value::as_real).map(|number| rounded(number, 3)).collect_vec();
    value
        .items()
        .iter()
        .take(MOST_ROWS)
        .map(numbers)
        .filter(|row| row.iter().all(|number| number.abs() < 1e12))
        .collect()
}

pub fn of(solution: &Solution, exam: Exam, graded: &Graded) -> Result<Option<Figure>> {
    let exercise = &solution.task.exercise;
    let failing = graded.counterexample.as_ref();
    if exercise.answer.checker == Checker::SquaredDistance {
        return Ok(failing.and_then(|example| closest_pair(example.input.values().next()?, example.actual.as_ref())));
    }
    let Some(FigureRule { shape, input }) = &exercise.figure else { return Ok(None) };
    let typed = input.iter().zip(&exercise.arguments).map(|(value, argument)| value.of_kind(&argument.kind));
    let Some(input) = typed.collect::<Option<Input>>().filter(|input| solution.valid.admits(input)) else {
        return Ok(None);
    };
    let Some(expected) = oracle::expected(solution.task, &input)? else { return Ok(None) };
    let figure = |call: String, expected: &Value, actual: &Value| {
        Some(Figure { shape: *shape, call, points: Vec::new(), expected: rows(expected), actual: rows(actual) })
    };
    Ok(match (exam.try_input(&mut *exam.hosts.plain("figure"), &input)?, failing) {
        (Trial::Flawed(Flaw { kind: FlawKind::Answer(actual, _), .. }), _) => {
            figure(solution.paste(&input), &expected, &actual)
        }
        (_, Some(example)) => {
            figure(example.call.clone(), &example.expected, example.actual.as_ref().unwrap_or(&Value::Nothing))
        }
        (Trial::Right(returned), None) => {
            figure(solution.paste(&input), &expected, &solution.plan.call.answer_among(&returned.values))
        }
        _ => None,
    })
}

/// With a pair at the distance that the submission gave, if there is one.
fn closest_pair(points: &Value, actual: Option<&Value>) -> Option<Figure> {
    let points = rows(&points.of_kind(&Type::points()).filter(|points| points.length() <= Some(MOST_ROWS))?);
    let square = |(a, b): &(&Vec<f64>, &Vec<f64>)| (a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2);
    let pairs = || points.iter().array_combinations().map(|[a, b]| (a, b));
    let segment = |(a, b): (&Vec<f64>, &Vec<f64>)| vec![a.clone(), b.clone()];
    let closest = pairs().min_by(|a, b| square(a).total_cmp(&square(b)))?;
    let given = actual.and_then(Value::as_real).and_then(|given| {
        pairs().find(|pair| [square(pair), square(pair).sqrt()].iter().any(|own| (own - given).abs() <= 1e-9 * given))
    });
    let (expected, actual) = (segment(closest), given.map(segment).unwrap_or_default());
    Some(Figure { shape: FigureShape::Path, call: String::new(), expected, actual, points })
}
