//! What the outlines of all languages read from a syntax tree in the same way.

use itertools::Itertools;

use super::parts::Function;
use crate::language::syntax_tree::Syntax;
use crate::model::expression::is_identifier;

/// Classes and namespaces are followed no deeper than this.
pub const DEEPEST_SCOPE: usize = 16;

const MOST_BROKEN: usize = 4;
/// Words that may stand before a call.
const NOT_TYPES: &[&str] = &["return", "new", "else", "in", "if", "and", "or", "not", "while", "then"];

impl Syntax<'_> {
    /// The functions whose definitions have a syntax error, of which only the names can be read.
    pub fn broken_functions(self, known: &[Function]) -> Vec<Function> {
        let is_broken = |node: Syntax| node.kind() == "ERROR";
        let broken =
            self.descendants(|node| is_broken(node) || !node.has_error()).into_iter().filter(|node| is_broken(*node));
        let is_head = |(before, name, next): &(String, String, String)| {
            let follows_a_type = is_identifier(before) && !NOT_TYPES.contains(&before.as_str()) || before == "]";
            follows_a_type && is_identifier(name) && next == "("
        };
        let names =
            broken.flat_map(|node| node.tokens().into_iter().tuple_windows().filter(is_head).map(|(_, name, _)| name));
        let new = names
            .unique()
            .filter(|name| !NOT_TYPES.contains(&name.as_str()) && known.iter().all(|each| each.name != *name));
        new.take(MOST_BROKEN).map(|name| Function { name, ..Function::default() }).collect()
    }

    /// A function with this name and body, and nothing else yet.
    pub fn function(self, name: String, scopes: &[String], body: Syntax) -> Function {
        let tokens = body.tokens().into_iter().tuple_windows();
        let read = tokens.filter(|(dot, name, next)| dot == "." && is_identifier(name) && next != "(");
        Function {
            name,
            scopes: scopes.to_vec(),
            line: self.line(),
            calls: body.calls(),
            has_subscript: body.text().contains('[') || body.text().contains(".("),
            fields_read: read.map(|(_, name, _)| name).collect(),
            ..Function::default()
        }
    }
}

pub fn inside(scopes: &[String], name: String) -> Vec<String> {
    scopes.iter().cloned().chain(Some(name).filter(|name| !name.is_empty())).collect()
}
