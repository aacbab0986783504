//! Finding compilers and interpreters.

use std::collections::HashMap;
use std::env;
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};
use std::time::UNIX_EPOCH;

use super::launcher::Launch;
use super::{cache, distribution};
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
        Ok(Tool { flags: flags.to_vec(), ..Tool::named(name, how_to_get)? })
    }

    pub fn named(name: &str, how_to_get: &str) -> Result<Tool> {
        // Conda's compilers and binutils may come only under names that start with their target.
        let found =
            which::which(name).or_else(|_| which::which(format!("{}-conda-linux-gnu-{name}", env::consts::ARCH)));
        let program = found.ok().and_then(|program| std::path::absolute(program).ok()).ok_or_else(|| {
            Error::Grader(format!("`{name}` is not on the PATH. {}", distribution::localised(how_to_get)))
        })?;
        Ok(Tool { program: behind_pyenv(&program).unwrap_or(program), flags: Vec::new() })
    }

    /// The C compiler that builds ograde's own helpers.
    pub fn helper_compiler() -> Result<Tool> {
        let find = |name| Tool::find(name, "Install gcc: `apt install gcc`.");
        find("gcc").or_else(|missing| find("cc").map_err(|_| missing))
    }

    pub fn launch(&self) -> Launch {
        self.without_flags().args(&self.flags)
    }

    pub fn without_flags(&self) -> Launch {
        let launch = Launch::new(&self.program);
        // Conda's OCaml finds its library only through the variables that activating the environment sets.
        let is_ocaml = self.program.file_name().is_some_and(|name| name.to_string_lossy().starts_with("ocaml"));
        match self.program.ancestors().nth(2).filter(|prefix| is_ocaml && prefix.join("conda-meta").is_dir()) {
            Some(prefix) => launch.env("OCAML_PREFIX", prefix).env("OCAMLLIB", prefix.join("lib/ocaml")),
            None => launch,
        }
    }

    /// What the bare program prints for these arguments, in the user's own
    /// environment, which shims such as pyenv's and rustup's need. Asked once.
    pub fn ask(&self, arguments: &[&str]) -> Result<String> {
        type Answer = Arc<Mutex<Option<String>>>;
        static ANSWERS: LazyLock<Mutex<HashMap<String, Answer>>> = LazyLock::new(Mutex::default);
        let question = format!("{} {arguments:?}", self.program.display());
        let answer = ANSWERS.lock().unwrap_or_else(PoisonError::into_inner).entry(question).or_default().clone();
        // Another thread with the same question waits for this one's answer.
        let mut answer = answer.lock().unwrap_or_else(PoisonError::into_inner);
        match &*answer {
            Some(known) => Ok(known.clone()),
            None => Ok(answer.insert(self.without_flags().args(arguments).trusted().succeed()?).clone()),
        }
    }

    /// The same, and kept in the cache for as long as the program stays the same.
    pub fn remembered(&self, arguments: &[&str]) -> Result<String> {
        if self.is_shim() {
            return self.ask(arguments);
        }
        cache::text("answer", &[&self.fingerprint(), &format!("{arguments:?}")], |_| self.ask(arguments))
    }

    /// Whether it only starts another program, which a setting or the current folder chooses.
    pub fn is_shim(&self) -> bool {
        let real = self.program.canonicalize().unwrap_or_default();
        let mut magic = [0; 4];
        let is_binary =
            File::open(&real).and_then(|mut file| file.read_exact(&mut magic)).is_ok() && magic == *b"\x7fELF";
        !is_binary || ["rustup", "ccache", "mise", "snap"].iter().any(|name| real.ends_with(name))
    }

    /// Changes when the program is upgraded, for cache keys.
    pub fn fingerprint(&self) -> String {
        fingerprint(&self.program)
    }
}

/// What a shim of pyenv's would start, in the plain case. The shim takes a tenth of a second to find out.
fn behind_pyenv(shim: &Path) -> Option<PathBuf> {
    let root = shim.parent().filter(|folder| folder.ends_with("shims"))?.parent()?;
    let is_plain = root.join("versions").is_dir() && env::var_os("PYENV_DIR").is_none();
    let here = env::current_dir()
        .ok()
        .filter(|_| is_plain && fs::read_to_string(shim).is_ok_and(|text| text.contains("pyenv")))?;
    let mut files = here.ancestors().map(|folder| folder.join(".python-version")).chain([root.join("version")]);
    let chosen = env::var("PYENV_VERSION").ok().filter(|chosen| !chosen.is_empty());
    let chosen = chosen.or_else(|| files.find_map(|file| fs::read_to_string(file).ok()))?;
    let version = chosen.split([':', ' ', '\r', '\n']).next().filter(|name| !name.contains('/'))?;
    Some(root.join("versions").join(version).join("bin").join(shim.file_name()?)).filter(|program| program.is_file())
}

pub fn fingerprint(file: &Path) -> String {
    let stamp = file
        .metadata()
        .ok()
        .map(|found| (found.len(), found.modified().ok().and_then(|time| time.duration_since(UNIX_EPOCH).ok())));
    format!("{:?} {stamp:?}", file.canonicalize().ok())
}
