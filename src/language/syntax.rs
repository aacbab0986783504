//! Shared pieces of writing values and declarations in each language.

use itertools::Itertools;

use crate::exercise::call::{Call, Made, Parameter};
use crate::exercise::tree;
use crate::model::types::Type;
use crate::model::value::Value;

/// How a language writes literals.
pub struct Literals {
    /// A list, a tuple, a record or an option, from its parts. The flag says that it is in a packed list.
    pub shape: fn(&Type, &[String], bool) -> String,
    pub complex: fn(f64, f64) -> String,
    pub int: fn(i64) -> String,
    /// False, and then true.
    pub truths: [&'static str; 2],
    /// What follows the quotes of a string that is part of another value.
    pub owned_string: &'static str,
    /// Whether a string in quotes serves as an array of `char`.
    pub string_is_chars: bool,
    /// From the parameter's declared type, which is empty where none is written.
    pub made: fn(Made, &str) -> String,
    pub no_tree: &'static str,
    /// From a key and both subtrees.
    pub node: fn(i64, &str, &str) -> String,
}

impl Literals {
    pub fn write(&self, value: &Value, kind: &Type) -> String {
        match kind {
            Type::String => format!("{:?}", value.as_text()),
            _ => self.write_part(value, kind, kind.is_packed()),
        }
    }

    pub fn write_part(&self, value: &Value, kind: &Type, is_packed: bool) -> String {
        let or_none = |tree: Option<String>| tree.unwrap_or(self.no_tree.to_owned());
        let parts: Vec<String> = match (kind, value) {
            (Type::String, _) => return format!("{:?}{}", value.as_text(), self.owned_string),
            (Type::Tree, _) => {
                let nodes = value.items().iter().map(Value::flat_ints).collect_vec();
                return or_none(tree::fold(&nodes, |key, left, right| {
                    (self.node)(key, &or_none(left), &or_none(right))
                }));
            }
            (Type::Complex, _) => {
                let (re, im) = value.items().iter().filter_map(Value::as_real).collect_tuple().unwrap_or_default();
                return (self.complex)(re, im);
            }
            (Type::Option(_), Value::Nothing) => Vec::new(),
            (Type::Option(inner), _) => vec![self.write_part(value, inner, is_packed)],
            (_, Value::Real(number)) => return format!("{number:?}"),
            (_, Value::Int(number)) => return (self.int)(*number),
            (_, Value::Bool(truth)) => return self.truths[usize::from(*truth)].to_owned(),
            (_, Value::Big(number)) => return number.to_string(),
            _ => {
                let kinds = kind.fields().iter().map(|field| &field.kind).chain(kind.item().into_iter().cycle());
                value.items().iter().zip(kinds).map(|(part, kind)| self.write_part(part, kind, is_packed)).collect()
            }
        };
        (self.shape)(kind, &parts, is_packed)
    }

    /// The code for an argument that is no part of the input.
    pub fn made_for(&self, parameter: &Parameter) -> Option<String> {
        parameter.made().map(|made| (self.made)(made, parameter.spelling.as_deref().unwrap_or_default()))
    }

    /// The lines that `declare` gives for all but scalars, and each argument as the call passes it.
    pub fn declare(
        &self,
        call: &Call,
        arguments: &[(&Type, Value)],
        declare: impl Fn(&Parameter, &str, &Value, String) -> (String, String),
    ) -> (String, Vec<String>) {
        let (mut lines, mut passed) = (String::new(), Vec::new());
        for ((parameter, name), (kind, value)) in call.parameters.iter().zip(call.parameter_names()).zip(arguments) {
            let is_converted = parameter.is_in_chars() && !self.string_is_chars;
            if let Some(code) = self.made_for(parameter) {
                passed.push(code);
            } else if kind.is_callback() {
                passed.push(name);
            } else if parameter.spelling.as_ref().is_some_and(|own| own.starts_with("bool")) && kind.is_whole() {
                passed.push(self.truths[usize::from(value.as_int() != Some(0))].to_owned());
            } else if kind.is_scalar() || **kind == Type::String && !parameter.mutable && !is_converted {
                passed.push(self.write(value, kind));
            } else {
                let (line, argument) = declare(parameter, &name, value, self.write(value, kind));
                lines += &format!("{line}\n");
                passed.push(argument);
            }
        }
        (lines, passed)
    }
}

/// Each parameter as `write` declares it, joined.
pub fn parameters(call: &Call, separator: &str, write: impl Fn(&Parameter, &str) -> String) -> String {
    call.parameters.iter().zip(call.parameter_names()).map(|(parameter, name)| write(parameter, &name)).join(separator)
}

/// A type for a host that is not generated: a word for each shape, before the words of its parts.
pub fn descriptor(kind: &Type) -> String {
    let (word, parts) = match kind {
        Type::List(item) => ("list".to_owned(), vec![&**item]),
        Type::Grid { row, .. } => ("grid".to_owned(), vec![&**row]),
        Type::Option(value) => ("option".to_owned(), vec![&**value]),
        Type::Tuple(fields) | Type::Record(_, fields) => {
            let shape = if matches!(kind, Type::Tuple(_)) { "tuple" } else { "record" };
            let names = fields.iter().map(|field| &field.name).join(":");
            (format!("{shape}:{}:{names}", kind.class_name()), fields.iter().map(|field| &field.kind).collect())
        }
        Type::Callback(arity) => ((if *arity == 1 { "unary" } else { "binary" }).to_owned(), Vec::new()),
        Type::Size => ("int".to_owned(), Vec::new()),
        _ => (kind.to_string(), Vec::new()),
    };
    [word].into_iter().chain(parts.into_iter().map(descriptor)).join(",")
}
