//! The top-level phrases of an OCaml file: where they lie, and rewriting between them.

use std::ops::Range;
use std::sync::LazyLock;

use regex::Regex;

use crate::language::SourceFile;

const DEEPEST_USE: usize = 8;

#[derive(Debug, Clone)]
pub struct Phrase {
    pub bytes: Range<usize>,
    pub file: String,
    pub lines: Range<usize>,
    /// The values or the module that it defines.
    pub names: Vec<String>,
}

/// A line that tells the compiler where the next one came from.
pub fn origin(line: usize, file: &str) -> String {
    format!("\n# {line} \"{}\"\n", file.replace(['"', '\n', '\r'], "?"))
}

pub fn used_file(line: &str) -> Option<&str> {
    line.trim_start().strip_prefix("#use")?.split('"').nth(1)?.rsplit('/').next()
}

/// The text as a compiler can take it: each `#use` replaced by its file, and other directives of the toplevel dropped.
pub fn expanded(source: &SourceFile, others: &[SourceFile], depth: usize) -> String {
    static DIRECTIVE: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"^\s*#[a-z_]+\b[^;]*(;;|$)").expect("a valid pattern"));
    let mut text = origin(1, &source.name);
    for (number, line) in source.text.lines().enumerate() {
        let used = used_file(line).and_then(|name| others.iter().find(|other| other.file_name() == name));
        if let Some(used) = used.filter(|_| depth < DEEPEST_USE) {
            text += &format!(";;{};;{}", expanded(used, others, depth + 1), origin(number + 1, &source.name));
        }
        text += &DIRECTIVE.replace(line, "$1");
        text.push('\n');
    }
    text
}

/// Reads the output of `ocamlopt -dparsetree`.
pub fn parse(tree: &str) -> Vec<Phrase> {
    static PATTERNS: LazyLock<[Regex; 2]> = LazyLock::new(|| {
        [
            r"^  structure_item \((.*)\[(\d+),(\d+)\+(\d+)\]\.\..*\[(\d+),(\d+)\+(\d+)\]\)",
            r#"^(?: {10}Ppat_var| {3}) "([^"]+)""#,
        ]
        .map(|pattern| Regex::new(pattern).expect("a valid pattern"))
    });
    let mut phrases: Vec<Phrase> = Vec::new();
    for line in tree.lines() {
        if let Some(found) = PATTERNS[0].captures(line) {
            let number = |group: usize| found[group].parse::<usize>().unwrap_or(0);
            let bytes = number(3) + number(4)..number(6) + number(7);
            phrases.push(Phrase {
                bytes,
                file: found[1].to_owned(),
                lines: number(2)..number(5) + 1,
                names: Vec::new(),
            });
        } else if let (Some(found), Some(phrase)) = (PATTERNS[1].captures(line), phrases.last_mut()) {
            phrase.names.push(found[1].to_owned());
        }
    }
    phrases
}

/// Blanks out each `let%test` and the like, which only a preprocessor can compile. No line moves.
pub fn without_inline_tests(text: &str, phrases: &[Phrase]) -> String {
    let mut kept = text.to_owned();
    for phrase in phrases {
        let code = text.get(phrase.bytes.clone()).unwrap_or_default();
        if ["let%test", "let%expect_test", "let%bench"].iter().any(|start| code.starts_with(start)) {
            crate::text::overwrite(&mut kept, phrase.bytes.clone(), "");
        }
    }
    kept
}

/// The kept phrases, each after a report to the grader that it is about to run.
pub fn assemble(text: &str, phrases: &[&Phrase], is_called: impl Fn(&String) -> bool) -> String {
    let defined = phrases.iter().rposition(|phrase| phrase.names.iter().any(&is_called)).unwrap_or(usize::MAX);
    let assembled = phrases.iter().enumerate().map(|(position, phrase)| {
        let place = format!("{}::{}", phrase.lines.start, phrase.file);
        let escaped: String = place.bytes().map(|byte| format!("\\{byte:03}")).collect();
        let code = text.get(phrase.bytes.clone()).unwrap_or_default();
        format!(
            "let () = Ograde_host.step \"{escaped}\" {};;{}{code}\n;;\n",
            position > defined,
            origin(phrase.lines.start, &phrase.file)
        )
    });
    assembled.collect()
}
