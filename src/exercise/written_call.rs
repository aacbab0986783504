//! A call as people write it, such as `quick_sort(a, 0, n - 1)`.

use std::fmt;
use std::str::FromStr;

use itertools::Itertools;
use serde::Deserialize;

use super::Exercise;
use super::graph_form::GraphForm;
use super::signature::Argument;
use crate::model::expression::{Expr, is_identifier};
use crate::model::types::Type;
use crate::text;

/// Zero-filled room for the answer, or for one of its numbers.
pub const OUT: &str = "out";
/// Zero-filled room to work in, like the first sequence.
pub const SCRATCH: &str = "scratch";
/// The fields by which complex numbers are passed as two lists of reals: `a.re, a.im`.
pub const COMPLEX_PARTS: [&str; 2] = ["re", "im"];
pub const OF_THE_OBJECT: &str = "self.";
const SORTED_BY: &str = "sorted_by_";
const IN_PLACE: &str = "in place";
const IN_WORDS: &str = "in words";
const OR_RAISES: &str = "or raises";
const NOT_NULL: &str = "not null";
const PRINTED: &str = "printed";
const PRINTED_FROM_ONE: &str = "printed - 1";

#[derive(Debug, Clone, Default, PartialEq, Deserialize)]
#[serde(try_from = "String")]
pub struct WrittenCall {
    pub function: String,
    pub arguments: Vec<Passed>,
    /// How many of them make the object, as in `Selector(a).select(k)`.
    pub to_constructor: usize,
    /// The parts of the result that are the answer, as in `count(a)[1]`. With none, all of it is.
    pub picks: Vec<usize>,
    pub outlet: Outlet,
}

/// Where a function leaves its answer. Any but the first is written after an arrow, as in `count(a) -> total`.
#[derive(Debug, Clone, Default, PartialEq)]
pub enum Outlet {
    /// It is returned, or is in an argument.
    #[default]
    Usual,
    /// It is in the argument, though something else is returned, such as two counts.
    InPlace,
    Printed,
    /// It prints a position that counts from 1.
    PrintedFromOne,
    /// It returns the node that it found, or none, in place of a truth value.
    NotNull,
    /// It returns words, or a rounded number, for a person to read.
    InWords,
    /// It raises an exception where there is no answer.
    OrRaises,
    /// A global or a static, with the scopes around it. `self.total` is a field of the method's object.
    Variable(String),
}

#[derive(Debug, Clone, PartialEq)]
pub struct Passed {
    pub expr: Expr,
    pub view: View,
    /// It is not passed, but put in this global or field first: `Sorter.keys = a`. Such arguments come last.
    pub global: Option<String>,
}

/// The form in which a sequence is passed.
#[derive(Debug, Clone, PartialEq)]
pub enum View {
    Whole,
    /// One field of each item: `p.x`.
    Field(String),
    /// Each key in this field of a record of the student's own: `records(a.mark)`.
    Records(String),
    /// `sorted_by_x(p)`
    SortedBy(String),
    /// Rows whose last two numbers have changed places: `swapped(b)`.
    Swapped,
    /// One array with this other list after it, where the answer is left: `joined(a + b)`.
    Joined(String),
    /// The first list of a merge, with zeros after it as room for the second. The answer is left there: `padded(a)`.
    Padded,
    /// Keys from index 1 on, after a 0 that is not one of them: `from_one(a)`.
    FromOne,
    /// Digits as a decimal string: `text(a)`.
    Text,
    /// Keys as the letters of a string, or as a list of strings of one letter: `word(a)` and `letters(a)`.
    Word,
    Letters,
    /// A string as a list of strings of one letter: `chars(s)`.
    Chars,
    /// A list for the function to add its answer to: `empty(out)`.
    Empty,
    /// Distances that the caller has set to a huge number: `infinite(out)`.
    Infinite,
    /// A table for the answers from 0 to n, or for a graph's vertices, filled with the number that means "not known
    /// yet": `table(-1)`.
    Table,
    /// The two iterators of C++: `begin(a), end(a)`.
    Begin,
    End,
    /// A list of edges by its vertices: `neighbours(edges)`.
    Graph(GraphForm),
    /// No part of the input, but an option that the file defines: `own(Pivot.RANDOM)`, or `own("median")`.
    Own(String),
}

impl Outlet {
    pub fn is_printed(&self) -> bool {
        matches!(self, Outlet::Printed | Outlet::PrintedFromOne)
    }

    pub fn variable(&self) -> Option<&str> {
        if let Outlet::Variable(path) = self { Some(path) } else { None }
    }

    /// The name of the variable, if it is a field of the method's object.
    pub fn field(&self) -> Option<&str> {
        self.variable()?.strip_prefix(OF_THE_OBJECT)
    }

    /// What a host is told: nothing, `-` for standard output, `?` for whether there is a result, `!` to give
    /// nothing for an exception, or the variable.
    pub fn for_host(&self) -> &str {
        match self {
            Outlet::Usual | Outlet::InPlace | Outlet::InWords => "",
            Outlet::OrRaises => "!",
            Outlet::Printed | Outlet::PrintedFromOne => "-",
            Outlet::NotNull => "?",
            Outlet::Variable(path) => path,
        }
    }
}

impl Passed {
    pub fn new(expr: Expr, view: View) -> Passed {
        Passed { expr, view, global: None }
    }

    pub fn name(name: &str) -> Passed {
        Passed::new(Expr::name(name), View::Whole)
    }
}

impl WrittenCall {
    pub fn new(function: &str, arguments: impl IntoIterator<Item = impl AsRef<str>>) -> WrittenCall {
        let arguments = arguments.into_iter().map(|name| Passed::name(name.as_ref())).collect();
        WrittenCall { function: function.to_owned(), arguments, ..WrittenCall::default() }
    }

    /// The default call where sequences know their own length.
    pub fn plain(exercise: &Exercise, function: &str) -> WrittenCall {
        let arguments = exercise.arguments.iter().map(|argument| if argument.held { "n" } else { &argument.name });
        WrittenCall::new(function, arguments.chain(exercise.callbacks.iter().map(|callback| callback.name.as_str())))
    }

    /// The default call of C: a length after each sequence, and room for a returned one.
    pub fn with_lengths(exercise: &Exercise, function: &str) -> WrittenCall {
        let has_length = |argument: &Argument| argument.kind.item().is_some() || argument.kind == Type::Natural;
        let sequences = exercise.arguments.iter().filter(|argument| argument.kind.is_sequence()).count();
        let has_own_n = exercise.arguments.iter().any(|argument| argument.name == "n");
        let shares_length = |argument: &Argument| argument.kind.is_matrix() && argument.size.is_none();
        let mut matrices_left = exercise.arguments.iter().filter(|argument| shares_length(argument)).count();
        let mut names = Vec::new();
        for argument in &exercise.arguments {
            names.extend((!argument.held).then(|| argument.name.clone()));
            // Matrices share one length, after the last.
            let is_matrix = shares_length(argument);
            matrices_left -= usize::from(is_matrix);
            if has_length(argument) && (!is_matrix || matrices_left == 0) {
                let is_n = !has_own_n && (sequences == 1 || is_matrix);
                names.push(argument.size.clone().unwrap_or(if is_n {
                    "n".into()
                } else {
                    format!("n{}", argument.name)
                }));
            }
            names.extend(argument.inner_size.clone().filter(|_| argument.kind.is_table()));
        }
        names.extend(exercise.callbacks.iter().map(|callback| callback.name.clone()));
        WrittenCall::new(function, names).with_out(exercise)
    }

    /// Adds a last `out` argument where the answer is a new sequence and there is none yet.
    pub fn with_out(mut self, exercise: &Exercise) -> WrittenCall {
        if exercise.answer.room().is_some() && !exercise.answer.in_place && !self.has_out() {
            self.arguments.push(Passed::name(OUT));
        }
        self
    }

    pub fn has_out(&self) -> bool {
        self.arguments.contains(&Passed::name(OUT))
    }
}

/// A function's name may be qualified, as in `Sorter.sort` or `algo::sort`.
pub fn check_function_name(name: &str) -> Result<String, String> {
    if name.replace("::", ".").split('.').all(is_identifier) {
        Ok(name.to_owned())
    } else {
        Err(format!("`{}` is not a function's name", text::inert_line(name)))
    }
}

fn is_path(text: &str) -> bool {
    text.split('.').all(is_identifier)
}

/// It goes into a host's code as it is, so it is a name, a letter or a few plain words in quotes.
pub fn is_own_option(code: &str) -> bool {
    let is_plain = |words: &str| words.chars().all(|letter| letter.is_ascii_alphanumeric() || "_- ".contains(letter));
    let is_letter = matches!(code.as_bytes(), [b'\'', b'A'..=b'Z', b'\'']);
    is_path(code) || is_letter || code.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).is_some_and(is_plain)
}

impl FromStr for Outlet {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.trim() {
            IN_PLACE => Ok(Outlet::InPlace),
            NOT_NULL => Ok(Outlet::NotNull),
            IN_WORDS => Ok(Outlet::InWords),
            OR_RAISES => Ok(Outlet::OrRaises),
            PRINTED => Ok(Outlet::Printed),
            PRINTED_FROM_ONE => Ok(Outlet::PrintedFromOne),
            path if is_path(path) => Ok(Outlet::Variable(path.to_owned())),
            _ => Err(format!(
                "`->` is followed by a variable, or by `{PRINTED}`, `{IN_PLACE}`, `{IN_WORDS}`, `{NOT_NULL}` or `{OR_RAISES}`"
            )),
        }
    }
}

impl FromStr for Passed {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let text = text.trim();
        let (global, text) = match text.split_once('=').filter(|(path, _)| is_path(path.trim())) {
            Some((path, value)) => (Some(path.trim().to_owned()), value.trim()),
            None => (None, text),
        };
        let (inner, view) = match (text.strip_suffix(')').and_then(|rest| rest.split_once('(')), text.split_once('.')) {
            (Some(("text", inner)), _) => (inner, View::Text),
            (Some(("joined", inner)), _) => {
                let (first, second) = inner.split_once('+').ok_or("`joined` takes two lists, as in `joined(a + b)`")?;
                (first, View::Joined(second.trim().to_owned()))
            }
            (Some(("records", inner)), _) => {
                let parts = inner.split_once('.').filter(|(_, field)| is_identifier(field));
                let (keys, field) = parts.ok_or("`records` takes a list and a field, as in `records(a.mark)`")?;
                (keys, View::Records(field.to_owned()))
            }
            (Some(("padded", inner)), _) => (inner, View::Padded),
            (Some(("from_one", inner)), _) => (inner, View::FromOne),
            (Some(("swapped", inner)), _) => (inner, View::Swapped),
            (Some(("word", inner)), _) => (inner, View::Word),
            (Some(("letters", inner)), _) => (inner, View::Letters),
            (Some(("chars", inner)), _) => (inner, View::Chars),
            (Some(("empty", OUT)), _) => (OUT, View::Empty),
            (Some(("infinite", inner)), _) => (inner, View::Infinite),
            (Some(("table", inner)), _) => (inner, View::Table),
            (Some(("begin", inner)), _) => (inner, View::Begin),
            (Some(("end", inner)), _) => (inner, View::End),
            (Some(("own", code)), _) if is_own_option(code) => ("0", View::Own(code.to_owned())),
            (Some((outer, inner)), _) => match outer.strip_prefix(SORTED_BY) {
                Some(field) => (inner, View::SortedBy(field.to_owned())),
                None => {
                    let form = GraphForm::ALL.into_iter().find(|form| form.name() == outer);
                    let unknown = || format!("an argument cannot be `{}`", text::inert_line(text));
                    (inner, View::Graph(form.ok_or_else(unknown)?))
                }
            },
            (_, Some((inner, field))) if is_identifier(inner) => (inner, View::Field(field.to_owned())),
            _ => (text, View::Whole),
        };
        Ok(Passed { expr: inner.parse()?, view, global })
    }
}

impl FromStr for WrittenCall {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        const LOOKS_LIKE: &str = "a call looks like `quick_sort(a, 0, n - 1)`";
        let text = text.trim().trim_end_matches(';');
        let (text, picks) = text.strip_suffix(']').and_then(|rest| rest.rsplit_once('[')).unwrap_or((text, ""));
        let (text, outlet) = match text.split_once("->") {
            Some((call, outlet)) => (call.trim_end(), outlet.parse()?),
            None => (text, Outlet::Usual),
        };
        let (head, listed) = text.strip_suffix(')').and_then(|text| text.split_once('(')).ok_or(LOOKS_LIKE)?;
        let read = |listed: &str| listed.split(',').map(str::parse).collect::<Result<Vec<Passed>, _>>();
        let (function, first, rest) = match listed.split_once(").") {
            Some((first, after)) => {
                let (method, rest) = after.split_once('(').ok_or(LOOKS_LIKE)?;
                let rest = if rest.trim().is_empty() { Vec::new() } else { read(rest)? };
                (format!("{}.{method}", head.trim()), read(first)?, rest)
            }
            None => (head.trim().to_owned(), Vec::new(), read(listed)?),
        };
        let picks = picks
            .split_terminator(',')
            .map(|part| part.trim().parse().or(Err("a part of the result looks like `[1]`")));
        Ok(WrittenCall {
            function: check_function_name(&function)?,
            to_constructor: first.len(),
            arguments: [first, rest].concat(),
            picks: picks.try_collect()?,
            outlet,
        })
    }
}

impl TryFrom<String> for WrittenCall {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl fmt::Display for Passed {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let expr = &self.expr;
        if let Some(path) = &self.global {
            write!(out, "{path} = ")?;
        }
        match &self.view {
            View::Whole => write!(out, "{expr}"),
            View::Field(field) => write!(out, "{expr}.{field}"),
            View::Records(field) => write!(out, "records({expr}.{field})"),
            View::SortedBy(field) => write!(out, "{SORTED_BY}{field}({expr})"),
            View::Joined(second) => write!(out, "joined({expr} + {second})"),
            View::Text => write!(out, "text({expr})"),
            View::Padded => write!(out, "padded({expr})"),
            View::FromOne => write!(out, "from_one({expr})"),
            View::Swapped => write!(out, "swapped({expr})"),
            View::Word => write!(out, "word({expr})"),
            View::Letters => write!(out, "letters({expr})"),
            View::Chars => write!(out, "chars({expr})"),
            View::Empty => write!(out, "empty({expr})"),
            View::Infinite => write!(out, "infinite({expr})"),
            View::Table => write!(out, "table({expr})"),
            View::Begin => write!(out, "begin({expr})"),
            View::End => write!(out, "end({expr})"),
            View::Graph(form) => write!(out, "{}({expr})", form.name()),
            View::Own(code) => write!(out, "own({code})"),
        }
    }
}

impl fmt::Display for WrittenCall {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (first, rest) = self.arguments.split_at(self.to_constructor);
        match self.function.rsplit_once('.').filter(|_| !first.is_empty()) {
            Some((class, method)) => write!(out, "{class}({}).{method}", first.iter().format(", "))?,
            None => write!(out, "{}", self.function)?,
        }
        write!(out, "({})", rest.iter().format(", "))?;
        match &self.outlet {
            Outlet::Usual => {}
            Outlet::InPlace => write!(out, " -> {IN_PLACE}")?,
            Outlet::NotNull => write!(out, " -> {NOT_NULL}")?,
            Outlet::InWords => write!(out, " -> {IN_WORDS}")?,
            Outlet::OrRaises => write!(out, " -> {OR_RAISES}")?,
            Outlet::Printed => write!(out, " -> {PRINTED}")?,
            Outlet::PrintedFromOne => write!(out, " -> {PRINTED_FROM_ONE}")?,
            Outlet::Variable(path) => write!(out, " -> {path}")?,
        }
        if self.picks.is_empty() { Ok(()) } else { write!(out, "[{}]", self.picks.iter().format(", ")) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_form_reads_back_as_it_is_written() {
        let calls =
            ["f(a, 0, n - 1)", "f(p.x, p.y)[2]", "f(text(a), sorted_by_x(p))", "S(text(a)).go()[1, 0]", "S(a).go(k)"];
        let others = [
            "f(a) -> printed[1]",
            "f(0, n, S.keys = a)",
            "f(0, n, all = sorted_by_x(p), size = n)",
            "f(a, x) -> printed - 1",
            "f(n, table(-1))",
            "f(from_one(a), n) -> in words",
            "f(a, x) -> or raises",
            "f(records(a.mark), n)",
            "S(a, own(P.LAST)).go() -> self.n",
            "f(a, own(\"a b\"))",
        ];
        for written in calls.into_iter().chain(others) {
            assert_eq!(written.parse::<WrittenCall>().unwrap().to_string(), written);
        }
        assert!(
            ["f(a) -> x + 1", "f(own(x;y))", "f(g(a))", "f(a)[x]", "f", "f()", "S(a).go"]
                .iter()
                .all(|bad| bad.parse::<WrittenCall>().is_err())
        );
    }
}
