//! The sizes of an input. With several, each family is a path through them, so that growth is still a curve in one
//! number: the largest size, which the rest of ograde calls n.

use itertools::Itertools;

use super::Exercise;
use super::family::Family;
use super::invalid::{At, Checked, require};
use super::path::Path;
use crate::growth::Bound;
use crate::model::decimal::rounded;
use crate::model::formula::Formula;
use crate::model::value::Value;

/// What a path's formulas are written in.
const PARAMETER: &str = "t";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Measure {
    /// A number's value, or a sequence's length.
    Outer,
    /// The length of each of its items.
    Inner,
    /// The lengths of its items, added up.
    Total,
}

/// One argument's part in a size. Several may share a name, and then they are equal.
#[derive(Debug, Clone, Copy)]
pub struct Size<'a> {
    pub name: &'a str,
    pub argument: usize,
    pub measure: Measure,
}

impl Size<'_> {
    /// `None` if the input is unfinished, or has no item to measure.
    pub fn of(&self, input: &[Value]) -> Option<i64> {
        let value = input.get(self.argument)?;
        let items = if let Value::List(items) = value { &items[..] } else { &[] };
        let lengths = items.iter().filter_map(Value::length);
        let length = match self.measure {
            Measure::Outer => value.length(),
            Measure::Inner => lengths.max(),
            Measure::Total => Some(lengths.sum()),
        };
        length.map(|length| length as i64).or(value.as_int())
    }
}

impl Exercise {
    /// Empty unless the exercise names its sizes.
    pub fn sizes(&self) -> impl Iterator<Item = Size<'_>> + Clone {
        self.arguments.iter().enumerate().flat_map(|(argument, own)| {
            let named =
                [(&own.size, Measure::Outer), (&own.inner_size, Measure::Inner), (&own.total_size, Measure::Total)];
            named
                .into_iter()
                .filter_map(move |(name, measure)| Some(Size { name: name.as_deref()?, argument, measure }))
        })
    }

    pub fn size_names(&self) -> Vec<&str> {
        self.sizes().map(|size| size.name).unique().collect()
    }

    /// The lengths of the arguments that are sequences.
    pub fn lengths<'a>(&'a self, input: &'a [Value]) -> impl Iterator<Item = usize> + 'a {
        let sequences = self.arguments.iter().zip(input).filter(|(argument, _)| argument.kind.is_sequence());
        sequences.filter_map(|(_, value)| value.length())
    }

    /// The n of an input: the largest named size, the argument `n`, or else the longest length.
    pub fn size(&self, input: &[Value]) -> u64 {
        self.sizes().filter_map(|size| size.of(input)).max().unwrap_or_else(|| self.value_of("n", input)) as u64
    }

    /// The value of a number, a size or a length in an input, which may be unfinished.
    pub fn value_of(&self, name: &str, input: &[Value]) -> i64 {
        let named = |name: &str| self.arguments.iter().zip(input).find(|(argument, _)| argument.name == name);
        if let Some((_, value)) = named(name) {
            return value.as_int().unwrap_or_default();
        } else if self.sizes().any(|size| size.name == name) {
            return self.sizes().filter(|size| size.name == name).find_map(|size| size.of(input)).unwrap_or_default();
        }
        let length = match name.strip_prefix('n').and_then(named) {
            Some((_, sequence)) => sequence.length(),
            None => self.lengths(input).max(),
        };
        length.unwrap_or_default() as i64
    }

    /// Reads the written bound, along each family's path where sizes are named. The steepest stands for the exercise.
    pub fn resolve_bound(&mut self) -> Checked {
        if self.answers_only || self.size_names().is_empty() {
            self.growth.bound =
                self.growth.written_bound.parse().map_err(|why| self.with_advice_on_sizes(why)).at("growth.bound")?;
            if let Some(at) =
                self.families.iter().position(|family| !family.path.is_empty()).filter(|_| self.size_names().is_empty())
            {
                return Err("a `path` needs arguments that name their `size`".to_owned())
                    .at(format!("family.{at}.path"));
            }
        }
        if self.size_names().is_empty() {
            return Ok(());
        }
        self.path(&Family::named("")).map_err(|fault| fault.message).at("growth.bound")?;
        for at in 0..self.families.len() {
            self.families[at].along = Some(self.path(&self.families[at]).at(format!("family.{at}"))?);
        }
        let bounds = self.families.iter().filter_map(|family| Some(family.along.as_ref()?.bound));
        self.growth.bound =
            bounds.reduce(|steepest, bound| if bound > steepest { bound } else { steepest }).unwrap_or(Bound::ONE);
        Ok(())
    }

    fn with_advice_on_sizes(&self, why: String) -> String {
        let has_several = self.arguments.iter().filter(|argument| argument.grows() || argument.is_size()).count() > 1;
        let advice = if has_several {
            ". For a bound in several sizes, name each under [[argument]], as in `size = \"m\"`"
        } else {
            ""
        };
        why + advice
    }

    pub(super) fn path(&self, family: &Family) -> Checked<Path> {
        let names = self.size_names();
        if let Some(unknown) = family.path.keys().find(|key| !names.contains(&key.as_str())) {
            return Err(format!("`{unknown}` is no size; the sizes are {}", names.join(", "))).at("path");
        }
        let written = |name: &str| family.path.get(name).map_or(PARAMETER.to_owned(), ToString::to_string);
        let mut formulas = Vec::new();
        for &name in &names {
            let formula = Formula::parse_in(&written(name), &[(PARAMETER, Formula::N)]);
            let formula =
                formula.map_err(|why| format!("the path of `{name}` is no formula in t: {why}")).at("path")?;
            let order = Bound::of(&formula)
                .ok()
                .filter(|order| !order.is_exponential() && *order >= Bound::ONE && formula.at(1e6) >= 0.0);
            formulas.push((
                name,
                order.ok_or(format!("`{name}` must be a constant, or grow like a power of t")).at("path")?,
                formula,
            ));
        }
        let growth = |(_, order, formula): &&(&str, Bound, Formula)| (*order, formula.at(1e6));
        let (leading, order, _) = formulas
            .iter()
            .reduce(|best, next| if growth(&next) > growth(&best) { next } else { best })
            .expect("a size");
        require(order.power > 0.0 && order.log_power == 0.0, || {
            "along a path, the largest size must grow like a power of t".into()
        })
        .at("path")?;

        let substitutes = formulas.iter().map(|(name, _, formula)| (*name, formula.clone())).collect_vec();
        let bound = if self.answers_only { Bound::new(order.power, 0.0) } else { self.bound_in(&substitutes)? };
        Ok(Path {
            leading: leading.to_string(),
            bound: Bound::new(rounded(bound.power / order.power, 3), bound.log_power),
            text: names.iter().map(|name| format!("{name} = {}", written(name))).join(", "),
            formulas: substitutes.into_iter().map(|(name, formula)| (name.to_owned(), formula)).collect(),
        })
    }

    fn bound_in(&self, sizes: &[(&str, Formula)]) -> Result<Bound, String> {
        let text = &self.growth.written_bound;
        let bound = Formula::parse_in(text, sizes).and_then(|formula| Bound::of(&formula));
        let bound =
            bound.map_err(|why| format!("`{text}` is not a bound such as `n * m` or `(V + E) log V`: {why}"))?;
        require(!bound.is_exponential(), || "a bound in named sizes cannot be exponential".into())?;
        require(bound >= Bound::ONE, || format!("`{text}` shrinks along this path")).map(|()| bound)
    }

    /// Whether a family's path takes a logarithm off the bound, as a constant k does to n log k. Only that path can
    /// tell such a bound from n log n.
    pub fn drops_a_logarithm(&self, family: &Family) -> bool {
        let steepest = self.growth.bound;
        let is_lower = |path: &Path| path.bound.power == steepest.power && path.bound.log_power < steepest.log_power;
        family.along.as_ref().is_some_and(is_lower)
            && !self.arguments.iter().any(|argument| argument.domain().has_one_logarithm)
    }

    /// A bound says nothing of a size that stays small.
    pub(super) fn check_sizes_grow(&self) -> Checked {
        let measured =
            self.families.iter().filter(|family| family.ladder.is_some()).filter_map(|family| family.along.as_ref());
        for size in self.sizes() {
            let why = || {
                format!("no path makes `{}` large: give it a formula in t in a family that has a `ladder`", size.name)
            };
            let key = ["size", "inner_size", "total_size"][size.measure as usize];
            require(measured.clone().any(|path| path.order_of(size.name).power > 0.0), why)
                .at(format!("argument.{}.{key}", size.argument))?;
        }
        Ok(())
    }
}
