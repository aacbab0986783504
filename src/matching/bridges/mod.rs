//! Reaches a function that takes the student's own graph, matrix or list class, or a root of unity.
//!
//! No host can make such a value. So a small function, a bridge, is added to a copy of the file. It takes the plain
//! input, fills the object as the student's own code would, and makes the call. It is then tried like any other.

mod code;
mod graph;
mod holder;
mod root;
mod store;

use std::cmp::Reverse;

use itertools::Itertools;

use super::calls::MOST_FUNCTIONS;
use super::names;
use crate::exercise::Exercise;
use crate::exercise::written_call::WrittenCall;
use crate::language::SourceFile;
use crate::language::outline::{Function, Outline, Parameter, Record, Shape};
use code::Dialect;

pub const NAME: &str = "ograde_call";
/// Each is a build.
const MOST: usize = 3;
const MOST_CLASSES: usize = 24;

#[derive(Clone)]
pub struct Bridge {
    /// The student's function, with its class.
    pub target: String,
    pub code: String,
    parameters: Vec<String>,
    /// What it does with them, as a call in a few words.
    summary: String,
}

impl Bridge {
    /// A call to it, in the student's own names.
    pub fn told(&self, call: &WrittenCall) -> String {
        let passed =
            |word: &str| Some(call.arguments.get(self.parameters.iter().position(|own| own == word)?)?.to_string());
        let parts = self.summary.chars().chunk_by(|letter| letter.is_alphanumeric() || *letter == '_');
        let words = parts.into_iter().map(|(_, letters)| String::from_iter(letters));
        words.map(|word| passed(&word).unwrap_or(word)).join("")
            + call.to_string().rsplit_once(')').map_or("", |(_, reading)| reading)
    }
}

/// Each with the file that has it, the likeliest first. Filling an object is counted, so it would hide a small bound.
pub fn of(exercise: &Exercise, file: &SourceFile) -> Vec<(Bridge, SourceFile)> {
    let Some(dialect) = Dialect::of(file).filter(|_| !exercise.growth.bound.is_sublinear()) else { return Vec::new() };
    let (outline, is_mentioned) = (file.outline(), names::is_mentioned(exercise, file));
    let points = |function: &&Function| names::affinity(exercise, file, Some(function)).points;
    let may_be_it = |function: &&Function| {
        let is_named = names::affinity(exercise, file, Some(function)).is_named || is_mentioned;
        is_named && points(function) >= 0 && !names::is_other_work(exercise, file, function)
    };
    let likeliest = outline.functions.iter().take(MOST_FUNCTIONS).filter(may_be_it).sorted_by_cached_key(|function| {
        Reverse((points(function), function.reach(&[outline]).len(), function.last_line.saturating_sub(function.line)))
    });
    let classes = outline.records.iter().filter(|class| class.generics.is_empty()).take(MOST_CLASSES);
    let classes = classes.map(|class| with_every_new(outline, class)).collect_vec();
    let bridges = |function: &Function| {
        let over = |class: &Record| match exercise.weighted_edges() {
            Some(_) => graph::bridge(dialect, outline, class, function),
            None => holder::bridge(dialect, exercise, class, function),
        };
        let with_root = exercise.answer.kind.is_complexes().then(|| root::bridge(dialect, function));
        classes.iter().map(over).chain(with_root).flatten().collect_vec()
    };
    let with_file =
        |bridge: Bridge| Some((bridge.clone(), file.with_text(dialect.added_to(&file.text, &bridge.code)?)));
    likeliest.flat_map(bridges).filter_map(with_file).take(MOST).collect()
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
