//! Calls to a function that sorts or searches the student's own records, by a number in each.

use itertools::Itertools;

use super::ways::{Sets, Way};
use crate::exercise::Exercise;
use crate::exercise::signature::Role;
use crate::exercise::written_call::View;
use crate::language::outline::{Function, Outline, Parameter, Record, Shape, Written};

const MOST_FIELDS: usize = 3;
const MOST_WAYS_OF_EACH: usize = 4;
const COST: u32 = 2;

/// With the keys in each number field that the function reads. `reach` is the function and what it calls.
pub fn ways(exercise: &Exercise, sets: &Sets, outlines: &[&Outline], reach: &[&Function]) -> Vec<Way> {
    let function = reach[0];
    let takes_keys = exercise.arguments.iter().any(|each| each.role == Some(Role::Keys) && each.kind.is_ints());
    let record = function.parameters.iter().find_map(|own| listed_record(outlines, own)).filter(|_| takes_keys);
    let Some(record) = record else { return Vec::new() };
    let holds_records = |own: &Parameter| listed_record(outlines, own).is_some_and(|its| its.name == record.name);
    let is_read = |field: &&Parameter| {
        // A getter or a comparison of the record's own needs no dot.
        let is_read_inside =
            |each: &Function| each.scopes.last() == Some(&record.name) && each.names.contains(&field.name);
        reach.iter().any(|each| each.fields_read.contains(&field.name) || is_read_inside(each))
    };
    let read = record.fields.iter().filter(is_read).collect_vec();
    let with_key = |key: &Parameter| {
        let of_keys = Written { shape: Shape::Sequence(Box::new(key.kind.shape.clone())), ..key.kind.clone() };
        let as_keys = |own: &Parameter| Parameter {
            kind: if holds_records(own) { of_keys.clone() } else { own.kind.clone() },
            ..own.clone()
        };
        let parameters = function.parameters.iter().map(as_keys).collect_vec();
        let in_records = |mut way: Way| {
            for (passed, _) in
                way.call.arguments.iter_mut().zip(&function.parameters).filter(|(_, own)| holds_records(own))
            {
                passed.view = (passed.view == View::Whole).then(|| View::Records(key.name.clone()))?;
            }
            way.call.function = function.full_name();
            Some(Way { cost: way.cost + COST, is_guess: way.is_guess || read.len() > 1, ..way })
        };
        let all = sets.ways(&parameters.iter().collect_vec()).into_iter();
        all.filter_map(in_records).take(MOST_WAYS_OF_EACH).collect_vec()
    };
    read.iter().copied().filter(|field| field.kind.shape.is_number()).take(MOST_FIELDS).flat_map(with_key).collect()
}

/// The record of which a parameter is an array. A pointer to the node of a linked list is no array.
fn listed_record<'a>(outlines: &[&'a Outline], parameter: &Parameter) -> Option<&'a Record> {
    let Shape::Named(name) = parameter.kind.shape.item()? else { return None };
    let is_link = |field: &Parameter| field.kind.has("*") && matches!(field.kind.shape.leaf(), Shape::Named(_));
    outlines.iter().find_map(|outline| outline.record(name)).filter(|record| !record.fields.iter().any(is_link))
}
