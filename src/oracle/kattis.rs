//! Runs a Kattis problem package's validators, which answer with their exit status.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Mutex;

use tempfile::TempDir;

use crate::digest::digest;
use crate::error::{Error, Result};
use crate::exercise::own_file::OwnFile;
use crate::host::cache;
use crate::host::launcher::{Finished, Launch, reaper};
use crate::language::standalone;
use crate::{parallel, text};

const ACCEPTED: i32 = 42;
const WRONG_ANSWER: i32 = 43;

/// `arguments` may name files in `folder`, which it may also write to.
fn run(validator: &OwnFile, folder: &Path, arguments: &[&str], reads: &str) -> Result<Finished> {
    let build = || -> Result<(Launch, TempDir)> {
        let folder = reaper::scratch()?;
        Ok((standalone::build(&validator.path, folder.path())?, folder))
    };
    let (launch, _) = validator.prepared(|| parallel::to_its_end(build)).as_ref().map_err(Error::clone)?;
    let input = folder.join("standard-input");
    cache::write(&input, reads)?;
    launch.clone().args(arguments).within(folder).fed(&input).finish()
}

fn status(finished: &Finished) -> Option<i32> {
    finished.status().and_then(|status| status.code())
}

/// `None` if it accepts the input, and otherwise what it says.
pub fn input_objection(validator: &OwnFile, input: &str) -> Result<Option<String>> {
    // Every student of a class gets the same inputs.
    static ACCEPTED_INPUTS: Mutex<BTreeSet<String>> = Mutex::new(BTreeSet::new());
    let key = digest([&*validator.path.to_string_lossy(), input]);
    if ACCEPTED_INPUTS.lock().is_ok_and(|accepted| accepted.contains(&key)) {
        return Ok(None);
    }
    let finished = run(validator, reaper::scratch()?.path(), &[], input)?;
    if let (Some(ACCEPTED), Ok(mut accepted)) = (status(&finished), ACCEPTED_INPUTS.lock()) {
        accepted.insert(key);
    }
    let last_line =
        || finished.messages().trim().lines().last().map_or(format!("it {}", finished.stop), text::inert_line);
    Ok((status(&finished) != Some(ACCEPTED)).then(last_line))
}

/// The same for an output. Only the message that is meant for the student is passed on.
pub fn output_objection(
    validator: &OwnFile,
    flags: &[String],
    [input, expected, actual]: [&str; 3],
) -> Result<Option<String>> {
    let scratch = reaper::scratch()?;
    let folder = scratch.path();
    cache::write(&folder.join("case.in"), input)?;
    cache::write(&folder.join("case.ans"), expected)?;
    cache::write(&folder.join("feedback/teammessage.txt"), "")?;
    let arguments: Vec<&str> =
        ["case.in", "case.ans", "feedback/"].into_iter().chain(flags.iter().map(String::as_str)).collect();
    let finished = run(validator, folder, &arguments, actual)?;
    match status(&finished) {
        Some(ACCEPTED) => Ok(None),
        Some(WRONG_ANSWER) => {
            let said = text::read(&folder.join("feedback/teammessage.txt"), 1 << 20).unwrap_or_default();
            Ok(Some(said.trim().lines().next().map_or("the output validator rejects it".into(), text::inert_line)))
        }
        _ => {
            let (name, said) = (validator.path.display(), text::inert(&finished.messages(), 8));
            Err(Error::Usage(format!(
                "the output validator {name} {}, where 42 or 43 is expected\n{said}",
                finished.stop
            )))
        }
    }
}
