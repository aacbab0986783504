//! The valid inputs of an exercise, under a handout's assumptions and a submission's integer types.

use itertools::Itertools;

use crate::exercise::Exercise;
use crate::exercise::handout::Assumption;
use crate::exercise::signature::{Argument, Role};
use crate::model::expression::Expr;
use crate::model::kind::Kind;
use crate::model::value::{Input, Value};
use crate::model::width::Width;

#[derive(Debug, Clone)]
pub struct Domain<'a> {
    pub exercise: &'a Exercise,
    assumptions: Vec<Assumption>,
    pub width: Width,
    pub largest: u64,
}

/// How many different items a sequence can hold, given the range of its numbers.
pub fn items_in_range(argument: &Argument, min: i64, max: i64) -> u64 {
    let numbers = max.max(min).abs_diff(min).saturating_add(1);
    if argument.kind == Kind::Points { numbers.saturating_mul(numbers) } else { numbers }
}

impl<'a> Domain<'a> {
    pub fn new(exercise: &'a Exercise, assumptions: &[Assumption], width: Width) -> Self {
        Domain { exercise, assumptions: [&exercise.assume, assumptions].concat(), width, largest: u64::MAX }
    }

    pub fn up_to(self, largest: Option<u64>) -> Self {
        Domain { largest: self.largest.min(largest.unwrap_or(u64::MAX)), ..self }
    }

    /// The same, for a submission whose numbers have 64 bits.
    pub fn unscaled(&self) -> Self {
        Domain { width: Width::FULL, ..self.clone() }
    }

    pub fn assumes(&self, assumption: Assumption) -> bool {
        self.assumptions.contains(&assumption)
    }

    pub fn needs_distinct(&self, argument: &Argument) -> bool {
        argument.kind == Kind::Tree || argument.role == Some(Role::Keys) && self.assumes(Assumption::Distinct)
    }

    pub fn needs_equal_lengths(&self) -> bool {
        self.assumes(Assumption::EqualLengths) || self.sequences().any(|argument| argument.kind == Kind::Matrix)
    }

    /// Those whose length goes with n.
    pub fn sequences(&self) -> impl Iterator<Item = &'a Argument> {
        self.exercise.arguments.iter().filter(|argument| argument.grows())
    }

    /// The least and the greatest number that an argument may hold, given the arguments before it.
    pub fn range(&self, argument: &Argument, before: &[Value]) -> (i64, i64) {
        let [mut min, max] = [&argument.min, &argument.max].map(|limit| match limit.as_constant() {
            Some(constant) if !matches!(argument.kind, Kind::Size | Kind::String) && !self.exercise.cases.all => {
                self.width.scale(constant)
            }
            _ => limit.evaluate(|name| self.exercise.value_of(name, before)),
        });
        if !self.width.signed {
            min = min.max(0);
        }
        if argument.role == Some(Role::Modulus) && self.assumes(Assumption::ModulusAboveOne) {
            min = min.max(2);
        }
        (min, max.max(min))
    }

    /// How many items a sequence can have in an input of this size, where they must all differ.
    fn most_distinct(&self, argument: &Argument, size: u64) -> u64 {
        if !self.needs_distinct(argument) {
            return u64::MAX;
        }
        let (scaled_min, scaled_max) = self.range(argument, &[]);
        let limit =
            |limit: &Expr, scaled| limit.as_constant().map_or_else(|| limit.evaluate(|_| size as i64), |_| scaled);
        items_in_range(argument, limit(&argument.min, scaled_min), limit(&argument.max, scaled_max))
    }

    pub fn admits_length(&self, argument: &Argument, length: usize) -> bool {
        (argument.min_length..=argument.max_length.unwrap_or(usize::MAX)).contains(&length)
            && argument.listed.as_ref().is_none_or(|listed| listed.iter().any(|string| string.len() == length))
            && (length > 0 || !self.assumes(Assumption::NonEmpty))
            && (length.is_power_of_two() || !self.assumes(Assumption::PowerOfTwo))
    }

    /// A range such as 1 to n is empty at the smallest sizes.
    fn has_room_at(&self, size: u64) -> bool {
        let at_size = |limit: &Expr| limit.names().all(|name| name == "n").then(|| limit.evaluate(|_| size as i64));
        let has_room = |argument: &Argument| {
            at_size(&argument.min).zip(at_size(&argument.max)).is_none_or(|(min, max)| min <= max)
        };
        self.exercise.arguments.iter().all(has_room)
    }

    /// Whether some input has this n.
    pub fn admits_size(&self, size: u64) -> bool {
        size <= self.largest
            && self.has_room_at(size)
            && self.exercise.arguments.iter().all(|argument| {
                let (min, max) = self.range(argument, &[]);
                match argument.kind.is_scalar() {
                    true => argument.name != "n" || (min..=max).contains(&(size as i64)),
                    false if !argument.grows() => argument.min_length as u64 <= self.most_distinct(argument, size),
                    false if size > self.most_distinct(argument, size) => false,
                    false => self.admits_length(argument, size as usize),
                }
            })
    }

    /// The largest n of any input, up to a limit.
    pub fn largest_size_up_to(&self, limit: u64) -> Option<u64> {
        let limit = limit.min(self.largest);
        let ceilings = self.exercise.arguments.iter().flat_map(|argument| {
            let of_n = (argument.name == "n").then(|| self.range(argument, &[]).1.max(0) as u64);
            let of_length = argument.grows().then(|| self.most_distinct(argument, limit));
            let listed =
                argument.listed.iter().filter_map(|listed| listed.iter().map(|string| string.len() as u64).max());
            of_n.into_iter().chain(of_length).chain(listed)
        });
        let ceiling = ceilings.fold(limit, u64::min);
        [ceiling, 1 << ceiling.checked_ilog2()?].into_iter().find(|&size| self.admits_size(size))
    }

    /// The n that every solution within the bound is called with.
    pub fn promised_size(&self) -> Option<u64> {
        self.largest_size_up_to(self.exercise.promised_size()?)
    }

    pub fn admits(&self, input: &Input) -> bool {
        let each_is_valid = self.exercise.arguments.iter().zip(input).all(|(argument, value)| {
            let (min, max) = self.range(argument, input);
            let numbers = value.flat_ints();
            let item_width = if argument.kind == Kind::Points { 2 } else { 1 };
            value.length().is_none_or(|length| self.admits_length(argument, length))
                && numbers.iter().all(|number| (min..=max).contains(number))
                && argument.listed.as_ref().is_none_or(|listed| listed.binary_search(&numbers).is_ok())
                && (!argument.ascending || numbers.is_sorted())
                && (!self.needs_distinct(argument) || numbers.chunks(item_width).all_unique())
        });
        each_is_valid
            && self.has_room_at(self.exercise.size(input))
            && self.exercise.size(input) <= self.largest
            && (!self.needs_equal_lengths() || input.iter().filter_map(Value::length).all_equal())
    }

    /// The input with its keys replaced by their ranks, which are easier to read, if it stays valid.
    pub fn plainest_like(&self, input: &Input) -> Input {
        let ranked = self.ranked(input, 1);
        let has_keys = self
            .exercise
            .arguments
            .iter()
            .any(|argument| argument.role == Some(Role::Keys) && argument.kind == Kind::Ints);
        if has_keys && self.admits(&ranked) { ranked } else { input.clone() }
    }

    /// Every number but the sizes, changed.
    pub fn map_data(&self, input: &Input, change: &dyn Fn(i64) -> i64) -> Input {
        let each = |(argument, value): (&Argument, &Value)| match argument.kind {
            Kind::Size => value.clone(),
            _ => value.map_ints(&mut |number| change(number)),
        };
        self.exercise.arguments.iter().zip(input).map(each).collect()
    }

    /// Every number but the sizes, replaced by its rank among them.
    pub fn ranked(&self, input: &Input, lowest: i64) -> Input {
        let data = self.exercise.arguments.iter().zip(input).filter(|(argument, _)| argument.kind != Kind::Size);
        let distinct = data.flat_map(|(_, value)| value.flat_ints()).sorted().dedup().collect_vec();
        self.map_data(input, &|number| lowest + distinct.partition_point(|&other| other < number) as i64)
    }

    /// The input with each number moved into its range, as after a sequence was shortened.
    pub fn clamped(&self, input: Input) -> Input {
        let mut valid = Vec::with_capacity(input.len());
        for (argument, value) in self.exercise.arguments.iter().zip(input) {
            let (min, max) = self.range(argument, &valid);
            valid.push(match value {
                Value::Int(number) => Value::Int(number.clamp(min, max)),
                sequence => sequence,
            });
        }
        valid
    }
}
