//! Calls to a function that numbers the vertices of a graph, or the keys of a list, from 1.

use super::ways::{OwnUse, Way};
use crate::exercise::Exercise;
use crate::exercise::written_call::{Passed, View};
use crate::model::expression::Expr;

const MOST_WAYS: usize = 21;
const MOST_WAYS_ON_A_LIST: usize = 3;
const COST: u32 = 1;
const COST_OF_A_LIST: u32 = 3;

/// Each of the usual ways to pass a graph by its vertices, with 1 added to the source and to any target.
pub fn ways(exercise: &Exercise, usual: &[Way]) -> Vec<Way> {
    let Some(source) = exercise.arguments.iter().find(|each| each.kind.is_scalar() && !each.is_size()) else {
        return Vec::new();
    };
    let count = exercise.weighted_edges().map_or("", |(at, _)| &exercise.arguments[at].name);
    let last = format!("{count} - 1");
    let has_vertices = |way: &&Way| way.call.arguments.iter().any(|passed| matches!(passed.view, View::Graph(_)));
    let shifted = |way: &Way| {
        let mut way = Way { cost: way.cost + COST, ..way.clone() };
        let passed = way.call.arguments.iter_mut().find(|passed| passed.expr.as_name() == Some(&source.name))?;
        passed.expr = format!("{} + 1", source.name).parse().ok()?;
        if let Some(target) = way.call.arguments.iter_mut().find(|passed| passed.expr.to_string() == last) {
            target.expr = Expr::name(count);
        }
        Some(way)
    };
    usual.iter().filter(has_vertices).filter_map(shifted).take(MOST_WAYS).collect()
}

/// Each of the usual ways to pass a list with its length, with the keys moved up by one. A range from 1 would hide a
/// bug at index 0, so the file's own call must have one too.
pub fn on_a_list(exercise: &Exercise, usual: &[Way]) -> Vec<Way> {
    let mut sequences = exercise.arguments.iter().filter(|each| each.kind.is_sequence());
    let (Some(list), None) = (sequences.next().filter(|list| list.kind.is_ints()), sequences.next()) else {
        return Vec::new();
    };
    let shifted = |way: &Way| {
        let has = |text: &str| way.call.arguments.iter().any(|passed| passed.expr.to_string() == text);
        let is_plausible = has("n") && !has("0") && (!has("1") || way.own_use == OwnUse::Agrees);
        let mut way = Way { cost: way.cost + COST_OF_A_LIST, needs_all_right: true, ..way.clone() };
        let is_list = |passed: &&mut Passed| passed.view == View::Whole && passed.expr.as_name() == Some(&list.name);
        way.call.arguments.iter_mut().find(is_list).filter(|_| is_plausible)?.view = View::FromOne;
        Some(way)
    };
    usual.iter().filter_map(shifted).take(MOST_WAYS_ON_A_LIST).collect()
}
