//! Finding an exercise: a built-in one, embedded from `exercises/` by `build.rs`, or an instructor's folder.

use std::path::Path;
use std::sync::LazyLock;

use super::Exercise;
use super::reference::Reference;
use super::toml_file::TomlFile;
use crate::error::{Context, Error, Result};
use crate::text;

pub const FILE_NAME: &str = "exercise.toml";
pub const STATEMENT: &str = "statement.md";
pub const FRENCH_STATEMENT: &str = "statement.fr.md";
/// The `exercise.toml` and both statements of each.
const EMBEDDED: &[[&str; 3]] = include!(concat!(env!("OUT_DIR"), "/exercises.rs"));

/// The ids of the first release. A later built-in gives way to a folder of its name, which may be older than it is.
const WIN_OVER_FOLDERS: &str = "binary-search bst-search bubbles closest-pair dragon-curve factorial fast-power fft \
    fft-multiply fibonacci hanoi horner int-to-roman inverse-fft karatsuba karatsuba-int karatsuba-poly matrix-power \
    median-of-medians merge merge-sort permutations polyphase-sort quickselect quicksort roman-to-int sierpinski \
    strassen toom3";

/// Whether an exercise of one's own cannot have this id.
pub fn is_reserved(id: &str) -> bool {
    WIN_OVER_FOLDERS.split(' ').any(|reserved| reserved.eq_ignore_ascii_case(id))
}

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
        Ok(found) if is_reserved(&found.id) => Ok(found.clone()),
        _ if folder.join(FILE_NAME).is_file() || name.contains('/') => load(&folder),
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
    let file = TomlFile { name, text };
    let mut exercise: Exercise = file.parse()?;
    exercise.french.prose = french;
    (exercise.prose, exercise.folder) = (prose.to_owned(), folder.map(Path::to_owned));
    if let Some(folder) = folder {
        let real = folder.join(".").canonicalize().unwrap_or_default();
        exercise.id = Some(exercise.id)
            .filter(|id| !id.is_empty())
            .unwrap_or(real.file_name().unwrap_or_default().display().to_string());
        exercise.own_files().try_for_each(|file| file.settle(folder)).or_usage(name)?;
    }
    // A kit may have left out the one family that makes a size large.
    let is_whole = !matches!(exercise.reference, Reference::Recorded(_)) && !exercise.answers_only;
    let checked = exercise.fill_in().and_then(|()| exercise.validate());
    let checked = checked.and_then(|()| if is_whole { exercise.check_sizes_grow() } else { Ok(()) });
    checked.map_err(|invalid| file.fault_at(&invalid.place, &invalid.message))?;
    Ok(exercise)
}
