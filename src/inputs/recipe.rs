//! One combination of a family's shapes, and the inputs made from it.

use std::collections::HashMap;

use itertools::Itertools;
use rand::RngExt;
use rand::seq::{IndexedRandom, IteratorRandom};

use super::valid::items_in_range;
use super::{Rng, ValidInputs};
use crate::domains::numbers::Numbers;
use crate::domains::{Draw, InnerLengths, Pattern, Shape};
use crate::exercise::family::{Family, Lengths};
use crate::exercise::handout::Assumption;
use crate::exercise::path::Path;
use crate::exercise::signature::{Argument, Role};
use crate::model::value::{Input, Value};

const RANDOM: Shape = Shape::Shared(Pattern::Random);

#[derive(Debug, Clone)]
pub struct Recipe {
    /// One for each argument.
    shapes: Vec<Shape>,
    lengths: Lengths,
    path: Option<Path>,
}

impl Recipe {
    /// The family's combinations that the assumptions leave a point in.
    pub fn all(family: &Family, valid: &ValidInputs) -> Vec<Recipe> {
        let is_lopsided = family.along.as_ref().is_some_and(|path| !path.has_equal_sizes());
        if family.generator.is_some() || is_lopsided && valid.needs_equal_lengths() {
            return Vec::new();
        }
        let choices = valid.exercise.arguments.iter().map(|argument| {
            let listed = family.shapes.get(&argument.name).map_or(&[RANDOM][..], |shapes| &shapes.0);
            listed
                .iter()
                .copied()
                .filter(|shape| !(shape.is(Pattern::repeats) && valid.needs_distinct(argument)))
                .collect_vec()
        });
        let lengths =
            family.lengths.iter().filter(|&&lengths| lengths == Lengths::Equal || !valid.needs_equal_lengths());
        let combinations = choices.multi_cartesian_product().cartesian_product(lengths.collect_vec());
        combinations.map(|(shapes, &lengths)| Recipe { shapes, lengths, path: family.along.clone() }).collect()
    }

    pub fn random(valid: &ValidInputs) -> Recipe {
        let path = valid.exercise.families.first().and_then(|family| family.along.clone());
        Recipe { shapes: vec![RANDOM; valid.exercise.arguments.len()], lengths: Lengths::Equal, path }
    }

    /// Whether the handout excuses a submission from being fast on this recipe.
    pub fn is_excused(&self, valid: &ValidInputs) -> bool {
        let is_ordered =
            |(argument, shape): (&Argument, &Shape)| argument.role == Some(Role::Keys) && shape.is(Pattern::is_ordered);
        valid.assumes(Assumption::RandomOrder) && valid.exercise.arguments.iter().zip(&self.shapes).any(is_ordered)
    }

    /// An input of a size that is valid.
    pub fn input(&self, valid: &ValidInputs, size: u64, rng: &mut Rng) -> Input {
        let (mut lengths, named) =
            (self.lengths(valid, size as usize, rng).into_iter(), self.named_sizes(valid, size, rng));
        let named = |name: &Option<String>| name.as_deref().and_then(|name| named.get(name)).map(|&size| size as usize);
        let mut input = Input::new();
        for (argument, &shape) in valid.exercise.arguments.iter().zip(&self.shapes) {
            let length = match argument.max_length {
                _ if !argument.kind.is_sequence() => named(&argument.size).unwrap_or(size as usize),
                Some(most) => {
                    let lengths = (argument.min_length..=most).filter(|&length| valid.admits_length(argument, length));
                    if self.lengths == Lengths::Equal { lengths.max() } else { lengths.choose(rng) }.unwrap_or(most)
                }
                None => named(&argument.size).or(lengths.next()).unwrap_or(size as usize),
            };
            let inner = named(&argument.inner_size)
                .map(InnerLengths::Each)
                .or(named(&argument.total_size).map(InnerLengths::Total));
            input.push(value(valid, argument, shape, (length, inner.unwrap_or(InnerLengths::Any)), &input, rng));
        }
        input
    }

    /// An input whose first argument compares as `ranks` does, and whose rank argument is the last.
    pub fn from_ranks(valid: &ValidInputs, ranks: &[usize], rng: &mut Rng) -> Input {
        let mut input = Input::new();
        for argument in &valid.exercise.arguments {
            let (min, max) = valid.range(argument, &input);
            input.push(match argument.kind.is_scalar() {
                true => Value::Int(max),
                false => Value::Ints(Numbers { rng, min, max, keys: &[] }.ranked(ranks.iter().copied())),
            });
        }
        input
    }

    fn lengths(&self, valid: &ValidInputs, size: usize, rng: &mut Rng) -> [usize; 2] {
        let shorter = match self.lengths {
            _ if valid.sequences().count() < 2 || size == 0 => size,
            Lengths::Equal => size,
            Lengths::Unequal => size - size / 4,
            Lengths::Any => rng.random_range(1..=size),
            Lengths::One => 1,
        };
        let shorter = (1..=shorter).rev().find(|&length| valid.admits_size(length as u64)).unwrap_or(size);
        if self.lengths == Lengths::Unequal || rng.random() { [size, shorter] } else { [shorter, size] }
    }

    /// Each named size, where the largest is `size`.
    fn named_sizes<'a>(&'a self, valid: &ValidInputs, size: u64, rng: &mut Rng) -> HashMap<&'a str, u64> {
        let Some(path) = &self.path else { return HashMap::new() };
        let on_path = path.sizes_at(size);
        let candidates =
            on_path.iter().map(|(name, _)| *name).filter(|name| valid.nearest_named_size(name, size) == size);
        let largest = candidates.collect_vec().choose(rng).copied().unwrap_or(&path.leading);
        let wanted = |(name, on_path): (&'a str, u64)| {
            let wanted = match self.lengths {
                Lengths::Equal => on_path,
                _ if name == largest => size,
                Lengths::Unequal => size - size / 4,
                Lengths::Any => rng.random_range(0..=size),
                Lengths::One => size.min(1),
            };
            (name, valid.nearest_named_size(name, wanted))
        };
        let mut sizes: HashMap<&str, u64> = on_path.into_iter().map(wanted).collect();
        // Inner lengths need an item to be seen in, and a total needs room for the least length of each.
        for argument in &valid.exercise.arguments {
            let inner = argument
                .inner_size
                .as_ref()
                .or(argument.total_size.as_ref())
                .and_then(|name| sizes.get(name.as_str()).copied());
            let least = argument
                .inner_length
                .as_ref()
                .and_then(|lengths| lengths.min.as_constant())
                .filter(|_| argument.total_size.is_some());
            if let (Some(inner), Some(count)) = (inner, argument.size.as_deref().and_then(|name| sizes.get_mut(name))) {
                *count =
                    (*count).max(inner.min(1)).min(inner.checked_div(least.unwrap_or(0) as u64).unwrap_or(u64::MAX));
            }
        }
        sizes
    }
}

fn value(
    valid: &ValidInputs,
    argument: &Argument,
    shape: Shape,
    (length, inner): (usize, InnerLengths),
    before: &[Value],
    rng: &mut Rng,
) -> Value {
    if argument.is_size() {
        return Value::Int(length as i64);
    } else if let Some(listed) = &argument.listed {
        return Value::Ints(
            listed.iter().filter(|string| string.len() == length).choose(rng).cloned().unwrap_or_default(),
        );
    }
    let (kind, ranges) = (&argument.kind, &valid.ranges(argument, before));
    let is_distinct = kind.is_sequence() && valid.needs_distinct(argument);
    let room = if is_distinct { items_in_range(argument, ranges.numbers.0, ranges.numbers.1) } else { u64::MAX };
    let looks_at_keys = kind.is_scalar() || !shape.is(|pattern| !pattern.needs_keys());
    let keys = &before.first().filter(|_| looks_at_keys).map(Value::flat_ints).unwrap_or_default();
    let (length, is_ascending) = (length.min(room.try_into().unwrap_or(usize::MAX)), argument.ascending);
    argument.domain().make(shape, &mut Draw { rng, kind, ranges, length, inner, keys, is_distinct, is_ascending })
}
