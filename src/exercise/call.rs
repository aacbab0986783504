//! The description of a call, from which every host is generated.

use std::fmt;
use std::str::FromStr;

use itertools::Itertools;
use serde::Deserialize;

use super::Exercise;
use super::convention::Convention;
use super::signature::{Argument, Checker};
use super::tree;
use crate::model::expression::{Expr, is_identifier};
use crate::model::types::Type;
use crate::model::value::{Input, Value};
use crate::text;

const OUT: &str = "out";

/// A call as an instructor writes it, such as `quick_sort(a, 0, n - 1)`.
#[derive(Debug, Clone, PartialEq, Deserialize)]
#[serde(try_from = "String")]
pub struct WrittenCall {
    pub function: String,
    pub arguments: Vec<Expr>,
}

/// A call whose names have been found in an exercise.
#[derive(Debug, Clone)]
pub struct Call {
    pub function: String,
    pub parameters: Vec<Parameter>,
    pub answer: Type,
    pub in_place: bool,
    /// Whether the exercise says how many items the answer has at most.
    pub has_room: bool,
    /// Whether a function that writes to `out` returns how many items it wrote.
    pub counts_out: bool,
    /// Whether types follow the student's declaration, as they do under an instructor's `call`.
    pub follows_declaration: bool,
    /// The convention that changes the type of the result, if one does.
    pub result_convention: Option<Convention>,
}

#[derive(Debug, Clone)]
pub struct Parameter {
    pub expr: Expr,
    pub kind: Type,
    pub mutable: bool,
    pub source: Origin,
    /// Whether the host sends it back after the call, because it may hold the answer.
    pub read_back: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// The exercise's argument at this position, or a sum that has it as a term.
    Argument(usize),
    /// Lengths and constants.
    Derived,
    /// Zero-filled room for the answer.
    Out,
    /// The exercise's callback at this position.
    Callback(usize),
}

impl Parameter {
    pub fn callback(&self) -> Option<usize> {
        if let Origin::Callback(number) = self.source { Some(number) } else { None }
    }
}

impl WrittenCall {
    pub fn new(function: &str, arguments: impl IntoIterator<Item = impl AsRef<str>>) -> WrittenCall {
        let arguments = arguments.into_iter().map(|name| Expr::name(name.as_ref())).collect();
        WrittenCall { function: function.to_owned(), arguments }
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
        let has_out = self.arguments.iter().any(|expr| expr.as_name() == Some(OUT));
        if exercise.answer.room().is_some() && !exercise.answer.in_place && !has_out {
            self.arguments.push(Expr::name(OUT));
        }
        self
    }

    pub fn bind(&self, exercise: &Exercise, follows_declaration: bool) -> Result<Call, String> {
        let parameters = self.arguments.iter().map(|expr| bind_parameter(expr, exercise));
        let mut parameters: Vec<Parameter> = parameters.collect::<Result<_, _>>()?;
        // A handout's transform may work in place.
        let mut sequences = parameters.iter_mut().filter(|parameter| parameter.kind.is_sequence());
        if let (Some(only), None) = (sequences.next(), sequences.next())
            && follows_declaration
            && only.kind == exercise.answer.kind
            && only.kind != Type::String
        {
            (only.mutable, only.read_back) = (true, true);
        }
        for (position, argument) in exercise.arguments.iter().enumerate().filter(|(_, argument)| !argument.held) {
            if !parameters.iter().any(|parameter| parameter.source == Origin::Argument(position)) {
                return Err(format!("it leaves out the argument `{}`", argument.name));
            }
        }
        Ok(Call {
            function: self.function.clone(),
            parameters,
            answer: if exercise.answer.on_tape { Type::Int } else { exercise.answer.kind.clone() },
            in_place: exercise.answer.in_place,
            has_room: exercise.answer.room().is_some(),
            counts_out: exercise.answer.is_counted() && self.arguments.iter().any(|expr| expr.as_name() == Some(OUT)),
            follows_declaration,
            result_convention: None,
        })
    }
}

fn bind_parameter(expr: &Expr, exercise: &Exercise) -> Result<Parameter, String> {
    let parameter =
        |kind, mutable, source, read_back| Parameter { expr: expr.clone(), kind, mutable, source, read_back };
    if expr.as_name() == Some(OUT) && exercise.answer.room().is_some() {
        return Ok(parameter(exercise.answer.kind.clone(), true, Origin::Out, true));
    }
    if let Some((number, callback)) = exercise.callbacks.iter().find_position(|each| expr.as_name() == Some(&each.name))
    {
        return Ok(parameter(callback.does.kind(), false, Origin::Callback(number), false));
    }
    let mut bound = parameter(Type::Size, false, Origin::Derived, false);
    let lengths = length_names(exercise);
    for name in expr.names() {
        match exercise.arguments.iter().find_position(|argument| argument.name == name) {
            Some((_, argument)) if argument.held => {
                return Err(format!("`{name}` is held by the grader, and cannot be passed"));
            }
            Some((_, argument)) if !argument.kind.is_whole() && expr.as_name().is_none() => {
                return Err(format!("`{name}` is no whole number, so it cannot be part of `{expr}`"));
            }
            Some((position, argument)) => {
                let read_back = argument.mutable && exercise.answer.in_place;
                bound = parameter(argument.kind.clone(), argument.mutable, Origin::Argument(position), read_back);
            }
            None if lengths.iter().any(|length| length == name) => {}
            None => {
                let known = exercise.arguments.iter().map(|argument| &argument.name).chain(&lengths).unique();
                return Err(format!(
                    "`{name}` is not known in {}, whose names are {}",
                    exercise.id,
                    known.format(", ")
                ));
            }
        }
    }
    Ok(bound)
}

fn length_names(exercise: &Exercise) -> Vec<String> {
    let sequences = exercise.arguments.iter().filter(|argument| argument.kind.is_sequence());
    let sizes = ["n"].into_iter().chain(exercise.size_names()).map(str::to_owned);
    sizes.chain(sequences.map(|argument| format!("n{}", argument.name))).collect()
}

impl Exercise {
    /// The keys that callbacks work on.
    pub fn keys_for_callbacks(&self, input: &Input) -> Vec<i64> {
        let subject = self.arguments.iter().position(|argument| argument.held || argument.is_opaque());
        subject.map(|at| input[at].flat_ints()).unwrap_or_default()
    }

    /// Their differences are a comparator's answers. They are even, so that code which tests for -1 or 1 always fails.
    pub fn ranks_of_keys(&self, input: &Input) -> Vec<i64> {
        let keys = self.keys_for_callbacks(input);
        let ascending = keys.iter().sorted().dedup().collect_vec();
        keys.iter().map(|key| 2 * ascending.partition_point(|other| *other < key) as i64).collect()
    }

    /// How many items the answer has room for, when it is a sequence.
    pub fn answer_length(&self, input: &Input) -> usize {
        let length = self.answer.room().map(|expr| expr.evaluate(|name| self.value_of(name, input)));
        length.unwrap_or_default().max(0) as usize
    }
}

impl Call {
    /// The values that the function receives for an input. A callback is its number, and then the ranks of the keys
    /// if the host is to compare them itself.
    pub fn arguments(&self, exercise: &Exercise, input: &Input, asks_the_grader: bool) -> Vec<(&Type, Value)> {
        let evaluate = |expr: &Expr| expr.evaluate(|name| exercise.value_of(name, input));
        let value = |parameter: &Parameter| match (parameter.source, &parameter.kind) {
            // Handouts often give a product room for 2n, and high zeros do no harm.
            (Origin::Out, kind) if self.follows_declaration && exercise.answer.checker == Checker::IgnoreHighZeros => {
                zeros(kind, 2 * exercise.size(input) as usize, 0)
            }
            (Origin::Out, kind) => {
                let columns = exercise.answer.columns.as_ref().map_or(0, evaluate);
                zeros(kind, exercise.answer_length(input), columns.max(0) as usize)
            }
            (Origin::Callback(number), _) => {
                let is_local = exercise.has_local_callbacks() && !asks_the_grader;
                let ranks = if is_local { exercise.ranks_of_keys(input) } else { Vec::new() };
                Value::Ints([number as i64].into_iter().chain(ranks).collect())
            }
            (Origin::Argument(position), Type::Tree) => Value::rows(tree::nodes(&input[position].flat_ints())),
            (Origin::Argument(position), kind) if !kind.is_whole() => {
                exercise.arguments[position].passed(&input[position])
            }
            _ => Value::Int(evaluate(&parameter.expr)),
        };
        self.parameters.iter().map(|parameter| (&parameter.kind, value(parameter))).collect()
    }

    /// Every type in the parameters and the answer, each once and after those inside it.
    pub fn types(&self) -> Vec<&Type> {
        let kinds = self.parameters.iter().map(|parameter| &parameter.kind).chain([&self.answer]);
        kinds.flat_map(Type::parts).unique().collect()
    }

    pub fn involves(&self, kind: &Type) -> bool {
        self.types().contains(&kind)
    }

    pub fn has_out(&self) -> bool {
        self.parameters.iter().any(|parameter| parameter.source == Origin::Out)
    }

    /// Whether the default signature returns nothing.
    pub fn is_void(&self) -> bool {
        self.in_place || self.has_out() && !self.counts_out
    }

    /// The answer among what a host sends back. A sequence that was returned wins over one that was changed in place.
    pub fn answer_among(&self, values: &[Value]) -> Value {
        match values {
            [count, out, ..] if self.counts_out => match count.as_int().and_then(|count| usize::try_from(count).ok()) {
                Some(count) if Some(count) <= out.length() => out.keeping(&|at| at < count),
                _ => Value::Text(format!("a count of {count}")),
            },
            [returned, changed, ..] if returned.length().is_none() || self.has_out() => changed.clone(),
            _ => values.first().cloned().unwrap_or(Value::Nothing),
        }
    }

    /// The type of the result, from a language's names for a truth value, an optional index and a real.
    pub fn result_type<'a>(&self, usual: &'a str, [truth, option, real]: [&'a str; 3]) -> &'a str {
        match self.result_convention {
            Some(Convention::FoundBool) => truth,
            Some(Convention::FoundOption) => option,
            Some(Convention::Distance) => real,
            _ => usual,
        }
    }

    /// Whether a host built for one call serves the other.
    pub fn is_shaped_like(&self, other: &Call) -> bool {
        let shape = |call: &Call| {
            call.parameters
                .iter()
                .map(|each| (each.kind.is_scalar(), each.kind.is_composed(), each.read_back))
                .collect_vec()
        };
        self.function == other.function && shape(self) == shape(other)
    }

    /// A name for each parameter, for stubs and pasted calls.
    pub fn parameter_names(&self) -> Vec<String> {
        let mut names: Vec<String> = Vec::new();
        for (position, parameter) in self.parameters.iter().enumerate() {
            let name = match (parameter.source, parameter.expr.as_name(), parameter.expr.names().next()) {
                (_, Some(name), _) | (Origin::Argument(_), _, Some(name)) => name,
                (_, _, None) => "lo",
                _ => "hi",
            };
            let is_taken = names.iter().any(|taken| taken == name);
            names.push(if is_taken { format!("{name}{position}") } else { name.to_owned() });
        }
        names
    }
}

fn zeros(kind: &Type, length: usize, columns: usize) -> Value {
    match kind.item().and_then(Type::row_length) {
        _ if *kind == Type::String => Value::Text("\0".repeat(length)),
        _ if kind.is_matrix() => Value::rows(vec![vec![0; length]; length]),
        Some(1) => Value::Ints(vec![0; length]),
        row_length => Value::rows(vec![vec![0; row_length.unwrap_or(columns)]; length]),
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

impl FromStr for WrittenCall {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (function, arguments) = text
            .trim()
            .trim_end_matches(';')
            .strip_suffix(')')
            .and_then(|text| text.split_once('('))
            .ok_or("a call looks like `quick_sort(a, 0, n - 1)`")?;
        let arguments = arguments.split(',').map(str::parse).collect::<Result<_, _>>()?;
        Ok(WrittenCall { function: check_function_name(function.trim())?, arguments })
    }
}

impl TryFrom<String> for WrittenCall {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl fmt::Display for WrittenCall {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}({})", self.function, self.arguments.iter().join(", "))
    }
}
