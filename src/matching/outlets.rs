//! Where a function may leave an answer that it does not return: in what it prints, in a variable, or in place.

use itertools::{Itertools, iproduct};

use super::names;
use super::ways::Way;
use crate::assignment::Task;
use crate::exercise::Exercise;
use crate::exercise::written_call::{OF_THE_OBJECT, OUT, Outlet, WrittenCall};
use crate::language::outline::{Function, Outline, Parameter, Shape};
use crate::language::unqualified;

/// Each is tried with each outlet. Printing is rarer, and is tried with every way.
const MOST_WAYS: usize = 6;
const MOST_VARIABLES: usize = 3;
const COST: u32 = 2;
const ANSWERS: &[&str] = &["inv", "count", "cnt", "total", "ans", "res", "best", "max", "min", "sum", "nb"];

/// Whether a function that prints the answer may return a number that is not one: that of its moves, or of the keys
/// that a search looked at.
pub fn may_return_a_count(exercise: &Exercise) -> bool {
    exercise.answer.kind.is_sequence() || exercise.answers_an_index()
}

/// The likeliest of `ways`, with each outlet that the function has. `reach` is itself and what it calls.
pub fn ways(task: &Task, outline: &Outline, reach: &[&Function], ways: &[Way]) -> Vec<Way> {
    let result = &reach[0].result;
    let is_count = result.shape.is_number() && may_return_a_count(&task.exercise);
    let prints = (result.shape == Shape::Nothing || result.tokens.is_empty() || is_count)
        && reach.iter().any(|each| each.prints);
    // Where positions count from is part of what an answer means.
    let printed = [(Outlet::Printed, prints), (Outlet::PrintedFromOne, prints && !task.is_assigned)];
    let printed = printed.into_iter().filter(|(_, is_possible)| *is_possible).map(|(outlet, _)| outlet);
    let may_return_counts = matches!(result.shape, Shape::Tuple(_)) || result.tokens.is_empty();
    let outlets = variables(outline, reach).map(Outlet::Variable).chain(printed);
    let outlets = outlets.chain(may_return_counts.then_some(Outlet::InPlace));
    // That a node stands for a truth value is part of what an answer means, too.
    let may_return_a_node = matches!(result.shape.leaf(), Shape::Named(_)) || result.tokens.is_empty();
    let outlets = outlets.chain((may_return_a_node && !task.is_assigned).then_some(Outlet::NotNull));
    let outlets = outlets.filter(|outlet| task.exercise.allows_outlet(outlet)).collect_vec();
    let usable = ways.iter().filter(|way| way.call.arguments.iter().all(|passed| passed.expr.as_name() != Some(OUT)));
    let with = |((rank, way), outlet): ((usize, &Way), &Outlet)| {
        (rank < MOST_WAYS || outlet.is_printed()).then(|| Way {
            call: WrittenCall { outlet: outlet.clone(), ..way.call.clone() },
            conventions: way.conventions.clone(),
            cost: way.cost + COST,
            cost_of_meaning: way.cost_of_meaning + COST,
            ..*way
        })
    };
    iproduct!(usable.enumerate(), &outlets).filter_map(with).collect()
}

/// The numbers outside a function that it changes, the likeliest first.
fn variables(outline: &Outline, reach: &[&Function]) -> impl Iterator<Item = String> {
    let is_changed = |each: &&Parameter| {
        (each.kind.shape.is_number() || each.kind.tokens.is_empty())
            && reach.iter().any(|function| function.assigned.contains(unqualified(&each.name)))
    };
    let class = reach[0].scopes.last().filter(|_| reach[0].is_method).and_then(|name| outline.record(name));
    let fields = class.iter().flat_map(|class| &class.fields).filter(is_changed);
    let fields = fields.map(|field| format!("{OF_THE_OBJECT}{}", field.name));
    let all = fields.chain(outline.variables.iter().filter(is_changed).map(|each| each.name.clone()));
    let rank = |path: &String| {
        let words = names::words(unqualified(path));
        ANSWERS.iter().position(|start| words.iter().any(|word| word.starts_with(start))).unwrap_or(ANSWERS.len())
    };
    let is_writable = |path: &String| path.parse::<Outlet>().is_ok_and(|outlet| outlet.variable().is_some());
    all.filter(is_writable).unique().sorted_by_key(rank).take(MOST_VARIABLES)
}
