//! Finds the functions in C, C++, Java and Rust source, and the text of their types.
//!
//! It only has to be good enough to guide a host: the compiler has the last word.

use std::sync::LazyLock;

use regex::Regex;

use crate::model::expression::is_identifier;

const NOT_FUNCTIONS: &[&str] = &[
    "__attribute__",
    "__declspec",
    "decltype",
    "noexcept",
    "throw",
    "alignas",
    "requires",
    "sizeof",
    "operator",
    "typeof",
];
const TYPE_SCOPES: &[&str] = &["class", "struct", "interface", "enum", "record", "impl", "trait"];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    /// C, C++ and Java.
    Curly,
    Rust,
}

#[derive(Debug, Clone)]
pub struct Function<'a> {
    pub name: &'a str,
    /// What it is nested in, outermost first.
    pub scopes: Vec<Scope<'a>>,
    /// The tokens before the name: the result type, in C.
    pub before: Vec<&'a str>,
    /// Rust's type parameters.
    pub generics: Vec<&'a str>,
    pub parameters: Vec<Vec<&'a str>>,
}

#[derive(Debug, Clone, Copy)]
pub struct Scope<'a> {
    /// Empty for an anonymous one.
    pub name: &'a str,
    pub is_type: bool,
}

/// Words and punctuation, without comments, strings and preprocessor lines.
pub fn tokens(text: &str, dialect: Dialect) -> Vec<&str> {
    static PATTERNS: LazyLock<[Regex; 2]> = LazyLock::new(|| {
        let common = r#"//[^\n]*|/\*(?s:.*?)\*/|"(?s:\\.|[^"\\])*"|'(?:\\[^\n][^'\n]{0,8}|[^'\\\n])'"#;
        [
            format!(r#"(?m)^[ \t]*#(?:\\\n|[^\n])*|"""(?s:.*?)"""|R"\((?s:.*?)\)"|{common}|(\d[\w']*|\w+|::|->|\S)"#),
            format!(r##"r#"(?s:.*?)"#|{common}|('?\w+|::|->|\S)"##),
        ]
        .map(|pattern| Regex::new(&pattern).expect("a valid pattern"))
    });
    PATTERNS[dialect as usize].captures_iter(text).filter_map(|found| Some(found.get(1)?.as_str())).collect()
}

/// The position of the token that closes the one at `open`.
fn closing(tokens: &[&str], open: usize) -> usize {
    let opener = tokens[open];
    let closer = [("(", ")"), ("[", "]"), ("<", ">")].iter().find(|pair| pair.0 == opener).map_or("}", |pair| pair.1);
    let mut depth = 0;
    let closes = |token: &&str| {
        depth += i32::from(*token == opener) - i32::from(*token == closer);
        depth == 0
    };
    tokens[open..].iter().position(closes).map_or(tokens.len(), |offset| open + offset)
}

fn split_at_commas<'a>(tokens: &[&'a str]) -> Vec<Vec<&'a str>> {
    let mut depth = 0;
    let is_separator = |token: &&str| {
        depth += i32::from("([{<".contains(token)) - i32::from(")]}>".contains(token));
        depth == 0 && *token == ","
    };
    tokens.split(is_separator).filter(|part| !part.is_empty() && *part != ["void"]).map(<[&str]>::to_vec).collect()
}

pub fn functions(text: &str, dialect: Dialect) -> Vec<Function<'_>> {
    let tokens = tokens(text, dialect);
    let (mut found, mut scopes) = (Vec::new(), Vec::new());
    let (mut start, mut at) = (0, 0);
    while at < tokens.len() {
        let head = &tokens[start..at];
        match tokens[at] {
            "(" | "[" => at = closing(&tokens, at),
            ";" => start = at + 1,
            "}" => {
                scopes.pop();
                start = at + 1;
            }
            "{" => {
                let function = function(head, dialect, &scopes);
                match scope(head).filter(|_| function.is_none()) {
                    Some(scope) => scopes.push(scope),
                    None => at = closing(&tokens, at),
                }
                found.extend(function);
                start = at + 1;
            }
            _ => {}
        }
        at += 1;
    }
    found
}

pub fn names(text: &str, dialect: Dialect) -> Vec<String> {
    functions(text, dialect).into_iter().map(|function| function.name.to_owned()).collect()
}

pub fn arities(text: &str, dialect: Dialect, name: &str) -> Vec<usize> {
    let named =
        functions(text, dialect).into_iter().filter(|function| function.name == crate::language::unqualified(name));
    named.map(|function| function.parameters.iter().filter(|parameter| !parameter.contains(&"self")).count()).collect()
}

/// The function that `head`, the tokens before a brace, declares.
fn function<'a>(head: &[&'a str], dialect: Dialect, scopes: &[Scope<'a>]) -> Option<Function<'a>> {
    let (name, open) = match dialect {
        Dialect::Rust => {
            let name = head.windows(2).position(|pair| pair[0] == "fn" && is_identifier(pair[1]))? + 1;
            (name, if *head.get(name + 1)? == "<" { closing(head, name + 1) + 1 } else { name + 1 })
        }
        Dialect::Curly => {
            let is_name = |at: usize| {
                let is_special = at > 0 && ["@", "record", "new"].contains(&head[at - 1]);
                head[at + 1] == "(" && is_identifier(head[at]) && !NOT_FUNCTIONS.contains(&head[at]) && !is_special
            };
            let name = (0..head.len().checked_sub(1)?).find(|&at| is_name(at))?;
            if head[..name].contains(&"=") && !head.contains(&"template") {
                return None;
            }
            (name, name + 1)
        }
    };
    head.get(open).filter(|token| **token == "(")?;
    let generics = split_at_commas(head.get(name + 2..open - 1).unwrap_or_default());
    let mut scopes = scopes.to_vec();
    let mut before = &head[..name];
    // A C++ method may be defined outside its class.
    if let [rest @ .., owner, "::"] = before {
        scopes.push(Scope { name: owner, is_type: false });
        before = rest;
    }
    Some(Function {
        name: head[name],
        scopes,
        before: before.to_vec(),
        generics: generics.into_iter().map(|generic| generic[0]).collect(),
        parameters: split_at_commas(&head[open + 1..closing(head, open)]),
    })
}

fn scope<'a>(head: &[&'a str]) -> Option<Scope<'a>> {
    let is_keyword = |token: &&str| TYPE_SCOPES.contains(token) || ["namespace", "mod", "extern"].contains(token);
    let keyword = head.iter().rposition(is_keyword).filter(|_| !head.contains(&"="))?;
    let name = head.get(keyword + 1).copied().filter(|name| is_identifier(name)).unwrap_or_default();
    Some(Scope { name, is_type: TYPE_SCOPES.contains(&head[keyword]) })
}

/// The definition that a call with `count` arguments most likely means.
pub fn find<'a>(text: &'a str, dialect: Dialect, name: &str, count: usize) -> Option<Function<'a>> {
    let name = crate::language::unqualified(name);
    let misfit = |function: &Function| {
        let passed = function.parameters.iter().filter(|parameter| !parameter.contains(&"self"));
        let required = passed.clone().filter(|parameter| !parameter.contains(&"=")).count();
        let is_narrow = function
            .parameters
            .first()
            .is_some_and(|first| !first.iter().any(|word| word.contains("64") || *word == "long"));
        (!(required..=passed.count()).contains(&count), function.scopes.len(), is_narrow)
    };
    functions(text, dialect).into_iter().filter(|function| function.name == name).min_by_key(misfit)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_functions_past_comments_strings_and_scopes() {
        let text = r#"
            #define OPEN {
            // void commented(int x) {}
            int table[] = {1, 2}; const char *s = "void quoted() {"; char c = '{';
            void declared(int);
            namespace algo { class Sorter { public: static long run(std::map<int, int> &m, int k = 1'000) const { return 0; } }; }
            template <class T> __attribute__((hot)) T twice(T x) { if (x) { } return x; }
        "#;
        assert_eq!(names(text, Dialect::Curly), ["run", "twice"]);
        let run = find(text, Dialect::Curly, "run", 1).unwrap();
        assert_eq!(run.parameters.len(), 2);
        assert_eq!(run.scopes.iter().map(|scope| scope.name).collect::<Vec<_>>(), ["algo", "Sorter"]);
    }

    #[test]
    fn reads_rust_generics_and_lifetimes() {
        let text = "impl S { pub(crate) fn sort<'a, T: Into<u8>>(a: &'a mut [T], f: [u8; 2]) -> [u8; 2] { '}'; } } fn main() {}";
        assert_eq!(names(text, Dialect::Rust), ["sort", "main"]);
        assert_eq!(find(text, Dialect::Rust, "sort", 2).unwrap().generics, ["'a", "T"]);
    }

    #[test]
    fn any_prefix_of_a_file_scans_without_a_panic() {
        let text = "class A { fn f<T>(a: T) { int g(int a[], long b) { } } fn h<(; A::x(){";
        for end in 0..text.len() {
            assert!(functions(&text[..end], Dialect::Rust).len() + functions(&text[..end], Dialect::Curly).len() < 5);
        }
    }
}
