//! What an exercise must get right before anything is graded on it.

use itertools::Itertools;

use super::Exercise;
use super::callback::Action;
use super::carriers::Carrier;
use super::defaults::MOST_FORMS;
use super::family::Family;
use super::invalid::{At, Checked, require};
use super::reference::Reference;
use super::signature::{Argument, Checker, Order, Role};
use crate::domains::{self, Pattern};
use crate::model::expression::Expr;
use crate::model::types::Type;
use crate::text;

const LARGEST_SEQUENCE: u64 = 1 << 22;
const LONGEST_INNER: i64 = 1000;
/// Words that some language keeps for itself, and that an instructor may well choose.
const RESERVED: &[&str] = &[
    "out", "main", "in", "of", "to", "end", "val", "let", "fn", "as", "is", "if", "do", "for", "mod", "new", "int",
    "long", "char", "double", "float", "type", "class", "match", "from", "lambda", "const", "static", "return",
    "while", "done", "ref",
];

/// More words that a field cannot be named, as a struct or a class declares it.
const RESERVED_FOR_FIELDS: &[&str] = &[
    "and", "begin", "bool", "break", "case", "continue", "def", "default", "del", "else", "false", "final", "function",
    "import", "loop", "method", "move", "not", "object", "open", "or", "pass", "private", "public", "self", "short",
    "struct", "switch", "then", "this", "true", "try", "use", "void", "when", "where", "with",
];
/// Names that a language has a type of its own for.
const RESERVED_FOR_RECORDS: &[&str] = &[
    "Box", "Double", "Integer", "List", "Long", "Node", "None", "Object", "Option", "Optional", "Self", "String",
    "Type", "Vec",
];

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

fn check_type(kind: &Type) -> Result<(), String> {
    for part in kind.parts() {
        for name in part.fields().iter().map(|field| &field.name) {
            check_name(name)?;
            require(!RESERVED_FOR_FIELDS.contains(&name.as_str()), || {
                format!("`{name}` is a keyword in some language, so it cannot name a field")
            })?;
        }
        if let Type::Record(name, _) = part {
            let word = part.snake_name();
            let is_free = !RESERVED_FOR_RECORDS.contains(&name.as_str())
                && !RESERVED_FOR_FIELDS.contains(&word.as_str())
                && !RESERVED.contains(&word.as_str());
            require(is_free, || format!("`{name}` is taken in some language, so it cannot name a record"))?;
        }
    }
    let is_list_of_items = kind.item() == Some(&Type::Item);
    require(is_list_of_items || !kind.contains(|part| *part == Type::Item), || {
        "opaque items come only as `list<item>`".into()
    })
}

impl Exercise {
    pub fn validate(&self) -> Checked {
        check_id(&self.id).at("id")?;
        check_name(&self.function).at("function")?;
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
        require(!self.families.is_empty(), || "no input family is left".into())?;
        self.check_growth().at("growth")
    }

    /// `known` are the arguments that the expression may name, and `fields` those before it in a tuple or a record.
    fn check_names(&self, expr: &Expr, known: &[Argument], fields: &[&str]) -> Result<(), String> {
        let own_name =
            |each: &Argument| if each.kind.is_sequence() { format!("n{}", each.name) } else { each.name.clone() };
        let names = known.iter().filter(|each| each.kind.is_sequence() || each.kind.is_scalar()).map(own_name);
        let has_size = known.iter().any(|each| each.kind.is_sequence());
        let sizes = self.sizes().filter(|size| size.argument < known.len()).map(|size| size.name);
        let others = sizes.chain(has_size.then_some("n")).chain(fields.iter().copied()).map(str::to_owned);
        let names = names.chain(others).unique().collect_vec();
        expr.names().find(|name| names.iter().all(|known| known != name)).map_or(Ok(()), |name| {
            let known = if names.is_empty() { "none".to_owned() } else { names.join(", ") };
            Err(format!("`{name}` is not known in `{expr}`. The numbers and lengths before it are: {known}"))
        })
    }

    fn check_range(&self, name: &str, limits: [&Expr; 2], known: &[Argument], fields: &[&str]) -> Result<(), String> {
        limits.into_iter().try_for_each(|limit| self.check_names(limit, known, fields))?;
        let limits = limits.map(Expr::as_constant);
        require(limits.iter().flatten().is_sorted(), || format!("the `min` of `{name}` is above its `max`"))?;
        let fits = limits.iter().flatten().all(|limit| limit.unsigned_abs() <= 1 << 61);
        require(fits, || format!("the range of `{name}` must lie within ±2^61, which every language holds"))
    }

    fn check_argument(&self, argument: &Argument, before: &[Argument]) -> Checked {
        let (name, kind) = (&argument.name, &argument.kind);
        check_name(name).at("name")?;
        check_type(kind).at("type")?;
        require(before.iter().all(|other| other.name != *name), || format!("two arguments are named `{name}`"))?;
        require(name != "n" || kind.is_scalar(), || "`n` is the size, so it cannot name a sequence".into())?;
        require(!argument.is_size() || kind.is_whole(), || format!("`{name}` is the size, so it is a whole number"))?;
        self.check_range(name, [&argument.min, &argument.max], before, &[])?;
        for (field, interval) in argument.field_ranges() {
            argument.check_field(field).at("range")?;
            let owners =
                kind.parts().into_iter().map(Type::fields).filter(|all| all.iter().any(|own| own.name == field));
            for fields in owners {
                let earlier = fields.iter().take_while(|own| own.name != field).filter(|own| own.kind.is_whole());
                let earlier = earlier.map(|own| own.name.as_str()).collect_vec();
                self.check_range(field, [&interval.min, &interval.max], before, &earlier).at("range")?;
            }
        }
        let domain = argument.domain();
        require((domain.suits)(kind), || format!("the domain `{}` is for {}", domain.name, domain.is_for))
            .at("domain")?;
        let is_of_numbers = |kind: &Type| matches!(kind, Type::List(item) if item.is_whole());
        let can_ascend = is_of_numbers(kind) || matches!(kind, Type::List(item) if is_of_numbers(item));
        require(!argument.ascending || can_ascend, || "`ascending` is for `ints`, and for a list of them".into())
            .at("ascending")?;
        let has_n = self.arguments.iter().any(|other| other.is_size() || other.size.is_some());
        require(argument.max_length.is_none_or(|most| has_n && most >= argument.min_length), || {
            format!("the `max_length` of `{name}` needs a number named `n` as the size, and a `min_length` no larger")
        })?;
        self.check_sizes(argument)?;
        let letters = &argument.alphabet;
        let is_plain = !letters.is_empty()
            && letters.bytes().all(|byte| (b' '..=b'~').contains(&byte))
            && letters.bytes().all_unique();
        require(is_plain, || "an `alphabet` is printable ASCII, with no letter twice".into()).at("alphabet")?;
        let count = argument.forms.iter().map(Vec::len).fold(1, usize::saturating_mul);
        let is_spelled = argument.forms.iter().flatten().all(|part| argument.spelled(part).is_some());
        let why = || format!("`forms` must keep to the alphabet, and give at most {MOST_FORMS} strings");
        require(count <= MOST_FORMS && is_spelled, why).at("forms")?;
        let is_carried = |id: &String| self.refusal_by(Carrier::Language(id)).is_none();
        let is_offered = *kind != Type::Natural || !self.languages.is_empty() && self.languages.iter().all(is_carried);
        require(is_offered, || "`natural` needs `languages` to be python, java or both".into()).at("type")
    }

    fn check_sizes(&self, argument: &Argument) -> Checked {
        let (name, kind) = (&argument.name, &argument.kind);
        let keys =
            [("size", &argument.size), ("inner_size", &argument.inner_size), ("total_size", &argument.total_size)];
        for (key, size) in keys.into_iter().filter_map(|(key, size)| Some((key, size.as_ref()?))) {
            let is_name =
                size.starts_with(|c: char| c.is_ascii_alphabetic()) && check_name(&size.to_lowercase()).is_ok();
            let is_taken = self
                .arguments
                .iter()
                .any(|other| other.name == *size && (other.size.as_ref() != Some(size) || !other.is_size()));
            require(is_name && !is_taken, || {
                format!("`{size}` cannot name a size: use a short word that no other argument has")
            })
            .at(key)?;
            let fits = match key {
                "size" => argument.grows() || kind.is_whole(),
                "inner_size" => {
                    kind.item().is_some_and(Type::is_sequence) && !kind.is_matrix() && argument.total_size.is_none()
                }
                _ => matches!(kind, Type::List(item) if item.is_sequence()),
            };
            require(fits, || format!("`{key}` does not fit this `{kind}`")).at(key)?;
        }
        let needs_name = (argument.grows() || argument.is_size()) && self.sizes().next().is_some();
        require(!needs_name || argument.size.is_some(), || {
            format!("`{name}` needs a `size` too, as other sizes are named")
        })?;
        require(!kind.is_table() || argument.inner_size.is_some(), || {
            "a table needs a `size` and an `inner_size`".into()
        })?;
        let lengths = argument.inner_length.as_ref().map(|interval| interval.as_constants());
        let is_sound =
            lengths.is_none_or(|lengths| lengths.is_some_and(|(least, most)| least >= 0 && most <= LONGEST_INNER));
        require(is_sound, || format!("`inner_length` is a range of numbers within 0..{LONGEST_INNER}"))
            .at("inner_length")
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
