//! Reaches a function that needs more than the plain input: an object of the student's own class, a root of unity, or
//! a table that `main` fills first.
//!
//! No host can make such a value. So a small function, a bridge, is added to a copy of the file. It takes the plain
//! input, prepares the rest as the student's own code would, and makes the call. It is then tried like any other.

mod adjacency;
mod code;
mod graph;
mod holder;
mod inserted;
mod kept;
mod root;
mod series;
mod set_up;
mod store;
mod tree;

use std::cmp::Reverse;

use itertools::Itertools;

use super::calls::MOST_FUNCTIONS;
use super::names;
use super::own_calls::OwnCalls;
use crate::assignment::Task;
use crate::exercise::written_call::WrittenCall;
use crate::language::SourceFile;
use crate::language::outline::{Function, Outline, Parameter, Record, Shape};
use crate::text;
use code::Dialect;

pub const NAME: &str = "ograde_call";
/// Each is a build.
const MOST: usize = 4;
const MOST_CLASSES: usize = 24;
const MOST_TARGETS: usize = 16;
const ADDING: &[&str] = &["add", "insert", "put", "connect", "ajouter", "ajoute", "agregar", "inserer", "inserir"];
const SEARCHING: &[&str] = &["search", "find", "contains", "lookup", "get", "has", "member", "exists", "buscar"];

/// When a wrong answer is taken to be the student's, and not the bridge's.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Trust {
    /// It does only what the student's own code does, so the rules for a direct call hold.
    AsItsOwnCall,
    #[default]
    IfMostlyRight,
    /// Never, as it would often be mostly right on a class that is meant for another kind of input.
    IfAlwaysRight,
}

#[derive(Clone)]
pub struct Bridge {
    /// The student's function, with its class.
    pub target: String,
    line: usize,
    pub code: String,
    pub trust: Trust,
    /// Whether its parameters are the student's own, so that the input may be passed in any of the usual forms.
    pub takes_any_form: bool,
    parameters: Vec<String>,
    /// The call that it makes with them.
    call: String,
    /// What else it does, in a few words that follow the call.
    remark: String,
}

impl Bridge {
    fn to(function: &Function, call: String, remark: String) -> Bridge {
        let (code, trust, takes_any_form, parameters) = Default::default();
        let (target, line) = (function.full_name(), function.line);
        Bridge { target, line, code, trust, takes_any_form, parameters, call, remark }
    }

    /// A call to it, in the student's own names.
    pub fn told(&self, call: &WrittenCall) -> String {
        let passed =
            |word: &str| Some(call.arguments.get(self.parameters.iter().position(|own| own == word)?)?.to_string());
        let parts = self.call.chars().chunk_by(|letter| letter.is_alphanumeric() || *letter == '_');
        let words = parts.into_iter().map(|(_, letters)| String::from_iter(letters));
        let mut told = words.map(|word| passed(&word).unwrap_or(word)).join("");
        for global in call.arguments.iter().filter(|passed| passed.global.is_some()) {
            told.pop();
            told += &format!("{}{global})", if told.ends_with('(') { "" } else { ", " });
        }
        told += call.to_string().rsplit_once(')').map_or("", |(_, reading)| reading);
        text::inert_line(&(told + &self.remark).split_whitespace().join(" "))
    }
}

/// Each with the file that has it, the likeliest first. `may_be_it` says which functions are worth one.
pub fn of(task: &Task, file: &SourceFile, may_be_it: impl Fn(&Function) -> bool) -> Vec<(Bridge, SourceFile)> {
    let Some(dialect) = Dialect::of(file) else { return Vec::new() };
    let (exercise, outline, own_calls) = (&task.exercise, file.outline(), OwnCalls::of(file));
    let points = |function: &Function| names::affinity(exercise, file, Some(function)).points;
    let functions = outline.functions.iter().take(MOST_FUNCTIONS);
    let likeliest = functions.filter(|function| may_be_it(function)).sorted_by_cached_key(|function| {
        let lines = function.last_line.saturating_sub(function.line);
        Reverse((points(function), is_search(function), function.reach(&[outline]).len(), lines))
    });
    let classes = outline.records.iter().filter(|class| class.generics.is_empty() && dialect != Dialect::C);
    let classes = classes.take(MOST_CLASSES).map(|class| with_every_new(outline, class)).collect_vec();
    let bridges = |function: &Function| {
        let over = |class: &Record| match exercise.weighted_edges() {
            Some(_) => [graph::bridge, adjacency::bridge].map(|bridge| bridge(dialect, outline, class, function)),
            None => [holder::bridge(dialect, exercise, outline, class, function), None],
        };
        let special = match dialect {
            Dialect::Rust if exercise.takes_a_tree() => inserted::bridge(outline, function, !task.is_assigned),
            _ if exercise.takes_a_tree() => tree::bridge(dialect, outline, function),
            _ if exercise.answer.kind.is_complexes() => root::bridge(dialect, function),
            _ if exercise.has_only_a_size() && exercise.answer.kind.is_whole() && !task.is_assigned => {
                series::bridge(dialect, outline, function)
            }
            _ => None,
        };
        let with_set_up = set_up::bridges(dialect, exercise, file, &own_calls, function);
        let kept = kept::bridges(dialect, exercise, outline, function);
        classes.iter().flat_map(over).flatten().chain(special).chain(with_set_up).chain(kept).collect_vec()
    };
    let with_file = |bridge: Bridge| {
        let text = dialect.added_to(file, bridge.line, &bridge.code)?;
        Some((bridge, file.with_text(text)))
    };
    likeliest.take(MOST_TARGETS).flat_map(bridges).filter_map(with_file).take(MOST).collect()
}

fn has_verb(function: &Function, verbs: &[&str]) -> bool {
    names::words(&function.name).iter().any(|word| verbs.contains(&word.as_str()))
}

fn is_adder(function: &Function) -> bool {
    has_verb(function, ADDING)
}

fn is_search(function: &Function) -> bool {
    has_verb(function, SEARCHING) && function.required() == 1
}

/// An outline lists only the `new` of a Rust struct that a host could call.
fn with_every_new(outline: &Outline, class: &Record) -> Record {
    let own = outline.named("new").filter(|function| function.scopes.last() == Some(&class.name));
    let constructors = class.constructors.iter().cloned().chain(own.map(|function| function.parameters.clone()));
    Record { constructors: constructors.collect(), ..class.clone() }
}

fn is_method_of(class: &Record, function: &Function) -> bool {
    function.is_method && function.scopes.last() == Some(&class.name) && function.name != "__init__"
}

fn is_declared_as(class: &Record, parameter: &Parameter) -> bool {
    matches!(&parameter.kind.shape, Shape::Named(name) if *name == class.name)
}

fn may_be_number(parameter: &Parameter) -> bool {
    parameter.kind.shape.is_number() || parameter.kind.tokens.is_empty()
}
