//! How a course's own handout differs from an exercise's defaults.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use itertools::Itertools;
use schemars::JsonSchema;
use serde::Deserialize;

use super::Exercise;
use super::call::Terms;
use super::carriers::Carrier;
use super::convention::Convention;
use super::method::Requirement;
use super::narrowing::Narrowing;
use super::own_ban::OwnBan;
use super::signature::{Argument, LARGEST_NUMBER};
use super::stdin::Template;
use super::written_call::{WrittenCall, check_function_name};

/// Each field is a key under `[[exercise]]`, and a flag of `check`.
#[derive(Debug, Clone, Default, Args)]
#[command(next_help_heading = "Existing handouts")]
pub struct Handout {
    /// How the function is told [default: any, or exact in a grading.toml that does not say]
    #[arg(long = "match", value_name = "HOW")]
    pub matching: Option<Matching>,
    /// The function to call, if it has another name than the exercise's
    #[arg(long, value_name = "NAME", value_parser = check_function_name)]
    pub function: Option<String>,
    /// How to call the function, such as "quick_sort(a, 0, n - 1)"
    #[arg(long)]
    pub call: Option<WrittenCall>,
    /// How answers or arguments differ from the statement's; may be repeated
    #[arg(long = "convention", value_name = "NAME", value_delimiter = ',')]
    pub conventions: Vec<Convention>,
    /// A convention that a student may follow or not; may be repeated
    #[arg(long = "accept", value_name = "NAME", value_delimiter = ',')]
    pub accepted: Vec<Convention>,
    /// What the handout promises of inputs; may be repeated
    #[arg(long = "assume", value_name = "NAME", value_delimiter = ',')]
    pub assumptions: Vec<Assumption>,
    /// The largest n that the handout asks for
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(4..))]
    pub max_n: Option<u64>,
    /// A narrower range for an argument or one of its fields, such as a=1..10^9; may be repeated
    #[arg(long = "range", value_name = "NAME=MIN..MAX")]
    pub ranges: Vec<Narrowing>,
    /// An instructor's file, put beside the student's in place of any of its name; may be repeated
    #[arg(long, value_name = "FILE")]
    pub support: Vec<PathBuf>,
    /// An instructor's file with the default signature, which calls the student's function
    #[arg(long, value_name = "FILE")]
    pub adapter: Option<PathBuf>,
    /// Grade a whole program that reads this text, such as "{na} {nb}\n{a}\n{b}\n"
    #[arg(long, value_name = "TEXT", value_parser = Template::from_flag)]
    pub stdin: Option<Template>,
    /// What the handout demands of the method; may be repeated
    #[arg(long = "require", value_name = "NAME", value_delimiter = ',')]
    pub requirements: Vec<Requirement>,
    /// A function or a module that must not be called, such as list.index; may be repeated
    #[arg(long = "ban", value_name = "NAME", value_delimiter = ',')]
    pub own_bans: Vec<OwnBan>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, ValueEnum, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Matching {
    /// It has the name and the signature that were asked for
    Exact,
    /// ograde finds the function, and how to call it
    Any,
}

impl Handout {
    pub fn is_for_programs(&self, exercise: &Exercise) -> bool {
        self.stdin.is_some() || exercise.is_text_only
    }

    /// Whether a student is free to follow these conventions.
    pub fn accepts(&self, followed: &[Convention]) -> bool {
        let is_allowed = |each: &Convention| {
            !each.is_about_meaning() || self.accepted.contains(each) || self.conventions.contains(each)
        };
        !self.accepted.is_empty() && followed.iter().all(is_allowed)
    }

    pub fn terms(&self, exercise: &Exercise) -> Terms<'_> {
        let range = exercise.modulus().and_then(|modulus| self.ranges.iter().rfind(|own| own.target == modulus.name));
        Terms { conventions: &self.conventions, has_fixed_modulus: range.is_some_and(|own| own.range.0 == own.range.1) }
    }

    /// The handout's own ranges. A built-in exercise's limits are not a handout's, and most programs read an `int`,
    /// so for a program those past 32 bits come down to the usual ±10^9.
    pub fn narrowings(&self, exercise: &Exercise) -> Vec<Narrowing> {
        let usual = |argument: &Argument| {
            let (min, max) = (argument.min.as_constant()?, argument.max.as_constant()?);
            let is_given = self.ranges.iter().any(|own| own.argument() == argument.name)
                || argument.is_size() && self.max_n.is_some();
            let is_wide = i32::try_from(min).is_err() || i32::try_from(max).is_err();
            let range = (min.max(-LARGEST_NUMBER), max.min(LARGEST_NUMBER));
            (is_wide && !is_given).then(|| Narrowing { target: argument.name.clone(), range })
        };
        let is_usual = self.stdin.is_some() && exercise.folder.is_none();
        let small = exercise.without_modulus.iter().filter(|_| self.conventions.contains(&Convention::NoModulus));
        let small = small.filter_map(|(target, range)| Narrowing::new(target, range).ok());
        exercise
            .arguments
            .iter()
            .filter(|_| is_usual)
            .filter_map(usual)
            .chain(small)
            .chain(self.ranges.clone())
            .collect()
    }

    /// Takes what `flags` gives. A way to call replaces any other, and lists add up.
    pub fn overlay(&mut self, flags: &Handout) {
        if flags.call.is_some() || flags.adapter.is_some() || flags.stdin.is_some() {
            (self.function, self.call) = (None, flags.call.clone());
            (self.adapter, self.stdin) = (flags.adapter.clone(), flags.stdin.clone());
        }
        if let Some(name) = &flags.function {
            self.function = Some(name.clone());
            self.call.iter_mut().for_each(|call| call.function = name.clone());
        }
        self.conventions = [&self.conventions[..], &flags.conventions].concat().into_iter().unique().collect();
        self.accepted = [&self.accepted[..], &flags.accepted].concat().into_iter().unique().collect();
        self.assumptions = [&self.assumptions[..], &flags.assumptions].concat().into_iter().unique().collect();
        self.requirements = [&self.requirements[..], &flags.requirements].concat().into_iter().unique().collect();
        self.own_bans = [&self.own_bans[..], &flags.own_bans].concat().into_iter().unique().collect();
        self.matching = flags.matching.or(self.matching);
        self.max_n = flags.max_n.or(self.max_n);
        self.ranges.retain(|own| flags.ranges.iter().all(|given| given.target != own.target));
        self.ranges.extend(flags.ranges.iter().cloned());
        self.support.extend(flags.support.iter().cloned());
    }

    /// The key at fault, and what is wrong with it.
    pub fn validate(&self, exercise: &Exercise) -> Result<(), (&'static str, String)> {
        let ways =
            [("call", self.call.is_some()), ("adapter", self.adapter.is_some()), ("stdin", self.stdin.is_some())];
        if let Some((first, second)) = ways.iter().filter(|(_, is_given)| *is_given).map(|(key, _)| *key).next_tuple() {
            return Err((second, format!("`{first}` and `{second}` each say how to run a submission; give one")));
        }
        if let Some((key, _)) = ways.iter().find(|(_, is_given)| *is_given && exercise.is_text_only) {
            return Err((key, format!("{} has no signature, and its own programs say what is read", exercise.id)));
        }
        if let Some(why) = self.stdin.as_ref().and(exercise.refusal_by(Carrier::StandardInput)) {
            return Err(("stdin", why));
        }
        self.ranges.iter().try_for_each(|narrowing| narrowing.check(exercise)).map_err(|why| ("range", why))?;
        self.call
            .iter()
            .try_for_each(|call| call.bind(exercise, true, self.terms(exercise)).map(drop))
            .map_err(|why| ("call", why))?;
        self.stdin
            .iter()
            .try_for_each(|template| template.check(exercise, self.terms(exercise)))
            .map_err(|why| ("stdin", why))?;
        for (key, conventions) in [("convention", &self.conventions), ("accept", &self.accepted)] {
            if let Some(convention) = conventions.iter().find(|convention| !convention.applies_to(exercise)) {
                return Err((key, format!("`{}` does not apply to {}", spelling(convention), exercise.id)));
            }
        }
        if let Some((first, second)) = self.conventions.iter().filter(|each| each.changes_the_result()).next_tuple() {
            let (first, second) = (spelling(first), spelling(second));
            return Err(("convention", format!("`{first}` and `{second}` each say what is returned; give one")));
        }
        if !self.accepted.is_empty()
            && (self.matching == Some(Matching::Exact) || ways[..2].iter().any(|(_, is_given)| *is_given))
        {
            return Err(("accept", "`accept` needs `match = \"any\"`, with no `call` or `adapter`".into()));
        }
        self.check_requirements(exercise).map_err(|why| ("require", why))?;
        if self.max_n.is_some_and(|largest| largest < 4) {
            return Err(("max_n", "`max_n` must be at least 4".into()));
        }
        let files =
            self.support.iter().map(|path| ("support", path)).chain(self.adapter.iter().map(|path| ("adapter", path)));
        files
            .into_iter()
            .find(|(_, path)| !path.is_file())
            .map_or(Ok(()), |(key, path)| Err((key, format!("there is no file {}", path.display()))))
    }

    fn check_requirements(&self, exercise: &Exercise) -> Result<(), String> {
        let has = |requirement| self.requirements.contains(&requirement);
        let needs_recursion =
            [Requirement::Recursion, Requirement::DivideAndConquer].into_iter().find(|&each| has(each));
        match needs_recursion {
            Some(other) if has(Requirement::NoRecursion) => {
                Err(format!("nothing can meet both `{}` and `no-recursion`", spelling(&other)))
            }
            _ if has(Requirement::NamedMethod) && exercise.method.is_none() => Err(format!(
                "{} names no method; `divide-and-conquer` or `recursion` may be what you want",
                exercise.id
            )),
            _ => Ok(()),
        }
    }

    /// Its rules on the code, without all that says how the code is called.
    pub fn rules_alone(&self) -> Handout {
        let (requirements, own_bans) = (self.requirements.clone(), self.own_bans.clone());
        Handout { matching: self.matching, requirements, own_bans, ..Handout::default() }
    }

    /// Each key that is set, with its values.
    fn entries(&self) -> Vec<(&'static str, Vec<String>)> {
        let path = |path: &PathBuf| path.to_string_lossy().into_owned();
        let entries = [
            ("match", self.matching.iter().map(spelling).collect_vec()),
            ("function", self.function.iter().filter(|_| self.call.is_none()).cloned().collect()),
            ("call", self.call.iter().map(ToString::to_string).collect()),
            ("convention", self.conventions.iter().map(spelling).collect()),
            ("accept", self.accepted.iter().map(spelling).collect()),
            ("assume", self.assumptions.iter().map(spelling).collect()),
            ("max_n", self.max_n.iter().map(u64::to_string).collect()),
            ("range", self.ranges.iter().map(ToString::to_string).collect()),
            ("support", self.support.iter().map(path).collect()),
            ("adapter", self.adapter.iter().map(path).collect()),
            ("stdin", self.stdin.iter().map(ToString::to_string).collect()),
            ("require", self.requirements.iter().map(spelling).collect()),
            ("ban", self.own_bans.iter().map(ToString::to_string).collect()),
        ];
        entries.into_iter().filter(|(_, values)| !values.is_empty()).collect()
    }

    /// As words for `ograde check`.
    pub fn flags(&self) -> Vec<String> {
        let flag = |key: &str, value: String| [format!("--{}", key.replace('_', "-")), value.replace('\n', "\\n")];
        self.entries()
            .into_iter()
            .flat_map(|(key, values)| values.into_iter().flat_map(move |value| flag(key, value)))
            .collect()
    }

    /// As lines for `grading.toml`.
    pub fn keys(&self) -> String {
        let line = |(key, values): (&str, Vec<String>)| {
            let quoted = values.iter().map(|value| serde_json::Value::from(value.as_str())).join(", ");
            match key {
                "convention" | "accept" | "assume" | "support" | "require" | "ban" => format!("{key} = [{quoted}]"),
                "range" => {
                    let entry =
                        |each: &Narrowing| format!("\"{}\" = \"{}..{}\"", each.target, each.range.0, each.range.1);
                    format!("{key} = {{ {} }}", self.ranges.iter().map(entry).join(", "))
                }
                "max_n" => format!("{key} = {}", values.concat()),
                _ => format!("{key} = {quoted}"),
            }
        };
        self.entries().into_iter().map(line).join("\n")
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Deserialize, ValueEnum, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Assumption {
    /// Keys and points do not repeat
    Distinct,
    /// Sequences have at least one item
    NonEmpty,
    /// Lengths are powers of two
    PowerOfTwo,
    /// Both operands have the same length
    EqualLengths,
    /// The modulus is at least 2
    ModulusAboveOne,
    /// Keys come in random order, so the bound holds on average only
    RandomOrder,
}

/// The name of a value as it is written in a flag or a key.
pub fn spelling(value: &impl ValueEnum) -> String {
    value.to_possible_value().map(|name| name.get_name().to_owned()).unwrap_or_default()
}

/// The one-line description of a value.
pub fn meaning(value: &impl ValueEnum) -> String {
    value.to_possible_value().and_then(|name| name.get_help().map(ToString::to_string)).unwrap_or_default()
}
