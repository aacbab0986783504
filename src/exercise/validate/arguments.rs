//! An argument's ranges, sizes and alphabet.

use itertools::Itertools;

use super::names::{check_name, check_type};
use crate::exercise::Exercise;
use crate::exercise::carriers::Carrier;
use crate::exercise::defaults::MOST_FORMS;
use crate::exercise::invalid::{At, Checked, require};
use crate::exercise::signature::Argument;
use crate::model::expression::Expr;
use crate::model::types::Type;

const LONGEST_INNER: i64 = 1000;

impl Exercise {
    /// `known` are the arguments that the expression may name, and `fields` those before it in a tuple or a record.
    pub(super) fn check_names(&self, expr: &Expr, known: &[Argument], fields: &[&str]) -> Result<(), String> {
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

    pub(super) fn check_argument(&self, argument: &Argument, before: &[Argument]) -> Checked {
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
}
