//! Reading `<bits/stdc++.h>` or `<iostream>` is most of what g++ does in a check, so each is compiled once and kept.

use std::fs::{self, File};
use std::io::Write;
use std::path::PathBuf;
use std::sync::LazyLock;

use regex::Regex;

use crate::digest::digest;
use crate::host::cache;
use crate::host::toolchain::Tool;

const HEADER: &str = "library.h";
/// The first one that a file starts with is used.
const HEAVY_HEADERS: [&str; 2] = ["bits/stdc++.h", "iostream"];
/// It costs two or three builds, so a machine that checks once and is thrown away is spared it.
const BUILDS_BEFORE: u64 = 3;

/// Only comments and other system headers may come before it, as a macro could change what it means.
fn heavy_header_of(text: &str) -> Option<&'static str> {
    static NEXT: LazyLock<Regex> = LazyLock::new(|| {
        let gap = r"\s|//[^\n\\]*\n|/\*(?:[^*]|\*+[^*/])*\*+/";
        Regex::new(&format!(r"\A(?:{gap})*#[ \t]*include[ \t]*<([^<>\n]+)>")).expect("a valid pattern")
    });
    let (mut rest, mut included) = (text, Vec::new());
    while let Some((whole, [name])) = NEXT.captures(rest).map(|found| found.extract()) {
        included.push(name);
        rest = &rest[whole.len()..];
    }
    HEAVY_HEADERS.into_iter().find(|header| included.contains(header))
}

/// A header to put before this text. Where its compiled form does not fit, g++ reads the header itself.
pub fn header_for(text: &str, tool: &Tool, flags: &[&str]) -> Option<PathBuf> {
    let include = format!("#include <{}>\n", heavy_header_of(text)?);
    let inputs = [tool.fingerprint(), tool.flags.join(" "), flags.join(" "), include.clone()];
    let tally = cache::root().ok()?.join(format!("header-uses-{}", &digest(&inputs)[..16]));
    if fs::metadata(&tally).map_or(0, |file| file.len()) < BUILDS_BEFORE {
        File::options().create(true).append(true).open(&tally).ok()?.write_all(b".").ok()?;
        return None;
    }
    let folder = cache::folder("header", &inputs.each_ref().map(String::as_str), |folder| {
        cache::write(&folder.join(HEADER), &include)?;
        tool.launch().args(flags).args(["-x", "c++-header", HEADER]).within(folder).succeed().map(drop)
    });
    // With no room for it, most builds should not try.
    Some(folder.inspect_err(|_| drop(fs::remove_file(&tally))).ok()?.join(HEADER))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_comments_and_system_headers_may_come_before_the_header() {
        let starts =
            |before: &str| heavy_header_of(&format!("{before}#include<bits/stdc++.h>\n")) == Some("bits/stdc++.h");
        assert_eq!(heavy_header_of("#include <vector>\n#include <iostream>\n#define N 9"), Some("iostream"));
        assert!(["", "// Ada\r\n\n/* a * b\n**/ ", "#include <iostream>\n"].into_iter().all(starts));
        assert!(!starts("#include \"own.h\"\n"));
        assert!(!["#define NDEBUG\n", "// ", "/* */ #define A /* */\n", "// goes on \\\n"].into_iter().any(starts));
    }
}
