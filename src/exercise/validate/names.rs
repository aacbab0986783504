//! The names that an exercise gives, which must work in every language.

use crate::exercise::invalid::require;
use crate::model::types::Type;
use crate::text;

/// Words that some language keeps for itself, and that an instructor may well choose.
const RESERVED: &[&str] = &[
    "out", "main", "in", "of", "to", "end", "val", "let", "fn", "as", "is", "if", "do", "for", "mod", "new", "int",
    "long", "char", "double", "float", "type", "class", "match", "from", "lambda", "const", "static", "return",
    "while", "done", "ref",
];

/// More words that a field cannot be named, as a struct or a class declares it.
const RESERVED_FOR_FIELDS: &[&str] = &[
    "and", "begin", "bool", "break", "case", "continue", "def", "default", "del", "else", "false", "final", "function",
    "import", "loop", "method", "move", "not", "object", "open", "or", "pass", "private", "public", "self", "short",
    "struct", "switch", "then", "this", "true", "try", "use", "void", "when", "where", "with",
];
/// Names that a language has a type of its own for.
const RESERVED_FOR_RECORDS: &[&str] = &[
    "Box", "Double", "Integer", "List", "Long", "Node", "None", "Object", "Option", "Optional", "Self", "String",
    "Type", "Vec",
];

pub fn check_id(id: &str) -> Result<(), String> {
    let is_plain = id.starts_with(|c: char| c.is_ascii_alphabetic())
        && id.chars().all(|c| c.is_ascii_alphanumeric() || "-_".contains(c));
    require(is_plain && id.len() <= 64, || {
        format!("`{}` cannot be an id: start with a letter, then use letters, digits and `-`", text::inert_line(id))
    })?;
    let is_column = ["student", "total", "flags", "name", "id"].contains(&id);
    require(!is_column, || format!("`{id}` cannot be an id, as grades.csv has a column of that name"))
}

pub fn check_name(name: &str) -> Result<(), String> {
    let is_plain = name.starts_with(|c: char| c.is_ascii_lowercase())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    require(is_plain && !RESERVED.contains(&name), || {
        format!(
            "`{}` is not a name in every language: start with a small letter, and avoid keywords",
            text::inert_line(name)
        )
    })
}

pub fn check_type(kind: &Type) -> Result<(), String> {
    for part in kind.parts() {
        for name in part.fields().iter().map(|field| &field.name) {
            check_name(name)?;
            require(!RESERVED_FOR_FIELDS.contains(&name.as_str()), || {
                format!("`{name}` is a keyword in some language, so it cannot name a field")
            })?;
        }
        if let Type::Record(name, _) = part {
            let word = part.snake_name();
            let is_free = !RESERVED_FOR_RECORDS.contains(&name.as_str())
                && !RESERVED_FOR_FIELDS.contains(&word.as_str())
                && !RESERVED.contains(&word.as_str());
            require(is_free, || format!("`{name}` is taken in some language, so it cannot name a record"))?;
        }
    }
    let is_list_of_items = kind.item() == Some(&Type::Item);
    require(is_list_of_items || !kind.contains(|part| *part == Type::Item), || {
        "opaque items come only as `list<item>`".into()
    })
}
