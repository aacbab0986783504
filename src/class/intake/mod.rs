//! From a folder or a platform's download to each student's files.

mod file_names;
mod platform;
mod unpack;

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File};
use std::io::BufReader;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use itertools::Itertools;
use jiff::civil::DateTime;
use zip::ZipArchive;

pub use platform::{Owner, Platform};
pub use unpack::Unpacked;

use crate::error::{Context, Error, Result};
use crate::language;
use crate::language::EARLIER;
use platform::Entry;
use unpack::{Halt, Unpacker};

const MOST_ZIP_ENTRIES: usize = 250_000;

pub struct Download {
    zip: Option<ZipArchive<BufReader<File>>>,
    /// Entries that belong to no student.
    pub ignored: Vec<String>,
}

/// All that one student handed in.
pub struct Upload {
    pub owner: Owner,
    pub time: Option<DateTime>,
    pub is_marked_late: bool,
    pieces: Vec<Piece>,
}

/// A file of the zip, or a top-level file or folder on disk.
#[derive(Clone)]
struct Piece {
    path: Vec<String>,
    place: Place,
}

#[derive(Clone)]
enum Place {
    Disk(PathBuf),
    Zip(usize),
}

impl Piece {
    fn starts_with_folder(&self) -> bool {
        self.path.len() > 1 || matches!(&self.place, Place::Disk(path) if path.is_dir())
    }

    fn entry(&self) -> Option<Entry> {
        let (name, is_folder) = (&self.path[0], self.starts_with_folder());
        platform::recognise(name, is_folder).or_else(|| match unpack::archive_stem(name) {
            _ if is_folder => (name != "..").then(|| platform::plain(name, "")),
            Some(stem) => Some(platform::plain(stem, name)),
            None => Some(platform::plain(name.rsplit_once('.')?.0, name)).filter(|_| language::is_code(name.as_ref())),
        })
    }
}

impl Download {
    /// `own_files` are the instructor's, which may lie among the students'.
    pub fn open(input: &Path, own_files: &[PathBuf]) -> Result<(Download, Vec<Upload>)> {
        let cannot_read = format!("cannot read {}", input.display());
        let mut download = Download { zip: None, ignored: Vec::new() };
        let mut pieces = if input.metadata().or_usage(&cannot_read)?.is_dir() {
            let own: Vec<PathBuf> = own_files.iter().filter_map(|path| path.canonicalize().ok()).collect();
            let is_own = |path: &Path| {
                path.canonicalize().is_ok_and(|real| own.iter().any(|own| own.starts_with(&real)))
                    || path.join(super::store::FOLDER).is_dir()
            };
            let mut pieces = children(input).or_usage(&cannot_read)?;
            pieces.retain(|piece| !matches!(&piece.place, Place::Disk(path) if is_own(path)));
            pieces
        } else {
            let zip = ZipArchive::new(BufReader::new(File::open(input).or_usage(&cannot_read)?));
            let zip = zip.or_usage(format!("{} is neither a folder nor a whole zip", input.display()))?;
            if zip.len() > MOST_ZIP_ENTRIES {
                return Err(Error::Usage(format!("{} holds more than {MOST_ZIP_ENTRIES} files", input.display())));
            }
            zip_pieces(download.zip.insert(zip))
        };
        pieces.retain(|piece| is_visible(&piece.path[0]));
        while let Some(inner) = inside_wrapper(&pieces) {
            pieces = inner;
        }

        let mut entries = Vec::new();
        for piece in pieces {
            match piece.entry() {
                Some(entry) => entries.push((entry, piece)),
                None => download.ignored.push(piece.path.join("/")),
            }
        }
        platform::drop_shared_title(entries.iter_mut().map(|(entry, _)| &mut entry.owner));
        let mut by_owner: BTreeMap<Owner, Vec<(Entry, Piece)>> = BTreeMap::new();
        for (entry, piece) in entries {
            by_owner.entry(entry.owner.clone()).or_default().push((entry, piece));
        }
        Ok((download, by_owner.into_iter().map(|(owner, entries)| Upload::new(owner, entries)).collect()))
    }

    /// Writes an upload's source files under `folder`. Only a fault of this machine is an error.
    pub fn unpack(&mut self, upload: &Upload, folder: &Path) -> Result<Unpacked> {
        let mut unpacker = Unpacker::new(folder)?;
        let outcome = upload.pieces.iter().try_for_each(|piece| match (&piece.place, &mut self.zip) {
            (Place::Disk(path), _) => unpacker.disk(path, &piece.path),
            (Place::Zip(index), Some(zip)) => unpacker.zip_entry(zip, *index, &[], &piece.path),
            (Place::Zip(_), None) => Ok(()),
        });
        match outcome {
            Ok(()) => unpacker.finish(),
            Err(Halt::Refused(why)) => unpacker.refuse(why),
            Err(Halt::Failed(error)) => Err(error),
        }
    }
}

impl Upload {
    /// Keeps the latest attempt. An earlier version of a file is only set aside, as `ex-1.py` may be no version of `ex-2.py`.
    fn new(owner: Owner, mut entries: Vec<(Entry, Piece)>) -> Upload {
        let time = entries.iter().filter_map(|(entry, _)| entry.attempt).max();
        let is_marked_late = entries.iter().any(|(entry, _)| entry.is_marked_late);
        entries.retain(|(entry, _)| entry.attempt == time);
        entries.sort_by(|(a, first), (b, second)| (b.serial, &second.path).cmp(&(a.serial, &first.path)));
        let mut seen = BTreeSet::new();
        let renamed = entries.into_iter().map(|(entry, mut piece)| {
            let is_earlier = entry.serial > 0 && !seen.insert(file_names::without_resubmission_mark(&entry.file));
            let start = [is_earlier.then(|| EARLIER.to_owned()), Some(entry.file).filter(|name| !name.is_empty())];
            piece.path.splice(..1, start.into_iter().flatten());
            piece
        });
        Upload { owner, time, is_marked_late, pieces: renamed.sorted_by(|a, b| a.path.cmp(&b.path)).collect() }
    }
}

fn is_visible(name: &str) -> bool {
    name == ".." || !(name.starts_with('.') || name == "__MACOSX")
}

fn children(folder: &Path) -> std::io::Result<Vec<Piece>> {
    let piece = |entry: fs::DirEntry| Piece {
        path: vec![file_names::decode(entry.file_name().as_bytes())],
        place: Place::Disk(entry.path()),
    };
    fs::read_dir(folder)?.map_ok(piece).collect()
}

/// A folder's own entry stays only at the top, where it may be all that a student has.
fn zip_pieces(zip: &ZipArchive<BufReader<File>>) -> Vec<Piece> {
    let piece = |(index, raw): (usize, &[u8])| {
        let name = file_names::decode(raw);
        let mut path = file_names::parts(&name);
        let is_kept = !path.is_empty() && (!name.ends_with('/') || path.len() <= 2);
        path.extend(name.ends_with('/').then(String::new));
        is_kept.then_some(Piece { path, place: Place::Zip(index) })
    };
    zip.file_names_raw().enumerate().filter_map(piece).collect()
}

/// What lies in the one folder that a whole class was put in, if it was.
fn inside_wrapper(pieces: &[Piece]) -> Option<Vec<Piece>> {
    let first = pieces.first().filter(|first| first.starts_with_folder())?;
    if pieces.iter().any(|piece| piece.path[0] != first.path[0]) || platform::recognise(&first.path[0], true).is_some()
    {
        return None;
    }
    let mut inner = match &first.place {
        Place::Disk(folder) => children(folder).ok()?,
        Place::Zip(_) => pieces.iter().map(|piece| Piece { path: piece.path[1..].to_vec(), ..piece.clone() }).collect(),
    };
    inner.retain(|piece| piece.path.first().is_some_and(|name| !name.is_empty() && is_visible(name)));
    let is_platforms =
        inner.iter().any(|piece| platform::recognise(&piece.path[0], piece.starts_with_folder()).is_some());
    // On disk the instructor can name the right folder, and one student's `src` and `tests` must not be two students.
    let folders = inner.iter().filter(|piece| piece.path.len() > 1).map(|piece| &piece.path[0]).unique().collect_vec();
    (is_platforms || folders.len() > 1 && !folders.iter().any(|name| *name == "src")).then_some(inner)
}
