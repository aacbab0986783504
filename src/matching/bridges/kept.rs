//! A bridge to a function that returns nothing, and keeps its answer in a global list or in its object.

use itertools::Itertools;

use super::code::Dialect;
use super::{Bridge, has_verb};
use crate::exercise::Exercise;
use crate::language::outline::{Function, Outline, Parameter, Shape};
use crate::language::unqualified;

const GETTING: &[&str] = &["get", "result"];
const OBJECT: &str = "own";

/// Where the answer may be: the statement that empties it, the code that reads it, and its type.
struct Place {
    emptied: Option<String>,
    read: String,
    kind: String,
}

pub fn bridges(dialect: Dialect, exercise: &Exercise, outline: &Outline, function: &Function) -> Vec<Bridge> {
    let is_void = function.result.shape == Shape::Nothing || dialect == Dialect::Python;
    if !is_void || !function.generics.is_empty() || matches!(dialect, Dialect::C | Dialect::Rust) {
        return Vec::new();
    }
    let (taken, places) = match function.is_method {
        true => (constructor(outline, function), in_its_object(dialect, exercise, outline, function)),
        false => (Vec::new(), in_globals(exercise, outline, function)),
    };
    let names = |all: &[Parameter]| all.iter().map(|own| own.name.clone()).collect_vec();
    let own = function.parameters.iter().filter(|own| !own.has_default).cloned().collect_vec();
    let all = [&taken[..], &own].concat();
    let made = function.scopes.last().filter(|_| function.is_method);
    let call = dialect.call(function, made.map(|_| OBJECT), &names(&own));
    let bridge = |Place { emptied, read, kind }: Place| {
        let object = made.map(|class| dialect.object(class, OBJECT, &names(&taken)));
        let steps = emptied.into_iter().chain([call.clone(), format!("return {read}")]);
        let body = object.into_iter().chain(steps.map(|step| dialect.statement(step))).collect_vec();
        let declared = all.iter().map(|own| (own.name.clone(), own.kind.text())).collect_vec();
        let object = made.map_or(OBJECT.to_owned(), |class| format!("{class}({})", names(&taken).join(", ")));
        let told = if function.is_method { call.replacen(OBJECT, &object, 1) } else { call.clone() };
        Bridge {
            code: dialect.function(&declared, Some(&kind), &body),
            parameters: names(&all),
            takes_any_form: true,
            ..Bridge::to(function, told, format!(" -> {}", unqualified(&read)))
        }
    };
    places.into_iter().filter(|_| names(&all).iter().all_unique()).map(bridge).collect()
}

/// The parameters of the one that takes most. A Python class may have its own from its base.
fn constructor(outline: &Outline, method: &Function) -> Vec<Parameter> {
    let inherited = outline.named("__init__").filter(|own| own.line < method.line).map(|own| &own.parameters);
    let longest = outline.constructors_of(method).max_by_key(|own| own.len()).filter(|own| !own.is_empty());
    longest.or(inherited.last()).cloned().unwrap_or_default()
}

/// The lists that it makes anew or adds to, if the answer is a list.
fn in_globals(exercise: &Exercise, outline: &Outline, function: &Function) -> Vec<Place> {
    let reach = function.reach(&[outline]);
    let place = |global: &Parameter| {
        let name = unqualified(&global.name);
        let is_new = reach.iter().any(|each| each.assigned.contains(name));
        let can_grow = !global.kind.has("[") || global.kind.has("<");
        let is_grown = can_grow && reach.iter().any(|each| each.names.contains(name) && !each.indexed.contains(name));
        (is_new || is_grown).then(|| Place {
            emptied: (!is_new).then(|| format!("{}.clear()", global.name)),
            read: global.name.clone(),
            kind: global.kind.text(),
        })
    };
    let is_list =
        |own: &&Parameter| own.kind.shape.item().is_some() && !own.kind.has("*") || own.kind.tokens.is_empty();
    let answers_a_list = exercise.answer.kind.is_sequence() && !exercise.answer.in_place;
    outline.variables.iter().filter(|_| answers_a_list).filter(is_list).filter_map(place).collect()
}

/// What its getters give, and then its fields that are lists.
fn in_its_object(dialect: Dialect, exercise: &Exercise, outline: &Outline, method: &Function) -> Vec<Place> {
    let reach = method.reach(&[outline]);
    let place = |member: String, kind: String| Place { emptied: None, read: format!("{OBJECT}.{member}"), kind };
    let is_getter = |each: &&Function| {
        let is_its_own = each.scopes == method.scopes || dialect == Dialect::Python;
        is_its_own && each.is_method && each.parameters.is_empty() && has_verb(each, GETTING) && !each.may_call(method)
    };
    let getters =
        outline.functions.iter().filter(is_getter).map(|each| place(format!("{}()", each.name), each.result.text()));
    let is_kept = |field: &&Parameter| {
        let is_used =
            reach.iter().any(|each| each.names.contains(&field.name) || each.fields_read.contains(&field.name));
        is_used
            && exercise.answer.kind.is_sequence()
            && (field.kind.shape.item().is_some() || dialect == Dialect::Python)
    };
    let fields = outline.classes_of(method).flat_map(|class| class.fields.iter().rev()).filter(is_kept);
    getters.chain(fields.map(|field| place(field.name.clone(), field.kind.text()))).collect()
}
