//! From a folder or a platform's download to each student's files.

pub mod decoding;
mod file_names;
mod google;
mod gradescope;
mod layout;
mod pieces;
mod platform;
mod unpack;

use std::collections::{BTreeMap, BTreeSet};
use std::fs::File;
use std::io::{BufReader, Read};
use std::path::{Path, PathBuf};

use itertools::Itertools;
use zip::ZipArchive;

pub use platform::{Owner, Platform};
pub use unpack::{Unpacked, archive_stem};

use crate::assignment::lateness::Moment;
use crate::error::{Context, Error, Result};
use crate::language::EARLIER;
use pieces::{Piece, Place};
use platform::Entry;
use unpack::{Halt, Unpacker};

/// In one upload.
const MOST_FILES: usize = 20_000;

pub struct Download {
    zip: Option<ZipArchive<BufReader<File>>>,
    /// Entries that belong to no student.
    pub ignored: Vec<String>,
    /// The folders that were taken to hold students.
    pub sections: Vec<String>,
}

/// All that one student or one team handed in.
pub struct Upload {
    /// One, unless the download lists a team's members.
    pub owners: Vec<Owner>,
    pub time: Option<Moment>,
    pub is_marked_late: bool,
    pub has_earlier_attempts: bool,
    pieces: Vec<Piece>,
}

impl Download {
    /// `own_files` are the instructor's, which may lie among the students'.
    /// `is_student` says whether the roster has a name, and helps to tell sections from students.
    pub fn open(
        input: &Path,
        own_files: &[PathBuf],
        is_student: &dyn Fn(&str) -> bool,
    ) -> Result<(Download, Vec<Upload>)> {
        let mut download = Download { zip: None, ignored: Vec::new(), sections: Vec::new() };
        let pieces = if input.metadata().or_usage(format!("cannot read {}", input.display()))?.is_dir() {
            pieces::of_folder(input, own_files)?
        } else {
            pieces::of_zip(download.zip.insert(pieces::open_zip(input)?))
        };
        let pieces = layout::without_wrappers(pieces);
        let (metadata, pieces): (Vec<_>, Vec<_>) =
            pieces.into_iter().partition(|piece| piece.path == [gradescope::METADATA]);
        let listed = metadata.first().map(|piece| gradescope::read(download.contents(piece)?)).transpose()?;
        let listed = listed.unwrap_or_default();

        let mut entries = download.entries(layout::with_sections(pieces, is_student), is_student);
        platform::drop_shared_title(entries.iter_mut().map(|(entry, _)| &mut entry.owner));
        let mut by_owner: BTreeMap<Owner, Vec<(Entry, Piece)>> = BTreeMap::new();
        for (entry, piece) in entries {
            by_owner.entry(entry.owner.clone()).or_default().push((entry, piece));
        }
        let upload = |(owner, entries): (Owner, _)| match listed.get(&owner.name) {
            Some((owners, time)) => Upload { owners: owners.clone(), time: *time, ..Upload::new(owner, entries) },
            None => Upload::new(owner, entries),
        };
        Ok((download, by_owner.into_iter().map(upload).collect()))
    }

    fn entries(
        &mut self,
        pieces: Vec<(Option<String>, Piece)>,
        is_student: &dyn Fn(&str) -> bool,
    ) -> Vec<(Entry, Piece)> {
        let side = google::side_in(pieces.iter().map(|(_, piece)| piece.top()));
        self.sections = pieces.iter().filter_map(|(section, _)| section.clone()).dedup().collect();
        let (mut entries, mut has_brightspace) = (Vec::new(), false);
        for (section, piece) in pieces {
            let Some(mut entry) = piece.entry(side.map(|usual| google::own_side(&piece.path[0], usual, is_student)))
            else {
                self.ignored.push(piece.path.join("/"));
                continue;
            };
            entry.owner.section = section.filter(|_| entry.owner.id.is_none());
            has_brightspace |= entry.owner.platform == Platform::Brightspace;
            entries.push((entry, piece));
        }
        self.ignored.retain(|name| !(has_brightspace && name == "index.html"));
        entries
    }

    fn contents(&mut self, piece: &Piece) -> Result<Box<dyn Read + '_>> {
        let cannot = format!("cannot read {}", piece.path.join("/"));
        match (&piece.place, &mut self.zip) {
            (Place::Disk(path), _) => Ok(Box::new(File::open(path).or_usage(cannot)?)),
            (Place::Zip(index), Some(zip)) => Ok(Box::new(zip.by_index(*index).or_usage(cannot)?)),
            (Place::Zip(_), None) => Err(Error::Grader(cannot)),
        }
    }

    /// Writes an upload's source files under `folder`. Only a fault of this machine is an error.
    pub fn unpack(&mut self, upload: &Upload, folder: &Path) -> Result<Unpacked> {
        let mut unpacker = Unpacker::new(folder)?;
        let outcome = upload.pieces.iter().try_for_each(|piece| match (&piece.place, &mut self.zip) {
            (Place::Disk(path), _) => unpacker.disk(path, &piece.path),
            (Place::Zip(index), Some(zip)) => unpacker.zip_entry(zip, *index, &[], &piece.path),
            (Place::Zip(_), None) => Ok(()),
        });
        conclude(unpacker, outcome)
    }
}

/// Does the same for one student's archive or folder.
pub fn unpack_path(path: &Path, folder: &Path) -> Result<Unpacked> {
    let mut unpacker = Unpacker::new(folder)?;
    let name = path.file_name().filter(|_| path.is_file()).map(|name| name.to_string_lossy().into_owned());
    let outcome = unpacker.disk(path, name.as_slice());
    conclude(unpacker, outcome)
}

fn conclude(unpacker: Unpacker, outcome: Result<(), Halt>) -> Result<Unpacked> {
    match outcome {
        Ok(()) => unpacker.finish(),
        Err(Halt::Refused(why)) => unpacker.refuse(why),
        Err(Halt::Failed(error)) => Err(error),
    }
}

impl Upload {
    /// The names at its top level.
    pub fn entries(&self) -> Vec<String> {
        let inside = self.pieces.iter().filter(|piece| piece.path.is_empty() && matches!(piece.place, Place::Disk(_)));
        let all = self.pieces.iter().cloned().chain(inside.flat_map(Piece::inner));
        all.filter_map(|piece| piece.path.into_iter().next()).unique().collect()
    }

    /// Keeps the latest attempt. An earlier version of a file is only set aside, as `ex-1.py` may be no version of `ex-2.py`.
    fn new(owner: Owner, mut entries: Vec<(Entry, Piece)>) -> Upload {
        let time = entries.iter().filter_map(|(entry, _)| entry.attempt).max();
        let is_marked_late = entries.iter().any(|(entry, _)| entry.is_marked_late);
        let has_earlier_attempts = entries.iter().any(|(entry, _)| entry.attempt != time);
        entries.retain(|(entry, _)| entry.attempt == time);
        entries.sort_by(|(a, first), (b, second)| (b.serial, &second.path).cmp(&(a.serial, &first.path)));
        let mut seen = BTreeSet::new();
        let renamed = entries.into_iter().map(|(entry, mut piece)| {
            let is_earlier = entry.serial > 0 && !seen.insert(file_names::without_resubmission_mark(&entry.file));
            let start = [is_earlier.then(|| EARLIER.to_owned()), Some(entry.file).filter(|name| !name.is_empty())];
            piece.path.splice(..1, start.into_iter().flatten());
            piece
        });
        Upload {
            owners: vec![owner],
            time: time.map(|clock| Moment { clock, offset: None }),
            is_marked_late,
            has_earlier_attempts,
            pieces: renamed.sorted_by(|a, b| a.path.cmp(&b.path)).collect(),
        }
    }
}
