//! The description of a call, from which every host is generated.

use itertools::Itertools;

use super::Exercise;
use super::convention::Convention;
use super::signature::{Argument, Checker, Role};
use super::tree;
use super::written_call::{OUT, Passed, SCRATCH, View, WrittenCall};
use crate::model::expression::Expr;
use crate::model::types::Type;
use crate::model::value::{Input, Value};
use crate::model::width::Width;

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
    /// See [`WrittenCall`].
    pub to_constructor: usize,
    pub picks: Vec<usize>,
    /// Whether digits or coefficients are passed from the highest down.
    pub is_high_first: bool,
    /// The exercise's type for an answer that comes as a decimal string.
    pub spelled_answer: Option<Type>,
    /// These three come from the student's declaration. The width is that of the numbers in their own records.
    pub is_method: bool,
    pub is_tupled: bool,
    pub own_width: Option<Width>,
}

#[derive(Debug, Clone)]
pub struct Parameter {
    pub expr: Expr,
    pub kind: Type,
    pub mutable: bool,
    pub source: Origin,
    /// Whether the host sends it back after the call, because it may hold the answer.
    pub read_back: bool,
    pub view: View,
    /// The student's own type for it, for a pasted call.
    pub spelling: Option<String>,
    pub is_linked: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// The exercise's argument at this position, or a sum that has it as a term.
    Argument(usize),
    /// Lengths and constants.
    Derived,
    /// Zero-filled room for the answer.
    Out,
    /// Room for one number of the answer.
    Cell,
    Scratch,
    /// No part of the input. It is sent as a 0, in whose place the host puts its own value.
    Made(Made),
    /// The exercise's callback at this position.
    Callback(usize),
}

/// What a host makes for a parameter that the exercise has no argument for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Made {
    /// A new object of the parameter's own type, such as a set of counters.
    Blank,
    /// The usual order of keys, in the three forms that comparators have.
    Less,
    AtMost,
    Compare,
}

impl Made {
    pub const ALL: [Made; 4] = [Made::Blank, Made::Less, Made::AtMost, Made::Compare];

    pub fn name(self) -> &'static str {
        ["blank", "less", "at_most", "compare"][self as usize]
    }
}

impl Parameter {
    pub fn made(&self) -> Option<Made> {
        if let Origin::Made(made) = self.source { Some(made) } else { None }
    }

    pub fn callback(&self) -> Option<usize> {
        if let Origin::Callback(number) = self.source { Some(number) } else { None }
    }
}

impl WrittenCall {
    /// `conventions` are the handout's.
    pub fn bind(
        &self,
        exercise: &Exercise,
        follows_declaration: bool,
        conventions: &[Convention],
    ) -> Result<Call, String> {
        let follows = |convention| conventions.contains(&convention);
        let is_text = self.arguments.iter().any(|passed| passed.view == View::Text);
        let mut parameters: Vec<Parameter> =
            self.arguments.iter().map(|passed| bind_viewed(passed, exercise)).try_collect()?;
        let has_role =
            |source: Origin, role| matches!(source, Origin::Argument(at) if exercise.arguments[at].role == Some(role));
        for parameter in &mut parameters {
            if follows(Convention::RankFromZero)
                && has_role(parameter.source, Role::Rank)
                && parameter.expr.as_name().is_some()
            {
                parameter.expr = format!("{} - 1", parameter.expr).parse()?;
            } else if is_text && parameter.source == Origin::Out {
                parameter.kind = Type::String;
            }
            parameter.read_back |= follows(Convention::LeftInPlace) && parameter.source == Origin::Argument(0);
        }
        parameters.retain(|parameter| !(follows(Convention::NoModulus) && has_role(parameter.source, Role::Modulus)));
        // A handout's transform may work in place.
        let mut sequences =
            parameters.iter_mut().filter(|each| each.kind.is_sequence() && each.source != Origin::Scratch);
        if let (Some(only), None) = (sequences.next(), sequences.next())
            && follows_declaration
            && only.kind == exercise.answer.kind
            && only.kind != Type::String
        {
            (only.mutable, only.read_back) = (true, true);
        }
        let is_needed = |argument: &Argument| {
            !(argument.held || follows(Convention::NoModulus) && argument.role == Some(Role::Modulus))
        };
        for (position, argument) in exercise.arguments.iter().enumerate().filter(|(_, argument)| is_needed(argument)) {
            if !parameters.iter().any(|parameter| parameter.source == Origin::Argument(position)) {
                return Err(format!("it leaves out the argument `{}`", argument.name));
            }
        }
        let after_begin = |at: usize| at.checked_sub(1).is_some_and(|before| parameters[before].view == View::Begin);
        if !parameters.iter().positions(|parameter| parameter.view == View::End).all(after_begin) {
            return Err("an `end` must come right after its `begin`".into());
        }
        let own_answer = conventions.iter().find_map(|convention| convention.answer_type(exercise));
        Ok(Call {
            function: self.function.clone(),
            answer: match own_answer {
                _ if is_text => Type::String,
                _ if exercise.answer.on_tape => Type::Int,
                own => own.unwrap_or(exercise.answer.kind.clone()),
            },
            in_place: exercise.answer.in_place,
            has_room: exercise.answer.room().is_some() && !is_text,
            counts_out: exercise.answer.is_counted() && self.has_out(),
            follows_declaration,
            result_convention: conventions.iter().copied().find(|convention| convention.changes_the_result()),
            to_constructor: self.to_constructor.min(parameters.len()),
            picks: self.picks.clone(),
            is_high_first: follows(Convention::HighFirst),
            spelled_answer: is_text.then(|| exercise.answer.kind.clone()),
            is_method: self.to_constructor > 0,
            is_tupled: false,
            own_width: None,
            parameters,
        })
    }
}

fn bind_viewed(passed: &Passed, exercise: &Exercise) -> Result<Parameter, String> {
    let whole = bind_parameter(&passed.expr, exercise)?;
    let argument = if let Origin::Argument(at) = whole.source { Some(&exercise.arguments[at]) } else { None };
    let field = |name: &String| whole.kind.item()?.fields().iter().find(|field| field.name == *name);
    let kind = match &passed.view {
        View::Whole => return Ok(whole),
        View::Begin if whole.kind.is_packed() => return Ok(Parameter { view: View::Begin, ..whole }),
        View::Begin => None,
        // It is sent as the length.
        View::End => whole.kind.is_packed().then_some(Type::Size),
        View::Field(name) => field(name).map(|field| Type::list(field.kind.clone())),
        View::SortedBy(name) => field(name).map(|_| whole.kind.clone()),
        View::Text => argument.filter(|argument| argument.holds_digits()).map(|_| Type::String),
    };
    let kind = kind.ok_or_else(|| format!("`{}` cannot be passed as `{passed}`", passed.expr))?;
    Ok(Parameter { kind, view: passed.view.clone(), read_back: false, ..whole })
}

fn bind_parameter(expr: &Expr, exercise: &Exercise) -> Result<Parameter, String> {
    let parameter = |kind, mutable, source, read_back| Parameter {
        expr: expr.clone(),
        kind,
        mutable,
        source,
        read_back,
        view: View::Whole,
        spelling: None,
        is_linked: false,
    };
    let first_list = exercise.arguments.iter().find(|argument| argument.kind.is_packed() && !argument.held);
    match (expr.as_name().filter(|name| exercise.arguments.iter().all(|own| own.name != *name)), first_list) {
        (Some(OUT), _) if exercise.answer.room().is_some() => {
            return Ok(parameter(exercise.answer.kind.clone(), true, Origin::Out, true));
        }
        (Some(OUT), _) if exercise.answer.kind.row_length().is_some() => {
            return Ok(parameter(Type::ints(), true, Origin::Cell, true));
        }
        (Some(SCRATCH), Some(like)) => return Ok(parameter(like.kind.clone(), true, Origin::Scratch, false)),
        _ => {}
    }
    if let Some((number, callback)) = exercise.callbacks.iter().find_position(|each| expr.as_name() == Some(&each.name))
    {
        return Ok(parameter(callback.does.kind(), false, Origin::Callback(number), false));
    }
    let is_free = |name: &str| exercise.arguments.iter().all(|argument| argument.name != name);
    if let Some(made) = Made::ALL.into_iter().find(|made| expr.as_name() == Some(made.name()) && is_free(made.name())) {
        return Ok(parameter(Type::Size, false, Origin::Made(made), false));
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
            (Origin::Made(_), _) => Value::Int(0),
            (Origin::Cell, _) => Value::Ints(vec![0]),
            // It also serves for a counter that is passed by its address, so it is never empty.
            (Origin::Scratch, kind) => zeros(kind, exercise.size(input).max(1) as usize, 0),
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
            (Origin::Argument(position), _) if parameter.view == View::End => {
                Value::Int(input[position].length().unwrap_or(0) as i64)
            }
            (Origin::Argument(position), Type::Tree) => Value::rows(tree::nodes(&input[position].flat_ints())),
            (Origin::Argument(position), kind) if !kind.is_whole() => {
                self.viewed(parameter, &exercise.arguments[position], &input[position])
            }
            _ => Value::Int(evaluate(&parameter.expr)),
        };
        self.parameters.iter().map(|parameter| (&parameter.kind, padded(&parameter.kind, value(parameter)))).collect()
    }

    fn viewed(&self, parameter: &Parameter, argument: &Argument, value: &Value) -> Value {
        let place = |name: &String| {
            let fields = argument.kind.item().map(Type::fields).unwrap_or_default();
            fields.iter().position(|field| field.name == *name).unwrap_or(0)
        };
        match &parameter.view {
            View::Whole if self.is_high_first => value.reversed(),
            View::Whole | View::Begin | View::End => argument.passed(value),
            View::Field(name) => {
                let column =
                    argument.passed(value).items().iter().map(|row| row.items().swap_remove(place(name))).collect();
                Value::list_of(parameter.kind.item().unwrap_or(&Type::Int), column)
            }
            View::SortedBy(name) => {
                let key = |row: &Value| (row.flat_ints().get(place(name)).copied(), row.flat_ints());
                Value::List(argument.passed(value).items().into_iter().sorted_by_cached_key(key).collect())
            }
            View::Text => {
                let digits = value.flat_ints().into_iter().rev().skip_while(|digit| *digit == 0).join("");
                Value::Text(if digits.is_empty() { "0".to_owned() } else { digits })
            }
        }
    }

    /// The call with these arguments, in a language that writes `new` before a constructor and `separator` in a path.
    pub fn spelled(&self, arguments: &[String], new: &str, separator: &str) -> String {
        let (first, rest) = arguments.split_at(self.to_constructor);
        match self.function.rsplit_once('.').filter(|_| self.is_method) {
            Some((class, method)) => format!("{new}{class}({}).{method}({})", first.join(", "), rest.join(", ")),
            None => format!("{}({})", self.function.replace('.', separator), arguments.join(", ")),
        }
    }

    /// As `call` in `grading.toml` would give it.
    pub fn written(&self) -> WrittenCall {
        let passed = |parameter: &Parameter| Passed { expr: parameter.expr.clone(), view: parameter.view.clone() };
        WrittenCall {
            function: self.function.clone(),
            arguments: self.parameters.iter().map(passed).collect(),
            to_constructor: self.to_constructor,
            picks: self.picks.clone(),
        }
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
        self.parameters.iter().any(|parameter| matches!(parameter.source, Origin::Out | Origin::Cell))
    }

    /// Whether the default signature returns nothing.
    pub fn is_void(&self) -> bool {
        self.in_place || self.has_out() && !self.counts_out
    }

    /// The answer among what a host sends back.
    pub fn answer_among(&self, values: &[Value]) -> Value {
        self.answer_picking(&self.picks, values)
    }

    pub fn answer_picking(&self, picks: &[usize], values: &[Value]) -> Value {
        let result = self.result_among(values);
        let parts: Option<Vec<Value>> = picks.iter().map(|&at| result.items().get(at).cloned()).collect();
        let answer = match parts {
            Some(mut parts) if parts.len() == 1 => parts.remove(0),
            Some(parts) if !parts.is_empty() => Value::tuple(parts),
            _ => result,
        };
        let digits = answer.as_text().chars().rev().map(|digit| digit.to_digit(10).map(i64::from));
        match (&self.spelled_answer, digits.collect::<Option<Vec<_>>>().filter(|_| matches!(answer, Value::Text(_)))) {
            (Some(Type::Natural), Some(digits)) => Value::from_digits(&digits),
            (Some(_), Some(digits)) => Value::Ints(digits),
            _ => answer,
        }
    }

    /// A sequence that was returned wins over one that was changed in place.
    fn result_among(&self, values: &[Value]) -> Value {
        let Some((returned, changed)) = values.split_first() else { return Value::Nothing };
        let sent_back = self.parameters.iter().filter(|parameter| parameter.read_back).zip(changed);
        let from = |origin| sent_back.clone().filter(move |(each, _)| each.source == origin).map(|(_, value)| value);
        let mut cells = from(Origin::Cell).flat_map(Value::flat).collect_vec();
        match from(Origin::Out).next() {
            Some(out) if self.counts_out => match returned.as_int().and_then(|count| usize::try_from(count).ok()) {
                Some(count) if Some(count) <= out.length() => out.keeping(&|at| at < count),
                _ => Value::Text(format!("a count of {returned}")),
            },
            Some(out) => out.clone(),
            None if cells.len() == 1 => cells.remove(0),
            None if !cells.is_empty() => {
                Value::tuple(cells.into_iter().chain(returned.as_int().map(Value::Int)).collect())
            }
            None => changed.first().filter(|_| returned.length().is_none()).unwrap_or(returned).clone(),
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
                .map(|each| {
                    (
                        (!each.kind.is_whole()).then(|| each.kind.clone()),
                        each.read_back,
                        each.view == View::End,
                        each.made(),
                    )
                })
                .collect_vec()
        };
        (&self.function, self.to_constructor) == (&other.function, other.to_constructor) && shape(self) == shape(other)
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
            let name = if let View::Field(field) | View::SortedBy(field) = &parameter.view {
                &format!("{name}{field}")
            } else {
                name
            };
            let is_taken = names.iter().any(|taken| taken == name);
            names.push(if is_taken { format!("{name}{position}") } else { name.to_owned() });
        }
        names
    }
}

/// A student's record may have more numbers than the exercise's items, such as an id. Each gets the item's position.
fn padded(kind: &Type, value: Value) -> Value {
    let Some(Type::Record(_, fields)) = kind.item() else { return value };
    let row = |(row, position): (Value, i64)| {
        Value::tuple(row.items().into_iter().pad_using(fields.len(), |_| Value::Int(position)).collect())
    };
    Value::List(value.items().into_iter().zip(0..).map(row).collect())
}

fn zeros(kind: &Type, length: usize, columns: usize) -> Value {
    match kind.item().and_then(|item| item.row_length().or(Some(item.fields().len()).filter(|&count| count > 0))) {
        _ if *kind == Type::String => Value::Text("\0".repeat(length)),
        _ if kind.is_matrix() => Value::rows(vec![vec![0; length]; length]),
        Some(1) => Value::Ints(vec![0; length]),
        row_length => Value::rows(vec![vec![0; row_length.unwrap_or(columns)]; length]),
    }
}
