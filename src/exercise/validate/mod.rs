//! What an exercise must get right before anything is graded on it.

mod arguments;
mod names;

use itertools::Itertools;

pub use names::{check_id, check_name};

use super::Exercise;
use super::callback::Action;
use super::family::Family;
use super::invalid::{At, Checked, require};
use super::reference::Reference;
use super::signature::{Argument, Checker, Order, Role};
use crate::domains::{self, Pattern};
use crate::model::types::Type;
use crate::text;
use names::check_type;

const LARGEST_SEQUENCE: u64 = 1 << 22;

impl Exercise {
    pub fn validate(&self) -> Checked {
        check_id(&self.id).at("id")?;
        self.check_text_only()?;
        if !self.is_text_only {
            check_name(&self.function).at("function")?;
        }
        let (seconds, memory_mb) = (self.limits.seconds.unwrap_or(1.0), self.limits.memory_mb.unwrap_or(u32::MAX));
        require((0.5..=3600.0).contains(&seconds) && memory_mb >= 128, || {
            "the limits are from 0.5 to 3600 seconds, and at least 128 MB".into()
        })
        .at("limits")?;
        for (at, argument) in self.arguments.iter().enumerate() {
            self.check_argument(argument, &self.arguments[..at]).at(format!("argument.{at}"))?;
        }
        let has_size = self.arguments.iter().any(|argument| argument.is_size() || argument.kind.is_sequence());
        require(has_size, || "nothing gives the size: an exercise needs a sequence, or a number named `n`".into())?;
        if let Reference::BuiltIn(reference) = &self.reference {
            let why = || format!("the reference takes {} arguments", reference.arity());
            require(reference.arity() <= self.arguments.len() + self.callbacks.len(), why).at("reference")?;
        }
        self.check_callbacks().at("callback.0")?;
        self.check_answer().at("answer")?;
        self.check_declarations()?;
        for (at, family) in self.families.iter().enumerate() {
            self.check_family(family, &self.families[..at]).at(format!("family.{at}"))?;
        }
        require(!self.families.is_empty() || self.data.is_some(), || "no input family is left".into())?;
        let has_keys = self.arguments[0].kind.is_ints() && self.arguments[1..].iter().all(|each| each.kind.is_scalar());
        self.method.iter().try_for_each(|method| method.check(has_keys)).at("method")?;
        self.check_growth().at("growth")
    }

    /// A language declares each tuple and record under one name.
    fn check_declarations(&self) -> Result<(), String> {
        let kinds = self.arguments.iter().map(|argument| &argument.kind).chain([&self.answer.kind]);
        let declared = kinds.flat_map(Type::parts).filter(|part| !part.fields().is_empty()).unique();
        match declared.duplicates_by(|part| part.snake_name()).next() {
            Some(twice) => Err(format!(
                "`{twice}` differs from another type of the same name: give them the same fields, or other names"
            )),
            None => Ok(()),
        }
    }

    fn check_callbacks(&self) -> Result<(), String> {
        self.callbacks.iter().try_for_each(|callback| check_name(&callback.name))?;
        let subjects = self.arguments.iter().filter(|argument| argument.held || argument.is_opaque()).collect_vec();
        let fits = match subjects[..] {
            [] => self.callbacks.is_empty(),
            [held] if held.held => held.kind.is_ints() && !self.callbacks.is_empty(),
            [_] => matches!(&self.callbacks[..], [only] if only.does == Action::Compare),
            _ => false,
        };
        require(fits, || {
            "callbacks go with exactly one `held` argument, of type `ints`; and one `list<item>` goes with one that does `compare`".into()
        })?;
        let has_tapes = self.callbacks.iter().any(|callback| callback.does.needs_tapes());
        let has_slots = self.arguments.iter().any(|argument| argument.role == Some(Role::Slots));
        require(has_slots || !has_tapes, || "tapes need a number with `role = \"slots\"`".into())?;
        require(!self.answer.on_tape || has_tapes && self.answer.kind.is_ints(), || {
            "`on_tape` needs tapes, and the type `ints`".into()
        })?;
        let is_counted = self.growth.counts.is_some();
        require(!is_counted || !self.callbacks.is_empty(), || "`counts` needs callbacks to count".into())?;
        require(is_counted || self.families.iter().all(|family| family.ceiling.is_none()), || {
            "a `ceiling` needs `counts` under [growth]".into()
        })
    }

    fn check_answer(&self) -> Checked {
        let (answer, kind) = (&self.answer, &self.answer.kind);
        require(*kind != Type::Tree, || "`tree` is a type of arguments only".into()).at("type")?;
        if *kind != Type::Item {
            check_type(kind).at("type")?;
        }
        let room = answer.length.iter().chain(&answer.max_length).collect_vec();
        room.iter()
            .copied()
            .chain(&answer.columns)
            .try_for_each(|expr| self.check_names(expr, &self.arguments, &[]))?;
        let changed = self.arguments.iter().filter(|argument| argument.mutable).collect_vec();
        let is_changed = matches!(changed[..], [only] if only.kind == *kind && kind.is_sequence());
        let why = || "`in_place` needs exactly one `mutable` sequence, of the answer's type".into();
        require(!answer.in_place || is_changed, why).at("in_place")?;
        require(kind.is_table() == answer.columns.is_some(), || "`columns` goes with a table, which needs it".into())?;
        require(answer.order == Order::Fixed || kind.item().is_some(), || "`order` is for sequences and tables".into())
            .at("order")?;
        let has_length = kind.is_sequence() && *kind != Type::Natural && !answer.on_tape;
        require(room.is_empty() || has_length || answer.in_place, || {
            "`length` is for an answer that is a sequence".into()
        })?;
        let needs_room = (matches!(kind, Type::Grid { .. }) || kind.is_complexes()) && !answer.in_place;
        require(room.len() == 1 || room.is_empty() && !needs_room || answer.in_place, || {
            "this sequence needs its `length` under [answer], or its `max_length` if that varies".into()
        })?;
        let kinds = self.arguments.iter().map(|argument| &argument.kind).collect_vec();
        let is_whole_tuple =
            |length| matches!(kind, Type::Tuple(_)) && kind.row_length() == Some(length) && !kind.has_reals();
        let fits = match answer.checker {
            Checker::AnyIndex => kinds.starts_with(&[&Type::ints(), &Type::Int]) && *kind == Type::Int,
            Checker::AnyPeak => {
                kinds[0].is_ints() && kind.is_whole() || kinds[0].item().is_some_and(Type::is_ints) && is_whole_tuple(2)
            }
            Checker::AnyBestSlice => kinds[0].is_ints() && is_whole_tuple(3),
            Checker::Approximate => kind.has_reals(),
            Checker::DiscMoves => kind.is_points(),
            _ => true,
        };
        require(fits, || "that `checker` does not fit this signature".into()).at("checker")
    }

    fn check_family(&self, family: &Family, before: &[Family]) -> Checked {
        let (name, names) = (&family.name, || self.arguments.iter().map(|argument| argument.name.as_str()));
        if let Some(unknown) = family.shapes.keys().find(|key| !names().any(|name| name == *key)) {
            let advice = text::did_you_mean(unknown, names());
            return Err(format!("the family `{name}` shapes `{unknown}`, which is no argument.{advice}")).at("shapes");
        }
        for (position, argument) in self.arguments.iter().enumerate() {
            let (domain, kind) = (argument.domain(), &argument.kind);
            let mut shapes = family.shapes.get(&argument.name).into_iter().flat_map(|shapes| &shapes.0);
            if let Some(shape) =
                shapes.find(|shape| !domain.has_shape(**shape, kind) || position == 0 && shape.is(Pattern::needs_keys))
            {
                let owner = domains::ALL
                    .iter()
                    .find(|other| !other.is_implied && other.has_shape(*shape, kind) && (other.suits)(kind));
                let advice = owner.map(|owner| format!(" without `domain = \"{}\"`", owner.name)).unwrap_or_default();
                let argument = &argument.name;
                let why = format!(
                    "the family `{name}` gives `{argument}` the shape `{shape}`, which means nothing for this `{kind}`{advice}"
                );
                return Err(why).at("shapes");
            }
        }
        let has_empty = family.lengths.is_empty() || family.shapes.values().any(|shapes| shapes.0.is_empty());
        require(!has_empty, || format!("the family `{name}` has an empty list"))?;
        let is_both = family.generator.is_some() && !family.shapes.is_empty();
        require(!is_both, || format!("the family `{name}` has both `shapes` and a `generator`"))?;
        require(before.iter().all(|other| other.name != *name), || format!("two families are named `{name}`"))
            .at("name")
    }

    fn check_growth(&self) -> Result<(), String> {
        let growth = &self.growth;
        require(growth.is_absent == self.answers_only, || {
            "give either a `bound` under [growth], or `answers_only = true`".into()
        })?;
        require(self.cases.small <= 4096, || "under [cases], `small` is at most 4096".into())?;
        if self.answers_only {
            return Ok(());
        }
        require(growth.split.is_none_or(|parts| matches!(parts, 2 | 3)), || "`split` is 2 or 3".into())?;
        require(growth.rival.is_none_or(|rival| rival > growth.bound), || {
            "the rival must grow faster than the bound".into()
        })?;
        require(growth.usual <= growth.most, || "under [growth], `usual` is above `most`".into())?;
        let next = |size| growth.bound.next_size(size);
        require(next(next(growth.from)) <= growth.usual, || {
            let (from, usual, bound) = (growth.from, growth.usual, growth.bound);
            format!("the sizes from {from} to {usual} are too few to separate {bound} from the next class up")
        })?;
        let has_sequence = self.arguments.iter().any(Argument::grows);
        let is_matrix =
            self.arguments.iter().any(|argument| argument.kind.is_matrix() || argument.inner_size.is_some());
        let largest = if is_matrix { LARGEST_SEQUENCE.isqrt() } else { LARGEST_SEQUENCE };
        require(!has_sequence || self.most() <= largest, || format!("sizes end at {largest}"))?;
        require(!growth.pivots || self.arguments[0].kind.is_ints(), || {
            "`pivots` needs `ints` as the first argument".into()
        })
    }
}
