//! Calls that put the input, its length or its modulus in a global or a field, for a function that is not passed all of it.

use itertools::Itertools;

use super::own_calls::OwnCalls;
use super::ways::{Sets, Way};
use crate::exercise::Exercise;
use crate::exercise::convention::Convention;
use crate::exercise::written_call::{OF_THE_OBJECT, Passed, View};
use crate::language::outline::{Function, Outline, Parameter, Shape, Written};
use crate::language::{SourceFile, unqualified};
use crate::model::expression::Expr;
use crate::submission::own_node;

/// Each is tried as the input. The first two are also tried as the input and room to work in, and for a graph all are.
const MOST_LISTS: usize = 4;
const MOST_WAYS_OF_EACH: usize = 3;
const MOST_WAYS_WITH_A_LENGTH: usize = 48;
const COST: u32 = 2;
/// Their arrays can be replaced by one of any length.
const REPLACING: [&str; 2] = ["java", "python"];
/// The input is copied into their arrays, if it fits. A pointer is made to point to it.
const COPYING: [&str; 2] = ["c", "cpp"];
const LENGTHS: &[&str] = &["n", "size", "len", "length", "v", "node", "nodes", "vertices"];

/// `reach` is the function and what it calls.
pub fn ways(exercise: &Exercise, sets: &Sets, file: &SourceFile, reach: &[&Function]) -> Vec<Way> {
    let (function, mut lists, language) = (reach[0], lists(file.outline(), reach), file.language.info().id);
    let takes_a_graph = exercise.weighted_edges().is_some();
    lists.retain(|list| {
        REPLACING.contains(&language) || COPYING.contains(&language) && is_plain_list(list, takes_a_graph)
    });
    lists.extend(root(file.outline(), function).filter(|_| REPLACING.contains(&language) && exercise.takes_a_tree()));
    let with = |globals: Vec<&Parameter>| {
        let parameters = globals.iter().copied().chain(&function.parameters).collect_vec();
        let moved = |mut way: Way| {
            for (passed, global) in way.call.arguments.iter_mut().zip(&globals) {
                let may_be_global = matches!(passed.view, View::Whole | View::SortedBy(_) | View::Graph(_));
                may_be_global.then(|| passed.global = Some(global.name.clone()))?;
            }
            way.call.arguments.rotate_left(globals.len());
            // What marks the vertices as visited must not be left over from the last call.
            let others = lists.iter().filter(|list| takes_a_graph && globals.iter().all(|own| own.name != list.name));
            way.call.arguments.extend(others.filter_map(cleared));
            way.call.function = function.full_name();
            Some(Way { cost: way.cost + COST, is_guess: true, ..way })
        };
        // Each form of a graph has its own likeliest calls.
        let all = sets.ways(&parameters).into_iter().filter_map(moved);
        let mut taken: Vec<(Vec<View>, Way)> = Vec::new();
        for way in all {
            let views = way.call.arguments.iter().map(|passed| passed.view.clone()).collect_vec();
            if taken.iter().filter(|(other, _)| *other == views).count() < MOST_WAYS_OF_EACH {
                taken.push((views, way));
            }
        }
        taken.into_iter().map(|(_, way)| way)
    };
    let paired = lists.iter().take(if takes_a_graph { MOST_LISTS } else { 2 });
    lists
        .iter()
        .permutations(1)
        .chain(paired.permutations(2))
        .flat_map(with)
        .sorted_by_key(|way| if takes_a_graph { way.cost } else { 0 })
        .collect()
}

/// A global list of numbers or truth values, filled with zeros.
fn cleared(list: &Parameter) -> Option<Passed> {
    let is_flat = matches!(list.kind.shape.item()?, Shape::Whole(_) | Shape::Bool | Shape::Unknown);
    is_flat.then(|| Passed { global: Some(list.name.clone()), ..Passed::new(Expr::constant(0), View::Table) })
}

/// These ways again, with n put in the global that the function reads it from. None if that is not among `globals`.
pub fn with_length(file: &SourceFile, globals: &[Parameter], ways: &[Way]) -> Vec<Way> {
    let is_length = |global: &&Parameter| {
        LENGTHS.contains(&unqualified(&global.name).to_lowercase().as_str()) && is_settable_number(file, global)
    };
    let Some(length) = globals.iter().find(is_length) else { return Vec::new() };
    ways.iter().take(MOST_WAYS_WITH_A_LENGTH).map(|way| with_global(way, &length.name, Passed::name("n"))).collect()
}

fn with_global(way: &Way, global: &str, value: Passed) -> Way {
    let mut way = Way { cost: way.cost + COST, is_guess: true, ..way.clone() };
    way.call.arguments.push(Passed { global: Some(global.to_owned()), ..value });
    way
}

/// The ways that pass no modulus again, with it put in the one number that the function reads from a global.
pub fn with_modulus(exercise: &Exercise, file: &SourceFile, globals: &[Parameter], ways: &[Way]) -> Vec<Way> {
    let numbers = globals.iter().filter(|global| is_settable_number(file, global)).unique_by(|global| &global.name);
    let (Ok(global), Some(modulus)) = (numbers.exactly_one(), exercise.modulus()) else { return Vec::new() };
    let with = |way: &Way| {
        let mut way = with_global(way, &global.name, Passed::name(&modulus.name));
        way.conventions.retain(|each| *each != Convention::NoModulus);
        way
    };
    ways.iter()
        .filter(|way| way.conventions.contains(&Convention::NoModulus))
        .take(MOST_WAYS_OF_EACH)
        .map(with)
        .collect()
}

fn is_settable_number(file: &SourceFile, global: &Parameter) -> bool {
    let language = file.language.info().id;
    (language == "python" || global.kind.shape.is_number())
        && (REPLACING.contains(&language) || COPYING.contains(&language) && !global.name.contains('.'))
}

/// These ways again, for a function that knows its list by two names: as a parameter, and as the global that the file's
/// own call passes for it.
pub fn shared(
    exercise: &Exercise,
    file: &SourceFile,
    own_calls: &OwnCalls,
    reach: &[&Function],
    ways: &[Way],
) -> Vec<Way> {
    let (outline, language) = (file.outline(), file.language.info().id);
    let global = |name: &String| {
        let reads = |each: &&Function| each.names.contains(name) && each.parameters.iter().all(|own| own.name != *name);
        let declared = outline.variables.iter().map(|each| &each.name).chain(&outline.top_level_names);
        declared.into_iter().find(|own| unqualified(own) == name).filter(|_| reach.iter().any(reads)).cloned()
    };
    let sites = own_calls.outside(reach).into_iter().filter(|_| REPLACING.contains(&language));
    let passed =
        sites.flat_map(|site| site.arguments.iter().enumerate()).filter_map(|(at, code)| Some((at, global(code)?)));
    let with = |((position, global), way): ((usize, String), &Way)| {
        let mut lists = exercise.arguments.iter().filter(|each| each.kind.is_sequence());
        let list =
            way.call.arguments.get(position).filter(|own| lists.any(|each| **own == Passed::name(&each.name)))?;
        Some(with_global(way, &global, list.clone()))
    };
    passed.unique().cartesian_product(ways).filter_map(with).take(MOST_WAYS_OF_EACH).collect()
}

/// The globals that a function reads and gives no value, while other code may: the top level, or a function such as
/// `main` that names them.
pub fn set_up_elsewhere(outline: &Outline, reach: &[&Function]) -> Vec<Parameter> {
    let others = outline.functions.iter().filter(|other| reach.iter().all(|own| !std::ptr::eq(*own, *other)));
    let is_shared = |global: &Parameter| {
        !global.kind.has("const") && others.clone().any(|other| other.names.contains(unqualified(&global.name)))
    };
    let at_top = outline.top_level_names.iter().map(|name| Parameter { name: name.clone(), ..Parameter::default() });
    let is_only_read = |global: &Parameter| {
        let name = unqualified(&global.name);
        let reads = |each: &&Function| each.names.contains(name) && each.parameters.iter().all(|own| own.name != name);
        reach.iter().any(reads) && reach.iter().all(|each| !each.assigned.contains(name))
    };
    let declared = outline.variables.iter().filter(|global| is_only_read(global) && is_shared(global));
    declared.cloned().chain(at_top.filter(is_only_read)).collect()
}

/// The field in which a method's object keeps its tree, or else a static or a global.
fn root(outline: &Outline, method: &Function) -> Option<Parameter> {
    let Some(class) = outline.classes_of(method).find(|class| !class.fields.is_empty()) else {
        return outline.variables.iter().find(|global| own_node::is_root(unqualified(&global.name))).cloned();
    };
    let field = class.fields.iter().find(|field| own_node::is_root(&field.name))?;
    Some(Parameter { name: format!("{OF_THE_OBJECT}{}", field.name), ..field.clone() })
}

/// Whether it is an array or a vector of numbers or records at the top level, a pointer to an array, or a
/// `string`. For a graph it may also hold rows, or marks.
fn is_plain_list(Parameter { name, kind, .. }: &Parameter, is_for_a_graph: bool) -> bool {
    let is_plain = |item: &Shape| match item {
        Shape::Sequence(_) | Shape::Bool => is_for_a_graph,
        _ => item.is_number() || matches!(item, Shape::Named(_) | Shape::Tuple(_)),
    };
    let is_list = (kind.has("[") || kind.has("*") || kind.has("vector")) && kind.shape.item().is_some_and(is_plain);
    (is_list || kind.has("string")) && !kind.has("const") && !name.contains('.')
}

/// Whether it indexes a field, or a global that its file declares.
pub fn has_table(outline: &Outline, reach: &[&Function]) -> bool {
    let is_declared = |list: &Parameter| outline.variables.iter().any(|each| each.name == list.name);
    lists(outline, reach).iter().any(|list| !list.kind.tokens.is_empty() || is_declared(list))
}

/// Those that it indexes, and that it is not passed and does not make.
fn lists(outline: &Outline, reach: &[&Function]) -> Vec<Parameter> {
    let is_own = |name: &String| {
        reach.iter().any(|each| each.assigned.contains(name) || each.parameters.iter().any(|own| own.name == *name))
    };
    let class = reach[0].scopes.last().filter(|_| reach[0].is_method).and_then(|name| outline.record(name));
    let declared = |name: &String| {
        let field = class.and_then(|class| class.fields.iter().find(|field| field.name == *name));
        let field = field.map(|field| Parameter { name: format!("{OF_THE_OBJECT}{name}"), ..field.clone() });
        field.or(outline.variables.iter().find(|each| unqualified(&each.name) == name).cloned())
    };
    let list = |name: &String| match reach[0].result.tokens.is_empty() {
        true if reach.iter().any(|each| each.fields_read.contains(name)) => None,
        true => Some(Parameter {
            name: name.clone(),
            kind: Written { tokens: Vec::new(), shape: Shape::Sequence(Box::default()) },
            has_default: false,
        }),
        false => declared(name).filter(|own| own.kind.shape.item().is_some() || own.kind.shape == Shape::Text),
    };
    let indexed = reach.iter().flat_map(|each| &each.indexed).unique();
    indexed.filter(|name| !is_own(name)).filter_map(list).take(MOST_LISTS).collect()
}
