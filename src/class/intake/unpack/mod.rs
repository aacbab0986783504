//! Writes one student's source files to a folder, opening nested archives within fixed limits.
//!
//! No link is ever made, and no other kind of file is written.

mod archives;

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, Read, Seek};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use itertools::Itertools;
use walkdir::{DirEntry, WalkDir};
use zip::ZipArchive;

use super::{MOST_FILES, file_names};
use crate::error::{Context, Error, Result};
use crate::host::cache;
use crate::language::{self, by_content};
use crate::submission::is_clutter;

const MOST_BYTES: u64 = 128 << 20;
const MOST_CODE_BYTES: u64 = 16 << 20;
const DEEPEST_ARCHIVE: usize = 3;
const DEEPEST_PATH: usize = 16;
const LONGEST_LINK: u64 = 4096;
const LARGEST_CONFIG: u64 = 64 << 10;
/// Those that cannot be opened are listed too, so that the instructor is told of them.
const ARCHIVE_ENDINGS: &[&str] = &[
    ".tar.gz", ".tar.xz", ".tar.bz2", ".zip", ".tgz", ".txz", ".tbz2", ".tbz", ".tar", ".gz", ".xz", ".bz2", ".7z",
    ".rar",
];

#[derive(Debug, Default)]
pub struct Unpacked {
    /// Why nothing of the upload was taken.
    pub refusal: Option<String>,
    /// What may have held code and could not be read, with the cause.
    pub unread: Vec<String>,
    /// The first few files that are not code.
    pub other_files: Vec<String>,
    /// For each file that was renamed, the name that it came with.
    pub given_names: BTreeMap<String, String>,
    /// The seeds that the student has seen, in copies of `grading.toml`.
    pub seeds: Vec<u64>,
}

pub enum Halt {
    Refused(String),
    Failed(Error),
}

impl From<Error> for Halt {
    fn from(error: Error) -> Halt {
        Halt::Failed(error)
    }
}

type Step = std::result::Result<(), Halt>;

pub struct Unpacker<'a> {
    folder: &'a Path,
    found: Unpacked,
    written: Vec<PathBuf>,
    files: usize,
    bytes: u64,
    code_bytes: u64,
    depth: usize,
}

pub fn archive_stem(name: &str) -> Option<&str> {
    let lower = name.to_ascii_lowercase();
    ARCHIVE_ENDINGS.iter().find(|ending| lower.ends_with(*ending)).map(|ending| &name[..name.len() - ending.len()])
}

fn require(holds: bool, why: impl FnOnce() -> String) -> Step {
    if holds { Ok(()) } else { Err(Halt::Refused(why())) }
}

fn require_small(bytes: u64) -> Step {
    require(bytes <= MOST_BYTES, || format!("it unpacks to more than {} MiB", MOST_BYTES >> 20))
}

/// The seed in a student's copy of `grading.toml`.
fn seed_in(contents: &mut dyn Read) -> Option<u64> {
    let mut bytes = Vec::new();
    contents.take(LARGEST_CONFIG).read_to_end(&mut bytes).ok()?;
    crate::text::decode(&bytes).parse::<toml::Table>().ok()?.get("seed")?.as_integer()?.try_into().ok()
}

fn is_in_clutter(path: &[String]) -> bool {
    path.iter().enumerate().any(|(at, part)| is_clutter(part, at + 1 < path.len()))
}

impl<'a> Unpacker<'a> {
    pub fn new(folder: &'a Path) -> Result<Unpacker<'a>> {
        fs::create_dir_all(folder).or_grader(format!("cannot create {}", folder.display()))?;
        Ok(Unpacker {
            folder,
            found: Unpacked::default(),
            written: Vec::new(),
            files: 0,
            bytes: 0,
            code_bytes: 0,
            depth: 0,
        })
    }

    /// Gives each file its plain name, where no other has it: `util (1).py` is imported as `util`.
    pub fn finish(mut self) -> Result<Unpacked> {
        let name = |path: &Path| path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let plain = |path: &PathBuf| {
            path.with_file_name(file_names::without_resubmission_mark(&file_names::without_copy_mark(&name(path))))
        };
        let wanted = self.written.iter().map(plain).counts();
        let marked =
            self.written.iter().filter(|path| wanted[&plain(path)] == 1 && !plain(path).exists()).collect_vec();
        let texts = self.written.iter().filter(|_| !marked.is_empty()).filter_map(|path| fs::read(path).ok());
        let includes = |bytes: Vec<u8>| {
            let text = String::from_utf8_lossy(&bytes);
            text.lines().filter(|line| line.contains("include")).join("\n")
        };
        let includes: String = texts.map(includes).collect();
        for path in marked.into_iter().filter(|path| !includes.contains(&name(path))) {
            fs::rename(path, plain(path)).or_grader(format!("cannot rename {}", path.display()))?;
            let inner = |path: &Path| path.strip_prefix(self.folder).unwrap_or(path).to_string_lossy().into_owned();
            self.found.given_names.insert(inner(&plain(path)), inner(path));
        }
        Ok(self.found)
    }

    pub fn refuse(self, why: String) -> Result<Unpacked> {
        let emptied = fs::remove_dir_all(self.folder).and_then(|()| fs::create_dir(self.folder));
        emptied.or_grader(format!("cannot empty {}", self.folder.display()))?;
        Ok(Unpacked { refusal: Some(why), ..Unpacked::default() })
    }

    fn cannot_read(&mut self, path: &[String], cause: impl std::fmt::Display) -> Step {
        if self.found.unread.len() < 5 {
            self.found.unread.push(format!("{} could not be read: {cause}", path.join("/")));
        }
        Ok(())
    }

    fn count(&mut self, files: usize, bytes: u64) -> Step {
        (self.files, self.bytes) = (self.files + files, self.bytes.saturating_add(bytes));
        require(self.files <= MOST_FILES, || format!("it holds more than {MOST_FILES} files"))?;
        require_small(self.bytes)
    }

    /// A file or a folder that is not in an archive. Its size is no danger, unless it is read.
    pub fn disk(&mut self, root: &Path, base: &[String]) -> Step {
        let name = |part: &std::ffi::OsStr| file_names::decode(part.as_bytes());
        let is_wanted =
            |entry: &DirEntry| entry.depth() == 0 || !is_clutter(&name(entry.file_name()), entry.file_type().is_dir());
        for entry in WalkDir::new(root).sort_by_file_name().into_iter().filter_entry(is_wanted) {
            let entry = entry.or_grader(format!("cannot read all of {}", root.display()))?;
            let below = entry.path().strip_prefix(root).unwrap_or(entry.path()).iter().map(name);
            let path = base.iter().cloned().chain(below).collect_vec();
            self.count(1, 0)?;
            if entry.file_type().is_file() {
                let mut file = File::open(entry.path()).or_grader(format!("cannot read {}", entry.path().display()))?;
                self.file(&path, &mut file)?;
            } else if entry.file_type().is_symlink() && (entry.depth() > 0 || !entry.path().is_dir()) {
                self.cannot_read(&path, "it is a link")?;
            }
        }
        Ok(())
    }

    pub fn zip_entry<R: Read + Seek>(
        &mut self,
        zip: &mut ZipArchive<R>,
        index: usize,
        base: &[String],
        inner: &[String],
    ) -> Step {
        let Ok(listed) = zip.by_index_data(index) else { return self.cannot_read(inner, "the archive is damaged") };
        let (name, size) = (file_names::decode(listed.name_raw()), listed.size());
        let (is_link, is_folder) = (listed.is_symlink(), listed.is_dir());
        self.admit(&name, size)?;
        let path = [base, inner].concat();
        if is_folder || is_in_clutter(&path) {
            return Ok(());
        }
        match zip.by_index(index) {
            Ok(file) if is_link => {
                let target = io::read_to_string(file.take(LONGEST_LINK)).unwrap_or_default();
                self.link(&path, &target, inner.len().saturating_sub(1))
            }
            Ok(file) => self.file(&path, &mut file.take(size.saturating_add(1))),
            Err(cause) => self.cannot_read(&path, cause),
        }
    }

    /// Every entry of an archive passes here first, whether or not it is wanted.
    fn admit(&mut self, name: &str, size: u64) -> Step {
        let escapes = file_names::is_absolute(name) || file_names::parts(name).iter().any(|part| part == "..");
        require(!escapes, || format!("the path {name} leads out of its archive"))?;
        self.count(1, size)
    }

    fn link(&mut self, path: &[String], target: &str, depth: usize) -> Step {
        require(!file_names::link_escapes(target, depth), || {
            format!("{} is a link to {target}, outside its archive", path.join("/"))
        })?;
        self.cannot_read(path, "it is a link")
    }

    fn file(&mut self, path: &[String], contents: &mut dyn Read) -> Step {
        let Some((name, folders)) = path.split_last() else { return Ok(()) };
        if let Some(stem) = archive_stem(name) {
            return self.archive(path, &[folders, &[stem.to_owned()]].concat(), contents);
        } else if by_content::is_bare(name) {
            let mut bytes = Vec::new();
            let read = contents.take(by_content::LARGEST_BARE_SOURCE + 1).read_to_end(&mut bytes);
            if read.is_ok() && by_content::ending_for(&bytes).is_some() {
                return self.code(path, &mut &bytes[..]);
            }
        }
        if !language::is_code(file_names::without_copy_mark(name).as_ref()) {
            if name == crate::assignment::FILE_NAME {
                self.found.seeds.extend(seed_in(contents));
            }
            self.found.other_files.extend((self.found.other_files.len() < 5).then(|| path.join("/")));
            return Ok(());
        }
        self.code(path, contents)
    }

    fn code(&mut self, path: &[String], contents: &mut dyn Read) -> Step {
        if path.len() > DEEPEST_PATH {
            return self.cannot_read(path, format!("it is more than {DEEPEST_PATH} folders down"));
        }
        let mut bytes = Vec::new();
        if let Err(cause) = contents.take(MOST_CODE_BYTES + 1).read_to_end(&mut bytes) {
            return self.cannot_read(path, cause);
        }
        self.code_bytes += bytes.len() as u64;
        require(self.code_bytes <= MOST_CODE_BYTES, || {
            format!("it has more than {} MiB of code", MOST_CODE_BYTES >> 20)
        })?;
        let target = self.free_place(path);
        cache::write(&target, bytes)?;
        self.written.push(target);
        Ok(())
    }

    /// An archive and the folder that it was made from may both be there, with the same names inside.
    fn free_place(&self, path: &[String]) -> PathBuf {
        let parts = path.iter().filter(|part| !matches!(part.as_str(), "" | "." | ".."));
        let relative: PathBuf = parts.map(|part| file_names::harmless(part)).collect();
        let is_free = |place: &PathBuf| !place.exists() && !place.ancestors().any(Path::is_file);
        let aside = (2..).map(|number| self.folder.join(number.to_string()).join(&relative));
        [self.folder.join(&relative)].into_iter().chain(aside).find(is_free).expect("an endless supply")
    }
}
