//! What the decoder's process does with a 7z or an xz file.
//!
//! For 7z it prints a line that lists all entries, then a line for each file, followed by its bytes. The lines are JSON.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Write};

use lzma_rust2::XzReader;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use sevenz_rust2::{ArchiveEntry, ArchiveReader, Error, Password};

use super::MOST_FILES;

const LONGEST_NAME: usize = 1024;

#[derive(Serialize, Deserialize)]
pub struct Listed {
    pub name: String,
    pub size: u64,
    pub is_link: bool,
}

pub fn xz(file: File, output: &mut dyn Write) -> io::Result<()> {
    io::copy(&mut XzReader::new(BufReader::new(file), true), output).map(drop)
}

pub fn seven_zip(file: File, output: &mut dyn Write) -> io::Result<()> {
    let mut archive = ArchiveReader::new(BufReader::new(file), Password::empty()).map_err(in_plain_words)?;
    archive.set_thread_count(1);
    write_line(output, &archive.archive().files.iter().take(MOST_FILES + 1).map(listed).collect::<Vec<_>>())?;
    output.flush()?;
    let copy = |entry: &ArchiveEntry, contents: &mut dyn Read| {
        if !entry.is_directory {
            write_line(output, &listed(entry))?;
            io::copy(contents, output)?;
        }
        Ok(true)
    };
    archive.for_each_entries(copy).map_err(in_plain_words)
}

fn listed(entry: &ArchiveEntry) -> Listed {
    // The upper half of the attributes is the Unix mode.
    let is_link = entry.has_windows_attributes && (entry.windows_attributes >> 16) & libc::S_IFMT == libc::S_IFLNK;
    Listed { name: entry.name.chars().take(LONGEST_NAME).collect(), size: entry.size, is_link }
}

fn in_plain_words(error: Error) -> io::Error {
    match error {
        Error::Io(cause, _) if cause.kind() == io::ErrorKind::OutOfMemory => cause,
        Error::PasswordRequired | Error::UnsupportedCompressionMethod(_) => {
            io::Error::other("it has a password, or an unusual kind of compression")
        }
        _ => io::Error::other("the archive is damaged or cut short"),
    }
}

fn write_line(output: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    writeln!(output, "{}", serde_json::to_string(value)?)
}

pub fn read_line<T: DeserializeOwned>(stream: &mut dyn BufRead) -> Option<T> {
    serde_json::from_str(&stream.lines().next()?.ok()?).ok()
}
