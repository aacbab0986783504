//! The language of a source file that was saved with no ending, as GitHub's own editor allows.

use std::sync::LazyLock;

use regex::Regex;

use super::source_file::has_cpp_line;
use crate::text;

/// A larger file with no ending is data or a built program.
pub const LARGEST_BARE_SOURCE: u64 = 256 << 10;
/// These may quote code.
const DOCUMENTS: [&str; 5] = ["readme", "makefile", "dockerfile", "notes", "license"];
/// Each ending with a line that only such a file has.
const SIGNS: [(&str, &str); 5] = [
    ("c", r"#\s*include\s*<"),
    ("java", r"import java\.|(?:public |private )?static [\w<>\[\] ]+\(|(?:public )?class \w+\s*\{"),
    ("py", r"def \w+\(.*\).*:"),
    ("rs", r"(?:pub )?fn \w+[(<]"),
    ("ml", r"let rec \w+ "),
];

/// Whether its contents must say what a file of this name is.
pub fn is_bare(file_name: &str) -> bool {
    !file_name.contains('.') && !DOCUMENTS.contains(&file_name.to_lowercase().as_str())
}

/// The ending that a file with these bytes would usually have.
pub fn ending_for(bytes: &[u8]) -> Option<&'static str> {
    static PATTERNS: LazyLock<[Regex; SIGNS.len()]> =
        LazyLock::new(|| SIGNS.map(|(_, sign)| Regex::new(&format!(r"(?m)^\s*(?:{sign})")).expect("a valid pattern")));
    let code = (bytes.len() as u64 <= LARGEST_BARE_SOURCE).then(|| text::decode(bytes))?;
    // C++ libraries give their headers no ending.
    let is_header = code.contains("#pragma once") || code.contains("#ifndef") && !text::mentions(&code, "main");
    let is_script = code.starts_with("#!") && !code.lines().next()?.contains("python");
    let found = PATTERNS.iter().position(|pattern| pattern.is_match(&code));
    match SIGNS[found.filter(|_| !(is_header || is_script || code.contains('\0')))?].0 {
        "c" if has_cpp_line(&code) => Some("cpp"),
        ending => Some(ending),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_language_is_known_by_one_line() {
        for (ending, code) in [
            ("c", "/* Lab 3 */\r\n#include<stdio.h>\r\n"),
            ("cpp", "\u{feff}#include <iostream>\nclass Sorter {\n"),
            ("java", "public class Sorter\n{\n    static int[] sort(int[] a)"),
            ("py", "#!/usr/bin/python3\nclass Sorter:\n    def sort(self, a) -> list:"),
            ("rs", "fn sort<T>(a: &[T]) {"),
            ("ml", "let rec sort a ="),
        ] {
            assert_eq!(ending_for(code.as_bytes()), Some(ending));
        }
    }

    #[test]
    fn data_programs_scripts_and_headers_are_no_source() {
        let long = "def f(a):\n".repeat(30_000);
        for other in [
            "3\n1 2 3\n",
            "\x7fELF\0\0\0\ndef f(a):\n",
            "#!/bin/sh\ncat <<E\n#include <stdio.h>\nE\n",
            "#ifndef VECTOR\n#include <new>\n",
            &long,
        ] {
            assert_eq!(ending_for(other.as_bytes()), None);
        }
        assert!(is_bare("merge_sort") && !is_bare("README") && !is_bare("notes.txt"));
    }
}
