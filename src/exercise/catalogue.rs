//! Finding an exercise: a built-in one, embedded from `exercises/` by `build.rs`, or an instructor's folder.

use std::path::Path;
use std::sync::LazyLock;

use super::Exercise;
use super::toml_file::TomlFile;
use crate::error::{Context, Error, Result};
use crate::text;

pub const FILE_NAME: &str = "exercise.toml";
pub const STATEMENT: &str = "statement.md";
pub const FRENCH_STATEMENT: &str = "statement.fr.md";
/// The `exercise.toml` and both statements of each.
const EMBEDDED: &[[&str; 3]] = include!(concat!(env!("OUT_DIR"), "/exercises.rs"));

pub fn all() -> &'static [Exercise] {
    static ALL: LazyLock<Vec<Exercise>> = LazyLock::new(|| {
        let parsed =
            EMBEDDED.iter().map(|[text, prose, french]| parse(FILE_NAME, text, prose, Some(french.to_string()), None));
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

/// A built-in exercise by its id, or an instructor's by its folder, from `base`.
pub fn find_or_load(name: &str, base: &Path) -> Result<Exercise> {
    let folder = base.join(name);
    match find(name) {
        Err(_) if folder.join(FILE_NAME).is_file() || name.contains('/') => load(&folder),
        found => found.cloned(),
    }
}

pub fn load(folder: &Path) -> Result<Exercise> {
    let folder = if folder.ends_with(FILE_NAME) { folder.parent().unwrap_or(folder) } else { folder };
    let read = |path: &Path| text::read(path, 1 << 20).or_usage(format!("cannot read {}", path.display()));
    let definition = folder.join(FILE_NAME);
    let french =
        Some(folder.join(FRENCH_STATEMENT)).filter(|path| path.exists()).map(|path| read(&path)).transpose()?;
    parse(&definition.to_string_lossy(), &read(&definition)?, &read(&folder.join(STATEMENT))?, french, Some(folder))
}

fn parse(name: &str, text: &str, prose: &str, french: Option<String>, folder: Option<&Path>) -> Result<Exercise> {
    let mut exercise: Exercise = TomlFile { name, text }.parse()?;
    exercise.french.prose = french;
    (exercise.prose, exercise.folder) = (prose.to_owned(), folder.map(Path::to_owned));
    if let Some(folder) = folder {
        let real = folder.join(".").canonicalize().unwrap_or_default();
        exercise.id = Some(exercise.id)
            .filter(|id| !id.is_empty())
            .unwrap_or(real.file_name().unwrap_or_default().display().to_string());
        exercise.own_files().try_for_each(|file| file.settle(folder)).or_usage(name)?;
    }
    exercise.fill_in();
    exercise.validate().or_usage(name)?;
    Ok(exercise)
}
