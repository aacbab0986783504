//! A command of a language's table: words, split as a shell would, with names in braces for the files.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use itertools::Itertools;
use regex::{Captures, Regex};
use serde::Deserialize;

use crate::error::Result;
use crate::host::launcher::Launch;
use crate::host::toolchain::Tool;
use crate::model::expression::is_identifier;
use crate::text;

const NAMES: [&str; 5] = ["file", "files", "stem", "folder", "program"];
static NAME: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"\{(\w+)\}").expect("a valid pattern"));

#[derive(Debug, Clone, Deserialize)]
#[serde(try_from = "String")]
pub struct Command {
    /// The leading words of the form `NAME=value`.
    environment: Vec<(String, String)>,
    words: Vec<String>,
}

/// What the names in braces stand for.
pub struct Places {
    pub folder: PathBuf,
    /// The file to grade, and then those that it needs.
    pub files: Vec<PathBuf>,
}

impl TryFrom<String> for Command {
    type Error = String;

    fn try_from(written: String) -> Result<Command, String> {
        let mut words = shlex::split(&written).ok_or("a quote is left open")?.into_iter().peekable();
        let setting = |word: &String| {
            let (name, value) = word.split_once('=').filter(|(name, _)| is_identifier(name))?;
            Some((name.to_owned(), value.to_owned()))
        };
        let environment =
            words.peeking_take_while(|word| setting(word).is_some()).filter_map(|word| setting(&word)).collect();
        let command = Command { environment, words: words.collect() };
        let mut used = NAME.captures_iter(&written).map(|found| found.extract::<1>().1[0]);
        if let Some(unknown) = used.find(|name| !NAMES.contains(name)) {
            let (advice, known) =
                (text::did_you_mean(unknown, NAMES), NAMES.map(|name| format!("{{{name}}}")).join(", "));
            return Err(format!("`{{{unknown}}}` is not known.{advice} A command can use {known}."));
        } else if NAMES.iter().any(|name| NAME.replace_all(&written, "").contains(&format!("{{{name}"))) {
            return Err("a `{` has no `}`".into());
        } else if command.words.iter().any(|word| ["&&", "||", "|", ";", "<", ">"].contains(&word.as_str())) {
            return Err("a command is run without a shell. For several steps, write `sh -c '... && ...'`".into());
        } else if command.words.is_empty() {
            return Err("the command is empty".into());
        }
        Ok(command)
    }
}

impl Command {
    fn names(&self, name: &str) -> bool {
        self.words.iter().any(|word| word.contains(&format!("{{{name}}}")))
    }

    pub fn names_the_program(&self) -> bool {
        self.names("program")
    }

    pub fn takes_all_files(&self) -> bool {
        self.names("files")
    }

    /// The installed program that it starts. There is none if it starts what a build made.
    pub fn tool_name(&self) -> Option<&str> {
        Some(self.words[0].as_str())
            .filter(|word| !word.contains('{') && (!word.contains('/') || word.starts_with('/')))
    }

    /// A bare interpreter or compiler, such as `perl -w`, is given the file after its own words.
    pub fn with_a_file(mut self) -> Command {
        if !NAMES.iter().any(|name| self.names(name)) {
            self.words.push("{file}".into());
        }
        self
    }

    /// For a host that takes the file's place, and is given the file.
    pub fn through(mut self, host: &Path) -> Command {
        self.words.insert(self.words.len() - 1, host.display().to_string());
        self
    }

    pub fn launch(&self, places: &Places, how_to_get: &str) -> Result<Launch> {
        let mut words = self.words.iter().flat_map(|word| places.expand(word));
        let first = words.next().unwrap_or_default();
        let launch = match self.tool_name() {
            Some(name) => Tool::named(name, how_to_get)?.launch(),
            None => Launch::of_lone_file(Path::new(&first)),
        };
        let with_setting =
            |launch: Launch, (name, value): &(String, String)| launch.env(name, places.fill(value, false));
        Ok(self.environment.iter().fold(launch.args(words), with_setting))
    }
}

impl Places {
    pub fn program(&self) -> PathBuf {
        self.folder.join("ograde-program")
    }

    fn expand(&self, word: &str) -> Vec<OsString> {
        if word == "{files}" {
            return self.files.iter().map(OsString::from).collect();
        }
        // A program runs in an empty folder, so it is told where the files of its build are.
        let filled = self.fill(word, word.contains(' '));
        let built = self.folder.join(&filled);
        let is_path = !word.starts_with(['-', '{']) && word.contains(['.', '/']) && built.exists();
        vec![if is_path { built.into() } else { filled.into() }]
    }

    /// Inside a script for `sh -c`, a student's file name must stay one harmless word.
    fn fill(&self, word: &str, is_script: bool) -> String {
        let written = |path: &Path| {
            let path = path.to_string_lossy();
            if is_script { shlex::try_quote(&path).unwrap_or_default().into_owned() } else { path.into_owned() }
        };
        let value = |found: &Captures| match &found[1] {
            "file" => written(&self.files[0]),
            "files" => self.files.iter().map(|file| written(file)).join(" "),
            "stem" => written(self.files[0].file_stem().unwrap_or_default().as_ref()),
            "folder" => written(&self.folder),
            _ => written(&self.program()),
        };
        NAME.replace_all(word, value).into_owned()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_name_stays_one_word_in_a_script() {
        let places = Places { folder: "/b".into(), files: vec!["/b/a; rm x.kt".into(), "/b/c.kt".into()] };
        assert_eq!(places.expand("{files}"), ["/b/a; rm x.kt", "/b/c.kt"]);
        assert_eq!(places.expand("-out:{program}.exe"), ["-out:/b/ograde-program.exe"]);
        assert_eq!(places.expand("kotlinc {file} && true"), ["kotlinc '/b/a; rm x.kt' && true"]);
    }

    #[test]
    fn a_faulty_command_is_refused_with_its_cause() {
        for (command, why) in [
            ("", "empty"),
            ("A=1", "empty"),
            ("ghc {flie}", "Did you mean `file`?"),
            ("ghc {file", "has no `}`"),
            ("ghc 'a", "quote"),
            ("ghc {file} && strip a", "without a shell"),
        ] {
            let fault = Command::try_from(command.to_owned()).unwrap_err();
            assert!(fault.contains(why), "{fault}");
        }
    }
}
