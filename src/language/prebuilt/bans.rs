//! The banned functions that a built submission names, and whose calls cannot be watched. A file that names none has
//! no ordinary way to call one.

use regex::bytes::Regex;

use crate::exercise::Ban;
use crate::language::Job;

/// What a ban's functions are called among a binary's symbols, and in a script. A script's operators have no name.
fn patterns(ban: Ban) -> (&'static str, Option<&'static str>) {
    match ban {
        Ban::Sort => (
            r"\x00qsort(?:_r)?[\x00@]|__introsort|__merge_adaptive|__heap_select|5slice4sort|\x00(?:sort|slices)\.|_(?:stable_)?sort_\d",
            Some(r"\b(?:sort|sorted|sort_by|toSorted|usort|lsort)\b"),
        ),
        Ban::Heap => {
            (r"__(?:adjust|push)_heap|binary_heap|container/heap", Some(r"\b(?:heapq|PriorityQueue|SplHeap)\b"))
        }
        Ban::Selection => (r"__introselect|partition_at_index", Some(r"\b(?:statistics|numpy|nsmallest|nlargest)\b")),
        Ban::Randomness => (
            r"\x00(?:s?rand(?:om|_r)?|[a-z]rand48|arc4random\w*)[\x00@]|random_device|_engine|math/rand",
            Some(r"\b(?:rand|random|secrets|shuffle)\b"),
        ),
        Ban::Bisection => (r"\x00bsearch[\x00@]|(?:lower|upper)_bound", Some(r"\b(?:bisect|bsearch|searchsorted)\b")),
        Ban::Merge => (r"St\d+_*(?:inplace_)?merge", Some(r"\bheapq\b")),
        Ban::Permutations => (r"(?:next|prev)_permutation", Some(r"\bitertools\b|\.permutation\b")),
        Ban::Factorial => (r"__gmpz_fac", Some(r"\bmath\b")),
        Ban::ModularPower => (r"__gmpz_powm|math/big", Some(r"\bpow\b")),
        Ban::BigIntegers | Ban::LongProducts => (r"__gmp|multiprecision|bigint|math/big", None),
        Ban::Convolution | Ban::MatrixProduct | Ban::Transform => {
            (r"fftw|blas_|gemm_|5Eigen", Some(r"\b(?:numpy|scipy|matrix|PDL)\b"))
        }
    }
}

/// The first match, outside the names that `watched` matches.
fn first_match(pattern: &str, bytes: &[u8], watched: Option<&regex::Regex>) -> Option<String> {
    let pattern = Regex::new(&format!("(?-u){pattern}")).expect("a valid pattern");
    let mut from = 0;
    loop {
        let found = pattern.find_at(bytes, from)?;
        // Two names share the zero between them.
        from = found.start() + 1;
        let start = bytes[..from].iter().rposition(|&byte| byte == 0).map_or(0, |zero| zero + 1);
        let name = bytes[start..].split(|&byte| byte == 0).next().unwrap_or_default();
        if watched.is_none_or(|watched| !watched.is_match(&String::from_utf8_lossy(name))) {
            return Some(String::from_utf8_lossy(found.as_bytes()).trim_matches(['\0', '@']).to_owned());
        }
    }
}

/// Why a file's bans cannot be vouched for, if they cannot.
fn doubt(bytes: &[u8], bans: &[Ban], has_support: bool, watched: Option<&regex::Regex>) -> Option<String> {
    let is_script = bytes.starts_with(b"#!");
    if is_script && (has_support || first_match(r"\A[^\n]*sh\b", bytes, None).is_some()) {
        return Some("the script may run other files, whose calls cannot be watched".into());
    } else if !is_script && first_match(r"\.symtab\x00", bytes, None).is_none() {
        return Some("the file was stripped of its symbols, and its calls cannot be watched".into());
    }
    bans.iter().find_map(|&ban| {
        let (in_binary, in_script) = patterns(ban);
        let Some(pattern) = (if is_script { in_script } else { Some(in_binary) }) else {
            return Some("a script's arithmetic cannot be watched".into());
        };
        let name = first_match(pattern, bytes, watched)?;
        Some(format!("the file names `{name}`, and its calls cannot be watched"))
    })
}

/// It completes "because ...". `watched` matches the names whose calls are seen.
pub fn unwatched(job: &Job, watched: Option<&regex::Regex>) -> Option<String> {
    let bytes = std::fs::read(&job.main.path).unwrap_or_default();
    doubt(&bytes, job.bans, !job.support.is_empty(), watched)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_file_that_shows_all_its_names_and_no_banned_one_is_cleared() {
        let doubt = |text: &str, ban| doubt(text.as_bytes(), &[ban], false, None).unwrap_or_default();
        assert_eq!(doubt("\x7fELF\0merge_sort\0my_qsort\0.symtab\0", Ban::Sort), "");
        assert!(doubt("\x7fELF\0qsort@GLIBC\0.symtab\0", Ban::Sort).contains("`qsort`"));
        assert!(doubt("\x7fELF\0merge_sort\0", Ban::Sort).contains("stripped"));
        assert_eq!(doubt("#!/usr/bin/python3\ndef merge_sort(a): sys.stdout.flush()", Ban::Sort), "");
        assert!(doubt("#!/usr/bin/python3\nprint(sorted(a))", Ban::Sort).contains("`sorted`"));
        assert!(doubt("#!/bin/sh\nexec ./other", Ban::Sort).contains("other files"));
        assert!(doubt("#!/usr/bin/python3\n", Ban::BigIntegers).contains("arithmetic"));
    }
}
