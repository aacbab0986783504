//! What the outlines of all languages read from a syntax tree in the same way.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use itertools::Itertools;
use regex::Regex;

use super::parts::{Function, Outline};
use crate::language::syntax_tree::Syntax;
use crate::model::expression::is_identifier;

/// Classes and namespaces are followed no deeper than this.
pub const DEEPEST_SCOPE: usize = 16;

const MOST_BROKEN: usize = 4;
/// Words that may stand before a call.
const NOT_TYPES: &[&str] = &["return", "new", "else", "in", "if", "and", "or", "not", "while", "then"];
const ASSIGNMENTS: &[&str] = &["=", "+=", "-=", "*=", "++", ":="];

impl Syntax<'_> {
    /// The outline of this file, with only what its names say.
    pub fn bare_outline(self) -> Outline {
        let is_passed = |(before, name, next): &(String, String, String)| {
            ["(", ",", "[", "=", "&", ":"].contains(&before.as_str())
                && is_identifier(name)
                && [")", ",", "]", "}", ";"].contains(&next.as_str())
        };
        let passed = self.tokens().into_iter().tuple_windows().filter(is_passed).map(|(_, name, _)| name);
        Outline { words: self.words(), passed_names: passed.collect(), ..Outline::default() }
    }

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
        let tokens = body.tokens();
        let names_between = |is_wanted: &dyn Fn(&str, &str) -> bool| -> BTreeSet<String> {
            let all = ["{"].into_iter().chain(tokens.iter().map(String::as_str)).chain(["}"]).tuple_windows();
            let found = all.filter(|(before, name, next)| is_identifier(name) && is_wanted(before, next));
            found.map(|(_, name, _)| name.to_owned()).collect()
        };
        let calls = body.calls();
        let sites = calls.contains(&name).then(|| body.call_sites()).into_iter().flatten();
        let own_arguments = sites.filter(|(callee, _)| *callee == name).filter_map(|(_, call)| call.field("arguments"));
        Function {
            own_call_lengths: own_arguments.map(|all| all.children().len()).collect(),
            name,
            scopes: scopes.to_vec(),
            line: self.line(),
            last_line: *self.lines().end(),
            calls,
            has_subscript: body.text().contains('[') || body.text().contains(".("),
            names: names_between(&|before, next| ![".", "->"].contains(&before) && next != "("),
            fields_read: names_between(&|before, next| [".", "->"].contains(&before) && next != "("),
            assigned: names_between(&|before, next| {
                ASSIGNMENTS.contains(&next) || ["++", "incr"].contains(&before) || (before, next) == ("for", "in")
            }),
            indexed: names_between(&|_, next| next == "[")
                .into_iter()
                .filter(|name| !NOT_TYPES.contains(&name.as_str()))
                .collect(),
            returned_calls: names_between(&|before, next| before == "return" && next == "("),
            compared_strings: compared_strings(body.text()),
            compared_names: compared_names(body.text()),
            prints: tokens.iter().any(|token| token.starts_with("print") || token == "cout" || token == "puts"),
            ..Function::default()
        }
    }
}

fn compared_strings(code: &str) -> Vec<String> {
    static COMPARED: LazyLock<Regex> = LazyLock::new(|| {
        let pattern = r#"(?:==|\bcase|\bequals\w*\(|\bstrcmp\(\w+,)\s*["']([\w -]+)["']|"([\w -]+)"\s*(?:=>|\.equals)|[{,]\s*["']([\w -]+)["']\s*:"#;
        Regex::new(pattern).expect("a valid pattern")
    });
    COMPARED.captures_iter(code).map(|found| format!("\"{}\"", found.extract::<1>().1[0])).collect()
}

fn compared_names(code: &str) -> BTreeSet<String> {
    static COMPARED: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r#"([A-Za-z_]\w*)\s*(?:==|\.equals\w*\()\s*["']\w"#).expect("a valid pattern"));
    let may_compare = code.contains("==") && code.contains(['"', '\'']) || code.contains(".equals");
    may_compare.then(|| COMPARED.captures_iter(code)).into_iter().flatten().map(|found| found[1].to_owned()).collect()
}

/// A name with the scopes around it.
pub fn path(scopes: &[String], name: String) -> String {
    inside(scopes, name).join(".")
}

pub fn inside(scopes: &[String], name: String) -> Vec<String> {
    scopes.iter().cloned().chain(Some(name).filter(|name| !name.is_empty())).collect()
}
