//! One file of a submission, read in its language.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock, OnceLock};

use itertools::Itertools;
use regex::Regex;

use super::outline::Outline;
use super::syntax_tree::{self, Syntax};
use super::{Language, STAGE, all, of_file};
use crate::error::{Context, Error, Result};
use crate::text;

/// Words that mark a file or its folder as not the one to hand in.
const ASIDE: &[&str] =
    &["test", "tests", "old", "backup", "bak", "copy", "copie", "ancien", "draft", "brouillon", EARLIER];
/// The folder for files that a student has since handed in again.
pub const EARLIER: &str = "earlier";
/// Calls may be nested, so to copy all of each would take quadratic time.
const LONGEST_ARGUMENT: usize = 80;

pub struct CallSite {
    pub name: String,
    pub line: usize,
    /// The start of each one's code.
    pub arguments: Vec<String>,
}

#[derive(Clone)]
pub struct SourceFile {
    /// From the submission's folder, with `/` between the parts.
    pub name: String,
    pub path: PathBuf,
    /// For a prebuilt library, the names that it exports.
    pub text: String,
    pub language: &'static dyn Language,
    outline: Arc<OnceLock<Outline>>,
    /// The first build of it that worked, where that does not depend on the call. Its copies share it.
    pub(super) compiled: Arc<OnceLock<Compiled>>,
}

pub(super) struct Compiled {
    /// The digest of all that went into it.
    pub inputs: String,
    /// Each with its path in the compiler's output.
    pub files: Vec<(PathBuf, Vec<u8>)>,
}

impl SourceFile {
    pub fn read(path: &Path, name: String, language: &'static dyn Language) -> std::io::Result<SourceFile> {
        let path = std::path::absolute(path)?;
        let text = language.read(&path)?;
        let language = is_cpp_header(&path, &text)
            .then(|| all().find(|each| each.info().id == "cpp"))
            .flatten()
            .unwrap_or(language);
        Ok(SourceFile { text, name, path, language, outline: Arc::default(), compiled: Arc::default() })
    }

    pub fn with_text(&self, text: String) -> SourceFile {
        SourceFile { text, outline: Arc::default(), compiled: Arc::default(), ..self.clone() }
    }

    pub fn outline(&self) -> &Outline {
        self.outline.get_or_init(|| self.language.outline(&self.text))
    }

    /// An instructor's file, named as if it lay beside `main`.
    pub fn beside(main: &SourceFile, path: &Path) -> Result<SourceFile> {
        let language = of_file(path).ok_or_else(|| Error::Usage(format!("{} is not a source file", path.display())))?;
        let name = Path::new(&main.name).with_file_name(path.file_name().unwrap_or_default());
        SourceFile::read(path, name.to_string_lossy().into_owned(), language)
            .or_usage(format!("cannot read {}", path.display()))
    }

    pub fn file_name(&self) -> &str {
        self.name.rsplit('/').next().unwrap_or_default()
    }

    /// From the submission's folder.
    pub fn folder(&self) -> &str {
        self.name.rsplit_once('/').map_or("", |(folder, _)| folder)
    }

    pub fn stem(&self) -> &str {
        self.file_name().rsplit_once('.').map_or(self.file_name(), |(stem, _)| stem)
    }

    pub fn is_aside(&self) -> bool {
        static WORD: LazyLock<Regex> =
            LazyLock::new(|| Regex::new(r"\p{Lu}?\p{Ll}+|\p{Lu}+").expect("a valid pattern"));
        WORD.find_iter(&self.name).any(|word| ASIDE.contains(&word.as_str().to_lowercase().as_str()))
    }

    /// Whether its stem is one of these words, whatever the case and the separators.
    pub fn is_named(&self, topic: &[&str]) -> bool {
        topic.iter().any(|word| text::squashed(self.stem()) == text::squashed(word))
    }

    /// Whether a compiler or a runtime means this file by that path.
    pub fn is_at(&self, path: &str) -> bool {
        let path = path.replace("/./", "/");
        path.trim_start_matches("./") == self.name || path.ends_with(&format!("/{STAGE}/{}", self.name))
    }

    pub(super) fn read_tree<T: Default>(&self, read: impl FnOnce(Syntax) -> T) -> T {
        let tree = self.language.grammar().and_then(|grammar| syntax_tree::parse(grammar, &self.text));
        tree.map(|tree| read(Syntax::root(&tree, &self.text))).unwrap_or_default()
    }

    /// The line and the code of each call to a function, without spaces and comments.
    pub fn calls_to(&self, function: &str) -> Vec<(usize, String)> {
        self.read_tree(|root| {
            let calls = root.call_sites().into_iter().filter(|(name, _)| name == function);
            calls.map(|(_, call)| (call.line(), call.tokens().join(" "))).collect()
        })
    }

    /// Each call to a function that it defines.
    pub fn call_sites(&self) -> Vec<CallSite> {
        let site = |(name, call): (String, Syntax)| {
            let arguments = call.field("arguments").map_or_else(|| call.fields("argument"), Syntax::children);
            let short = |argument: Syntax| argument.text().chars().take(LONGEST_ARGUMENT).collect();
            CallSite { name, line: call.line(), arguments: arguments.into_iter().map(short).collect() }
        };
        let own: HashSet<String> = self.functions().into_iter().collect();
        self.read_tree(|root| root.call_sites().into_iter().filter(|(name, _)| own.contains(name)).map(site).collect())
    }

    pub fn line(&self, number: usize) -> Option<&str> {
        self.text.lines().nth(number.checked_sub(1)?)
    }

    pub fn functions(&self) -> Vec<String> {
        self.outline().functions.iter().map(|function| function.name.clone()).collect()
    }

    pub fn defines(&self, function: &str) -> bool {
        self.outline().named(function).next().is_some()
    }
}

pub(super) fn has_cpp_line(text: &str) -> bool {
    static CPP_LINE: LazyLock<Regex> = LazyLock::new(|| {
        let pattern = r"(?m)^\s*(?:#\s*include\s*<(?:\w+|bits/stdc\+\+\.h)>|using namespace \w+;|template\s*<)";
        Regex::new(pattern).expect("a valid pattern")
    });
    CPP_LINE.is_match(text)
}

/// A header's ending does not tell C from C++. One that may serve both is taken for C.
fn is_cpp_header(path: &Path, text: &str) -> bool {
    path.extension().is_some_and(|ending| ending == "h") && has_cpp_line(text) && !text.contains("__cplusplus")
}

/// The functions that a student may have meant, the likeliest first.
pub fn likely_functions(sources: &[SourceFile], wanted: &str) -> Vec<String> {
    let found = sources
        .iter()
        .flat_map(SourceFile::functions)
        .unique()
        .filter(|name| name != "main" && name != wanted)
        .collect_vec();
    let nearest = text::nearest(wanted, found.iter().map(String::as_str)).map(str::to_owned);
    nearest.into_iter().chain(found.into_iter().rev()).unique().collect()
}
