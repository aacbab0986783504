//! Calls to a function that numbers the vertices of a graph from 1.

use super::ways::Way;
use crate::exercise::Exercise;
use crate::exercise::written_call::View;
use crate::model::expression::Expr;

const MOST_WAYS: usize = 21;
const COST: u32 = 1;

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
