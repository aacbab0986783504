//! The kinds of archive that students hand in.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek, Take};

use bzip2::read::MultiBzDecoder;
use flate2::read::MultiGzDecoder;
use itertools::Itertools;
use zip::ZipArchive;

use super::{
    DEEPEST_ARCHIVE, Halt, LONGEST_LINK, MOST_BYTES, MOST_FILES, Step, Unpacker, is_in_clutter, require, require_small,
};
use crate::class::decoder::{Decoder, Ending, Format};
use crate::class::intake::decoding::{self, Listed};
use crate::class::intake::file_names;
use crate::error::Context;
use crate::host::launcher::reaper;

/// A file of a known size. If it is cut short, that is an error, so half a program is never graded.
struct Whole<R>(Take<R>);

impl<R: Read> Read for Whole<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.0.read(buffer)? {
            0 if self.0.limit() > 0 && !buffer.is_empty() => {
                Err(io::Error::other("the archive is damaged or cut short"))
            }
            count => Ok(count),
        }
    }
}

impl Unpacker<'_> {
    /// Its first bytes say what it is: a `.zip` is often something else, renamed.
    pub(super) fn archive(&mut self, path: &[String], base: &[String], contents: &mut dyn Read) -> Step {
        require(self.depth < DEEPEST_ARCHIVE, || format!("its archives are nested more than {DEEPEST_ARCHIVE} deep"))?;
        let scratch = reaper::scratch()?;
        let mut copy = tempfile::tempfile_in(scratch.path()).or_grader("cannot make a temporary file")?;
        let size = match io::copy(&mut contents.take(MOST_BYTES + 1), &mut copy) {
            Err(cause) if cause.kind() == io::ErrorKind::StorageFull => Err(cause).or_grader("cannot unpack")?,
            Err(cause) => return self.cannot_read(path, cause),
            Ok(size) => size,
        };
        require(size <= MOST_BYTES, || format!("{} is larger than {} MiB", path.join("/"), MOST_BYTES >> 20))?;
        let mut head = Vec::new();
        let read = copy.rewind().and_then(|()| (&copy).take(262).read_to_end(&mut head)).and_then(|_| copy.rewind());
        read.or_grader("cannot read a temporary file")?;

        self.depth += 1;
        let outcome = match &head[..] {
            [b'P', b'K', ..] => self.zip(path, base, copy),
            [0x1f, 0x8b, ..] => self.compressed(path, base, &mut MultiGzDecoder::new(copy)),
            [b'B', b'Z', b'h', ..] => self.compressed(path, base, &mut MultiBzDecoder::new(copy)),
            [0xfd, b'7', b'z', b'X', b'Z', ..] => {
                self.decoded(path, Format::Xz, copy, |this, stream| this.compressed(path, base, stream))
            }
            [b'7', b'z', 0xbc, 0xaf, ..] => {
                self.decoded(path, Format::SevenZip, copy, |this, stream| this.seven_zip(base, stream))
            }
            _ if is_tar(&head) => self.tar(path, base, &mut BufReader::new(copy)),
            _ => self.cannot_read(path, "only zip, 7z, tar, gzip, bzip2 and xz archives are opened"),
        };
        self.depth -= 1;
        outcome
    }

    fn zip(&mut self, path: &[String], base: &[String], file: File) -> Step {
        // Counted before the list is parsed, which takes memory for each entry.
        let bytes = BufReader::new(&file).bytes().map_while(io::Result::ok);
        let entries = bytes
            .tuple_windows()
            .filter(|four: &(u8, u8, u8, u8)| *four == (b'P', b'K', 1, 2))
            .take(MOST_FILES + 1)
            .count();
        require(entries <= MOST_FILES, || format!("it holds more than {MOST_FILES} files"))?;
        let mut zip = match ZipArchive::new(BufReader::new(file)) {
            Ok(zip) => zip,
            Err(_) => return self.cannot_read(path, "the archive is damaged or cut short"),
        };
        let names = zip.file_names_raw().map(|raw| file_names::parts(&file_names::decode(raw))).collect_vec();
        names.iter().enumerate().try_for_each(|(index, inner)| self.zip_entry(&mut zip, index, base, inner))
    }

    /// Lets `read` take what a capped process makes of the file.
    fn decoded(
        &mut self,
        path: &[String],
        format: Format,
        file: File,
        read: impl FnOnce(&mut Self, &mut dyn BufRead) -> Step,
    ) -> Step {
        let mut decoder = Decoder::start(format, file)?;
        read(self, &mut decoder.output)?;
        let rest =
            io::copy(&mut (&mut decoder.output).take(MOST_BYTES + 1), &mut io::sink()).or_grader("cannot unpack")?;
        require_small(rest)?;
        match decoder.ending()? {
            Ending::Whole => Ok(()),
            Ending::Damaged(why) => self.cannot_read(path, why),
            Ending::PastLimit(limit) => Err(Halt::Refused(format!("{} {limit}", path.join("/")))),
        }
    }

    /// Where the stream ends early, the decoder says why.
    fn seven_zip(&mut self, base: &[String], stream: &mut dyn BufRead) -> Step {
        let Some(listing) = decoding::read_line::<Vec<Listed>>(stream) else { return Ok(()) };
        listing.iter().try_for_each(|entry| self.admit(&entry.name, entry.size))?;
        while let Some(entry) = decoding::read_line::<Listed>(stream) {
            let inner = file_names::parts(&file_names::decode(entry.name.as_bytes()));
            let (path, mut contents) = ([base, &inner].concat(), Whole(stream.take(entry.size)));
            if entry.is_link && !is_in_clutter(&path) {
                let target = io::read_to_string((&mut contents).take(LONGEST_LINK)).unwrap_or_default();
                self.link(&path, &target, inner.len().saturating_sub(1))?;
            } else if !is_in_clutter(&path) {
                self.file(&path, &mut contents)?;
            }
            let _ = io::copy(&mut contents, &mut io::sink());
        }
        Ok(())
    }

    /// One file, which is most often a tar archive.
    fn compressed(&mut self, path: &[String], base: &[String], stream: &mut dyn Read) -> Step {
        let (mut stream, mut head) = (stream.take(MOST_BYTES + 1), Vec::new());
        if let Err(cause) = (&mut stream).take(262).read_to_end(&mut head) {
            return self.cannot_read(path, cause);
        }
        let mut whole = head.chain(&mut stream);
        if is_tar(&head) { self.tar(path, base, &mut whole) } else { self.file(base, &mut whole) }?;
        require_small(MOST_BYTES + 1 - stream.limit())
    }

    fn tar(&mut self, archive_path: &[String], base: &[String], stream: &mut dyn Read) -> Step {
        let mut archive = tar::Archive::new(stream);
        for entry in archive.entries().into_iter().flatten() {
            let mut entry = match entry {
                Ok(entry) => entry,
                Err(cause) => return self.cannot_read(archive_path, cause),
            };
            let (name, kind) = (file_names::decode(&entry.path_bytes()), entry.header().entry_type());
            self.admit(&name, entry.size())?;
            let inner = file_names::parts(&name);
            let path = [base, &inner].concat();
            match entry.link_name_bytes().map(|target| file_names::decode(&target)) {
                _ if is_in_clutter(&path) => {}
                // A hard link's target is given from the top of the archive.
                Some(target) if kind.is_hard_link() => self.link(&path, &target, 0)?,
                Some(target) if kind.is_symlink() => self.link(&path, &target, inner.len().saturating_sub(1))?,
                _ if kind.is_file() => {
                    let size = entry.size();
                    self.file(&path, &mut Whole((&mut entry).take(size)))?;
                }
                _ => {}
            }
        }
        Ok(())
    }
}

fn is_tar(head: &[u8]) -> bool {
    head.get(257..262) == Some(b"ustar")
}
