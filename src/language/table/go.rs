//! What Go's built-in table adds to a program before it is built.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use regex::Regex;

use crate::error::Result;
use crate::host::cache;
use crate::language::Job;

/// It sorts before any other name, so its variables are set first.
const HOST_FILE: &str = "0-ograde-host.go";

/// The folder that a `go` command lies in with its library, such as /usr/local/go.
pub fn installation(command: &Path) -> Option<PathBuf> {
    let root = command.canonicalize().ok()?.parent()?.parent()?.to_owned();
    root.join("src/runtime").is_dir().then_some(root)
}

/// Writes the host beside the staged program, and gives its path.
pub fn add_host(job: &Job) -> Result<PathBuf> {
    let path = job.staged().join(&job.main.name).with_file_name(HOST_FILE);
    cache::write(&path, include_str!("host.go")).map(|()| path)
}

/// Sends the staged files' calls of `fmt` through the host, which leaves them out of the count. They cost thousands of
/// instructions for each number. No line moves.
pub fn hide_reading_and_printing(job: &Job) -> Result<()> {
    static CALL: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"([^\w.])fmt\.((?:Scan|Fscan|Print|Fprint)(?:f|ln)?)\(").expect("a valid pattern")
    });
    for source in job.sources().filter(|source| CALL.is_match(&source.text)) {
        let redirected = CALL.replace_all(&source.text, "${1}ograde${2}(");
        // Go refuses an import that is not used.
        cache::write(&job.staged().join(&source.name), format!("{redirected}\nvar _ = fmt.Sprint\n"))?;
    }
    Ok(())
}
