//! `ograde check --watch`

use std::thread::sleep;
use std::time::Duration;

use super::check::{self, Arguments};
use crate::error::{Exit, Result};
use crate::host::toolchain::fingerprint;
use crate::submission::Submission;

/// Polling works alike on network drives and in containers, where change events do not arrive.
const PERIOD: Duration = Duration::from_millis(300);

pub fn run(arguments: &Arguments) -> Result<Exit> {
    arguments.open().map(drop).or_else(|_| Submission::open(&arguments.path).map(drop))?;
    let mut graded = None;
    loop {
        // An editor may take the file away for a moment while it saves.
        let current = snapshot(arguments);
        if current.is_some() && current != graded {
            graded = current;
            arguments.clear_screen_if_watching();
            check::run(arguments).unwrap_or_else(|error| super::complain(&error));
            eprintln!("\nWaiting for a change. Ctrl-C stops.");
        }
        sleep(PERIOD);
    }
}

/// Changes whenever a file that a check reads does.
fn snapshot(arguments: &Arguments) -> Option<Vec<String>> {
    let Ok(submission) = Submission::open(&arguments.path) else {
        // It may be an archive.
        return arguments.path.is_file().then(|| vec![fingerprint(&arguments.path)]);
    };
    let helpers = submission
        .sources()
        .iter()
        .filter(|_| submission.is_single_file)
        .flat_map(|source| submission.helpers_of(source));
    let paths = submission.sources().iter().cloned().chain(helpers).map(|source| source.path);
    Some(paths.chain(arguments.config_file()).map(|path| fingerprint(&path)).collect())
}
