//! The entries of a download, on disk or in a zip.

use std::fs::{self, File};
use std::io::{self, BufReader, Read, Seek, SeekFrom};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use itertools::Itertools;
use zip::ZipArchive;

use super::google::{self, Side};
use super::platform::{self, Entry};
use super::{file_names, unpack};
use crate::class::store;
use crate::error::{Context, Error, Result};
use crate::language;

const MOST_ZIP_ENTRIES: u64 = 250_000;
/// A zip's closing records lie within this many bytes of its end.
const ZIP_TAIL: u64 = 66_000;
/// A folder's own entry stays down to a student's, inside a wrapper and a section. It may be all that the student has.
const DEEPEST_EMPTY_FOLDER: usize = 3;

/// A file of the zip, or a top-level file or folder on disk.
#[derive(Clone)]
pub struct Piece {
    pub path: Vec<String>,
    pub place: Place,
}

#[derive(Clone)]
pub enum Place {
    Disk(PathBuf),
    Zip(usize),
}

impl Piece {
    pub fn starts_with_folder(&self) -> bool {
        self.path.len() > 1 || matches!(&self.place, Place::Disk(path) if path.is_dir())
    }

    /// `side` is where loose files have the student's name, if they do.
    pub fn entry(&self, side: Option<Side>) -> Option<Entry> {
        let (name, is_folder) = (&self.path[0], self.starts_with_folder());
        let named = || google::entry(name, side.filter(|_| !is_folder)?);
        self.platform_entry().or_else(named).or_else(|| match unpack::archive_stem(name) {
            _ if is_folder => (name != "..").then(|| platform::plain(name, "")),
            Some(stem) => Some(platform::plain(stem, name)),
            None => Some(platform::plain(name.rsplit_once('.')?.0, name)).filter(|_| language::is_code(name.as_ref())),
        })
    }

    pub fn top(&self) -> (&str, bool) {
        (&self.path[0], self.starts_with_folder())
    }

    pub fn platform_entry(&self) -> Option<Entry> {
        platform::recognise(&self.path[0], self.starts_with_folder())
    }

    /// The same pieces, seen from inside its first folder.
    pub fn inner(&self) -> Vec<Piece> {
        let mut inner = match &self.place {
            Place::Disk(folder) => children(folder).unwrap_or_default(),
            Place::Zip(_) => vec![Piece { path: self.path[1..].to_vec(), place: self.place.clone() }],
        };
        inner.retain(Piece::is_visible);
        inner
    }

    fn is_visible(&self) -> bool {
        self.path
            .first()
            .is_some_and(|name| name == ".." || !(name.is_empty() || name.starts_with('.') || name == "__MACOSX"))
    }
}

fn children(folder: &Path) -> io::Result<Vec<Piece>> {
    let piece = |entry: fs::DirEntry| Piece {
        path: vec![file_names::decode(entry.file_name().as_bytes())],
        place: Place::Disk(entry.path()),
    };
    fs::read_dir(folder)?.map_ok(piece).collect()
}

pub fn of_folder(folder: &Path, own_files: &[PathBuf]) -> Result<Vec<Piece>> {
    let own: Vec<PathBuf> = own_files.iter().filter_map(|path| path.canonicalize().ok()).collect();
    let is_own = |path: &Path| {
        path.canonicalize().is_ok_and(|real| own.iter().any(|own| own.starts_with(&real)))
            || path.join(store::FOLDER).is_dir()
    };
    let mut pieces = children(folder).or_usage(format!("cannot read {}", folder.display()))?;
    pieces.retain(|piece| piece.is_visible() && !matches!(&piece.place, Place::Disk(path) if is_own(path)));
    Ok(pieces)
}

pub fn open_zip(path: &Path) -> Result<ZipArchive<BufReader<File>>> {
    let (name, too_many) = (path.display(), format!("more than {MOST_ZIP_ENTRIES} files"));
    let mut file = File::open(path).or_usage(format!("cannot read {name}"))?;
    if declared_entries(&mut file).or_usage(format!("cannot read {name}"))? > MOST_ZIP_ENTRIES {
        return Err(Error::Usage(format!("{name} holds {too_many}")));
    }
    ZipArchive::new(BufReader::new(file)).or_usage(format!("{name} is neither a folder nor a whole zip"))
}

/// Read before the list is, which takes memory for each entry. A zip of up to 65,535 entries may not say, and gives 0.
fn declared_entries(file: &mut File) -> io::Result<u64> {
    let mut tail = Vec::new();
    file.seek(SeekFrom::Start(file.metadata()?.len().saturating_sub(ZIP_TAIL)))?;
    file.take(ZIP_TAIL).read_to_end(&mut tail)?;
    let record = tail.windows(40).rev().find(|record| record.starts_with(b"PK\x06\x06"));
    Ok(record.and_then(<[u8]>::last_chunk).map_or(0, |count| u64::from_le_bytes(*count)))
}

pub fn of_zip(zip: &ZipArchive<BufReader<File>>) -> Vec<Piece> {
    let piece = |(index, raw): (usize, &[u8])| {
        let name = file_names::decode(raw);
        let mut path = file_names::parts(&name);
        let is_kept = !name.ends_with('/') || path.len() <= DEEPEST_EMPTY_FOLDER;
        path.extend(name.ends_with('/').then(String::new));
        is_kept.then_some(Piece { path, place: Place::Zip(index) })
    };
    zip.file_names_raw().enumerate().filter_map(piece).filter(Piece::is_visible).collect()
}
