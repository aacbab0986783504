//! What the host's template is told of each call.

use std::collections::BTreeSet;

use itertools::Itertools;
use serde::Serialize;

use super::compiler::{self, is_2024};
use super::{crates, shapes};
use crate::error::Result;
use crate::exercise::call::{Call, Parameter};
use crate::host::toolchain::Tool;
use crate::language::native::entries;
use crate::language::outline::{self, Function, Outline, Shape, Written};
use crate::language::{Job, render};
use crate::model::types::Type;

/// A file that has a function of this name builds its own tree from the keys, each parent before its children.
pub const TREE_BUILDER: &str = "ograde_tree";

#[derive(Serialize)]
struct Host {
    entries: Vec<HostEntry>,
    is_2024: bool,
    has_black_box: bool,
    /// The path of a crate's complex number, which may stand for a pair.
    complex: Option<&'static str>,
    /// The name of a tree's node type.
    node: Option<String>,
    node_fields: [String; 3],
    /// The type that [`TREE_BUILDER`] gives, if the file has it.
    own_tree: Option<String>,
    /// Each record that is sent back, with its fields.
    records: Vec<(String, Vec<String>)>,
}

#[derive(Serialize)]
struct HostEntry {
    number: usize,
    name: String,
    /// After this many arguments, if there are any, the method is called on what they have made.
    to_constructor: usize,
    /// The code before those arguments, between them and the others, and after the others.
    around: [String; 3],
    /// Whether the call needs the student's names in scope: a trait that has the method, or an option.
    uses_own_names: bool,
    parameters: Vec<Slot>,
}

#[derive(Serialize)]
struct Slot {
    holder: String,
    reader: String,
    /// Whether its type says nothing of the width of numbers.
    is_opaque: bool,
    /// A method that turns the holder into the declared type.
    viewing: &'static str,
    /// How the holder is lent; empty when it is given away.
    passing: &'static str,
    read_back: bool,
    /// Whether it is given to a struct, and taken out again after the call.
    is_taken_back: bool,
    /// The code that is passed in its place.
    made: Option<String>,
}

/// The code to append to the student's file, without the entries in `dropped`.
pub fn text(job: &Job, rustc: &Tool, dropped: &BTreeSet<usize>) -> Result<String> {
    render(include_str!("host.rs.jinja"), Host::new(job, rustc, dropped))
}

impl Host {
    fn new(job: &Job, rustc: &Tool, dropped: &BTreeSet<usize>) -> Host {
        let calls = job.calls.iter().enumerate().filter(|(number, _)| !dropped.contains(number)).collect_vec();
        let sent_back = calls.iter().flat_map(|(_, call)| {
            call.parameters.iter().filter(|each| each.read_back).map(|each| &each.kind).chain([&call.answer])
        });
        Host {
            entries: calls.iter().map(|&(number, call)| HostEntry::new(number, call, job)).collect(),
            node: job
                .call()
                .involves(&Type::Tree)
                .then(|| node_type(job.entry().outline(), &job.call().node_fields[1])),
            node_fields: job.call().node_fields.clone(),
            own_tree: job.entry().outline().named(TREE_BUILDER).next().map(|builder| builder.result.text()),
            records: sent_back
                .flat_map(Type::parts)
                .filter_map(|kind| record(kind, job))
                .unique_by(|(name, _)| name.clone())
                .collect(),
            is_2024: is_2024(rustc),
            complex: crates::used(job).find_map(|package| match package.identifier().as_str() {
                "num_complex" => Some("::num_complex::Complex"),
                "num" => Some("::num::complex::Complex"),
                _ => None,
            }),
            has_black_box: compiler::minor_version(rustc) >= 66,
        }
    }
}

impl HostEntry {
    fn new(number: usize, call: &Call, job: &Job) -> HostEntry {
        let declared = job.definition(call);
        let taken = declared.map(|function| job.entry().outline().parameters_of(function, call.to_constructor));
        let mut declarations = taken.into_iter().flatten();
        let generics = declared.map_or(&[][..], |function| &function.generics);
        let mut parameters =
            call.parameters.iter().map(|each| Slot::new(each, declarations.next(), generics)).collect_vec();
        let around = match declared {
            Some(method) if method.is_method => around_method(call, method, &mut parameters),
            Some(function) => around_function(&function.scopes.iter().chain([&function.name]).join("::")),
            None => around_function(&call.function.replace('.', "::")),
        };
        let is_own_text =
            declared.is_some_and(|own| matches!(own.result.shape, Shape::Named(_)) && own.result.tokens.len() == 1);
        let around =
            if call.answer == Type::String && is_own_text { as_text(around, job.entry().outline()) } else { around };
        // Every type has a `from` that takes itself, so the compiler cannot infer what the student's takes.
        let converted = declared.filter(|own| own.name == "from").and_then(|own| own.parameters.first());
        if let Some((slot, own)) = parameters.first_mut().zip(converted.filter(|own| own.kind.shape.is_number())) {
            slot.holder = own.kind.text();
        }
        HostEntry {
            number,
            name: entries::name(number),
            to_constructor: call.to_constructor,
            around,
            uses_own_names: declared.is_some_and(|own| !own.scopes.is_empty())
                || call.parameters.iter().any(|each| each.made().is_some()),
            parameters,
        }
    }
}

/// A type of the student's own stands for the text that it displays, or else for the letters among its enum's members.
fn as_text([before, between, after]: [String; 3], outline: &Outline) -> [String; 3] {
    let has_letters = outline.enums.iter().flat_map(|own| &own.members).any(|member| member.len() == 1);
    match outline.words.contains("Display") || outline.words.contains("ToString") || !has_letters {
        true => [before, between, format!("{after}.to_string()")],
        false => [format!("self::letters({before}"), between, format!("{after})")],
    }
}

fn around_function(path: &str) -> [String; 3] {
    [String::new(), format!("super::{path}("), ")".into()]
}

/// A method that returns nothing leaves its answer in the list that its struct was given.
fn around_method(call: &Call, method: &Function, slots: &mut [Slot]) -> [String; 3] {
    let ([before, after], name) = (shapes::object(call, &format!("super::{}", method.scopes.join("::"))), &method.name);
    let given = slots[..call.to_constructor].iter().position(|slot| slot.read_back && slot.passing.is_empty());
    let Some((at, field)) = given.zip(call.list_field.as_ref()).filter(|_| method.result.shape == Shape::Nothing)
    else {
        return [before, format!("{after}.{name}("), ")".into()];
    };
    slots[at].is_taken_back = true;
    [
        format!("let mut ograde_made = {before}"),
        format!("{after}; ograde_made.{name}("),
        format!("); p{at} = ograde_made.{field};"),
    ]
}

impl Slot {
    fn new(parameter: &Parameter, declared: Option<&outline::Parameter>, generics: &[String]) -> Slot {
        let own = declared.map(|declared| &declared.kind);
        // The compiler neither infers nor coerces the type whose method it is.
        let receiver = declared.filter(|declared| declared.name == "self").map(|declared| &declared.kind);
        let is_own_slice = receiver.is_some_and(|own| own.has("["));
        let own_number = receiver.filter(|own| own.shape.is_number()).and_then(|own| own.tokens.last());
        let is_inferred = parameter.made().is_none()
            && own.is_some_and(|own| !own.has("impl") && !generics.iter().any(|generic| own.has(generic)));
        let (kind, number) = (&parameter.kind, parameter.callback().unwrap_or(0));
        let is_cell = kind.is_ints() && own.is_some_and(|own| own.shape.is_number());
        let (holder, reader) = match kind {
            Type::Callback(1) => (shapes::name(kind), format!("{{ callback(); unary::<{number}> }}")),
            Type::Callback(_) => (shapes::name(kind), format!("{{ callback(); binary::<{number}> }}")),
            Type::String if own.is_some_and(|own| own.has("char")) => {
                ("Vec<char>".to_owned(), "text().chars().collect()".to_owned())
            }
            _ if parameter.has_lent_rows => ("Vec<Vec<_>>".to_owned(), shapes::reader(kind, !is_inferred)),
            _ if is_cell => ("_".to_owned(), "numbers(false).pop().unwrap_or_default()".to_owned()),
            _ => ((if kind.item().is_some() { "Vec<_>" } else { "_" }).to_owned(), shapes::reader(kind, !is_inferred)),
        };
        let is_view = *kind == Type::Tree && own.is_some_and(|own| own.tokens.concat().contains("Option<&"));
        let is_lent = own.map_or(kind.is_sequence(), |own| own.has("&") && !is_view);
        Slot {
            holder: own_number.cloned().unwrap_or(holder),
            reader,
            is_opaque: *kind == Type::Tree || kind.is_callback() || kind.is_composed(),
            viewing: match () {
                () if is_view => ".as_deref()",
                () if parameter.has_lent_rows => shapes::AS_LENT_ROWS,
                () if is_own_slice => ".as_mut_slice()",
                () => "",
            },
            passing: if is_lent { "&mut *" } else { "" },
            read_back: parameter.read_back,
            is_taken_back: false,
            made: parameter.made().map(|made| shapes::made(made, &own.map(Written::text).unwrap_or_default())),
        }
    }
}

fn record(kind: &Type, job: &Job) -> Option<(String, Vec<String>)> {
    let Type::Record(name, fields) = kind else { return None };
    let lifetime = if job.entry().text.contains(&format!("struct {name}<'")) { "<'_>" } else { "" };
    Some((format!("{name}{lifetime}"), fields.iter().map(|field| field.name.clone()).collect()))
}

/// The struct that has the field for a left child.
fn node_type(outline: &Outline, left: &str) -> String {
    let found = outline.records.iter().find(|record| record.fields.iter().any(|field| field.name == left));
    found.map_or("Node".to_owned(), |record| record.name.clone())
}
