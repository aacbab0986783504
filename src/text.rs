//! Text as people save it on the way in, and made harmless on the way out.

use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;
use std::path::Path;

use encoding_rs::{Encoding, MACINTOSH, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use itertools::Itertools;

const LONGEST_LINE: usize = 240;

/// Reads and decodes a file of at most `most_bytes`.
pub fn read(path: &Path, most_bytes: u64) -> io::Result<String> {
    Ok(decode(&read_bytes(path, most_bytes)?))
}

pub fn read_bytes(path: &Path, most_bytes: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(most_bytes + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > most_bytes {
        let message = format!("it is larger than the limit of {} MiB", most_bytes >> 20);
        return Err(io::Error::new(io::ErrorKind::FileTooLarge, message));
    }
    Ok(bytes)
}

/// Decodes UTF-8, UTF-16, Windows-1252 or Mac Roman to text with LF line ends and no byte-order mark.
pub fn decode(bytes: &[u8]) -> String {
    let text = encoding_of(bytes).decode(bytes).0;
    // DOS editors end a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
    text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
}

pub fn encoding_of(bytes: &[u8]) -> &'static Encoding {
    let marked = Encoding::for_bom(bytes).map(|(found, _)| found).or_else(|| bare_utf16(bytes));
    marked.unwrap_or_else(|| match () {
        () if std::str::from_utf8(bytes).is_ok() => UTF_8,
        () if is_mac_roman(bytes) => MACINTOSH,
        () => WINDOWS_1252,
    })
}

/// Whether it is one of the code pages that [`encoding_of`] falls back on, which any bytes fit.
pub fn is_guess(encoding: &'static Encoding) -> bool {
    [WINDOWS_1252, MACINTOSH].contains(&encoding)
}

/// Mac Roman has its accented letters where Windows-1252 has signs such as ‡, which never stand inside a word.
fn is_mac_roman(bytes: &[u8]) -> bool {
    const SIGNS: &[u8] = b"\x81\x86\x87\x88\x89\x8d\x8f\x90";
    let is_in_a_word =
        |three: &[u8]| three[0].is_ascii_alphabetic() && SIGNS.contains(&three[1]) && three[2].is_ascii_lowercase();
    bytes.windows(3).any(is_in_a_word)
}

/// Mostly-ASCII UTF-16 has a zero in every other byte.
fn bare_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let zeros_from = |start| bytes.iter().skip(start).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd, many) = (zeros_from(0), zeros_from(1), bytes.len() / 4);
    match (even > many, odd > many) {
        (false, true) => Some(UTF_16LE),
        (true, false) => Some(UTF_16BE),
        _ => None,
    }
}

/// One line that cannot move the cursor, recolour a terminal or reorder what is around it.
pub fn inert_line(text: &str) -> String {
    let mut line = String::new();
    for (position, character) in text.chars().enumerate() {
        match character {
            _ if position == LONGEST_LINE => return line + "…",
            '\t' => line.push_str("    "),
            '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{2028}' | '\u{2029}' | '\u{fffe}' | '\u{ffff}' => {
                line.extend(character.escape_unicode());
            }
            _ if character.is_control() => line.extend(character.escape_default()),
            _ => line.push(character),
        }
    }
    line
}

/// The first lines of a student's or a compiler's text, each made inert.
pub fn inert(text: &str, most_lines: usize) -> String {
    let text = text.trim_end();
    let shown = text.lines().take(most_lines).map(inert_line).join("\n");
    match text.lines().count().saturating_sub(most_lines) {
        0 => shown,
        rest => format!("{shown}\n… and {rest} more lines"),
    }
}

pub fn nearest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let plain = |text: &str| text.to_lowercase().replace(['_', '-'], "");
    known
        .into_iter()
        .map(|candidate| (strsim::jaro_winkler(&plain(word), &plain(candidate)), candidate))
        .filter(|(likeness, _)| *likeness > 0.7)
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, candidate)| candidate)
}

/// A sentence to append to a message about an unknown word; empty when nothing is close.
pub fn did_you_mean<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    nearest(word, known).map_or_else(String::new, |near| format!(" Did you mean `{near}`?"))
}

pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

pub fn mentions(text: &str, word: &str) -> bool {
    words(text).any(|found| found == word)
}

/// The words of a name or a header, in lower case and without accents.
pub fn folded_words(text: &str) -> Vec<String> {
    let plain = deunicode::deunicode(text).to_lowercase().replace('\'', "");
    plain.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

pub fn folded(text: &str) -> String {
    folded_words(text).join(" ")
}

/// A name without its case, its accents and its separators.
pub fn squashed(name: &str) -> String {
    folded_words(name).concat()
}

/// "1 student", "2 students"
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The 1-based line that holds a byte offset.
pub fn line_of(text: &str, offset: usize) -> usize {
    text.bytes().take(offset).filter(|&byte| byte == b'\n').count() + 1
}

/// A number to three figures, with k, M or G for large ones.
pub fn compact(number: f64) -> String {
    let (scaled, suffix) = match number {
        1e12.. => return format!("{number:.1e}"),
        1e9.. => (number / 1e9, "G"),
        1e6.. => (number / 1e6, "M"),
        1e4.. => (number / 1e3, "k"),
        _ => return format!("{number:.0}"),
    };
    let decimals = usize::from(scaled < 100.0);
    format!("{scaled:.decimals$}{suffix}")
}

/// Puts spaces in place of a part of a text, and `code` on its first line that has room. No line or byte moves.
pub fn overwrite(text: &mut String, range: Range<usize>, code: &str) {
    let blank: String = text[range.clone()].bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }).collect();
    text.replace_range(range, &blank.replacen(&" ".repeat(code.len()), code, 1));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn mac_roman_is_told_from_windows_1252_by_a_sign_inside_a_word() {
        assert_eq!(decode(b"cu\x87ntos \xeandices"), "cuántos Índices");
        assert_eq!(decode(b"l\x92arbre, son n\x9cud"), "l’arbre, son nœud");
    }

    #[test]
    fn every_usual_encoding_gives_the_same_text() {
        let clean = "# médiane\nx = 1\n";
        let little: Vec<u8> = clean.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = clean.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for saved in [
            [b"\xef\xbb\xbf", clean.as_bytes()].concat(),
            [b"\xff\xfe", &little[..]].concat(),
            [b"\xfe\xff", &big[..]].concat(),
            little,
            big,
            b"# m\xe9diane\r\nx = 1\r\n".to_vec(),
            b"# m\xe9diane\rx = 1\r".to_vec(),
        ] {
            assert_eq!(decode(&saved), clean);
        }
    }

    #[test]
    fn escapes_and_long_lines_are_made_harmless() {
        assert_eq!(inert_line("a\x1b[2J\u{202e}b"), "a\\u{1b}[2J\\u{202e}b");
        assert_eq!(inert_line(&"é".repeat(9999)).chars().count(), LONGEST_LINE + 1);
        assert_eq!(inert("1\n2\n3\n4", 2), "1\n2\n… and 2 more lines");
    }
}
