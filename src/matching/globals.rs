//! Calls that put the input in a global or a field, for a function that is passed only a range of it.

use itertools::Itertools;

use super::ways::{Sets, Way};
use crate::exercise::written_call::{OF_THE_OBJECT, View};
use crate::language::outline::{Function, Outline, Parameter, Shape, Written};
use crate::language::{SourceFile, unqualified};

/// The input, and room to work in.
const MOST_GLOBALS: usize = 2;
const MOST_WAYS_OF_EACH: usize = 3;
const COST: u32 = 2;
/// Their arrays can be replaced by one of any length.
const REPLACING: [&str; 2] = ["java", "python"];
/// The input is copied into their arrays, if it fits. A pointer is made to point to it.
const COPYING: [&str; 2] = ["c", "cpp"];

/// `reach` is the function and what it calls.
pub fn ways(sets: &Sets, file: &SourceFile, reach: &[&Function]) -> Vec<Way> {
    let (function, mut lists, language) = (reach[0], lists(file.outline(), reach), file.language.info().id);
    lists.retain(|list| REPLACING.contains(&language) || COPYING.contains(&language) && is_plain_array(list));
    let with = |globals: Vec<&Parameter>| {
        let parameters = globals.iter().copied().chain(&function.parameters).collect_vec();
        let moved = |mut way: Way| {
            for (passed, global) in way.call.arguments.iter_mut().zip(&globals) {
                (passed.view == View::Whole).then(|| passed.view = View::Into(global.name.clone()))?;
            }
            way.call.arguments.rotate_left(globals.len());
            way.call.function = function.full_name();
            Some(Way { cost: way.cost + COST, is_guess: true, ..way })
        };
        sets.ways(&parameters).into_iter().filter_map(moved).take(MOST_WAYS_OF_EACH).collect_vec()
    };
    (1..=lists.len()).flat_map(|count| lists.iter().permutations(count)).flat_map(with).collect()
}

/// Whether it is an array of numbers at the top level, or a pointer to one.
fn is_plain_array(Parameter { name, kind, .. }: &Parameter) -> bool {
    (kind.has("[") || kind.has("*"))
        && !kind.has("const")
        && kind.shape.item().is_some_and(Shape::is_number)
        && !name.contains('.')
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
        false => declared(name).filter(|own| own.kind.shape.item().is_some()),
    };
    let indexed = reach.iter().flat_map(|each| &each.indexed).unique();
    indexed.filter(|name| !is_own(name)).filter_map(list).take(MOST_GLOBALS).collect()
}
