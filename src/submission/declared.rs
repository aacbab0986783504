//! What a submission's declared types allow.

use crate::assignment::Task;
use crate::exercise::Exercise;
use crate::exercise::call::{Call, Origin, Parameter};
use crate::exercise::graph_form::MOST_IN_A_MATRIX;
use crate::exercise::signature::Checker;
use crate::exercise::written_call::View;
use crate::host::{Declared, Form};
use crate::model::types::Type;
use crate::model::value::Input;
use crate::model::width::Width;

/// Whether the result is a position, a truth or a real, and so needs no room for the input's numbers.
fn result_is_small(exercise: &Exercise, call: &Call) -> bool {
    exercise.answer.checker == Checker::AnyIndex
        || call.result_convention.is_some_and(|convention| convention.answer_type(exercise) != Some(Type::Int))
        || !call.picks.is_empty()
        || call.counts_out
        || exercise.answer.on_tape
}

fn is_full(form: &Form, kind: &Type) -> bool {
    let needed = match kind.number() {
        None | Some(Type::Callback(_) | Type::Bool) if *kind != Type::Natural => 1,
        // An index or a count.
        Some(Type::Size | Type::Item) => 32,
        _ if kind.has_reals() => 53,
        _ => 63,
    };
    form.width.is_some_and(|width| width.bits >= needed)
}

/// Whether its numbers are an exercise's data, which is scaled to the type that is declared for it.
fn is_data(kind: &Type) -> bool {
    kind.number() == Some(&Type::Int) || *kind == Type::Natural
}

fn cannot_hold(parameter: &Parameter, form: &Form) -> bool {
    let needed = parameter.expr.as_constant().unwrap_or(i8::MAX.into());
    (is_data(&parameter.kind) || parameter.kind == Type::Size)
        && form.width.is_some_and(|width| !width.holds(needed) && !is_flag(parameter, width))
}

/// The largest matrix that fits in rows of a fixed length.
pub fn capacity(call: &Call, declared: &Declared) -> Option<u64> {
    let matrices = call.parameters.iter().zip(&declared.parameters).filter(|(parameter, _)| parameter.kind.is_matrix());
    let of_graph = |parameter: &Parameter| matches!(parameter.view, View::Graph(_)).then_some(MOST_IN_A_MATRIX);
    let unused = u64::from(call.numbers_vertices_from_one());
    let of_rows = |form: &Form| form.row_length.map(|length| length.saturating_sub(unused));
    matrices.flat_map(|(parameter, form)| [of_rows(form), of_graph(parameter)]).flatten().min()
}

/// A count of pairs grows with n, however small the keys are. This is the largest n whose count fits the result, where
/// the statement promises a larger one. An assignment demands a type that holds it.
pub fn largest_count(task: &Task, call: &Call, declared: &Declared) -> Option<u64> {
    // A count that is printed has no declared type, and is most often as wide as the keys.
    let holder = match call.parameters.iter().position(|parameter| parameter.source == Origin::Cell) {
        Some(output) => declared.parameters.get(output)?,
        None if call.outlet.is_printed() => declared.parameters.first()?,
        None => &declared.result,
    };
    let width = holder.width.filter(|width| (16..63).contains(&width.bits))?;
    let (largest, exercise) = (1 << (width.bits / 2), &task.exercise);
    let is_count = exercise.answer.kind == Type::Int && !result_is_small(exercise, call);
    (is_count && !task.is_assigned && exercise.cases.largest > largest).then_some(largest)
}

/// Whether the types can hold the numbers that the call passes for an input.
pub fn can_pass(exercise: &Exercise, call: &Call, declared: &Declared, input: &Input) -> bool {
    let has_no_room = |parameter: &Parameter| matches!((&parameter.view, parameter.source), (View::Graph(form), Origin::Argument(at)) if !form.can_hold(&input[at]));
    let passed = call.parameters.iter().zip(&declared.parameters);
    let rows = exercise.vertices(input).map_or(exercise.size(input), |count| count as u64);
    !call.parameters.iter().any(has_no_room)
        && capacity(call, declared).is_none_or(|most| rows <= most)
        && passed
            .filter(|(parameter, _)| matches!(parameter.kind, Type::Int | Type::Size) && parameter.view == View::Whole)
            .all(|(parameter, form)| {
                let number = parameter.expr.evaluate(|name| exercise.value_of(name, input));
                form.width.is_none_or(|width| width.holds(number) || is_flag(parameter, width))
            })
}

/// A constant that is passed for a truth value, or room for one.
fn is_flag(parameter: &Parameter, width: Width) -> bool {
    width.bits == 1 && (matches!(parameter.expr.as_constant(), Some(0 | 1)) || parameter.source == Origin::Cell)
}

/// Why the types do not fit the call. Only the default signature is strict about them.
pub fn misfit(exercise: &Exercise, call: &Call, declared: &Declared) -> Option<&'static str> {
    let result = &declared.result;
    if result.width.is_none()
        && !call.outlet.is_printed()
        && !call.parameters.iter().any(|parameter| parameter.read_back)
    {
        return Some("It returns nothing.");
    } else if call.parameters.iter().zip(&declared.parameters).any(|(parameter, form)| cannot_hold(parameter, form)) {
        return Some("A parameter's type is too small for what the call passes.");
    } else if call.follows_declaration {
        return None;
    }
    for (parameter, form) in call.parameters.iter().zip(&declared.parameters) {
        let may_be_negative =
            |position: usize| exercise.arguments[position].min.as_constant().is_some_and(|min| min < 0);
        let needs_sign = is_data(&parameter.kind)
            && matches!(parameter.source, Origin::Argument(position) if may_be_negative(position));
        if parameter.kind.number().is_none() && parameter.kind != Type::Natural
            || parameter.kind.is_callback()
            || parameter.kind.item() == Some(&Type::Item)
        {
            continue;
        } else if form.is_foreign {
            return Some("It takes another kind of sequence, or is a method of an object.");
        } else if needs_sign && form.width.is_some_and(|width| !width.signed)
            || parameter.kind != Type::Size && !is_full(form, &parameter.kind)
        {
            return Some("Its number types cannot hold every input.");
        }
    }
    let is_index = result_is_small(exercise, call)
        && result.width.is_some_and(|width| (width.signed || call.counts_out) && width.bits >= 32);
    let is_plain = !result.is_foreign || call.answer.is_composed();
    let fits = is_plain && (call.is_void() || is_index || is_full(result, &call.answer));
    (!fits && call.result_convention.is_none()).then_some("It returns another type.")
}

/// The type that inputs must be scaled to.
pub fn narrowest(exercise: &Exercise, call: &Call, declared: &Declared) -> Width {
    // A graph's table marks vertices, and holds no distances.
    let has_marks = |parameter: &Parameter| parameter.view == View::Table && exercise.weighted_edges().is_some();
    let parameters = call.parameters.iter().zip(&declared.parameters);
    let parameters = parameters.filter(|(parameter, _)| is_data(&parameter.kind) && !has_marks(parameter));
    let holds_data = is_data(&call.answer) && !call.in_place && !result_is_small(exercise, call);
    // A square is never negative, whatever the coordinates are. With no negative number, a best slice is the whole list.
    let keeps_signs = matches!(exercise.answer.checker, Checker::SquaredDistance | Checker::AnyBestSlice);
    let result = declared
        .result
        .width
        .filter(|_| holds_data)
        .map(|width| Width { signed: width.signed || keeps_signs, ..width });
    let widths = parameters
        .filter_map(|(_, form)| form.width)
        .chain(result)
        .chain(call.own_width)
        .filter(|width| width.bits > 1);
    widths.fold(Width::FULL, |narrowest, width| Width {
        bits: narrowest.bits.min(width.bits),
        signed: narrowest.signed && width.signed,
    })
}
