//! Reading our TOML formats, with messages that name the line and the nearest valid word.

use std::ops::Range;
use std::sync::LazyLock;

use regex::Regex;
use schemars::JsonSchema;
use serde::de::{DeserializeOwned, Error as _};
use serde::{Deserialize, Deserializer, Serialize};

use crate::error::{Error, Result};
use crate::text;

/// The `format` key. Every format is at its first version.
#[derive(Debug, Clone, Copy, Default, Deserialize, Serialize)]
#[serde(try_from = "u32", into = "u32")]
pub struct Version;

impl From<Version> for u32 {
    fn from(_: Version) -> u32 {
        1
    }
}

impl TryFrom<u32> for Version {
    type Error = String;

    fn try_from(version: u32) -> Result<Self, String> {
        match version {
            1 => Ok(Version),
            _ => Err(format!("this ograde reads format 1, not format {version}; a newer ograde may")),
        }
    }
}

pub struct TomlFile<'a> {
    pub name: &'a str,
    pub text: &'a str,
}

impl TomlFile<'_> {
    pub fn parse<T: DeserializeOwned>(&self) -> Result<T> {
        toml::from_str(self.text).map_err(|error| self.fault(error.span().unwrap_or(0..0), &reword(error.message())))
    }

    /// At the line of the last key of `place` that the file has, such as `argument.1.type`.
    pub fn fault_at(&self, place: &str, message: &str) -> Error {
        let root = toml::de::DeTable::parse(self.text).map(|table| toml::de::DeValue::Table(table.into_inner()));
        let (mut value, mut span) = (root.as_ref().ok(), None);
        for key in place.split('.') {
            let found = value.and_then(|value| key.parse::<usize>().map_or(value.get(key), |at| value.get(at)));
            (value, span) = (found.map(toml::Spanned::get_ref), found.map(toml::Spanned::span).or(span));
        }
        span.map_or_else(|| Error::Usage(format!("{}: {message}", self.name)), |span| self.fault(span, message))
    }

    pub fn fault(&self, place: Range<usize>, message: &str) -> Error {
        let line = text::line_of(self.text, place.start);
        let quoted = text::inert_line(self.text.lines().nth(line - 1).unwrap_or_default());
        Error::Usage(format!("{}, line {line}: {message}\n  {line} | {quoted}", self.name))
    }
}

fn reword(message: &str) -> String {
    static QUOTED: LazyLock<Regex> = LazyLock::new(|| Regex::new("`([^`]*)`").expect("a valid pattern"));
    let message = message.trim().replace("field `", "key `").replace("unknown variant", "unknown value");
    let mut quoted = QUOTED.captures_iter(&message).map(|found| found.extract::<1>().1[0]);
    match quoted.next() {
        Some(word) if message.starts_with("unknown") => {
            let advice = text::did_you_mean(word, quoted);
            let (unknown, expected) = message.split_once(", expected").unwrap_or((&message, " none"));
            format!("{unknown}.{advice}\nExpected{expected}.")
        }
        _ => message.clone(),
    }
}

#[derive(JsonSchema)]
#[serde(untagged)]
#[schemars(inline)]
#[allow(dead_code, reason = "it only describes the format")]
pub enum OneOrMany<T> {
    One(T),
    Many(Vec<T>),
}

/// Accepts `"a"` where `["a"]` is meant.
pub fn one_or_many<'de, D: Deserializer<'de>, T: DeserializeOwned>(from: D) -> Result<Vec<T>, D::Error> {
    let items = match toml::Value::deserialize(from)? {
        toml::Value::Array(items) => items,
        single => vec![single],
    };
    let convert = |item: toml::Value| item.try_into().map_err(|error| D::Error::custom(error.message()));
    items.into_iter().map(convert).collect()
}
