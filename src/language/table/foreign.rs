//! Languages that students use and that are not set up, each with a table to start from.

use std::path::Path;

pub struct Foreign {
    name: &'static str,
    /// The name of its table.
    id: &'static str,
    ending: &'static str,
    build: &'static str,
    run: &'static str,
}

const fn foreign(names: [&'static str; 3], build: &'static str, run: &'static str) -> Foreign {
    Foreign { name: names[0], id: names[1], ending: names[2], build, run }
}

#[rustfmt::skip]
const ALL: &[Foreign] = &[
    foreign(["Kotlin", "kotlin", "kt"], "kotlinc {files} -include-runtime -d {program}.jar", "java -jar {program}.jar"),
    foreign(["C#", "csharp", "cs"], "mcs -optimize -out:{program}.exe {files}", "mono {program}.exe"),
    foreign(["Haskell", "haskell", "hs"], "ghc -O2 -o {program} {file}", "{program}"),
    foreign(["Scala", "scala", "scala"], "scalac -d {program}.jar {files}", "scala {program}.jar"),
    foreign(["Swift", "swift", "swift"], "swiftc -O -o {program} {files}", "{program}"),
    foreign(["TypeScript", "typescript", "ts"], "tsc --outFile {program}.js {file}", "node {program}.js"),
    foreign(["Pascal", "pascal", "pas"], "fpc -O2 -o{program} {file}", "{program}"),
    foreign(["Fortran", "fortran", "f90"], "gfortran -O2 -o {program} {files}", "{program}"),
    foreign(["Ada", "ada", "adb"], "gnatmake -O2 -o {program} {file}", "{program}"),
    foreign(["Nim", "nim", "nim"], "nim c -d:release -o:{program} {file}", "{program}"),
    foreign(["Zig", "zig", "zig"], "zig build-exe -O ReleaseSafe -femit-bin={program} {file}", "{program}"),
    foreign(["Crystal", "crystal", "cr"], "crystal build --release -o {program} {file}", "{program}"),
    foreign(["Dart", "dart", "dart"], "dart compile exe -o {program} {file}", "{program}"),
    foreign(["F#", "fsharp", "fs"], "fsharpc --out:{program}.exe {file}", "mono {program}.exe"),
    foreign(["Visual Basic", "visual-basic", "vb"], "vbnc -out:{program}.exe {files}", "mono {program}.exe"),
    foreign(["PHP", "php", "php"], "", "php {file}"),
    foreign(["Perl", "perl", "pl"], "", "perl {file}"),
    foreign(["Lua", "lua", "lua"], "", "lua {file}"),
    foreign(["Julia", "julia", "jl"], "", "julia {file}"),
    foreign(["R", "r", "r"], "", "Rscript {file}"),
    foreign(["MATLAB or Octave", "octave", "m"], "", "octave --quiet {file}"),
    foreign(["Racket", "racket", "rkt"], "", "racket {file}"),
    foreign(["Scheme", "scheme", "scm"], "", "guile {file}"),
    foreign(["Common Lisp", "lisp", "lisp"], "", "sbcl --script {file}"),
    foreign(["Clojure", "clojure", "clj"], "", "clojure {file}"),
    foreign(["Elixir", "elixir", "exs"], "", "elixir {file}"),
    foreign(["Elixir", "elixir", "ex"], "", "elixir {file}"),
    foreign(["Erlang", "erlang", "erl"], "", "escript {file}"),
    foreign(["Groovy", "groovy", "groovy"], "", "groovy {file}"),
];

impl Foreign {
    pub fn of_file(path: &Path) -> Option<&'static Foreign> {
        ALL.iter().find(|language| path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case(language.ending)))
    }

    /// To complete "it is in ...".
    pub fn describe(&self) -> String {
        format!("{}, which is not set up", self.name)
    }

    pub fn how_to_add(&self, file: &str) -> String {
        let Foreign { id, ending, build, run, .. } = self;
        let build = if build.is_empty() { String::new() } else { format!("build = \"{build}\"\n") };
        format!(
            "{file} is in {}. To grade it as a whole program, add a table such as this to grading.toml (see docs/languages.md):\n\n\
             [language.{id}]\nendings = [\".{ending}\"]\n{build}run = \"{run}\"",
            self.describe()
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::language::LanguageTable;

    #[test]
    fn every_suggested_table_is_valid() {
        for language in ALL {
            let advice = language.how_to_add("f");
            let table: LanguageTable = toml::from_str(advice.split_once("]\n").unwrap().1).unwrap();
            assert_eq!(table.check(), Ok(()));
        }
    }
}
