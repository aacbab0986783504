//! The values that a call is given for an input, and the answer among those that come back.

use itertools::Itertools;

use super::{Call, Origin, Parameter};
use crate::exercise::signature::Checker;
use crate::exercise::written_call::{COMPLEX_PARTS, Outlet, View};
use crate::exercise::{Exercise, letters, tree};
use crate::model::expression::Expr;
use crate::model::types::Type;
use crate::model::value::{Input, Value};

/// With a modulus, n may be far too large for any table.
const LONGEST_TABLE: u64 = 1 << 20;
/// Huge in 64 bits, and the largest `int` when it is cut to 32.
const FAR: i64 = (1 << 62) + i32::MAX as i64;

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

    /// How many items a returned pointer is taken to lead to.
    pub fn items_behind_a_pointer(&self, input: &Input) -> usize {
        self.answer.kind.row_length().filter(|&count| count > 1).unwrap_or_else(|| self.answer_length(input))
    }

    /// The numbers of an answer that has too many for one output parameter and the result, so that one holds them all.
    pub fn numbers_in_one_array(&self) -> Option<usize> {
        self.answer.kind.row_length().filter(|&count| count > 2)
    }
}

impl Call {
    /// The values that the function receives for an input. A callback is its number, and then the ranks of the keys
    /// if the host is to compare them itself.
    pub fn arguments(&self, exercise: &Exercise, input: &Input, asks_the_grader: bool) -> Vec<(&Type, Value)> {
        let evaluate = |expr: &Expr| expr.evaluate(|name| exercise.value_of(name, input));
        let cells = self.parameters.iter().filter(|parameter| parameter.source == Origin::Cell).count();
        let whole_answer = exercise.numbers_in_one_array().filter(|_| cells == 1);
        let is_joined = self.parameters.iter().any(|parameter| matches!(parameter.view, View::Joined(_)));
        let joined_length = if is_joined { exercise.answer_length(input) } else { 0 };
        let value = |parameter: &Parameter| match (parameter.source, &parameter.kind) {
            (Origin::Made(_) | Origin::Own, _) => Value::Int(0),
            (Origin::Cell, _) => Value::Ints(vec![0; whole_answer.unwrap_or(1)]),
            (Origin::Scratch, _) if parameter.view == View::Table => {
                let up_to_n = exercise.size(input).min(LONGEST_TABLE) as usize + 2;
                Value::Ints(vec![evaluate(&parameter.expr); self.vertices(exercise, input).unwrap_or(up_to_n)])
            }
            // It also serves for a counter that is passed by its address, so it is never empty.
            (Origin::Scratch, kind) => {
                let length = exercise.size(input) as usize + usize::from(self.counts_from_one());
                zeros(kind, length.max(joined_length).max(1), 0)
            }
            (Origin::Out, kind) if parameter.view == View::Empty => zeros(kind, 0, 0),
            // Handouts often give a product room for 2n, and high zeros do no harm.
            (Origin::Out, kind) if self.follows_declaration && exercise.answer.checker == Checker::IgnoreHighZeros => {
                zeros(kind, 2 * exercise.size(input) as usize, 0)
            }
            // A list whose length is returned may be longer on the way, as a hull is before it is closed.
            (Origin::Out, kind) if self.follows_declaration && self.counts_out && !kind.is_matrix() => {
                zeros(kind, 2 * exercise.answer_length(input) + 1, 0)
            }
            (Origin::Out, _) if parameter.view == View::Infinite => {
                Value::Ints(vec![FAR; self.vertices(exercise, input).unwrap_or(0)])
            }
            (Origin::Out, kind) => {
                let columns = exercise.answer.columns.as_ref().map_or(0, evaluate);
                let length = exercise.answer_length(input) + usize::from(self.counts_from_one());
                zeros(kind, length, columns.max(0) as usize)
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
            (Origin::Argument(position), kind) if !kind.is_whole() => self.viewed(parameter, exercise, position, input),
            _ => Value::Int(evaluate(&parameter.expr)),
        };
        self.parameters.iter().map(|parameter| (&parameter.kind, padded(&parameter.kind, value(parameter)))).collect()
    }

    /// The call and its arguments, with each of the student's own records as their code writes one.
    pub fn for_pasting(&self, exercise: &Exercise, input: &Input) -> (Call, Vec<Value>) {
        let mut call = self.clone();
        let mut values = self.arguments(exercise, input, false).into_iter().map(|(_, value)| value).collect_vec();
        for (parameter, value) in call.parameters.iter_mut().zip(&mut values) {
            let Parameter { kind, view, written_fields: order, spelling, .. } = parameter;
            // What the records' other fields should hold is not known, so only their keys are written.
            if matches!(view, View::Records(_)) {
                (*kind, *spelling, *value) = (Type::ints(), None, Value::Ints(value.flat_ints()));
            }
            if let View::Graph(form) = *view {
                *view = form.dict_literal(value).map_or(View::Graph(form), View::Own);
                // As a grid it is written in bare braces, which suit any declared type.
                if let Type::List(row) = kind {
                    *kind = Type::Grid { row: row.clone(), is_square: false };
                }
            }
            let Some(Type::Record(name, fields)) = kind.item().filter(|_| !order.is_empty()) else { continue };
            *kind = Type::list(Type::Record(name.clone(), order.iter().map(|&at| fields[at].clone()).collect()));
            let row = |row: &Value| Value::tuple(order.iter().map(|&at| row.items().swap_remove(at)).collect());
            *value = Value::List(value.items().iter().map(row).collect());
        }
        (call, values)
    }

    fn viewed(&self, parameter: &Parameter, exercise: &Exercise, position: usize, input: &Input) -> Value {
        let (argument, value) = (&exercise.arguments[position], &input[position]);
        let place = |name: &String| {
            let fields = argument.kind.item().map(Type::fields).unwrap_or_default();
            let of_complex = COMPLEX_PARTS.iter().position(|part| part == name);
            fields.iter().position(|field| field.name == *name).or(of_complex).unwrap_or(0)
        };
        match &parameter.view {
            View::Whole if self.is_high_first => value.reversed(),
            View::Whole | View::Begin | View::End | View::Empty | View::Infinite | View::Table | View::Own(_) => {
                argument.passed(value)
            }
            View::Field(name) => {
                let column =
                    argument.passed(value).items().iter().map(|row| row.items().swap_remove(place(name))).collect();
                Value::list_of(parameter.kind.item().unwrap_or(&Type::Int), column)
            }
            View::Records(_) => Value::rows(argument.passed(value).flat_ints().into_iter().map(|key| vec![key])),
            View::Padded => {
                Value::Ints(value.flat_ints().into_iter().pad_using(exercise.answer_length(input), |_| 0).collect())
            }
            View::FromOne => Value::Ints([vec![0], argument.passed(value).flat_ints()].concat()),
            View::Joined(_) => Value::Ints(input.iter().flat_map(Value::flat_ints).collect()),
            View::SortedBy(name) => {
                let key = |row: &Value| (row.flat_ints().get(place(name)).copied(), row.flat_ints());
                Value::List(argument.passed(value).items().into_iter().sorted_by_cached_key(key).collect())
            }
            View::Swapped => Value::rows(argument.passed(value).items().iter().map(|row| {
                let mut numbers = row.flat_ints();
                let kept = numbers.len() - 2;
                numbers[kept..].reverse();
                numbers
            })),
            View::Graph(form) => {
                let first = i64::from(self.numbers_vertices_from_one());
                let edge = |edge: &[i64]| vec![edge[0] + first, edge[1] + first, edge[2]];
                let shifted = (first > 0).then(|| Value::rows(value.flat_ints().chunks(3).map(edge)));
                form.value(self.vertices(exercise, input).unwrap_or(0), shifted.as_ref().unwrap_or(value))
            }
            View::Word => Value::Text(letters::of(value).collect()),
            View::Letters => Value::List(letters::of(value).map(Value::Text).collect()),
            View::Chars => {
                Value::List(argument.passed(value).as_text().chars().map(|each| Value::Text(each.into())).collect())
            }
            View::Text => {
                let digits = value.flat_ints().into_iter().rev().skip_while(|digit| *digit == 0).join("");
                Value::Text(if digits.is_empty() { "0".to_owned() } else { digits })
            }
        }
    }

    /// How many vertices the function is given, if the input is a graph.
    pub fn vertices(&self, exercise: &Exercise, input: &Input) -> Option<usize> {
        Some(exercise.vertices(input)? + usize::from(self.numbers_vertices_from_one()))
    }

    /// A call says so by passing a graph with `source + 1`. The graph then has a vertex 0 with no edges.
    pub fn numbers_vertices_from_one(&self) -> bool {
        let is_shifted = |each: &Parameter| {
            matches!(each.source, Origin::Argument(_))
                && each.expr.as_name().is_none()
                && each.expr.evaluate(|_| 0) == 1
        };
        self.parameters.iter().any(|each| matches!(each.view, View::Graph(_))) && self.parameters.iter().any(is_shifted)
    }

    /// Whether its lists have an unused item at index 0.
    pub fn counts_from_one(&self) -> bool {
        self.numbers_vertices_from_one() || self.parameters.iter().any(|each| each.view == View::FromOne)
    }

    /// The answer among what a host sends back.
    pub fn answer_among(&self, values: &[Value]) -> Value {
        self.answer_picking(&self.picks, values)
    }

    pub fn answer_picking(&self, picks: &[usize], values: &[Value]) -> Value {
        // A record that comes back from a function that works in place holds its counts, unless a part is picked.
        let is_tally = self.in_place && picks.is_empty() && matches!(self.answer, Type::Record(..));
        let result = values
            .get(1)
            .filter(|_| is_tally || self.outlet == Outlet::InPlace)
            .cloned()
            .unwrap_or_else(|| self.result_among(values));
        let parts: Option<Vec<Value>> = picks.iter().map(|&at| result.items().get(at).cloned()).collect();
        let answer = match parts {
            Some(mut parts) if parts.len() == 1 => parts.remove(0),
            Some(parts) if !parts.is_empty() => Value::tuple(parts),
            _ => result,
        };
        let is_in_pieces =
            matches!(&answer, Value::List(all) if all.iter().all(|piece| matches!(piece, Value::Text(_))));
        if self.follows_declaration && self.answer == Type::String && self.spelled_answer.is_none() && is_in_pieces {
            return Value::Text(answer.items().iter().map(Value::as_text).collect());
        }
        let has_records = self.parameters.iter().any(|parameter| matches!(parameter.view, View::Records(_)));
        if has_records && answer.length().is_some() && answer.items().iter().all(|item| item.length() == Some(1)) {
            return Value::tuple(answer.flat());
        }
        let digits = answer.as_text().chars().rev().map(|digit| digit.to_digit(10).map(i64::from));
        match (&self.spelled_answer, digits.collect::<Option<Vec<_>>>().filter(|_| matches!(answer, Value::Text(_)))) {
            (Some(Type::Natural), Some(digits)) => Value::from_digits(&digits),
            (Some(_), Some(digits)) => Value::Ints(digits),
            _ => answer,
        }
    }

    /// How many items or fields the result has.
    pub fn part_count(&self, values: &[Value]) -> Option<usize> {
        self.result_among(values).length()
    }

    /// Whether a search that writes its index to an output parameter has said, by a truth value, that it found none.
    fn has_missed(&self, returned: &Value, cells: &[Value]) -> bool {
        match (cells, self.flag_among_cells()) {
            ([_], None) => *returned == Value::Bool(false),
            ([_, _], Some(flag)) => matches!(cells[flag], Value::Bool(false) | Value::Int(0)),
            _ => false,
        }
    }

    fn flag_among_cells(&self) -> Option<usize> {
        let mut cells = self.parameters.iter().filter(|parameter| parameter.source == Origin::Cell);
        cells.position(|cell| cell.spelling.as_ref().is_some_and(|own| own.starts_with("bool")))
    }

    /// A sequence that was returned wins over one that was changed in place.
    fn result_among(&self, values: &[Value]) -> Value {
        let Some((returned, changed)) = values.split_first() else { return Value::Nothing };
        let sent_back = self.parameters.iter().filter(|parameter| parameter.read_back).zip(changed);
        let from = |origin| sent_back.clone().filter(move |(each, _)| each.source == origin).map(|(_, value)| value);
        let part = |name: &str| sent_back.clone().find(|(each, _)| each.view == View::Field(name.into()));
        if let [Some((_, re)), Some((_, im))] = COMPLEX_PARTS.map(part) {
            return Value::List(
                re.items().into_iter().zip(im.items()).map(|(re, im)| Value::tuple(vec![re, im])).collect(),
            );
        }
        let mut cells = from(Origin::Cell).flat_map(Value::flat).collect_vec();
        match from(Origin::Out).next() {
            // An accumulator that cannot be changed comes back as it went.
            Some(out) if out.length() == Some(0) && self.in_place && returned.length().is_some() => returned.clone(),
            Some(out) if self.counts_out => match returned.as_int().and_then(|count| usize::try_from(count).ok()) {
                Some(count) if Some(count) <= out.length() => out.keeping(&|at| at < count),
                _ => Value::Text(format!("a count of {returned}")),
            },
            Some(out) => out.clone(),
            None if self.answer == Type::Int && self.has_missed(returned, &cells) => Value::Int(-1),
            None if self.answer == Type::Int
                && cells.len() == 2
                && let Some(flag) = self.flag_among_cells() =>
            {
                cells.remove(1 - flag)
            }
            None if cells.len() == 1 => cells.remove(0),
            None if !cells.is_empty() => {
                Value::tuple(cells.into_iter().chain(returned.as_int().map(Value::Int)).collect())
            }
            None => changed.first().filter(|_| returned.length().is_none()).unwrap_or(returned).clone(),
        }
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
        Some(1) if !kind.is_composed() => Value::Ints(vec![0; length]),
        row_length => Value::rows(vec![vec![0; row_length.unwrap_or(columns)]; length]),
    }
}
