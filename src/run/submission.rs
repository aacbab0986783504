//! A student's file or folder, and the files of it that one function needs.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use itertools::Itertools;
use regex::Regex;
use walkdir::{DirEntry, WalkDir};

use super::language::{self, Language};
use crate::error::{Context, Error, Result};
use crate::exercise::catalogue;

const MOST_ENTRIES: usize = 20_000;
const DEEPEST_FOLDER: usize = 12;
const BUILD_FOLDERS: &[&str] =
    &["target", "build", "_build", "__pycache__", "__MACOSX", "node_modules", "venv", "site-packages"];
/// Words that mark a file or its folder as not the one to hand in.
const ASIDE: &[&str] =
    &["test", "tests", "old", "backup", "bak", "copy", "copie", "ancien", "draft", "brouillon", EARLIER];
/// The folder for files that a student has since handed in again.
pub const EARLIER: &str = "earlier";

#[derive(Clone)]
pub struct Source {
    /// From the submission's folder, with `/` between the parts.
    pub name: String,
    pub path: PathBuf,
    /// For a prebuilt library, the names that it exports.
    pub text: String,
    pub language: &'static dyn Language,
}

#[derive(Clone)]
pub struct Submission {
    pub folder: PathBuf,
    /// The files that may hold a graded function.
    candidates: Vec<Source>,
    /// Files beside a single file, which it may use.
    neighbours: Vec<Source>,
    pub is_single_file: bool,
    /// Files that could not be read, and why.
    pub unread: Vec<String>,
}

/// The file to grade, and those that it needs, which come first.
#[derive(Clone)]
pub struct Selection {
    pub main: Source,
    pub helpers: Vec<Source>,
    /// Other files that define the function too.
    pub rivals: Vec<String>,
}

impl Source {
    pub fn read(path: &Path, name: String, language: &'static dyn Language) -> std::io::Result<Source> {
        let path = std::path::absolute(path)?;
        Ok(Source { text: language.read(&path)?, name, path, language })
    }

    /// An instructor's file, named as if it lay beside `main`.
    pub fn beside(main: &Source, path: &Path) -> Result<Source> {
        let language =
            language::of_file(path).ok_or_else(|| Error::Usage(format!("{} is not a source file", path.display())))?;
        let name = Path::new(&main.name).with_file_name(path.file_name().unwrap_or_default());
        Source::read(path, name.to_string_lossy().into_owned(), language)
            .or_usage(format!("cannot read {}", path.display()))
    }

    pub fn file_name(&self) -> &str {
        self.name.rsplit('/').next().unwrap_or_default()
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
        let plain = |name: &str| name.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
        topic.iter().any(|word| plain(self.stem()) == plain(word))
    }

    pub fn line(&self, number: usize) -> Option<&str> {
        self.text.lines().nth(number.checked_sub(1)?)
    }

    pub fn functions(&self) -> Vec<String> {
        self.language.functions(&self.text)
    }

    pub fn defines(&self, function: &str) -> bool {
        self.functions().iter().any(|name| name == unqualified(function))
    }
}

pub fn unqualified(function: &str) -> &str {
    function.rsplit(['.', ':']).next().unwrap_or(function)
}

impl Submission {
    pub fn open(path: &Path) -> Result<Submission> {
        let metadata = path.metadata().or_usage(format!("cannot read {}", path.display()))?;
        if metadata.is_dir() {
            let (candidates, unread) = sources_in(path, DEEPEST_FOLDER)?;
            return Ok(Submission {
                folder: path.to_owned(),
                candidates,
                neighbours: Vec::new(),
                is_single_file: false,
                unread,
            });
        }
        let language =
            metadata.is_file().then(|| language::of_executable(path).or_else(|| language::of_file(path))).flatten();
        let language = language.ok_or_else(|| {
            let endings = language::ALL.iter().filter_map(|language| language.info().endings.first()).join(", .");
            Error::Usage(format!("{} is neither an executable nor a file that ends in .{endings}", path.display()))
        })?;
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let source = Source::read(path, name, language).or_usage(format!("cannot read {}", path.display()))?;
        let folder = path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let mut neighbours = sources_in(folder, 1).map(|(sources, _)| sources).unwrap_or_default();
        neighbours.retain(|neighbour| neighbour.name != source.name);
        Ok(Submission {
            folder: folder.to_owned(),
            candidates: vec![source],
            neighbours,
            is_single_file: true,
            unread: Vec::new(),
        })
    }

    pub fn sources(&self) -> &[Source] {
        &self.candidates
    }

    pub fn without_unread(&self) -> Submission {
        Submission { unread: Vec::new(), ..self.clone() }
    }

    /// Only one of its files, with those that it may need.
    pub fn narrowed_to(&self, main: &Source) -> Submission {
        let others = self.candidates.iter().chain(&self.neighbours).filter(|source| source.name != main.name);
        Submission {
            folder: self.folder.clone(),
            candidates: vec![main.clone()],
            neighbours: others.cloned().collect(),
            is_single_file: self.is_single_file,
            unread: Vec::new(),
        }
    }

    /// Puts the instructor's files beside `main`, in place of any of the same name.
    pub fn with_support(&self, main: &Source, support: &[PathBuf]) -> Result<Submission> {
        let known = support.iter().filter(|path| language::of_file(path).is_some());
        let support: Vec<Source> = known.map(|path| Source::beside(main, path)).try_collect()?;
        let is_kept = |source: &&Source| !support.iter().any(|file| file.file_name() == source.file_name());
        Ok(Submission {
            folder: self.folder.clone(),
            candidates: self.candidates.iter().filter(is_kept).cloned().collect(),
            neighbours: support.iter().chain(self.neighbours.iter().filter(is_kept)).cloned().collect(),
            is_single_file: self.is_single_file,
            unread: Vec::new(),
        })
    }

    /// The best of the files that `holds` accepts: not a backup, named after `topic`, and the least deep.
    pub fn select(&self, topic: &[&str], holds: impl Fn(&Source) -> bool) -> Option<Selection> {
        let rank = |source: &&Source| {
            (
                source.language.info().is_prebuilt(),
                source.is_aside(),
                !source.is_named(topic),
                source.name.matches('/').count(),
                source.name.clone(),
            )
        };
        let mut holders = self.candidates.iter().filter(|source| holds(source)).sorted_by_key(rank);
        let main = holders.next()?.clone();
        let helpers = self.helpers_of(&main);
        let rivals = holders.filter(|other| !other.language.info().is_prebuilt()).map(|other| other.name.clone());
        let rivals = rivals.filter(|name| helpers.iter().all(|helper| helper.name != *name)).collect();
        Some(Selection { main, helpers, rivals })
    }

    /// What `main` needs, directly or not, each after what it needs itself.
    pub fn helpers_of(&self, main: &Source) -> Vec<Source> {
        let distance = |source: &&Source| {
            let shared = source.name.split('/').zip(main.name.split('/')).take_while(|(a, b)| a == b).count();
            (std::cmp::Reverse(shared), source.name.matches('/').count())
        };
        let related = self
            .neighbours
            .iter()
            .chain(&self.candidates)
            .filter(|source| source.name != main.name && main.language.info().can_use(source.language.info()));
        // Of files with the same name, the nearest is meant.
        let mut unused = related.sorted_by_key(distance).unique_by(|source| identity(source)).collect_vec();
        let mut ordered = Vec::new();
        gather(main, main, &mut unused, &mut ordered);
        ordered
    }
}

/// Package files are told apart by their folder.
fn identity(source: &Source) -> &str {
    if matches!(source.stem(), "mod" | "__init__") { &source.name } else { source.file_name() }
}

fn gather(main: &Source, user: &Source, unused: &mut Vec<&Source>, ordered: &mut Vec<Source>) {
    let needs = main.language.needs(main, user);
    while let Some(position) = unused.iter().position(|other| needs(other)) {
        let helper = unused.remove(position);
        gather(main, helper, unused, ordered);
        ordered.push(helper.clone());
    }
}

/// Whether a name is a hidden file's, or that of a folder that a tool made.
pub fn is_clutter(name: &str, is_folder: bool) -> bool {
    name.starts_with('.') || is_folder && BUILD_FOLDERS.contains(&name)
}

/// Links are not followed, so a submission cannot name a file outside itself.
fn sources_in(folder: &Path, depth: usize) -> Result<(Vec<Source>, Vec<String>)> {
    let is_wanted = |entry: &DirEntry| {
        // An exercise's own folder has a reference or a checker, which is no student's work.
        let (name, is_folder) = (entry.file_name().to_string_lossy(), entry.file_type().is_dir());
        entry.depth() == 0
            || !(is_clutter(&name, is_folder) || is_folder && entry.path().join(catalogue::FILE_NAME).is_file())
    };
    let (mut sources, mut unread) = (Vec::new(), Vec::new());
    let entries = WalkDir::new(folder).max_depth(depth).sort_by_file_name().into_iter().filter_entry(is_wanted);
    for (count, entry) in entries.flatten().enumerate() {
        if count == MOST_ENTRIES {
            return Err(Error::Usage(format!(
                "{} holds more than {MOST_ENTRIES} files; name the submission's own folder",
                folder.display()
            )));
        }
        let Some(language) = language::of_file(entry.path()) else { continue };
        let name = entry.path().strip_prefix(folder).unwrap_or(entry.path()).to_string_lossy().into_owned();
        if entry.file_type().is_symlink() {
            unread.push(format!("{name} was not read: it is a link"));
        } else if entry.file_type().is_file() {
            match Source::read(entry.path(), name.clone(), language) {
                Ok(source) => sources.push(source),
                Err(cause) => unread.push(format!("{name} was not read: {cause}")),
            }
        }
    }
    Ok((sources, unread))
}
