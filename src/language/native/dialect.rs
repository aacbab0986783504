//! The flags that make every version of gcc or clang accept the same code, and build it the same way.

use crate::host::toolchain::Tool;

/// The work that is counted must be the work that was written: the compiler would otherwise merge two equal recursive
/// calls into one, and turn endless recursion into a loop or into nothing. Each has the first gcc and clang that know it.
const FAITHFUL: &[(&str, u32, Option<u32>)] = &[
    ("-fno-ipa-pure-const", 0, None),
    ("-fno-ipa-modref", 11, None),
    ("-fno-optimize-sibling-calls", 0, Some(0)),
    ("-fno-finite-loops", 10, Some(12)),
];

/// Warnings in the compilers that most courses were written for, and errors from gcc 14 and clang 16 on.
const OLD_C: &[&str] =
    &["implicit-function-declaration", "implicit-int", "int-conversion", "incompatible-function-pointer-types"];

/// On Windows or macOS, `<stdlib.h>` or `<iostream>` brings these along, so students often do not include them.
const BROUGHT_ALONG_IN_C: &[&str] = &["limits.h"];
const BROUGHT_ALONG_IN_CPP: &[&str] = &["algorithm", "chrono", "climits", "cmath", "cstring", "limits", "vector"];

#[derive(Clone, Copy)]
pub struct Dialect {
    pub is_gcc: bool,
    is_c: bool,
    major: u32,
}

impl Dialect {
    pub fn of(compiler: &Tool, is_c: bool) -> Dialect {
        let macros = compiler.remembered(&["-dM", "-E", "-x", "c", "/dev/null"]).unwrap_or_default();
        Dialect::from_macros(&macros, is_c)
    }

    /// A wrapper that does not answer is taken for a recent gcc.
    fn from_macros(macros: &str, is_c: bool) -> Dialect {
        let number = |name: &str| macros.lines().find_map(|line| line.strip_prefix(name)?.trim().parse().ok());
        let clang = number("#define __clang_major__ ");
        Dialect { is_gcc: clang.is_none(), is_c, major: clang.or(number("#define __GNUC__ ")).unwrap_or(12) }
    }

    pub fn faithful(self) -> Vec<&'static str> {
        let is_known = |since: Option<u32>| since.is_some_and(|since| self.major >= since);
        let known = FAITHFUL.iter().filter(|(_, gcc, clang)| is_known(if self.is_gcc { Some(*gcc) } else { *clang }));
        known.map(|(flag, ..)| *flag).collect()
    }

    /// These make the address sanitizer check only writes.
    pub fn unchecked_reads(self) -> &'static [&'static str] {
        if self.is_gcc { &["--param=asan-instrument-reads=0"] } else { &["-mllvm", "-asan-instrument-reads=0"] }
    }

    /// These go before the command's own flags, so that `-Werror` there still binds.
    pub fn lenient(self) -> Vec<String> {
        match (self.is_c, self.is_gcc) {
            (true, true) if self.major >= 14 => vec!["-fpermissive".to_owned()],
            (true, false) if self.major >= 16 => OLD_C.iter().map(|name| format!("-Wno-error={name}")).collect(),
            _ => Vec::new(),
        }
    }

    /// For a file that does not compile as it is, and may on the student's own compiler.
    pub fn second_try(self) -> Vec<&'static str> {
        match (self.is_c, self.major) {
            // Before gcc 13, C23's `bool` is not yet a keyword.
            (true, ..9) => vec!["-include", "stdbool.h"],
            (true, _) => vec!["-std=gnu2x", "-include", "stdbool.h"],
            (false, ..11) => vec!["-std=gnu++2a"],
            (false, 11..13) => vec!["-std=gnu++2b"],
            // Other headers brought this one along until gcc 13.
            (false, _) => vec!["-std=gnu++2b", "-include", "cstdint"],
        }
    }

    /// For a file whose errors name something that was not declared.
    pub fn with_usual_headers(self, errors: &str) -> Option<Vec<&'static str>> {
        let headers = if self.is_c { BROUGHT_ALONG_IN_C } else { BROUGHT_ALONG_IN_CPP };
        let lacks_a_name = errors.contains("declared") || errors.contains("member");
        lacks_a_name.then(|| headers.iter().flat_map(|header| ["-include", header]).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_compiler_gets_only_the_flags_that_it_knows() {
        let gcc = |major: u32| Dialect::from_macros(&format!("#define __GNUC__ {major}\n"), true);
        assert_eq!(gcc(8).faithful(), ["-fno-ipa-pure-const", "-fno-optimize-sibling-calls"]);
        assert_eq!(gcc(11).faithful().len(), 4);
        assert_eq!((gcc(13).lenient(), gcc(14).lenient()), (vec![], vec!["-fpermissive".to_owned()]));
        let clang = Dialect::from_macros("#define __GNUC__ 4\n#define __clang_major__ 18\n", true);
        assert_eq!(clang.faithful(), ["-fno-optimize-sibling-calls", "-fno-finite-loops"]);
        assert!(clang.lenient().contains(&"-Wno-error=implicit-int".to_owned()));
    }
}
