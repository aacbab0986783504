//! Fits a call to the student's own declaration: its name's spelling, its records, and its types for a pasted call.

use itertools::Itertools;

use super::{Selection, interface, own_node};
use crate::assignment::Task;
use crate::error::Result;
use crate::exercise::Exercise;
use crate::exercise::call::Call;
use crate::exercise::convention::Convention;
use crate::exercise::written_call::{Outlet, View};
use crate::language::outline::{Function, Outline, Parameter, Record, Shape, Written};
use crate::language::{Entry, SourceFile};
use crate::model::types::{Field, ORDINALS, Type};
use crate::model::width::Width;
use crate::text;

/// Records inside records are followed no deeper than this.
const DEEPEST_RECORD: usize = 3;

pub fn call_for(task: &Task, files: &Selection) -> Result<Call> {
    let (interface, language) = (interface::of(task), files.main.language);
    let mut call = interface.call(language)?;
    if interface.entry() == Entry::Program || task.handout.adapter.is_some() || language.info().is_prebuilt() {
        return Ok(call);
    }
    call.function = interface::own_name(task, &call.function, &files.main).unwrap_or(call.function);
    let outlines = Outlines(files.sources().map(SourceFile::outline).collect());
    // An instructor's call need not name the `out` that C's way of returning a sequence adds.
    if let Some(written) = &task.handout.call
        && language.default_call(&task.exercise, "f").has_out()
        && let Ok(only) = files.main.outline().named(&call.function).exactly_one()
        && only.parameters.len() == written.arguments.len() + 1
        && let Ok(with_out) =
            written.clone().with_out(&task.exercise).bind(&task.exercise, true, task.handout.terms(&task.exercise))
    {
        call.parameters = with_out.parameters;
    }
    let count = call.parameters.iter().filter(|parameter| parameter.global().is_none()).count() - call.to_constructor;
    let definition = outlines.0.iter().find_map(|outline| Some((*outline, outline.find(&call.function, count)?)));
    let Some((outline, function)) = definition.filter(|(_, function)| function.takes(count)) else { return Ok(call) };
    (call.is_method, call.is_tupled) = (function.is_method || outlines.declare_as_method(function), function.is_tupled);
    let class = outline.classes_of(function).next();
    let is_literal = call.to_constructor > 0 && class.is_some_and(|class| class.has_literal);
    call.has_constructor = !is_literal && outline.constructors_of(function).any(|own| own.len() == call.to_constructor);
    call.list_field = class.and_then(Record::list).map(|field| field.name.clone());
    let declared = outline.parameters_of(function, call.to_constructor);
    for (parameter, own) in call.parameters.iter_mut().zip(&declared) {
        let is_concrete = !own.kind.tokens.is_empty() && *own.kind.shape.leaf() != Shape::Unknown;
        parameter.spelling = is_concrete.then(|| text::inert_line(&own.kind.text()));
        parameter.is_reference = own.kind.tokens.first().map(|first| first == "&");
        parameter.has_lent_rows = parameter.kind.is_matrix() && own.kind.tokens.concat().starts_with("&[&[");
    }
    if call.follows_declaration {
        // Where no type is written, a global has no declaration.
        let (untyped, globals) = (Parameter::default(), call.parameters.iter().filter_map(|each| each.global()));
        let declaration = |name: &str| outline.variables.iter().find(|each| each.name == name).unwrap_or(&untyped);
        let declared =
            declared.into_iter().take(count + call.to_constructor).chain(globals.map(declaration)).collect_vec();
        if call.involves(&Type::Tree) {
            call.node_fields = own_node::fields(&outlines.0, function).unwrap_or(call.node_fields);
        }
        outlines.adopt_records(&task.exercise, &mut call, function, &declared);
    }
    Ok(call)
}

/// Those of the graded file and its helpers.
struct Outlines<'a>(Vec<&'a Outline>);

impl Outlines<'_> {
    fn record(&self, name: &str) -> Option<&Record> {
        self.0.iter().find_map(|outline| outline.record(name))
    }

    /// In C++, only the class says whether a function that is defined outside it needs an object.
    fn declare_as_method(&self, function: &Function) -> bool {
        let classes = self.0.iter().flat_map(|outline| &outline.records);
        classes
            .filter(|class| function.scopes.last() == Some(&class.name))
            .any(|class| class.methods.contains(&function.name))
    }

    /// Passes the student's own point or record where the exercise has a tuple, and reads theirs in the result.
    fn adopt_records(&self, exercise: &Exercise, call: &mut Call, function: &Function, declared: &[&Parameter]) {
        for (parameter, own) in call.parameters.iter_mut().zip(declared) {
            if let (View::Graph(_), Some(edge)) = (&parameter.view, parameter.kind.item().and_then(Type::item)) {
                let (edge, width) = self.own_edge(edge, own.kind.shape.leaf());
                call.own_width = width;
                if !parameter.kind.is_matrix() {
                    parameter.kind = Type::list(Type::list(edge));
                }
                continue;
            }
            if let (View::Records(key), Shape::Named(name)) = (&parameter.view, own.kind.shape.leaf()) {
                let field = self.record(name).and_then(|record| record.fields.iter().find(|field| field.name == *key));
                let fields = parameter.kind.item().map(Type::fields).unwrap_or_default().to_vec();
                call.own_width = field.and_then(|field| field.kind.shape.width());
                (parameter.kind, parameter.written_fields) = (Type::list(Type::Record(name.clone(), fields)), vec![0]);
                if call.answer.is_ints() {
                    call.answer = parameter.kind.clone();
                }
                continue;
            }
            let Some(row) = parameter.kind.item().filter(|row| row.row_length() > Some(1)).cloned() else { continue };
            let record = match own.kind.shape.leaf() {
                Shape::Named(name) => self.record(name).map(|record| record.as_declared(&own.kind)),
                Shape::Unknown if own.kind.tokens.is_empty() => self.record_read_by(function, &row),
                _ => None,
            };
            let Some(own) = record else { continue };
            let Some((record, width)) = in_place_of(&row, &own) else { continue };
            parameter.written_fields = written_fields(record.fields(), &own);
            // Where no result type is written, a pair of these records is one of the things that may come back.
            let may_be_pair = function.result.tokens.is_empty() && Convention::PairOfPoints.applies_to(exercise);
            if call.answer == parameter.kind || may_be_pair || call.result_convention == Some(Convention::PairOfPoints)
            {
                call.answer = Type::list(record.clone());
            }
            (parameter.kind, call.own_width) = (Type::list(record), width.or(call.own_width));
        }
        let has_own_names = |kind: &Type| kind.contains(|part| matches!(part, Type::Record(..)));
        if call.outlet != Outlet::Usual {
            return;
        } else if function.result.tokens.is_empty() && !has_own_names(&exercise.answer.kind) {
            let record = self.record_made_by(function).filter(|_| !has_own_names(&call.answer));
            call.answer = record.or(self.dict_made_by(function)).unwrap_or(call.answer.clone());
        }
        let result = &function.result.shape;
        let is_as_stated = |name: &String| {
            let own = self.record(name).map_or(&[][..], |record| &record.fields);
            !call.answer.fields().is_empty()
                && call.answer.fields().iter().all(|field| own.iter().any(|each| each.name == field.name))
        };
        let passed = call.parameters.iter().filter_map(|parameter| parameter.kind.item()).collect_vec();
        match (result, self.type_of(result, &passed, DEEPEST_RECORD)) {
            (Shape::Named(name), _) if is_as_stated(name) => {}
            (Shape::Sequence(_), _) if has_own_names(&call.answer) => {}
            (_, Some(own)) if has_own_names(&own) => (call.answer, call.has_room) = (own, false),
            (_, Some(own)) if own.is_scalar() && call.answer.is_composed() => call.answer = own,
            _ => {}
        }
    }

    /// The type of an edge in a vertex's list, with the width of its numbers, which no host reports.
    fn own_edge(&self, edge: &Type, declared: &Shape) -> (Type, Option<Width>) {
        let own = match declared {
            Shape::Named(name) => self
                .record(name)
                .filter(|own| own.fields.len() == edge.fields().len())
                .and_then(|own| in_place_of(edge, own)),
            Shape::Tuple(parts) => {
                Some((edge.clone(), parts.iter().filter_map(Shape::width).min_by_key(|width| width.bits)))
            }
            _ => None,
        };
        own.unwrap_or((edge.clone(), declared.width()))
    }

    /// Where no type is written: the record whose fields the function reads, unless it makes such records itself.
    fn record_read_by(&self, function: &Function, row: &Type) -> Option<Record> {
        let reached = function.reach(&self.0);
        let is_read = |name: &String| reached.iter().any(|each| each.fields_read.contains(name));
        let is_made = |name: &String| reached.iter().any(|each| each.calls.contains(name));
        let usual = Record {
            name: "Point".into(),
            fields: row
                .fields()
                .iter()
                .map(|field| Parameter { name: field.name.clone(), ..Parameter::default() })
                .collect(),
            ..Record::default()
        };
        let own = self.0.iter().flat_map(|outline| &outline.records);
        let others = own.filter(|record| function.scopes.last() != Some(&record.name));
        let fits = |record: &&Record| {
            let count = row.row_length().unwrap_or(0);
            record.fields.len() >= count && record.fields.iter().take(count).all(|field| is_read(&field.name))
        };
        others.chain([&usual]).find(fits).filter(|record| !is_made(&record.name)).cloned()
    }

    /// Where no type is written: the record that the function returns, whose fields are sent as they come.
    fn record_made_by(&self, function: &Function) -> Option<Type> {
        let record = function.returned_calls.iter().find_map(|name| self.record(name))?;
        Some(untyped_record(&record.name, record.fields.iter().map(|field| &field.name)))
    }

    /// The same for a dict, which the function may pass on from a helper.
    fn dict_made_by(&self, function: &Function) -> Option<Type> {
        let hands_on = function.returned_calls.iter().any(|name| self.0.iter().any(|own| own.named(name).count() > 0));
        let makers = if hands_on { function.reach(&self.0) } else { vec![function] };
        let maker = makers.into_iter().find(|each| !each.returned_keys.is_empty())?;
        Some(untyped_record("Result", maker.returned_keys.iter()))
    }

    /// The type in which a host can send a value of this shape. A record keeps the fields that can be sent.
    fn type_of(&self, shape: &Shape, passed: &[&Type], depth: usize) -> Option<Type> {
        let field = |name: &str, shape| {
            Some(Field { name: name.to_owned(), kind: self.type_of(shape, passed, depth.checked_sub(1)?)? })
        };
        Some(match shape {
            Shape::Whole(_) => Type::Int,
            Shape::Real(_) => Type::Real,
            Shape::Bool => Type::Bool,
            Shape::Sequence(item) => Type::list(self.type_of(item, passed, depth)?),
            Shape::Tuple(parts) => {
                Type::Tuple(ORDINALS.iter().zip(parts).map(|(name, part)| field(name, part)).collect::<Option<_>>()?)
            }
            Shape::Named(name) => {
                // A record that is passed comes back with its fields in the same order.
                if let Some(&known) = passed.iter().find(|kind| matches!(kind, Type::Record(own, _) if own == name)) {
                    return Some(known.clone());
                }
                // A pointer does not say how many items it has, and those of an array need not all be in use.
                let has_length = |own: &Written| {
                    !own.has("*") && own.tokens.iter().rev().nth(1).is_none_or(|token| token == "[" || !own.has("]"))
                };
                let own = self.record(name)?.fields.iter().filter(|each| has_length(&each.kind));
                let fields = own.filter_map(|each| field(&each.name, &each.kind.shape)).collect_vec();
                Type::Record(name.clone(), Some(fields).filter(|fields| !fields.is_empty())?)
            }
            _ => return None,
        })
    }
}

fn untyped_record<'a>(name: &str, fields: impl Iterator<Item = &'a String>) -> Type {
    Type::Record(name.to_owned(), fields.map(|field| Field { name: field.clone(), kind: Type::Int }).collect())
}

/// A record as the type of a row, with the width of its numbers. Fields with the row's own names come first.
fn in_place_of(row: &Type, record: &Record) -> Option<(Type, Option<Width>)> {
    let count = row.row_length()?;
    let place = |own: &&Parameter| row.fields().iter().position(|field| field.name.eq_ignore_ascii_case(&own.name));
    let numbers = record.fields.iter().filter(|field| field.kind.shape.is_number() || field.kind.tokens.is_empty());
    let numbers = numbers.sorted_by_key(|own| place(own).unwrap_or(count)).collect_vec();
    let width = numbers.get(..count)?.iter().filter_map(|own| own.kind.shape.width()).min_by_key(|width| width.bits);
    let field = |(at, own): (usize, &Parameter)| {
        let kind = if row.has_reals() && at < count { Type::Real } else { Type::Int };
        (at < count || own.kind.shape.is_number()).then(|| Field { name: own.name.clone(), kind })
    };
    let fields = numbers.into_iter().enumerate().filter_map(field).collect();
    Some((Type::Record(record.name.clone(), fields), width.filter(|_| !row.has_reals())))
}

/// The places among `sent` of what a constructor takes, or else of the fields in the order of their declaration.
fn written_fields(sent: &[Field], record: &Record) -> Vec<usize> {
    let place = |own: &Parameter| sent.iter().position(|field| field.name == own.name);
    let fitting = record.constructors.iter().filter(|taken| (2..=sent.len()).contains(&taken.len()));
    match fitting.max_by_key(|taken| taken.len()) {
        Some(taken) => taken.iter().map(place).collect::<Option<_>>().unwrap_or_else(|| (0..taken.len()).collect()),
        None => record.fields.iter().filter_map(place).collect(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::language::outline::of_cpp;

    #[test]
    fn a_record_is_written_in_the_order_of_its_constructor_or_its_fields() {
        let written = |code: &str| {
            let (outline, row) = (of_cpp(code), Type::points().item().cloned().unwrap());
            let (sent, _) = in_place_of(&row, &outline.records[0]).unwrap();
            written_fields(sent.fields(), &outline.records[0]).iter().map(|&at| &sent.fields()[at].name).join(" ")
        };
        assert_eq!(written("struct P { int id, y, x; };"), "id y x");
        assert_eq!(written("struct P { int id, x, y; P(int y, int x) {} };"), "y x");
        assert_eq!(written("struct P { int id, y, x; P(int a, int b) {} };"), "x y");
    }
}
