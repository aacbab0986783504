//! One combination of a family's shapes, and the inputs made from it.

use itertools::Itertools;
use rand::RngExt;
use rand::seq::IteratorRandom;

use super::domain::items_in_range;
use super::numbers::{Numbers, arranged, make_distinct};
use super::{Domain, Rng, points};
use crate::exercise::family::{Family, Lengths, Shape};
use crate::exercise::handout::Assumption;
use crate::exercise::signature::{Argument, Role};
use crate::model::kind::Kind;
use crate::model::value::{Input, Value};

#[derive(Debug, Clone)]
pub struct Recipe {
    /// One for each argument.
    shapes: Vec<Shape>,
    lengths: Lengths,
}

impl Recipe {
    /// The family's combinations that the assumptions leave a point in.
    pub fn all(family: &Family, domain: &Domain) -> Vec<Recipe> {
        if family.generator.is_some() {
            return Vec::new();
        }
        let choices = domain.exercise.arguments.iter().map(|argument| {
            let listed = family.shapes.get(&argument.name).map_or(&[Shape::Random][..], |shapes| &shapes.0);
            listed.iter().copied().filter(|shape| !(shape.repeats() && domain.needs_distinct(argument))).collect_vec()
        });
        let lengths =
            family.lengths.iter().filter(|&&lengths| lengths == Lengths::Equal || !domain.needs_equal_lengths());
        let combinations = choices.multi_cartesian_product().cartesian_product(lengths.collect_vec());
        combinations.map(|(shapes, &lengths)| Recipe { shapes, lengths }).collect()
    }

    pub fn random(domain: &Domain) -> Recipe {
        Recipe { shapes: vec![Shape::Random; domain.exercise.arguments.len()], lengths: Lengths::Equal }
    }

    /// Whether the handout excuses a submission from being fast on this recipe.
    pub fn is_excused(&self, domain: &Domain) -> bool {
        let is_ordered =
            |(argument, shape): (&Argument, &Shape)| argument.role == Some(Role::Keys) && shape.is_ordered();
        domain.assumes(Assumption::RandomOrder) && domain.exercise.arguments.iter().zip(&self.shapes).any(is_ordered)
    }

    /// An input of a size that the domain admits.
    pub fn input(&self, domain: &Domain, size: u64, rng: &mut Rng) -> Input {
        let mut lengths = self.lengths(domain, size as usize, rng).into_iter();
        let mut input = Input::new();
        for (argument, &shape) in domain.exercise.arguments.iter().zip(&self.shapes) {
            let (min, max) = domain.range(argument, &input);
            let looks_at_keys = argument.kind.is_scalar() || !shape.fits(argument.kind, true);
            let keys = input.first().filter(|_| looks_at_keys).map(Value::flat_ints).unwrap_or_default();
            let mut numbers = Numbers { rng, min, max, keys: &keys };
            input.push(if argument.name == "n" {
                Value::Int(size as i64)
            } else if argument.kind.is_scalar() {
                let number = numbers.one(shape, size);
                if argument.kind == Kind::Real { Value::Real(number as f64) } else { Value::Int(number) }
            } else if let Some(most) = argument.max_length {
                let lengths = (argument.min_length..=most).filter(|&length| domain.admits_length(argument, length));
                let length = if self.lengths == Lengths::Equal { lengths.max() } else { lengths.choose(numbers.rng) };
                sequence(domain, argument, shape, length.unwrap_or(most), &mut numbers)
            } else {
                sequence(domain, argument, shape, lengths.next().unwrap_or(size as usize), &mut numbers)
            });
        }
        input
    }

    /// An input whose first argument compares as `ranks` does, and whose rank argument is the last.
    pub fn from_ranks(domain: &Domain, ranks: &[usize], rng: &mut Rng) -> Input {
        let mut input = Input::new();
        for argument in &domain.exercise.arguments {
            let (min, max) = domain.range(argument, &input);
            input.push(match argument.kind.is_scalar() {
                true => Value::Int(max),
                false => Value::Ints(Numbers { rng, min, max, keys: &[] }.ranked(ranks.iter().copied())),
            });
        }
        input
    }

    fn lengths(&self, domain: &Domain, size: usize, rng: &mut Rng) -> [usize; 2] {
        let shorter = match self.lengths {
            _ if domain.sequences().count() < 2 || size == 0 => size,
            Lengths::Equal => size,
            Lengths::Unequal => size - size / 4,
            Lengths::Any => rng.random_range(1..=size),
            Lengths::One => 1,
        };
        let shorter = (1..=shorter).rev().find(|&length| domain.admits_size(length as u64)).unwrap_or(size);
        if self.lengths == Lengths::Unequal || rng.random() { [size, shorter] } else { [shorter, size] }
    }
}

fn sequence(domain: &Domain, argument: &Argument, shape: Shape, length: usize, numbers: &mut Numbers) -> Value {
    if let Some(listed) = &argument.listed {
        return Value::Ints(
            listed.iter().filter(|string| string.len() == length).choose(numbers.rng).cloned().unwrap_or_default(),
        );
    }
    let room =
        if domain.needs_distinct(argument) { items_in_range(argument, numbers.min, numbers.max) } else { u64::MAX };
    let length = length.min(room.try_into().unwrap_or(usize::MAX));
    match argument.kind {
        Kind::Reals => Value::Reals(numbers.sequence(shape, length).into_iter().map(|number| number as f64).collect()),
        Kind::Matrix if shape == Shape::Unit => {
            Value::rows((0..length).map(|row| (0..length).map(|column| (row == column).into()).collect()))
        }
        Kind::Matrix => Value::rows((0..length).map(|_| numbers.sequence(shape, length))),
        Kind::Complexes => {
            let parts = [(); 2].map(|()| numbers.sequence(shape, length));
            Value::complexes(parts[0].iter().zip(&parts[1]).map(|(&re, &im)| (re as f64, im as f64)))
        }
        Kind::Points => {
            let mut cloud = points::cloud(numbers, shape, length);
            if domain.needs_distinct(argument) {
                make_distinct(&mut cloud, || (numbers.any(), numbers.any()));
            }
            if shape.is_arrangement() {
                cloud = arranged(cloud, shape, numbers.rng);
            }
            Value::rows(cloud.into_iter().map(|(x, y)| vec![x, y]))
        }
        _ => {
            let mut items = numbers.sequence(shape, length);
            if domain.needs_distinct(argument) {
                let has_repeats = !items.iter().all_unique();
                make_distinct(&mut items, || numbers.any());
                if has_repeats && shape.is_arrangement() {
                    items = arranged(items, shape, numbers.rng);
                }
            }
            if argument.ascending {
                items.sort_unstable();
            }
            Value::Ints(items)
        }
    }
}
