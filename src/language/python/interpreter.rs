//! Which Python this is, and how the host's modules are run in it.

use std::env;
use std::path::{Path, PathBuf};

use itertools::Itertools;

use crate::error::{Error, Result};
use crate::host::cache;
use crate::host::launcher::{Launch, sandbox};
use crate::host::toolchain::{self, Tool};
use crate::language::STACK_BYTES;

pub const HOW_TO_GET: &str = "Install Python 3.9 or later: `apt install python3`.";
const OLDEST: (u32, u32) = (3, 9);
const DESCRIBE: [&str; 2] = ["-c", include_str!("describe.py")];

macro_rules! host_files {
    ($($name:literal)*) => { &[$(($name, include_str!(concat!("ograde_host/", $name)))),*] };
}
const HOST: &[(&str, &str)] = host_files!(
    "__init__.py" "guards.py" "lecture.py" "loader.py" "marks.py" "meters.py" "mutants.py" "own_bans.py" "patches.py"
    "prepare.py" "probe.py" "runtime.py" "serve.py" "shapes.py" "whole_program.py" "wire.py"
);

/// The real interpreter, behind any shim.
pub struct Interpreter {
    pub executable: PathBuf,
    /// The installation that a virtual environment is based on.
    base: PathBuf,
    /// Where `pip install --user` puts packages. It may not exist yet.
    user_packages: String,
    version: (u32, u32),
    pub library_path: Vec<String>,
    pub has_numpy: bool,
}

impl Interpreter {
    pub fn find(tool: &Tool) -> Result<Interpreter> {
        let found = if tool.is_shim() { Interpreter::parse(&tool.ask(&DESCRIBE)?) } else { Interpreter::recall(tool)? };
        let found =
            found.ok_or_else(|| Error::Grader(format!("{} does not answer as Python does", tool.program.display())))?;
        if found.version < OLDEST {
            let (major, minor) = found.version;
            return Err(Error::Grader(format!("{} is Python {major}.{minor}. {}", tool.program.display(), HOW_TO_GET)));
        }
        Ok(found)
    }

    /// Asking can take as long as preparing a submission, so the answer is kept until something that it rests on changes.
    fn recall(tool: &Tool) -> Result<Option<Interpreter>> {
        let settings =
            env::vars_os().filter(|(name, _)| name == "HOME" || name.as_encoded_bytes().starts_with(b"PYTHON"));
        let has_relative_path =
            env::var_os("PYTHONPATH").is_some_and(|path| env::split_paths(&path).any(|folder| folder.is_relative()));
        let place = env::current_dir().ok().filter(|_| has_relative_path);
        let venv = toolchain::fingerprint(&tool.program.with_file_name("../pyvenv.cfg"));
        let setup =
            format!("{:?} {} {venv} {:?} {place:?}", tool.program, tool.fingerprint(), settings.sorted().collect_vec());
        // Not `Tool::ask`, which under `--watch` would repeat an answer from before the change.
        let ask = |_: &Path| tool.without_flags().args(DESCRIBE).trusted().succeed();
        let kept = |stamps: &str| {
            let answer = cache::text("answer", &[DESCRIBE[1], &setup, stamps], ask);
            answer.map(|answer| Interpreter::parse(&answer))
        };
        // The first answer only says which folders to look at. Installing a package changes one of them.
        let Some(first) = kept("")? else { return Ok(None) };
        let folders = first.library_path.iter().chain([&first.user_packages]).filter(|folder| is_for_packages(folder));
        kept(&folders.map(|folder| toolchain::fingerprint(Path::new(folder))).join(" "))
    }

    /// A start-up script may print something before the fields, or after them.
    fn parse(answer: &str) -> Option<Interpreter> {
        let fields = answer.split('\0').collect_vec();
        let [_, major, minor, executable, base, user_packages, folders @ .., _] = &fields[..] else { return None };
        Some(Interpreter {
            executable: executable.into(),
            base: base.into(),
            user_packages: user_packages.to_string(),
            version: (major.parse().ok()?, minor.parse().ok()?),
            library_path: folders.iter().map(|&folder| folder.to_owned()).collect(),
            has_numpy: folders.iter().any(|folder| Path::new(folder).join("numpy").is_dir()),
        })
    }

    /// Other folders on its path may be someone's own work.
    pub fn installation(&self) -> Vec<PathBuf> {
        let packages = self.library_path.iter().filter(|folder| is_for_packages(folder)).map(PathBuf::from);
        [self.executable.clone(), self.base.join("bin/python3")]
            .iter()
            .flat_map(|program| sandbox::toolchain_of(program))
            .chain(packages)
            .collect()
    }

    pub fn run_module(&self, tool: &Tool, module: &str) -> Result<Launch> {
        let fingerprint = toolchain::fingerprint(&self.executable);
        let inputs = HOST.iter().map(|(_, text)| *text).chain([fingerprint.as_str()]).collect_vec();
        let host = cache::folder("python", &inputs, |folder| {
            HOST.iter().try_for_each(|(name, text)| cache::write(&folder.join("ograde_host").join(name), text))?;
            let compile = ["-I", "-m", "compileall", "-q", "--invalidation-mode", "unchecked-hash"];
            Launch::new(&self.executable).args(compile).arg(folder).trusted().succeed().map(drop)
        })?;
        Ok(Launch::new(&self.executable)
            .args(&tool.flags)
            .args([
                "-S",
                "-B",
                "-c",
                &format!("import sys; del sys.path[0]; from ograde_host.{module} import main; main()"),
            ])
            .reading(self.installation())
            .env("PYTHONPATH", host)
            .env("PYTHONHASHSEED", "0")
            .env("PYTHONUTF8", "1")
            .env("OPENBLAS_NUM_THREADS", "1")
            .env("MPLBACKEND", "Agg")
            .stack(STACK_BYTES))
    }
}

fn is_for_packages(folder: &str) -> bool {
    folder.ends_with("-packages")
}
