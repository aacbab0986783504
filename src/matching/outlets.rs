//! Where a function may leave an answer that it does not return: in what it prints, in a variable, in place, or in words.

use itertools::{Itertools, iproduct};

use super::names;
use super::ways::Way;
use crate::assignment::Task;
use crate::exercise::Exercise;
use crate::exercise::signature::Checker;
use crate::exercise::written_call::{OF_THE_OBJECT, OUT, Outlet, WrittenCall};
use crate::language::outline::{Function, Outline, Parameter, Shape};
use crate::language::{SourceFile, unqualified};

/// Each is tried with each outlet. Printing is rarer, and is tried with every way.
const MOST_WAYS: usize = 6;
const MOST_WAYS_WITH_GLOBALS: usize = 16;
const MOST_VARIABLES: usize = 3;
const COST: u32 = 2;
const SIGNS_OF_WORDS: &[&str] = &["\"", "'", "str(", "round(", "string_of_"];
/// Their hosts can catch an exception.
const CATCHING: [&str; 3] = ["java", "ocaml", "python"];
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
        let has_globals = way.call.arguments.iter().any(|passed| passed.global.is_some());
        (rank < if has_globals { MOST_WAYS_WITH_GLOBALS } else { MOST_WAYS } || outlet.is_printed())
            .then(|| with_outlet(way, outlet.clone()))
    };
    iproduct!(usable.enumerate(), &outlets).filter_map(with).collect()
}

/// The likeliest of `ways` again, for a function whose code suggests that it returns words, or raises an exception
/// where there is no answer.
pub fn in_other_forms(
    exercise: &Exercise,
    file: &SourceFile,
    lines_of_file: &[&str],
    reach: &[&Function],
    ways: &[Way],
) -> Vec<Way> {
    let lines =
        reach.iter().flat_map(|each| lines_of_file.iter().take(each.last_line).skip(each.line.saturating_sub(1)));
    let has = |marks: &[&str]| lines.clone().any(|line| marks.iter().any(|mark| line.contains(mark)));
    let result = &reach[0].result;
    let may_have_words = match result.tokens.is_empty() {
        true => has(SIGNS_OF_WORDS) || exercise.answer.checker == Checker::DiscMoves,
        false => *result.shape.leaf() == Shape::Text || matches!(result.shape, Shape::Real(_)) && has(&["round("]),
    };
    let may_raise = CATCHING.contains(&file.language.info().id) && has(&["raise", "throw ", "failwith"]);
    let outlets = [(Outlet::InWords, may_have_words), (Outlet::OrRaises, may_raise)];
    let outlets = outlets.into_iter().filter(|(outlet, is_possible)| *is_possible && exercise.allows_outlet(outlet));
    iproduct!(ways.iter().take(MOST_WAYS), outlets).map(|(way, (outlet, _))| with_outlet(way, outlet)).collect()
}

fn with_outlet(way: &Way, outlet: Outlet) -> Way {
    Way {
        call: WrittenCall { outlet, ..way.call.clone() },
        conventions: way.conventions.clone(),
        cost: way.cost + COST,
        cost_of_meaning: way.cost_of_meaning + COST,
        ..*way
    }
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
