//! A student's file or folder, and the files of it that one function needs.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use itertools::Itertools;
use regex::Regex;
use walkdir::{DirEntry, WalkDir};

use super::headers_above;
use crate::error::{Context, Error, Result};
use crate::exercise::catalogue;
use crate::host::{Failure, Location};
use crate::language::{self, Foreign, SourceFile, by_content};
use crate::text;

/// Following the calls of more functions would take long, so each of them may then be recursive.
const MOST_FOLLOWED: usize = 400;
const MOST_ENTRIES: usize = 20_000;
const DEEPEST_FOLDER: usize = 12;
const DEEPEST_PACKAGE: usize = 4;
const BUILD_FOLDERS: &[&str] =
    &["target", "build", "_build", "__pycache__", "__MACOSX", "node_modules", "venv", "site-packages"];

#[derive(Clone)]
pub struct Submission {
    pub folder: PathBuf,
    /// The files that may hold a graded function.
    candidates: Vec<SourceFile>,
    /// Files beside a single file, which it may use.
    neighbours: Vec<SourceFile>,
    pub is_single_file: bool,
    /// Files that could not be read, and why.
    pub unread: Vec<String>,
    pub foreign: Vec<ForeignFile>,
    /// Top-level code that a trial has seen to fail, so that no build need find that out again.
    pub failing_demo: Vec<(Location, Failure)>,
}

/// A source file in a language that is not set up.
#[derive(Clone)]
pub struct ForeignFile {
    pub name: String,
    pub text: String,
    pub language: &'static Foreign,
}

/// The file to grade, and those that it needs, which come first.
#[derive(Clone)]
pub struct Selection {
    pub main: SourceFile,
    pub helpers: Vec<SourceFile>,
    /// Other files that define the function too.
    pub rivals: Vec<String>,
}

impl Selection {
    /// The names of the functions that may lead to a call of themselves.
    pub fn recursive_functions(&self) -> Vec<String> {
        let outlines: Vec<_> = self.sources().map(SourceFile::outline).collect();
        let all = outlines.iter().flat_map(|outline| &outline.functions);
        let is_vast = all.clone().count() > MOST_FOLLOWED;
        let recursive =
            all.filter(|function| is_vast || function.reach(&outlines).iter().any(|other| other.may_call(function)));
        recursive.map(|function| function.name.clone()).collect()
    }

    /// The graded file first.
    pub fn sources(&self) -> impl Iterator<Item = &SourceFile> {
        [&self.main].into_iter().chain(&self.helpers)
    }
}

impl Submission {
    pub fn open(path: &Path) -> Result<Submission> {
        let metadata = path.metadata().or_usage(format!("cannot read {}", path.display()))?;
        if metadata.is_dir() {
            return sources_in(path, DEEPEST_FOLDER, &|_| true);
        }
        let name = with_ending(path, path.file_name().unwrap_or_default().to_string_lossy().into_owned());
        let language = language::of_executable(path).or_else(|| language::of_file(name.as_ref()));
        let language = language.filter(|_| metadata.is_file());
        let language = language.ok_or_else(|| {
            let endings = language::all().filter_map(|language| language.info().endings.first()).join(", .");
            let (name, advice) =
                (path.display().to_string(), "A [language.NAME] table in grading.toml adds a language.");
            let unknown = || format!("{name} is neither an executable nor a file that ends in .{endings}. {advice}");
            Error::Usage(Foreign::of_file(path).map_or_else(unknown, |language| language.how_to_add(&name)))
        })?;
        let mut source = SourceFile::read(path, name, language).or_usage(format!("cannot read {}", path.display()))?;
        let folder = path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."));
        // A package or a module may be a folder beside it, which it names, or which its project's root does.
        let roots = language.root_files().iter().filter_map(|root| text::read(&folder.join(root), 1 << 20).ok());
        let naming = roots.chain([source.text.clone()]).join("\n");
        let is_import = |line: &&str| ["import", "mod", "use", "include"].iter().any(|word| text::mentions(line, word));
        let imports = naming.lines().filter(is_import).join("\n");
        let beside = sources_in(folder, DEEPEST_PACKAGE, &|name| text::mentions(&imports, name));
        let mut neighbours = beside.map(|beside| beside.candidates).unwrap_or_default();
        neighbours.retain(|neighbour| neighbour.name != source.name);
        if let Some(root) = package_root(&source) {
            neighbours.extend(other_packages(&source, root));
        }
        if let Some(root) = source.language.root_above(&source) {
            source.name = source.path.strip_prefix(&root).unwrap_or(&source.path).to_string_lossy().into_owned();
            neighbours = sources_in(&root, DEEPEST_FOLDER, &|_| true)?.candidates;
            neighbours.retain(|neighbour| neighbour.name != source.name);
        }
        headers_above::add(&mut source, &mut neighbours);
        Ok(Submission {
            folder: folder.to_owned(),
            candidates: vec![source],
            neighbours,
            is_single_file: true,
            unread: Vec::new(),
            foreign: Vec::new(),
            failing_demo: Vec::new(),
        })
    }

    pub fn sources(&self) -> &[SourceFile] {
        &self.candidates
    }

    pub fn without_unread(&self) -> Submission {
        Submission { unread: Vec::new(), ..self.clone() }
    }

    /// Only one of its files, with those that it may need.
    pub fn narrowed_to(&self, main: &SourceFile) -> Submission {
        let others = self.candidates.iter().chain(&self.neighbours).filter(|source| source.name != main.name);
        Submission {
            folder: self.folder.clone(),
            candidates: vec![main.clone()],
            neighbours: others.cloned().collect(),
            is_single_file: self.is_single_file,
            unread: Vec::new(),
            foreign: Vec::new(),
            failing_demo: Vec::new(),
        }
    }

    /// Puts the instructor's files beside `main`, in place of any of the same name.
    pub fn with_support(&self, main: &SourceFile, support: &[PathBuf]) -> Result<Submission> {
        let known = support.iter().filter(|path| language::of_file(path).is_some());
        let support: Vec<SourceFile> = known.map(|path| SourceFile::beside(main, path)).try_collect()?;
        let is_kept = |source: &&SourceFile| !support.iter().any(|file| file.file_name() == source.file_name());
        Ok(Submission {
            folder: self.folder.clone(),
            candidates: self.candidates.iter().filter(is_kept).cloned().collect(),
            neighbours: support.iter().chain(self.neighbours.iter().filter(is_kept)).cloned().collect(),
            is_single_file: self.is_single_file,
            unread: Vec::new(),
            foreign: Vec::new(),
            failing_demo: Vec::new(),
        })
    }

    /// The best of the files that `holds` accepts: not a backup, named after `topic`, and the least deep.
    pub fn select(&self, topic: &[&str], holds: impl Fn(&SourceFile) -> bool) -> Option<Selection> {
        let rank = |source: &&SourceFile| {
            (
                source.language.info().is_prebuilt(),
                source.is_aside(),
                !source.is_named(topic),
                // A script beside a solution is more often a tool's than the other way round.
                !source.language.takes_functions(),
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
    pub fn helpers_of(&self, main: &SourceFile) -> Vec<SourceFile> {
        let distance = |source: &&SourceFile| {
            let shared = source.name.split('/').zip(main.name.split('/')).take_while(|(a, b)| a == b).count();
            (std::cmp::Reverse(shared), source.name.matches('/').count())
        };
        let related = self
            .neighbours
            .iter()
            .chain(&self.candidates)
            .filter(|source| source.name != main.name && main.language.info().can_use(source.language.info()));
        // Of files with the same name, the nearest is meant.
        let mut unused =
            related.sorted_by_key(distance).unique_by(|source| source.language.identity(source)).collect_vec();
        let mut ordered = Vec::new();
        gather(main, main, &mut unused, &mut ordered);
        ordered
    }
}

/// The files under `root` in the packages that a Java file imports or names, directly or through such a file.
fn other_packages(source: &SourceFile, root: &Path) -> Vec<SourceFile> {
    static FULL_NAME: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"\bimport\b|\b[a-z]\w*\.[A-Z]").expect("a valid pattern"));
    let imports_of = |file: &SourceFile| file.text.lines().filter(|line| FULL_NAME.is_match(line)).join("\n");
    let (mut imports, mut found) = (imports_of(source), Vec::new());
    for _ in 0..DEEPEST_PACKAGE {
        let entered = sources_in(root, DEEPEST_FOLDER, &|name| text::mentions(&imports, name));
        found = entered.map(|entered| entered.candidates).unwrap_or_default();
        let is_named =
            |file: &&SourceFile| [&imports, &source.text].iter().any(|text| text::mentions(text, file.stem()));
        let more = found.iter().filter(is_named).map(imports_of).join("\n");
        let all = imports.lines().chain(more.lines()).filter(|line| !line.is_empty()).unique().join("\n");
        if all.len() <= imports.len() {
            break;
        }
        imports = all;
    }
    found.retain(|other| other.path.parent() != source.path.parent() && other.name.contains('/'));
    found
}

/// The folder above a file's package, if the file lies where its package says. The outer folders may be left out.
fn package_root(source: &SourceFile) -> Option<&Path> {
    let (package, folder) = (source.outline().package.as_ref()?, source.path.parent()?);
    let depth = package.rsplit('.').zip(folder.iter().rev()).take_while(|(part, name)| name == part).count();
    folder.ancestors().nth(depth).filter(|_| depth > 0)
}

fn gather(main: &SourceFile, user: &SourceFile, unused: &mut Vec<&SourceFile>, ordered: &mut Vec<SourceFile>) {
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

/// A source file that was saved with no ending gets its language's, unless another file has that name.
fn with_ending(path: &Path, name: String) -> String {
    let is_bare = path.is_file() && by_content::is_bare(name.rsplit('/').next().unwrap_or_default());
    let bytes = is_bare.then(|| text::read_bytes(path, by_content::LARGEST_BARE_SOURCE).ok()).flatten();
    match bytes.and_then(|bytes| by_content::ending_for(&bytes)) {
        Some(ending) if !path.with_extension(ending).exists() => format!("{name}.{ending}"),
        _ => name,
    }
}

/// Links are not followed, so a submission cannot name a file outside itself.
fn sources_in(folder: &Path, depth: usize, is_entered: &dyn Fn(&str) -> bool) -> Result<Submission> {
    let is_wanted = |entry: &DirEntry| {
        // An exercise's own folder has a reference or a checker, which is no student's work.
        let (name, is_folder) = (entry.file_name().to_string_lossy(), entry.file_type().is_dir());
        entry.depth() == 0
            || !(is_clutter(&name, is_folder)
                || is_folder && (!is_entered(&name) || entry.path().join(catalogue::FILE_NAME).is_file()))
    };
    let (mut sources, mut unread, mut foreign) = (Vec::new(), Vec::new(), Vec::new());
    let entries = WalkDir::new(folder).max_depth(depth).sort_by_file_name().into_iter().filter_entry(is_wanted);
    for (count, entry) in entries.flatten().enumerate() {
        if count == MOST_ENTRIES {
            return Err(Error::Usage(format!(
                "{} holds more than {MOST_ENTRIES} files; name the submission's own folder",
                folder.display()
            )));
        }
        let name = entry.path().strip_prefix(folder).unwrap_or(entry.path()).to_string_lossy().into_owned();
        let name = if entry.file_type().is_file() { with_ending(entry.path(), name) } else { name };
        let Some(language) = language::of_file(name.as_ref()) else {
            if let Some(language) = Foreign::of_file(entry.path()).filter(|_| entry.file_type().is_file()) {
                unread.push(format!("{name} was not read: it is in {}", language.describe()));
                foreign.push(ForeignFile {
                    name,
                    text: text::read(entry.path(), 1 << 20).unwrap_or_default(),
                    language,
                });
            }
            continue;
        };
        if entry.file_type().is_symlink() {
            unread.push(format!("{name} was not read: it is a link"));
        } else if entry.file_type().is_file() {
            match SourceFile::read(entry.path(), name.clone(), language) {
                Ok(source) => sources.push(source),
                Err(cause) => unread.push(format!("{name} was not read: {cause}")),
            }
        }
    }
    // A header's ending does not tell C from C++, and the files around it do.
    let is_header = |source: &SourceFile| source.name.ends_with(".h");
    let owners = sources.iter().filter(|source| !is_header(source)).map(|source| source.language);
    let owners = owners.filter(|language| language.info().has_sanitizers).unique_by(|language| language.info().id);
    let owners = owners.collect_vec();
    if let [language] = owners[..] {
        sources.iter_mut().filter(|source| is_header(source)).for_each(|header| header.language = language);
    }
    Ok(Submission {
        folder: folder.to_owned(),
        candidates: sources,
        neighbours: Vec::new(),
        is_single_file: false,
        unread,
        foreign,
        failing_demo: Vec::new(),
    })
}
