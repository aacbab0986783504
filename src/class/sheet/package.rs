//! The zip that a workbook is: reads its parts, and copies it with some replaced.

use std::io::{self, Cursor, Read, Write};

use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

pub const LARGEST_PART: u64 = 32 << 20;

pub struct Package<'a>(ZipArchive<Cursor<&'a [u8]>>);

impl Package<'_> {
    pub fn open(bytes: &[u8]) -> io::Result<Package<'_>> {
        Ok(Package(ZipArchive::new(Cursor::new(bytes))?))
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.index_for_name(name).is_some()
    }

    pub fn has_too_large_part(&self) -> bool {
        (0..self.0.len()).filter_map(|index| self.0.by_index_data(index).ok()).any(|part| part.size() > LARGEST_PART)
    }

    pub fn part(&mut self, name: &str) -> io::Result<String> {
        let text = io::read_to_string(self.0.by_name(name)?.take(LARGEST_PART))?;
        Ok(text.strip_prefix('\u{feff}').map_or_else(|| text.clone(), str::to_owned))
    }

    pub fn with_parts(&mut self, parts: &[(&str, String)]) -> io::Result<Vec<u8>> {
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
