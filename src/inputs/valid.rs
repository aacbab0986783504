//! The valid inputs of an exercise, under a handout's assumptions and a submission's integer types.

use itertools::Itertools;

use crate::domains::{FieldRange, Ranges, USUAL_INNER_LENGTHS};
use crate::exercise::Exercise;
use crate::exercise::convention::Convention;
use crate::exercise::handout::{Assumption, Handout};
use crate::exercise::narrowing::Narrowing;
use crate::exercise::signature::{Argument, Checker, Role};
use crate::exercise::sizes::Measure;
use crate::model::expression::Expr;
use crate::model::interval::Interval;
use crate::model::types::Type;
use crate::model::value::{Input, Value};
use crate::model::width::Width;

const UNLIMITED: (i64, i64) = (i64::MIN, i64::MAX);

#[derive(Debug, Clone)]
pub struct ValidInputs<'a> {
    pub exercise: &'a Exercise,
    assumptions: Vec<Assumption>,
    narrowings: Vec<Narrowing>,
    is_for_programs: bool,
    pub width: Width,
    pub largest: u64,
}

/// How many different items a sequence can hold, given the range of its numbers.
pub fn items_in_range(argument: &Argument, min: i64, max: i64) -> u64 {
    let numbers = max.max(min).abs_diff(min).saturating_add(1);
    match argument.kind.item() {
        Some(item) if !argument.kind.is_matrix() => {
            item.row_length().map_or(u64::MAX, |width| numbers.saturating_pow(width as u32))
        }
        _ => numbers,
    }
}

impl<'a> ValidInputs<'a> {
    pub fn new(exercise: &'a Exercise, assumptions: &[Assumption], width: Width) -> Self {
        let assumptions = [&exercise.assume, assumptions].concat();
        ValidInputs { exercise, assumptions, narrowings: Vec::new(), is_for_programs: false, width, largest: u64::MAX }
    }

    pub fn under(exercise: &'a Exercise, handout: &Handout, width: Width) -> Self {
        let (narrowings, is_for_programs) = (handout.narrowings(exercise), handout.is_for_programs(exercise));
        // Its ranges are small enough for any type.
        let width = if handout.conventions.contains(&Convention::NoModulus) { Width::FULL } else { width };
        ValidInputs { narrowings, is_for_programs, ..ValidInputs::new(exercise, &handout.assumptions, width) }
            .up_to(handout.max_n)
    }

    pub fn up_to(self, largest: Option<u64>) -> Self {
        ValidInputs { largest: self.largest.min(largest.unwrap_or(u64::MAX)), ..self }
    }

    /// With these in place of its own ranges for the same arguments.
    pub fn with_ranges(&self, ranges: impl IntoIterator<Item = Narrowing>) -> Self {
        ValidInputs { narrowings: self.narrowings.iter().cloned().chain(ranges).collect(), ..self.clone() }
    }

    /// The same, for a submission whose numbers have 64 bits.
    pub fn unscaled(&self) -> Self {
        ValidInputs { width: Width::FULL, ..self.clone() }
    }

    /// Inputs of up to three keys, which may be far larger than those of a long input whose sum must fit.
    pub fn for_short_sums(&self) -> Self {
        ValidInputs { width: self.width.for_short_sums(), ..self.clone() }.up_to(Some(3))
    }

    /// Whether some input has smaller numbers than it would in full-width types. A generator's never has.
    pub fn is_scaled(&self) -> bool {
        let families = &self.exercise.families;
        self.width.bits < 63 && (families.is_empty() || families.iter().any(|family| family.generator.is_none()))
    }

    pub fn assumes(&self, assumption: Assumption) -> bool {
        self.assumptions.contains(&assumption)
    }

    pub fn needs_distinct(&self, argument: &Argument) -> bool {
        argument.domain().is_distinct || argument.role == Some(Role::Keys) && self.assumes(Assumption::Distinct)
    }

    pub fn needs_equal_lengths(&self) -> bool {
        self.assumes(Assumption::EqualLengths)
            || self.sequences().any(|argument| argument.kind.is_matrix() && argument.size.is_none())
    }

    /// Those whose length goes with n.
    pub fn sequences(&self) -> impl Iterator<Item = &'a Argument> {
        self.exercise.arguments.iter().filter(|argument| argument.grows())
    }

    pub fn narrowing(&self, argument: &Argument, field: Option<&str>) -> Option<(i64, i64)> {
        let own = self.narrowings.iter().rfind(|each| each.argument() == argument.name && each.field() == field);
        own.map(|narrowing| narrowing.range)
    }

    /// The least and the greatest number that an argument may hold, given the arguments before it.
    pub fn range(&self, argument: &Argument, before: &[Value]) -> (i64, i64) {
        let is_scaled = !matches!(argument.kind, Type::Size | Type::String) && !self.exercise.cases.all;
        let [mut min, mut max] = [&argument.min, &argument.max].map(|limit| match limit.as_constant() {
            Some(constant) if argument.is_size() && self.width.holds(2 * constant.min(1 << 61)) => constant,
            Some(constant) if is_scaled => self.width.scale(constant),
            _ => limit.evaluate(|name| self.exercise.value_of(name, before)),
        });
        match self.narrowing(argument, None) {
            Some((low, high)) if low <= max && min <= high => (min, max) = (min.max(low), max.min(high)),
            // The submission's types hold none of it, so it shrinks as the exercise's own range does.
            Some((low, high)) if is_scaled && argument.max.as_constant().is_some() => {
                (min, max) = (self.width.scale(low), self.width.scale(high))
            }
            _ => {}
        }
        if !self.width.signed {
            min = min.max(0);
        }
        if argument.is_size() && self.assumes(Assumption::NonEmpty) && !self.exercise.has_sequences() {
            min = min.max(1);
        }
        if argument.role == Some(Role::Modulus) && self.assumes(Assumption::ModulusAboveOne) {
            min = min.max(2);
        }
        (min, max.max(min))
    }

    /// The same, for each number inside it.
    pub fn ranges(&self, argument: &Argument, before: &[Value]) -> Ranges {
        let (numbers, fields) = (self.range(argument, before), argument.field_names());
        let value_of = |name: &str| (!fields.contains(&name)).then(|| self.exercise.value_of(name, before));
        let resolved = |limit: &Expr| match limit.as_constant() {
            Some(constant) => {
                Expr::constant(self.width.scale(constant).max(if self.width.signed { i64::MIN } else { 0 }))
            }
            None => limit.substituted(value_of),
        };
        let field = |name: &&str| {
            let narrowed = self.narrowing(argument, Some(name));
            let interval = match argument.field_ranges().find(|(own, _)| own == name) {
                Some((_, own)) => Interval { min: resolved(&own.min), max: resolved(&own.max) },
                None => {
                    narrowed.map(|_| Interval { min: Expr::constant(numbers.0), max: Expr::constant(numbers.1) })?
                }
            };
            Some(FieldRange { name: name.to_string(), interval, within: narrowed.unwrap_or(UNLIMITED) })
        };
        // A program could not see an empty word among others.
        let has_words = self.is_for_programs
            && argument.kind != Type::String
            && argument.kind.contains(|part| *part == Type::String);
        let inner_lengths = argument.inner_length.as_ref().and_then(Interval::as_constants);
        let (least, most) = inner_lengths.unwrap_or(USUAL_INNER_LENGTHS);
        Ranges {
            numbers,
            fields: fields.iter().filter_map(field).collect(),
            // Java's is an `int`. An argument of its own is checked against its parameter instead.
            largest_size: if argument.kind == Type::Size { i64::MAX } else { i32::MAX.into() },
            letter_count: argument.alphabet.len() as i64,
            inner_lengths: if has_words && argument.inner_size.is_none() {
                Some((least.max(1), most.max(1)))
            } else {
                inner_lengths
            },
        }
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
        let is_length =
            |each: &&Narrowing| each.target == "n" && self.exercise.arguments.iter().all(|own| own.name != "n");
        (argument.min_length..=argument.max_length.unwrap_or(usize::MAX)).contains(&length)
            && self.narrowings.iter().rfind(is_length).is_none_or(|longest| length as i64 <= longest.range.1)
            && argument.listed.as_ref().is_none_or(|listed| listed.iter().any(|string| string.len() == length))
            && (length > 0 || !self.assumes(Assumption::NonEmpty))
            && (length.is_power_of_two() || !self.assumes(Assumption::PowerOfTwo))
    }

    /// A range such as 1 to n is empty at the smallest sizes.
    fn has_room_at(&self, size: u64) -> bool {
        let is_size = |name: &str| name == "n" || self.exercise.sizes().any(|size| size.name == name);
        let at_size = |limit: &Expr| limit.names().all(is_size).then(|| limit.evaluate(|_| size as i64));
        let has_room = |argument: &Argument| {
            let (low, high) = self.narrowing(argument, None).unwrap_or(UNLIMITED);
            at_size(&argument.min).zip(at_size(&argument.max)).is_none_or(|(min, max)| min.max(low) <= max.min(high))
        };
        self.exercise.arguments.iter().all(has_room)
    }

    /// Whether an argument is as large as n on some path. A limit on any other does not limit n.
    fn may_lead(&self, argument: &Argument) -> bool {
        let mut paths = self.exercise.families.iter().filter_map(|family| family.along.as_ref());
        argument.size.as_ref().is_none_or(|name| paths.any(|path| path.leading == *name))
    }

    /// Whether some input has this n.
    pub fn admits_size(&self, size: u64) -> bool {
        let has_size = |argument: &Argument| {
            let (min, max) = self.range(argument, &[]);
            match () {
                () if argument.is_size() => min <= size as i64 && (size as i64 <= max || !self.may_lead(argument)),
                () if !argument.kind.is_sequence() => true,
                () if !argument.grows() => argument.min_length as u64 <= self.most_distinct(argument, size),
                () => size <= self.most_distinct(argument, size) && self.admits_length(argument, size as usize),
            }
        };
        size <= self.largest && self.has_room_at(size) && self.exercise.arguments.iter().all(has_size)
    }

    /// The nearest value that every argument with a named size allows, looking downwards first.
    pub fn nearest_named_size(&self, name: &str, wanted: u64) -> u64 {
        let owners = self.exercise.arguments.iter().filter(|argument| argument.size.as_deref() == Some(name));
        owners.fold(wanted, |wanted, argument| {
            let (min, max) = self.range(argument, &[]);
            if argument.is_size() {
                return (wanted as i64).clamp(min, max) as u64;
            }
            let nearby = (0..=wanted).rev().chain(wanted..=2 * argument.min_length as u64 + 1);
            nearby.into_iter().find(|&length| self.admits_length(argument, length as usize)).unwrap_or(wanted)
        })
    }

    /// The largest n of any input, up to a limit.
    pub fn largest_size_up_to(&self, limit: u64) -> Option<u64> {
        let limit = limit.min(self.largest);
        let ceilings = self.exercise.arguments.iter().flat_map(|argument| {
            let of_n =
                (argument.is_size() && self.may_lead(argument)).then(|| self.range(argument, &[]).1.max(0) as u64);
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
        let exercise = self.exercise;
        exercise.arguments.iter().zip(input).all(|(argument, value)| self.admits_value(argument, value, input))
            && self.has_room_at(exercise.size(input))
            && self.has_consistent_sizes(input)
            && exercise.size(input) <= self.largest
            && (!self.needs_equal_lengths() || exercise.lengths(input).all_equal())
    }

    fn admits_value(&self, argument: &Argument, value: &Value, input: &Input) -> bool {
        let (kind, is_nested) = (&argument.kind, argument.kind.item().is_some_and(|item| !item.is_scalar()));
        let ascends = |list: &Value| list.flat_ints().is_sorted();
        let all_differ = || {
            if is_nested && !kind.is_matrix() {
                value.items().iter().map(Value::to_string).all_unique()
            } else {
                value.flat_ints().iter().all_unique()
            }
        };
        (!kind.is_sequence() || value.length().is_some_and(|length| self.admits_length(argument, length)))
            && self.ranges(argument, input).holds(kind, value)
            && argument.listed.as_ref().is_none_or(|listed| listed.binary_search(&value.flat_ints()).is_ok())
            && (!argument.ascending || if is_nested { value.items().iter().all(ascends) } else { ascends(value) })
            && (!kind.is_sequence() || !self.needs_distinct(argument) || all_differ())
    }

    /// Whether everything that shares a size's name is equal, and the ranges that name sizes are not empty.
    fn has_consistent_sizes(&self, input: &Input) -> bool {
        let value_of = |name: &str| self.exercise.value_of(name, input);
        let agrees = self.exercise.sizes().all(|size| match size.measure {
            Measure::Inner => {
                input[size.argument].items().iter().all(|item| item.length() == Some(value_of(size.name) as usize))
            }
            _ => size.of(input) == Some(value_of(size.name)),
        });
        let has_room = |argument: &Argument| argument.min.evaluate(value_of) <= argument.max.evaluate(value_of);
        agrees && (self.exercise.sizes().next().is_none() || self.exercise.arguments.iter().all(has_room))
    }

    /// The input with its keys replaced by their ranks, which are easier to read, if it stays valid.
    pub fn plainest_like(&self, input: &Input) -> Input {
        let ranked = self.ranked(input, 1);
        let has_keys = self
            .exercise
            .arguments
            .iter()
            .any(|argument| argument.role == Some(Role::Keys) && argument.kind.is_ints() || argument.is_opaque());
        if (has_keys || self.exercise.answer.checker == Checker::AnyPeak) && self.admits(&ranked) {
            ranked
        } else {
            input.clone()
        }
    }

    /// Every number but the sizes, changed.
    pub fn map_data(&self, input: &Input, change: &dyn Fn(i64) -> i64) -> Input {
        let each = |(argument, value): (&Argument, &Value)| match argument.kind {
            Type::Size | Type::Bool => value.clone(),
            _ => value.map_ints(&mut |number| change(number)),
        };
        self.exercise.arguments.iter().zip(input).map(each).collect()
    }

    /// Every number but the sizes, replaced by its rank among them.
    pub fn ranked(&self, input: &Input, lowest: i64) -> Input {
        let data = self.exercise.arguments.iter().zip(input).filter(|(argument, _)| argument.kind != Type::Size);
        let distinct = data.flat_map(|(_, value)| value.flat_ints()).sorted().dedup().collect_vec();
        self.map_data(input, &|number| lowest + distinct.partition_point(|&other| other < number) as i64)
    }

    /// The input with each number moved into its range, as after a sequence was shortened.
    pub fn clamped(&self, input: Input) -> Input {
        let mut valid = Vec::with_capacity(input.len());
        for (argument, value) in self.exercise.arguments.iter().zip(input) {
            let (min, max) = self.range(argument, &valid);
            valid.push(match value {
                Value::Int(number) if argument.kind.is_scalar() => Value::Int(number.clamp(min, max)),
                sequence => sequence,
            });
        }
        valid
    }
}
