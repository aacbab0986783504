//! The built-in exercises, embedded from `exercises/` by `build.rs`.

use std::path::Path;
use std::sync::LazyLock;

use super::Exercise;
use super::toml_file::TomlFile;
use crate::error::{Context, Error, Result};
use crate::text;

/// The `exercise.toml` and `statement.md` of each.
const EMBEDDED: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/exercises.rs"));

pub fn all() -> &'static [Exercise] {
    static ALL: LazyLock<Vec<Exercise>> = LazyLock::new(|| {
        let parsed = EMBEDDED.iter().map(|(text, prose)| parse("exercise.toml", text, prose));
        parsed.collect::<Result<_>>().expect("the tests load every built-in exercise")
    });
    &ALL
}

pub fn find(id: &str) -> Result<&'static Exercise> {
    all().iter().find(|exercise| exercise.id.eq_ignore_ascii_case(id.trim())).ok_or_else(|| {
        let advice = text::did_you_mean(id, all().iter().map(|exercise| exercise.id.as_str()));
        Error::Usage(format!("there is no exercise `{id}`.{advice} `ograde list` shows them all."))
    })
}

pub fn load(folder: &Path) -> Result<Exercise> {
    let read = |path: &Path| text::read(path, 1 << 20).or_usage(format!("cannot read {}", path.display()));
    let definition = folder.join("exercise.toml");
    parse(&definition.to_string_lossy(), &read(&definition)?, &read(&folder.join("statement.md"))?)
}

fn parse(name: &str, text: &str, prose: &str) -> Result<Exercise> {
    let mut exercise: Exercise = TomlFile { name, text }.parse()?;
    exercise.prose = prose.to_owned();
    validate(&exercise).or_usage(name)?;
    Ok(exercise)
}

fn validate(exercise: &Exercise) -> Result<(), String> {
    let names = || exercise.arguments.iter().map(|argument| argument.name.as_str());
    for family in &exercise.families {
        if let Some(unknown) = family.shapes.keys().find(|key| !names().any(|name| name == *key)) {
            let advice = text::did_you_mean(unknown, names());
            return Err(format!("the family `{}` shapes `{unknown}`, which is no argument.{advice}", family.name));
        }
        if family.lengths.is_empty() || family.shapes.values().any(|shapes| shapes.0.is_empty()) {
            return Err(format!("the family `{}` has an empty list", family.name));
        }
    }
    let growth = &exercise.growth;
    if !exercise.families.iter().any(|family| family.ladder.is_some()) {
        Err("no family has a `ladder`, so growth cannot be measured".into())
    } else if exercise.reference.arity() != exercise.arguments.len() {
        Err(format!("the reference takes {} arguments", exercise.reference.arity()))
    } else if !(growth.from.saturating_mul(4) <= growth.usual && growth.usual <= growth.most) {
        Err("growth needs 4 × from ≤ usual ≤ most".into())
    } else {
        Ok(())
    }
}
