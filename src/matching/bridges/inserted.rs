//! A bridge to a search that is a method of a Rust tree. Such trees have many forms, so the student's own method for
//! inserting builds one. The host does that before it starts to count.

use itertools::Itertools;

use super::code::Dialect;
use super::{Bridge, is_adder};
use crate::language::outline::{Function, Outline, Parameter, Shape};
use crate::language::{TREE_BUILDER, unqualified};

/// `may_find_a_node` says that an `Option` may stand for a truth value.
pub fn bridge(outline: &Outline, search: &Function, may_find_a_node: bool) -> Option<Bridge> {
    let own = outline.functions.iter().filter(|each| each.scopes == search.scopes).collect_vec();
    let insert = own.iter().find(|each| each.is_method && is_adder(each) && each.parameters.iter().all(is_key))?;
    let ([key], true) = (&search.parameters[..], search.is_method && !is_adder(search)) else { return None };
    let found = match () {
        () if search.result.has("Option") && may_find_a_node => ".is_some()",
        () if search.result.shape == Shape::Bool => "",
        () => return None,
    };
    let (path, owner) = (search.scopes.join("::"), search.scopes.last()?);
    let kind = match insert.generics.len() {
        0 => path.clone(),
        count => format!("{path}<{}>", vec!["i64"; count].join(", ")),
    };
    let empty =
        outline.enums.iter().find(|each| unqualified(&each.path) == owner).and_then(|each| each.members.first());
    let inserted = format!("tree.{}({})", insert.name, passed(&insert.parameters, "key"));
    let returns_itself = matches!(&insert.result.shape, Shape::Named(name) if name == owner || name == "Self");
    let inserted = if returns_itself && !insert.result.has("&") { format!("tree = {inserted}") } else { inserted };
    // A type that is only a node has no empty value.
    let made = match (own.iter().find(|each| each.name == "new"), empty) {
        (Some(new), _) if new.parameters.is_empty() => format!("{path}::new()"),
        (_, Some(member)) => format!("{path}::{member}"),
        (Some(new), _) => format!("{{ let key = keys.next()?; {path}::new({}) }}", passed(&new.parameters, "key")),
        (None, None) => "Default::default()".to_owned(),
    };
    let builder = format!(
        "fn {TREE_BUILDER}(keys: Vec<i64>) -> Option<{kind}> {{
    let mut keys = keys.into_iter();
    let mut tree: {kind} = {made};
    for key in keys {{ let _ = {inserted}; }}
    Some(tree)
}}"
    );
    let body = [format!("t.as_mut().map_or(false, |tree| tree.{}({}){found})", search.name, passed([key], "x"))];
    let parameters = [("t".to_owned(), format!("&mut Option<{kind}>")), ("x".to_owned(), "i64".to_owned())];
    Some(Bridge {
        code: format!("{builder}\n{}", Dialect::Rust.function(&parameters, Some("bool"), &body)),
        ..Bridge::to(search, format!("tree.{}(x)", search.name), format!(" after tree.{}(key)", insert.name))
    })
}

fn is_key(parameter: &Parameter) -> bool {
    parameter.kind.shape.is_number() || parameter.kind.shape == Shape::Unknown
}

/// The same number for each parameter, as a map's value may as well be its key.
fn passed<'a>(parameters: impl IntoIterator<Item = &'a Parameter>, name: &str) -> String {
    let one = |own: &Parameter| format!("{}({name} as _)", if own.kind.has("&") { "&" } else { "" });
    parameters.into_iter().map(one).join(", ")
}
