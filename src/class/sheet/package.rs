//! The zip that a workbook is: reads its parts, and copies it with some replaced.

use std::io::{self, Cursor, Read, Write};

use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

pub const MOST_BYTES: u64 = 32 << 20;

pub struct Package<'a>(ZipArchive<Cursor<&'a [u8]>>);

impl Package<'_> {
    pub fn open(bytes: &[u8]) -> io::Result<Package<'_>> {
        Ok(Package(ZipArchive::new(Cursor::new(bytes))?))
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.index_for_name(name).is_some()
    }

    pub fn is_too_large(&self) -> bool {
        let sizes = (0..self.0.len()).filter_map(|index| self.0.by_index_data(index).ok()).map(|part| part.size());
        sizes.fold(0, u64::saturating_add) > MOST_BYTES
    }

    pub fn part(&mut self, name: &str) -> io::Result<String> {
        let part = self.0.by_name(name)?;
        let size = part.size();
        Ok(io::read_to_string(part.take(size))?.trim_start_matches('\u{feff}').to_owned())
    }

    pub fn with_parts(&mut self, parts: &[(String, String)]) -> io::Result<Vec<u8>> {
        let mut copy = ZipWriter::new(Cursor::new(Vec::new()));
        for index in 0..self.0.len() {
            match parts.iter().find(|(name, _)| self.0.index_for_name(name) == Some(index)) {
                Some((name, text)) => {
                    copy.start_file(name, SimpleFileOptions::default())?;
                    copy.write_all(text.as_bytes())?;
                }
                None => copy.raw_copy_file(self.0.by_index_raw(index)?)?,
            }
        }
        Ok(copy.finish()?.into_inner())
    }
}
