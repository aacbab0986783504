//! The field in which a class keeps its list, and the code that puts a list there.

use itertools::Itertools;

use super::code::Dialect;
use super::{is_method_of, may_be_number};
use crate::language::outline::{Function, Outline, Parameter, Record};
use crate::matching::names;

const LENGTHS: &[&str] = &["n", "size", "len", "length", "count", "num"];

/// All empty in Python, where the constructor does the work.
#[derive(Default)]
pub struct Store {
    pub field: String,
    /// The type in which a bridge takes the list.
    pub kind: String,
    /// Whether the field is a C++ array, into which the list is copied.
    is_array: bool,
    /// The field for the number of items, and whether a method changes it, as one that inserts does.
    length: Option<(String, bool)>,
    /// Whether filling it must take constant time, so as not to hide a bound below n.
    must_be_quick: bool,
}

impl Store {
    pub fn of(dialect: Dialect, outline: &Outline, class: &Record, must_be_quick: bool) -> Option<Store> {
        if must_be_quick && dialect != Dialect::Java {
            return None;
        } else if dialect == Dialect::Python {
            return Some(Store::default());
        }
        let Parameter { name, kind, .. } = class.fields.iter().find(|field| field.kind.shape.item().is_some())?;
        let is_array = dialect == Dialect::Cpp && kind.has("[");
        let item = kind.tokens.iter().take_while(|token| *token != "[").join(" ");
        let own = if is_array { format!("std::vector<{item}>") } else { kind.text() };
        let is_length = |own: &&Parameter| {
            own.kind.shape.is_number() && names::words(&own.name).iter().any(|word| LENGTHS.contains(&word.as_str()))
        };
        let is_changed = |own: &Parameter| {
            let changes = |method: &Function| method.name != class.name && method.assigned.contains(&own.name);
            outline.functions.iter().any(|method| is_method_of(class, method) && changes(method))
        };
        let lengths = class.fields.iter().filter(is_length);
        let length = lengths.min_by_key(|own| own.name.len()).map(|own| (own.name.clone(), is_changed(own)));
        // A destructor would free the list that a pointer was given.
        (!kind.has("*")).then(|| Store { field: name.clone(), kind: own, is_array, length, must_be_quick })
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
        } else if let Some(constructor) = constructors.iter().find(takes_list).filter(|_| !self.must_be_quick) {
            return Some(vec![dialect.object(&class.name, &name, &[dialect.passed(list, &constructor[0])])]);
        }
        let length = match dialect {
            Dialect::Python => return None,
            Dialect::Java if self.kind.ends_with(']') => format!("{list}.length"),
            Dialect::Java | Dialect::C | Dialect::Cpp => format!("{list}.size()"),
            Dialect::Rust => format!("{list}.len()"),
        };
        let sizes = constructors.iter().filter(|own| own.iter().all(may_be_number)).map(Vec::len).max();
        let room = if self.must_be_quick { "1".to_owned() } else { length.clone() };
        let made = dialect.object(&class.name, &name, &vec![room; sizes.unwrap_or(0)]);
        let copied = match self.is_array {
            true => format!("for (unsigned i = 0; i < {length}; i++) {name}.{field}[i] = {list}[i];"),
            false => format!("{name}.{field} = {list};"),
        };
        let is_unset = self.must_be_quick || sizes.is_none_or(|count| count == 0);
        let counted = self.length.as_ref().filter(|(_, is_changed)| *is_changed || is_unset);
        let counted = counted.map(|(field, _)| format!("{name}.{field} = {length};"));
        Some([made, copied].into_iter().chain(counted).collect())
    }

    /// The code for the list that its object holds after the call.
    pub fn emptied(&self, list: &str) -> String {
        let held = format!("own_{list}.{}", self.field);
        if self.is_array { format!("{}({held}, {held} + {list}.size())", self.kind) } else { held }
    }
}
