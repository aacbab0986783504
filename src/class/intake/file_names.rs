//! File names as archives and learning platforms leave them.

use std::sync::LazyLock;

use encoding_rs::WINDOWS_1252;
use regex::Regex;
use unicode_normalization::UnicodeNormalization;

/// Bytes 0x80 to 0xA5 in the DOS code pages that Windows zips use. Windows-1252 has no usual letter there.
const DOS_LETTERS: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑ";
/// Under the 255 that file systems allow.
const LONGEST_PART: usize = 200;

/// Decodes UTF-8, a DOS code page or Windows-1252, and joins the accents that macOS writes apart.
pub fn decode(bytes: &[u8]) -> String {
    let dos_letter = |byte: u8| DOS_LETTERS.chars().nth(usize::from(byte.checked_sub(0x80)?));
    let character = |&byte: &u8| dos_letter(byte).unwrap_or(byte.into());
    match std::str::from_utf8(bytes) {
        Ok(text) => text.nfc().collect(),
        // 0x92 is the apostrophe of Windows-1252.
        Err(_) if bytes.iter().any(|&byte| byte != 0x92 && dos_letter(byte).is_some()) => {
            bytes.iter().map(character).collect()
        }
        Err(_) => WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned(),
    }
}

/// The parts of a path in an archive. Old Windows tools write `\`.
pub fn parts(path: &str) -> Vec<String> {
    path.split(['/', '\\']).filter(|part| !matches!(*part, "" | ".")).map(str::to_owned).collect()
}

pub fn is_absolute(path: &str) -> bool {
    matches!(path.as_bytes(), [b'/' | b'\\', ..] | [b'A'..=b'Z' | b'a'..=b'z', b':', b'/' | b'\\', ..])
}

/// Whether a link, `depth` folders down, points above the top.
pub fn link_escapes(target: &str, depth: usize) -> bool {
    let step = |depth: usize, part: &String| if part == ".." { depth.checked_sub(1) } else { Some(depth + 1) };
    is_absolute(target) || parts(target).iter().try_fold(depth, step).is_none()
}

/// A name that any file system takes and no tool reads as an option.
pub fn harmless(part: &str) -> String {
    let plain = part.replace(|c: char| c.is_control(), "_");
    let excess = plain.len().saturating_sub(LONGEST_PART);
    // The ending says the language, so a long name loses its start.
    let start = (excess..).find(|&at| plain.is_char_boundary(at)).unwrap_or(0);
    let plain = &plain[start..];
    if plain.starts_with(['-', '@']) { format!("_{plain}") } else { plain.to_owned() }
}

/// Without the ` (1)` of a second download, or the `.txt` that Notepad adds.
pub fn without_copy_mark(name: &str) -> String {
    static MARK: LazyLock<Regex> = LazyLock::new(|| Regex::new(r" ?\(\d+\)(\.|$)").expect("a valid pattern"));
    let name = MARK.replace_all(name, "$1").into_owned();
    let inner = name.strip_suffix(".txt").filter(|inner| crate::language::is_code(inner.as_ref()));
    inner.filter(|inner| !inner.starts_with('.')).map_or(name.clone(), str::to_owned)
}

/// Without the `-2` or the UUID that Canvas adds to a file that was handed in before.
pub fn without_resubmission_mark(name: &str) -> String {
    static MARK: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"(?i)(-\d{1,2})?-(\d{1,2}|[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12})(?<ending>(\.\w+)+)$")
            .expect("a valid pattern")
    });
    MARK.replace(name, "$ending").into_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_encoding_gives_the_same_name() {
        for saved in ["Éloïse".as_bytes(), "E\u{301}loi\u{308}se".as_bytes(), b"\x90lo\x8bse", b"\xc9lo\xefse"] {
            assert_eq!(decode(saved), "Éloïse");
        }
    }

    #[test]
    fn marks_go_wherever_they_stand() {
        assert_eq!(without_copy_mark("Merge_Sort (1).py"), "Merge_Sort.py");
        assert_eq!(without_copy_mark("sort.py.txt"), "sort.py");
        assert_eq!(without_copy_mark("notes.txt"), "notes.txt");
        for name in ["x-1.tar.gz", "x.tar-12.gz", "x-0f8fad5b-d9cb-469f-a165-70867728950e.tar.gz"] {
            assert_eq!(without_resubmission_mark(name), "x.tar.gz");
        }
        assert_eq!(without_resubmission_mark("fib-1.v2.c"), "fib.v2.c");
        assert_eq!(without_resubmission_mark("hw-2026.py"), "hw-2026.py");
    }

    #[test]
    fn a_link_escapes_only_above_the_top() {
        assert!(link_escapes("/etc/passwd", 3) && link_escapes("../a/../../b", 1));
        assert!(!link_escapes("../b", 1));
    }
}
