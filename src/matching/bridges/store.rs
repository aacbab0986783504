//! The field in which a class keeps its list, and the code that puts a list there.

use itertools::Itertools;

use super::code::Dialect;
use super::may_be_number;
use crate::language::outline::{Parameter, Record};

const LENGTHS: &[&str] = &["n", "size", "len", "length"];

/// All empty in Python, where the constructor does the work.
#[derive(Default)]
pub struct Store {
    pub field: String,
    /// The type in which a bridge takes the list.
    pub kind: String,
    /// Whether the field is a C++ array, into which the list is copied.
    is_array: bool,
}

impl Store {
    pub fn of(dialect: Dialect, class: &Record) -> Option<Store> {
        if dialect == Dialect::Python {
            return Some(Store::default());
        }
        let Parameter { name, kind, .. } = class.fields.iter().find(|field| field.kind.shape.item().is_some())?;
        let is_array = dialect == Dialect::Cpp && kind.has("[");
        let item = kind.tokens.iter().take_while(|token| *token != "[").join(" ");
        let own = if is_array { format!("std::vector<{item}>") } else { kind.text() };
        // A destructor would free the list that a pointer was given.
        (!kind.has("*")).then(|| Store { field: name.clone(), kind: own, is_array })
    }

    /// The statements that make the object for a list: from the list itself, or else from its length.
    pub fn filled(&self, dialect: Dialect, class: &Record, list: &str) -> Option<Vec<String>> {
        let (name, field) = (format!("own_{list}"), &self.field);
        let required =
            |own: &Vec<Parameter>| own.iter().filter(|each| !each.has_default || own.len() == 1).cloned().collect_vec();
        let constructors = class.constructors.iter().map(required).collect_vec();
        let takes_list = |own: &&Vec<Parameter>| matches!(&own[..], [only] if only.kind.shape.item().is_some() || only.kind.tokens.is_empty());
        if class.has_literal {
            return Some(vec![format!("let mut {name} = {} {{ {field}: {list} }};", class.name)]);
        } else if let Some(constructor) = constructors.iter().find(takes_list) {
            return Some(vec![dialect.object(&class.name, &name, &[dialect.passed(list, &constructor[0])])]);
        }
        let length = match dialect {
            Dialect::Python => return None,
            Dialect::Java if self.kind.ends_with(']') => format!("{list}.length"),
            Dialect::Java | Dialect::Cpp => format!("{list}.size()"),
            Dialect::Rust => format!("{list}.len()"),
        };
        let sizes = constructors.iter().filter(|own| own.iter().all(may_be_number)).map(Vec::len).max();
        let made = dialect.object(&class.name, &name, &vec![length.clone(); sizes.unwrap_or(0)]);
        let copied = match self.is_array {
            true => format!("for (unsigned i = 0; i < {length}; i++) {name}.{field}[i] = {list}[i];"),
            false => format!("{name}.{field} = {list};"),
        };
        let is_length = |own: &&Parameter| {
            LENGTHS.contains(&own.name.as_str()) && own.kind.shape.is_number() && sizes.is_none_or(|count| count == 0)
        };
        let counted = class.fields.iter().find(is_length).map(|own| format!("{name}.{} = {length};", own.name));
        Some([made, copied].into_iter().chain(counted).collect())
    }

    /// The code for the list that its object holds after the call.
    pub fn emptied(&self, list: &str) -> String {
        let held = format!("own_{list}.{}", self.field);
        if self.is_array { format!("{}({held}, {held} + {list}.size())", self.kind) } else { held }
    }
}
