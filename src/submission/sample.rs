//! A solution of our own, as if it had been handed in.

use std::path::Path;

use super::Submission;
use crate::assignment::{Settings, Task};
use crate::error::{Error, Result};
use crate::exercise::catalogue;
use crate::host::cache;
use crate::language::{Language, Sample};

/// Writes the sample into `folder`.
pub fn hand_in(
    sample: Sample,
    language: &dyn Language,
    settings: &Settings,
    folder: &Path,
) -> Result<(Submission, Task)> {
    cache::write(&folder.join(format!("known_good.{}", language.info().endings[0])), sample.text)?;
    let mut task = Task::new(catalogue::find(sample.exercise)?, settings);
    if !language.takes_functions() {
        task.handout.stdin = Some("{n} {m}\n".parse().map_err(Error::Grader)?);
    }
    Ok((Submission::open(folder)?, task))
}
