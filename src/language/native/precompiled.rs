//! `<bits/stdc++.h>` takes g++ longer than all the rest of a check, so it is compiled once and kept.

use std::fs::{self, File};
use std::io::Write;
use std::path::PathBuf;
use std::sync::LazyLock;

use regex::Regex;

use crate::digest::digest;
use crate::host::cache;
use crate::host::toolchain::Tool;

const HEADER: &str = "everything.h";
/// It costs two or three builds, so a machine that checks once and is thrown away is spared it.
const BUILDS_BEFORE: u64 = 3;

/// Only comments may come first, as a macro could change what the header means.
fn starts_with_everything(text: &str) -> bool {
    static START: LazyLock<Regex> = LazyLock::new(|| {
        let gap = r"\s|//[^\n\\]*\n|/\*(?:[^*]|\*+[^*/])*\*+/";
        Regex::new(&format!(r"\A(?:{gap})*#[ \t]*include[ \t]*<bits/stdc\+\+\.h>")).expect("a valid pattern")
    });
    START.is_match(text)
}

/// A header to put before this text. Where its compiled form does not fit, g++ reads the header itself.
pub fn header_for(text: &str, tool: &Tool, flags: &[&str]) -> Option<PathBuf> {
    if !starts_with_everything(text) {
        return None;
    }
    let inputs = [tool.fingerprint(), tool.flags.join(" "), flags.join(" ")];
    let tally = cache::root().ok()?.join(format!("header-uses-{}", &digest(&inputs)[..16]));
    if fs::metadata(&tally).map_or(0, |file| file.len()) < BUILDS_BEFORE {
        File::options().create(true).append(true).open(&tally).ok()?.write_all(b".").ok()?;
        return None;
    }
    let folder = cache::folder("header", &inputs.each_ref().map(String::as_str), |folder| {
        cache::write(&folder.join(HEADER), "#include <bits/stdc++.h>\n")?;
        tool.launch().args(flags).args(["-x", "c++-header", HEADER]).within(folder).succeed().map(drop)
    });
    // With no room for it, most builds should not try.
    Some(folder.inspect_err(|_| drop(fs::remove_file(&tally))).ok()?.join(HEADER))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_comments_may_come_before_the_header() {
        let starts = |before: &str| starts_with_everything(&format!("{before}#include<bits/stdc++.h>\n"));
        assert!(["", "// Ada\r\n\n/* a * b\n**/ "].into_iter().all(starts));
        assert!(!["#define NDEBUG\n", "// ", "/* */ #define A /* */\n", "// goes on \\\n"].into_iter().any(starts));
    }
}
