//! Parameters that choose how a function works, such as a pivot rule, and the values that its file offers for them.

use itertools::Itertools;

use super::names;
use crate::exercise::Exercise;
use crate::exercise::written_call::is_own_option;
use crate::language::outline::{Function, Outline, Parameter, Shape};
use crate::language::unqualified;

const MOST_VALUES: usize = 4;
/// Where no type is written, the name must say that it is an option, unless it is compared with a string.
const OPTION_NAMES: &[&str] = &[
    "pivot",
    "mode",
    "method",
    "type",
    "strategy",
    "rule",
    "choice",
    "choose",
    "option",
    "kind",
    "variant",
    "scheme",
    "partition",
    "selector",
    "which",
];
/// The pivot rules that are likeliest to keep a bound, the best first.
const STRONG_RULES: &[&str] = &["rand", "med", "mid"];

fn has_option_name(name: &str) -> bool {
    names::words(name).iter().any(|word| OPTION_NAMES.contains(&word.as_str()))
}

/// The values that a parameter may take, as `own` writes them, the likeliest to pass first. `reach` is the function
/// and what it calls.
pub fn values(exercise: &Exercise, outlines: &[&Outline], reach: &[&Function], parameter: &Parameter) -> Vec<String> {
    let enums = outlines.iter().flat_map(|outline| &outline.enums);
    let members = |is_wanted: &dyn Fn(&str) -> bool| {
        let wanted = enums.clone().filter(|each| is_wanted(unqualified(&each.path)));
        wanted.flat_map(|each| each.members.iter().map(|member| format!("{}.{member}", each.path))).collect_vec()
    };
    let strings = || reach.iter().flat_map(|each| each.compared_strings.clone()).collect_vec();
    let functions = || {
        let is_offered = |each: &&Function| {
            // The code that passes a pivot rule may be in another file.
            let is_unused_rule = has_option_name(&each.name) && reach.iter().all(|own| !own.may_call(each));
            !each.is_method
                && (outlines[0].passed_names.contains(&each.name) || is_unused_rule)
                && !each.may_call(reach[0])
        };
        outlines[0].functions.iter().filter(is_offered).map(Function::full_name).collect_vec()
    };
    let is_named =
        has_option_name(&parameter.name) || reach.iter().any(|each| each.compared_names.contains(&parameter.name));
    let values = match &parameter.kind.shape {
        _ if parameter.has_default => Vec::new(),
        Shape::Named(name) => members(&|own| own == name),
        Shape::Text if is_named => strings(),
        Shape::Callable => functions(),
        Shape::Unknown if is_named && reach.iter().any(|each| each.calls.contains(&parameter.name)) => functions(),
        Shape::Unknown if is_named => [members(&|_| true), strings(), functions()].concat(),
        _ => Vec::new(),
    };
    let rank = |code: &String| {
        let name = unqualified(code).to_lowercase();
        (
            -names::points(exercise, &name),
            STRONG_RULES.iter().position(|rule| name.contains(rule)).unwrap_or(usize::MAX),
        )
    };
    values.into_iter().filter(|code| is_own_option(code)).unique().sorted_by_key(rank).take(MOST_VALUES).collect()
}
