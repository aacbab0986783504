//! The names and globs of `file`.

use std::fmt;

use globset::{GlobBuilder, GlobMatcher};
use itertools::Itertools;

/// With none, every file matches.
#[derive(Clone, Default)]
pub struct FilePatterns(Vec<(String, Option<GlobMatcher>)>);

impl FilePatterns {
    /// A name that is no valid glob still matches itself.
    pub fn new(patterns: Vec<String>) -> FilePatterns {
        let glob = |pattern: &str| {
            let has_wildcards = pattern.contains(['*', '?', '[', '{']);
            let built = GlobBuilder::new(pattern).case_insensitive(true).literal_separator(true).build();
            built.ok().filter(|_| has_wildcards).map(|glob| glob.compile_matcher())
        };
        FilePatterns(patterns.into_iter().map(|pattern| (pattern.clone(), glob(&pattern))).collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// A pattern may leave out the folders at the start of a path.
    pub fn allow(&self, path: &str) -> bool {
        let mut ends = [0].into_iter().chain(path.match_indices('/').map(|(at, _)| at + 1)).map(|at| &path[at..]);
        let matches =
            |end: &str| self.0.iter().any(|(name, glob)| name == end || glob.iter().any(|glob| glob.is_match(end)));
        self.is_empty() || ends.any(matches)
    }
}

impl fmt::Display for FilePatterns {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}", self.0.iter().map(|(pattern, _)| pattern).format(" or "))
    }
}

/// A result's key is made from this, so it must not show a matcher's inner state.
impl fmt::Debug for FilePatterns {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_is_allowed_by_its_name_its_path_or_a_glob() {
        let patterns = FilePatterns::new(["sort[1].py", "week?/*.c", "*Quick*"].map(String::from).into());
        let allowed = ["sort[1].py", "a/sort[1].py", "ada/week4/x.c", "my_quicksort.rs"];
        assert!(allowed.iter().all(|path| patterns.allow(path)));
        assert!(!["week4/old/x.c", "x.c", "quick/x.py"].iter().any(|path| patterns.allow(path)));
        assert!(FilePatterns::default().allow("x.c"));
    }
}
