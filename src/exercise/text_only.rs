//! An exercise with no signature: its inputs and answers are text, which only its own programs understand.
//!
//! It is given one argument, the size n, and an input has its text after that.

use schemars::JsonSchema;
use serde::Deserialize;

use super::Exercise;
use super::family::{Family, Group, Ladder};
use super::invalid::{At, Checked, require};
use super::own_file::OwnFile;
use super::reference::Reference;
use super::signature::{Checker, Order};
use super::tokens::TokenRules;
use crate::model::value::{Input, Value};

/// The folder of stored cases that students may see.
pub const SAMPLES: &str = "sample";

/// The validators of a Kattis problem package, which are run as that format says.
#[derive(Debug, Clone, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Kattis {
    /// Each is a file or a folder, and must accept every generated input.
    pub input_validators: Vec<OwnFile>,
    /// With none, tokens are compared as the format's default validator does.
    pub output_validators: Vec<OwnFile>,
    /// The arguments of the output validators.
    pub flags: Vec<String>,
}

pub fn input(size: u64, text: String) -> Input {
    vec![Value::Int(size as i64), Value::Text(text)]
}

pub fn text_of(input: &Input) -> &str {
    input.last().map_or("", Value::as_text)
}

impl Exercise {
    pub(super) fn fill_in_without_signature(&mut self) -> Checked {
        let why = "an exercise with arguments needs a `type` under [answer]";
        require(self.arguments.is_empty() || self.answer.is_typed(), || why.into()).at("answer")?;
        self.answer.settle_kind();
        if let Some(generator) = self.generator.take() {
            let about = "generated input".into();
            let random = Family { group: Group::Random, about, generator: Some(generator), ..Family::named("random") };
            self.families.insert(0, Family { ladder: Some(Ladder::Powers), ..random });
        }
        if self.arguments.is_empty() {
            self.is_text_only = true;
            self.arguments.push(toml::from_str("name = 'n'\ntype = 'size'\nmax = '2^61'").expect("a valid table"));
        }
        Ok(())
    }

    pub(super) fn check_text_only(&self) -> Checked {
        let has_reference = !matches!(self.reference, Reference::Absent);
        if !self.is_text_only {
            let why = || "`data` and [kattis] are for an exercise with no [[argument]]".into();
            require(self.data.is_none() && self.kattis.is_none(), why).at("data")?;
            return require(has_reference, || "the key `reference` is missing".into()).at("");
        }
        let answer = &self.answer;
        let is_plain = !answer.is_typed()
            && answer.order == Order::Fixed
            && matches!(answer.checker, Checker::Exact | Checker::Program(_));
        let why = "with no [[argument]], [answer] can only have a `tolerance`, or a program as its `checker`";
        require(is_plain, || why.into()).at("answer")?;
        let has_generators = !self.families.is_empty() && self.families.iter().all(|family| family.generator.is_some());
        let why = "an exercise needs an [[argument]], or else a `generator` that prints its inputs";
        require(has_generators || self.families.is_empty() && self.data.is_some(), || why.into()).at("family.0")?;
        let why = "a bound or a ban needs a `generator`. With stored cases alone, write `answers_only = true`";
        require(has_generators || self.answers_only && self.bans.is_empty(), || why.into()).at("growth")?;
        let is_program = matches!(self.reference, Reference::Source(_) | Reference::Recorded(_));
        let why = "`reference` must name a whole program, which answers the generated inputs";
        require(is_program || !has_generators && !has_reference, || why.into()).at("reference")?;
        TokenRules::of(self.kattis_flags(), answer.tolerance).map(drop).at("kattis.flags")
    }

    /// Those for the comparison of tokens, which a package's own validator replaces.
    pub fn kattis_flags(&self) -> Option<&[String]> {
        self.kattis.as_ref().map(|kattis| if kattis.output_validators.is_empty() { &kattis.flags[..] } else { &[] })
    }
}
