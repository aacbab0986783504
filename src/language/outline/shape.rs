//! What a written type is, in the few terms that calling a function needs. One reader serves every language.

use std::collections::HashMap;

use crate::model::width::Width;

/// Aliases and brackets are followed no deeper than this.
const DEEPEST: usize = 12;
const IGNORED: &[&str] = &[
    "const",
    "volatile",
    "register",
    "restrict",
    "__restrict",
    "__restrict__",
    "struct",
    "class",
    "typename",
    "final",
    "mut",
    "dyn",
    "&",
    "&&",
    "static",
    "inline",
    "?",
    "extends",
];
const SEQUENCES: &[&str] = &[
    "vector",
    "deque",
    "list",
    "span",
    "array",
    "valarray",
    "Vec",
    "VecDeque",
    "List",
    "ArrayList",
    "LinkedList",
    "Vector",
    "Collection",
    "Queue",
    "Deque",
];
const WRAPPERS: &[&str] = &["optional", "Option", "Optional", "Result", "Box"];
const CALLABLES: &[&str] = &["function", "fn", "Fn", "FnMut", "Comparator", "LongBinaryOperator", "LongUnaryOperator"];

#[derive(Debug, Clone, Default, PartialEq)]
pub enum Shape {
    /// No type is written, or it is a type parameter.
    #[default]
    Unknown,
    Nothing,
    Whole(Width),
    /// With the bits of its significand.
    Real(u32),
    Bool,
    Text,
    /// An integer of any length.
    Big,
    Complex,
    Sequence(Box<Shape>),
    Tuple(Vec<Shape>),
    Callable,
    /// A struct or a class.
    Named(String),
}

impl Shape {
    pub fn is_number(&self) -> bool {
        matches!(self, Shape::Whole(_) | Shape::Real(_))
    }

    pub fn item(&self) -> Option<&Shape> {
        if let Shape::Sequence(item) = self { Some(item) } else { None }
    }

    /// What its innermost sequence holds.
    pub fn leaf(&self) -> &Shape {
        self.item().map_or(self, Shape::leaf)
    }

    /// Makes its leaf unknown, if that has such a name.
    pub fn forget_name(&mut self, is_it: &dyn Fn(&String) -> bool) {
        match self {
            Shape::Sequence(item) => item.forget_name(is_it),
            Shape::Named(name) if is_it(name) => *self = Shape::Unknown,
            _ => {}
        }
    }

    /// Of its numbers.
    pub fn width(&self) -> Option<Width> {
        match *self.leaf() {
            Shape::Whole(width) => Some(width),
            Shape::Real(bits) => Some(Width { bits, signed: true }),
            _ => None,
        }
    }

    pub fn bits(&self) -> Option<u32> {
        self.width().map(|width| width.bits)
    }
}

struct Reader<'a> {
    aliases: &'a HashMap<String, Vec<String>>,
    generics: &'a [String],
}

pub fn of(tokens: &[String], aliases: &HashMap<String, Vec<String>>, generics: &[String]) -> Shape {
    Reader { aliases, generics }.read(&tokens.iter().map(String::as_str).collect::<Vec<_>>(), 0)
}

impl Reader<'_> {
    fn read(&self, tokens: &[&str], depth: usize) -> Shape {
        let tokens: Vec<&str> = tokens.iter().copied().filter(|token| !IGNORED.contains(token)).collect();
        let inner = |tokens: &[&str]| self.read(tokens, depth + 1);
        let sequence_of = |tokens: &[&str]| match tokens {
            ["char"] => Shape::Text,
            _ => Shape::Sequence(Box::new(inner(tokens))),
        };
        match tokens[..] {
            [] => Shape::Unknown,
            _ if depth > DEEPEST => Shape::Unknown,
            ["(", ")"] => Shape::Nothing,
            ["(", ref parts @ .., ")"] => Shape::Tuple(split(parts, ",").into_iter().map(inner).collect()),
            ["[", ref item @ .., "]"] => sequence_of(split(item, ";").first().unwrap_or(&item)),
            [ref item @ .., "*" | "..."] => sequence_of(item),
            // A reference or a pointer to an array, as in `int (*)[3]`.
            [ref item @ .., "(", "*", ")"] => sequence_of(item),
            [ref item @ .., "(", ")"] if !item.iter().any(|token| CALLABLES.contains(token)) => inner(item),
            [.., "]"] => sequence_of(&tokens[..tokens.iter().rposition(|token| *token == "[").unwrap_or(0)]),
            _ if tokens.contains(&"(") && !tokens.contains(&"<") => Shape::Callable,
            _ => match tokens.iter().position(|token| *token == "<") {
                Some(open @ 1..) if tokens.last() == Some(&">") => {
                    self.applied(tokens[open - 1], &split(&tokens[open + 1..tokens.len() - 1], ","), depth)
                }
                _ => self.plain(&tokens, depth),
            },
        }
    }

    fn applied(&self, name: &str, arguments: &[&[&str]], depth: usize) -> Shape {
        let mut shapes = arguments.iter().map(|tokens| self.read(tokens, depth + 1));
        match name {
            _ if SEQUENCES.contains(&name) => Shape::Sequence(Box::new(shapes.next().unwrap_or_default())),
            _ if WRAPPERS.contains(&name) => shapes.next().unwrap_or_default(),
            _ if CALLABLES.contains(&name) => Shape::Callable,
            "pair" | "tuple" => Shape::Tuple(shapes.collect()),
            "complex" => Shape::Complex,
            "Comparable" => Shape::Whole(Width::FULL),
            _ => Shape::Named(name.to_owned()),
        }
    }

    /// Words with no brackets, such as `unsigned long` or `std::size_t`.
    fn plain(&self, words: &[&str], depth: usize) -> Shape {
        let (name, has) = (words[words.len() - 1], |word: &str| words.contains(&word));
        let whole = |bits, signed| Shape::Whole(Width { bits, signed: signed && !has("unsigned") });
        if let Some(alias) = self.aliases.get(name).filter(|alias| alias.iter().all(|token| token != name)) {
            let before = words.iter().copied().filter(|word| *word == "unsigned");
            return self.read(&before.chain(alias.iter().map(String::as_str)).collect::<Vec<_>>(), depth + 1);
        }
        match name {
            _ if self.generics.iter().any(|generic| generic == name) || has("impl") => Shape::Unknown,
            _ if has("complex") || has("_Complex") => Shape::Complex,
            _ if SEQUENCES.contains(&name) => Shape::Sequence(Box::default()),
            _ if CALLABLES.contains(&name) => Shape::Callable,
            "auto" => Shape::Unknown,
            "void" => Shape::Nothing,
            "bool" | "_Bool" | "boolean" | "Boolean" => Shape::Bool,
            "string" | "String" | "str" | "string_view" => Shape::Text,
            "BigInteger" => Shape::Big,
            "double" | "Double" | "f64" | "OptionalDouble" => Shape::Real(53),
            "float" | "Float" | "f32" => Shape::Real(24),
            "size_t" | "usize" | "size_type" => whole(64, false),
            "uint" => whole(32, false),
            "Long" | "OptionalLong" | "isize" | "ssize_t" | "ptrdiff_t" | "__int128" => whole(64, true),
            "Comparable" | "Object" | "Number" => whole(64, true),
            _ if has("long") => whole(64, true),
            _ if has("short") => whole(16, true),
            "char" | "byte" => whole(8, true),
            "int" | "unsigned" | "signed" | "Integer" | "OptionalInt" => whole(32, true),
            _ => sized_integer(name).map_or(Shape::Named(name.to_owned()), Shape::Whole),
        }
    }
}

/// Such as `i32` or `uint64_t`.
fn sized_integer(name: &str) -> Option<Width> {
    let digits = ["uint", "int", "u", "i"].iter().find_map(|start| name.strip_prefix(start))?;
    let bits: u32 = digits.trim_end_matches("_t").parse().ok().filter(|bits| [8, 16, 32, 64, 128].contains(bits))?;
    Some(Width { bits: bits.min(64), signed: name.starts_with('i') })
}

/// At each separator that is in no bracket.
fn split<'a, 'b>(tokens: &'a [&'b str], separator: &str) -> Vec<&'a [&'b str]> {
    let mut depth = 0;
    let is_separator = |token: &&str| {
        depth += i32::from(["(", "[", "<"].contains(token)) - i32::from([")", "]", ">"].contains(token));
        depth == 0 && *token == separator
    };
    tokens.split(is_separator).filter(|part| !part.is_empty()).collect()
}
