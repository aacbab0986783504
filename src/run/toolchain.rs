//! Finding compilers and interpreters.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{LazyLock, Mutex};
use std::time::UNIX_EPOCH;

use super::launcher::Launch;
use crate::error::{Error, Result};

/// A program with its first arguments.
#[derive(Debug, Clone)]
pub struct Tool {
    pub program: PathBuf,
    pub flags: Vec<String>,
}

impl Tool {
    /// Finds the first word of `command` on the PATH.
    pub fn find(command: &str, how_to_get: &str) -> Result<Tool> {
        let words = shlex::split(command).unwrap_or_default();
        let Some((name, flags)) = words.split_first() else {
            return Err(Error::Usage(format!("`{command}` is not a command")));
        };
        let found = which::which(name).ok().and_then(|program| std::path::absolute(program).ok());
        let program = found.ok_or_else(|| Error::Grader(format!("`{name}` is not on the PATH. {how_to_get}")))?;
        Ok(Tool { program, flags: flags.to_vec() })
    }

    /// The C compiler that builds ograde's own helpers.
    pub fn helper_compiler() -> Result<Tool> {
        let find = |name| Tool::find(name, "Install gcc: `apt install gcc`.");
        find("gcc").or_else(|missing| find("cc").map_err(|_| missing))
    }

    pub fn launch(&self) -> Launch {
        Launch::new(&self.program).args(&self.flags)
    }

    /// What the bare program prints for these arguments, in the user's own
    /// environment, which shims such as pyenv's and rustup's need. Asked once.
    pub fn ask(&self, arguments: &[&str]) -> Result<String> {
        static ANSWERS: LazyLock<Mutex<HashMap<String, String>>> = LazyLock::new(Mutex::default);
        let question = format!("{} {arguments:?}", self.program.display());
        let mut answers = ANSWERS.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
        if let Some(answer) = answers.get(&question) {
            return Ok(answer.clone());
        }
        let answer = Launch::new(&self.program).args(arguments).trusted().succeed()?;
        answers.insert(question, answer.clone());
        Ok(answer)
    }

    /// Changes when the program is upgraded, for cache keys.
    pub fn fingerprint(&self) -> String {
        fingerprint(&self.program)
    }
}

pub fn fingerprint(file: &Path) -> String {
    let stamp = file
        .metadata()
        .ok()
        .map(|found| (found.len(), found.modified().ok().and_then(|time| time.duration_since(UNIX_EPOCH).ok())));
    format!("{:?} {stamp:?}", file.canonicalize().ok())
}
