//! What an exercise must get right before anything is graded on it.

use itertools::Itertools;

use super::Exercise;
use super::defaults::MOST_FORMS;
use super::reference::Reference;
use super::signature::{Argument, Checker, Order, Role};
use crate::model::expression::Expr;
use crate::model::kind::Kind;
use crate::text;

const LARGEST_SEQUENCE: u64 = 1 << 22;
/// Words that some language keeps for itself, and that an instructor may well choose.
const RESERVED: &[&str] = &[
    "out", "main", "in", "of", "to", "end", "val", "let", "fn", "as", "is", "if", "do", "for", "mod", "new", "int",
    "long", "char", "double", "float", "type", "class", "match", "from", "lambda", "const", "static", "return",
    "while", "done", "ref",
];

fn require(holds: bool, why: impl FnOnce() -> String) -> Result<(), String> {
    if holds { Ok(()) } else { Err(why()) }
}

pub fn check_id(id: &str) -> Result<(), String> {
    let is_plain = id.starts_with(|c: char| c.is_ascii_alphabetic())
        && id.chars().all(|c| c.is_ascii_alphanumeric() || "-_".contains(c));
    require(is_plain && id.len() <= 64, || {
        format!("`{}` cannot be an id: start with a letter, then use letters, digits and `-`", text::inert_line(id))
    })?;
    let is_column = ["student", "total", "flags", "name", "id"].contains(&id);
    require(!is_column, || format!("`{id}` cannot be an id, as grades.csv has a column of that name"))
}

pub fn check_name(name: &str) -> Result<(), String> {
    let is_plain = name.starts_with(|c: char| c.is_ascii_lowercase())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    require(is_plain && !RESERVED.contains(&name), || {
        format!(
            "`{}` is not a name in every language: start with a small letter, and avoid keywords",
            text::inert_line(name)
        )
    })
}

impl Exercise {
    pub fn validate(&self) -> Result<(), String> {
        check_id(&self.id)?;
        check_name(&self.function)?;
        self.arguments
            .iter()
            .enumerate()
            .try_for_each(|(at, argument)| self.check_argument(argument, &self.arguments[..at]))?;
        let has_size = self.arguments.iter().any(|argument| argument.name == "n" || !argument.kind.is_scalar());
        require(has_size, || "nothing gives the size: an exercise needs a sequence, or a number named `n`".into())?;
        if let Reference::BuiltIn(reference) = &self.reference {
            require(reference.arity() <= self.arguments.len(), || {
                format!("the reference takes {} arguments", reference.arity())
            })?;
        }
        self.check_callbacks()?;
        self.check_answer()?;
        self.check_families()?;
        self.check_growth()
    }

    /// `known` are the arguments that the expression may name.
    fn check_names(&self, expr: &Expr, known: &[Argument]) -> Result<(), String> {
        let names =
            known.iter().map(|each| if each.kind.is_scalar() { each.name.clone() } else { format!("n{}", each.name) });
        let has_size = known.iter().any(|each| !each.kind.is_scalar());
        let names = names.chain(has_size.then(|| "n".to_owned())).collect_vec();
        expr.names().find(|name| names.iter().all(|known| known != name)).map_or(Ok(()), |name| {
            let known = if names.is_empty() { "none".to_owned() } else { names.join(", ") };
            Err(format!("`{name}` is not known in `{expr}`. The numbers and lengths before it are: {known}"))
        })
    }

    fn check_argument(&self, argument: &Argument, before: &[Argument]) -> Result<(), String> {
        let name = &argument.name;
        check_name(name)?;
        require(before.iter().all(|other| other.name != *name), || format!("two arguments are named `{name}`"))?;
        require(name != "n" || argument.kind.is_scalar(), || "`n` is the size, so it cannot name a sequence".into())?;
        [&argument.min, &argument.max].into_iter().try_for_each(|limit| self.check_names(limit, before))?;
        let limits = [&argument.min, &argument.max].map(Expr::as_constant);
        require(limits.iter().flatten().is_sorted(), || format!("the `min` of `{name}` is above its `max`"))?;
        let fits = limits.iter().flatten().all(|limit| limit.unsigned_abs() <= 1 << 61);
        require(fits, || format!("the range of `{name}` must lie within ±2^61, which every language holds"))?;
        require(!argument.ascending || argument.kind == Kind::Ints, || "`ascending` is for `ints` alone".into())?;
        require(!matches!(argument.kind, Kind::Bool | Kind::Table | Kind::RealTable), || {
            format!("`{}` is a type of answers only", argument.kind.name())
        })?;
        require(name != "n" || argument.kind != Kind::Real, || "`n` is the size, so it is a whole number".into())?;
        let has_n = self.arguments.iter().any(|other| other.name == "n");
        require(argument.max_length.is_none_or(|most| has_n && most >= argument.min_length), || {
            format!("the `max_length` of `{name}` needs a number named `n` as the size, and a `min_length` no larger")
        })?;
        let letters = &argument.alphabet;
        let is_plain = !letters.is_empty()
            && letters.bytes().all(|byte| (b' '..=b'~').contains(&byte))
            && letters.bytes().all_unique();
        require(is_plain, || "an `alphabet` is printable ASCII, with no letter twice".into())?;
        let count = argument.forms.iter().map(Vec::len).fold(1, usize::saturating_mul);
        require(
            count <= MOST_FORMS && argument.forms.iter().flatten().all(|part| argument.spelled(part).is_some()),
            || format!("`forms` must keep to the alphabet, and give at most {MOST_FORMS} strings"),
        )?;
        let is_offered = argument.kind != Kind::Natural
            || self.languages.iter().all(|id| ["python", "java"].contains(&id.as_str())) && !self.languages.is_empty();
        require(is_offered, || "`natural` needs `languages` to be python, java or both".into())
    }

    fn check_callbacks(&self) -> Result<(), String> {
        self.callbacks.iter().try_for_each(|callback| check_name(&callback.name))?;
        let held = self.arguments.iter().filter(|argument| argument.held).map(|argument| argument.kind).collect_vec();
        require(held == [Kind::Ints][..usize::from(!self.callbacks.is_empty())], || {
            "callbacks go with exactly one `held` argument, of type `ints`".into()
        })?;
        let has_tapes = self.callbacks.iter().any(|callback| callback.does.needs_tapes());
        let has_slots = self.arguments.iter().any(|argument| argument.role == Some(Role::Slots));
        require(has_slots || !has_tapes, || "tapes need a number with `role = \"slots\"`".into())?;
        require(!self.answer.on_tape || has_tapes && self.answer.kind == Kind::Ints, || {
            "`on_tape` needs tapes, and the type `ints`".into()
        })?;
        let is_counted = self.growth.counts.is_some();
        require(!is_counted || !self.callbacks.is_empty(), || "`counts` needs callbacks to count".into())?;
        require(is_counted || self.families.iter().all(|family| family.ceiling.is_none()), || {
            "a `ceiling` needs `counts` under [growth]".into()
        })
    }

    fn check_answer(&self) -> Result<(), String> {
        let answer = &self.answer;
        let room = answer.length.iter().chain(&answer.max_length).collect_vec();
        room.iter().try_for_each(|expr| self.check_names(expr, &self.arguments))?;
        let changed = self.arguments.iter().filter(|argument| argument.mutable).collect_vec();
        require(
            !answer.in_place || matches!(changed[..], [only] if only.kind == answer.kind && !only.kind.is_scalar()),
            || "`in_place` needs exactly one `mutable` sequence, of the answer's type".into(),
        )?;
        let needs_room =
            !answer.in_place && !answer.kind.is_scalar() && answer.kind != Kind::Natural && !answer.on_tape;
        require(answer.kind != Kind::Tree, || "`tree` is a type of arguments only".into())?;
        let is_table = matches!(answer.kind, Kind::Table | Kind::RealTable);
        require(is_table == answer.columns.is_some(), || "`columns` goes with a table, which needs it".into())?;
        answer.columns.iter().try_for_each(|expr| self.check_names(expr, &self.arguments))?;
        require(answer.order == Order::Fixed || !answer.kind.is_scalar() && answer.kind != Kind::String, || {
            "`order` is for sequences and tables".into()
        })?;
        require(room.len() == usize::from(needs_room) || answer.in_place, || match needs_room {
            true => "a sequence needs its `length` under [answer], or its `max_length` if that varies".into(),
            false => "`length` is for an answer that is a sequence".into(),
        })?;
        let kinds = self.arguments.iter().map(|argument| argument.kind).collect_vec();
        let fits = match answer.checker {
            Checker::AnyIndex => kinds.starts_with(&[Kind::Ints, Kind::Int]) && answer.kind == Kind::Int,
            Checker::Approximate => answer.kind.is_real(),
            Checker::DiscMoves => answer.kind == Kind::Points,
            _ => true,
        };
        require(fits, || "that `checker` does not fit this signature".into())
    }

    fn check_families(&self) -> Result<(), String> {
        let names = || self.arguments.iter().map(|argument| argument.name.as_str());
        for family in &self.families {
            let name = &family.name;
            if let Some(unknown) = family.shapes.keys().find(|key| !names().any(|name| name == *key)) {
                let advice = text::did_you_mean(unknown, names());
                return Err(format!("the family `{name}` shapes `{unknown}`, which is no argument.{advice}"));
            }
            for (position, argument) in self.arguments.iter().enumerate() {
                let mut shapes = family.shapes.get(&argument.name).into_iter().flat_map(|shapes| &shapes.0);
                if let Some(shape) = shapes.find(|shape| !shape.fits(argument.kind, position == 0)) {
                    let (shape, argument, kind) = (shape.name(), &argument.name, argument.kind.name());
                    return Err(format!(
                        "the family `{name}` gives `{argument}` the shape `{shape}`, which means nothing for this `{kind}`"
                    ));
                }
            }
            let has_empty = family.lengths.is_empty() || family.shapes.values().any(|shapes| shapes.0.is_empty());
            require(!has_empty, || format!("the family `{name}` has an empty list"))?;
            let is_both = family.generator.is_some() && !family.shapes.is_empty();
            require(!is_both, || format!("the family `{name}` has both `shapes` and a `generator`"))?;
        }
        if let Some(twice) = self.families.iter().map(|family| &family.name).duplicates().next() {
            return Err(format!("two families are named `{twice}`"));
        }
        require(!self.families.is_empty(), || "no input family is left".into())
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
        let is_matrix = self.arguments.iter().any(|argument| argument.kind == Kind::Matrix);
        let largest = if is_matrix { LARGEST_SEQUENCE.isqrt() } else { LARGEST_SEQUENCE };
        require(!has_sequence || self.most() <= largest, || format!("sizes end at {largest}"))?;
        require(!growth.pivots || self.arguments[0].kind == Kind::Ints, || {
            "`pivots` needs `ints` as the first argument".into()
        })
    }
}
