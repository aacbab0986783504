//! A scratch folder to run the command in.

use std::collections::BTreeMap;
use std::fs;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

pub const LANGUAGES: [&str; 6] = ["python", "c", "cpp", "rust", "java", "ocaml"];

pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The text of `exercises/<id>/submissions/<rest>`, given as `<id>/<rest>`.
pub fn example(path: &str) -> String {
    fs::read_to_string(repository("exercises").join(path.replacen('/', "/submissions/", 1))).unwrap()
}

pub fn fixture(name: &str) -> String {
    fs::read_to_string(repository("tests/fixtures").join(name)).unwrap()
}

pub struct Folder {
    root: TempDir,
    path_variable: Option<PathBuf>,
    user: Option<u32>,
}

pub struct Run {
    pub status: i32,
    pub output: String,
    pub errors: String,
}

impl Run {
    fn of(command: &mut Command) -> Run {
        let output = command.output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run { status: output.status.code().unwrap(), output: text(output.stdout), errors: text(output.stderr) }
    }
}

impl Folder {
    pub fn new() -> Folder {
        Folder { root: TempDir::new().unwrap(), path_variable: None, user: None }
    }

    pub fn with(name: &str, contents: impl AsRef<[u8]>) -> Folder {
        Folder::new().and(name, contents)
    }

    pub fn and(self, name: &str, contents: impl AsRef<[u8]>) -> Folder {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
        self
    }

    /// Runs with a PATH that has only these programs.
    pub fn only_with(mut self, programs: &[&str]) -> Folder {
        let bin = self.path(".bin");
        fs::create_dir_all(&bin).unwrap();
        for name in programs {
            let real = match *name {
                "python3" => self.shell("python3 -c 'import sys; print(sys.executable)'").trim().into(),
                "rustc" => Path::new(self.shell("rustc --print sysroot").trim()).join("bin/rustc"),
                _ => which::which(name).unwrap(),
            };
            std::os::unix::fs::symlink(real, bin.join(name)).unwrap();
        }
        self.path_variable = Some(bin);
        self
    }

    /// Runs as this user, who owns the folder and has the system's toolchains only.
    pub fn owned_by(mut self, user: Option<u32>) -> Folder {
        fs::create_dir(self.path(".tmp")).unwrap();
        if let Some(user) = user {
            fs::copy(assert_cmd::cargo::cargo_bin!("ograde"), self.path(".source")).unwrap();
            // Copied by another process, as a file that this one has had open for writing may be busy.
            self.shell(&format!("cp .source .ograde && chown -R {user}:{user} ."));
            self.path_variable = Some("/usr/bin".into());
        }
        self.user = user;
        self
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.root.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// With ograde and the tools that `scripts/test` installs on the PATH.
    pub fn try_shell(&self, script: &str) -> Run {
        let own = [assert_cmd::cargo::cargo_bin!("ograde").with_file_name(""), repository("target/python-tools/bin")];
        let path =
            std::env::join_paths(own.into_iter().chain(std::env::split_paths(&std::env::var_os("PATH").unwrap())));
        let mut shell = Command::new("bash");
        shell.args(["-c", script]).current_dir(self.root.path()).env("PATH", path.unwrap());
        Run::of(shell.env("XDG_CACHE_HOME", env!("CARGO_TARGET_TMPDIR")).env_remove("GITHUB_STEP_SUMMARY"))
    }

    #[track_caller]
    pub fn shell(&self, script: &str) -> String {
        let run = self.try_shell(script);
        assert_eq!(run.status, 0, "{script}: {}{}", run.output, run.errors);
        run.output
    }

    pub fn command(&self, arguments: &str) -> Command {
        let built = assert_cmd::cargo::cargo_bin!("ograde").to_owned();
        let mut command = Command::new(self.user.map_or(built, |_| self.path(".ograde")));
        command.args(shlex::split(arguments).unwrap()).current_dir(self.root.path());
        command
            .env("XDG_CACHE_HOME", env!("CARGO_TARGET_TMPDIR"))
            .envs(self.path_variable.iter().map(|bin| ("PATH", bin)));
        command.env_remove("CLICOLOR_FORCE").env_remove("GITHUB_STEP_SUMMARY").env("OGRADE_TEST_SECRET", "canary");
        command.envs(Some(self.path(".tmp")).filter(|folder| folder.exists()).map(|folder| ("TMPDIR", folder)));
        if let Some(user) = self.user {
            command.uid(user).gid(user).env("XDG_CACHE_HOME", self.path(".cache")).env_remove("LD_LIBRARY_PATH");
        }
        command
    }

    pub fn run(&self, arguments: &str) -> Run {
        Run::of(&mut self.command(arguments))
    }

    pub fn json(&self, arguments: &str) -> Value {
        let run = self.run(&format!("{arguments} --format json"));
        serde_json::from_str(&run.output).unwrap_or_else(|_| panic!("status {}: {}", run.status, run.errors))
    }

    /// Runs `ograde grade` into `out`, where it must succeed, and gives the rows of `grades.csv` by student.
    #[track_caller]
    pub fn grade(&self, arguments: &str) -> BTreeMap<String, BTreeMap<String, String>> {
        let run = self.run(&format!("grade --out out {arguments}"));
        assert_eq!(run.status, 0, "{}{}", run.output, run.errors);
        self.grades()
    }

    pub fn grades(&self) -> BTreeMap<String, BTreeMap<String, String>> {
        let mut reader = csv::Reader::from_path(self.path("out/grades.csv")).unwrap();
        reader
            .deserialize()
            .map(Result::unwrap)
            .map(|row: BTreeMap<String, String>| (row["student"].clone(), row))
            .collect()
    }

    /// Runs Python in the folder, as a second implementation of a format.
    #[track_caller]
    pub fn python(&self, code: &str) -> String {
        self.shell(&shlex::try_join(["python3", "-c", code]).unwrap())
    }

    /// The only result of `ograde check`, which must have this verdict.
    #[track_caller]
    pub fn expect(&self, verdict: &str, arguments: &str) -> Value {
        let report = self.json(&format!("check {arguments}"));
        assert_eq!(report["results"].as_array().unwrap().len(), 1, "{report:#}");
        assert_eq!(report["results"][0]["verdict"], verdict, "{}", report["results"][0]);
        report["results"][0].clone()
    }
}

/// Grades one of the exercises' examples, which must get its folder's verdict.
#[track_caller]
pub fn graded(path: &str, arguments: &str) -> Value {
    let [id, verdict, name] = path.split('/').collect::<Vec<_>>()[..] else { panic!("{path}") };
    Folder::with(name, example(path)).expect(verdict, &format!("{name} --exercise {id} {arguments}"))
}

#[track_caller]
pub fn assert_has(text: impl ToString, part: &str) {
    assert!(text.to_string().contains(part), "`{part}` is not in: {}", text.to_string());
}

#[track_caller]
pub fn assert_near(value: &Value, expected: f64, margin: f64) {
    assert!((value.as_f64().unwrap() - expected).abs() <= margin, "{value} is not {expected} ± {margin}");
}

/// A right `fibonacci` in Python, after some top-level code, with a statement at its start.
pub fn fibonacci_with(top_level: &str, statement: &str) -> Folder {
    let body = "    a, b = 0, 1 % m\n    for _ in range(n):\n        a, b = b, (a + b) % m\n    return a\n";
    Folder::with("f.py", format!("import os, sys, time\n{top_level}\ndef fibonacci(n, m):\n    {statement}\n{body}"))
}

pub const FIBONACCI_ONLY: &str = "seed = 1\n[[exercise]]\nid = 'fibonacci'\npoints = 10\n";
/// In C, which is the quickest to grade.
pub const RIGHT: &str = "long fibonacci(int n, long m) { long a = 0, b = 1 % m; while (n--) { long s = (a + b) % m; a = b; b = s; } return a; }\n";
/// It earns nothing.
pub const WRONG: &str = "long fibonacci(int n, long m) { return -1; }\n";

#[track_caller]
pub fn eventually(what: &str, holds: impl Fn() -> bool) {
    let is_reached = (0..6000).any(|_| {
        holds() || {
            std::thread::sleep(std::time::Duration::from_millis(20));
            false
        }
    });
    assert!(is_reached, "{what}");
}

pub fn exercise_ids() -> Vec<String> {
    Folder::new().run("list").output.lines().map(|row| row.split(' ').next().unwrap().to_owned()).collect()
}
