//! Shared pieces of writing values and declarations in each language.

use itertools::Itertools;

use crate::exercise::call::{Call, Parameter};
use crate::exercise::tree;
use crate::model::kind::Kind;
use crate::model::value::Value;

/// How a language writes literals.
pub struct Literals {
    pub sequence: (&'static str, &'static str),
    pub separator: &'static str,
    pub point: (&'static str, &'static str),
    pub complex: fn(f64, f64) -> String,
    pub int: fn(i64) -> String,
    pub no_tree: &'static str,
    /// From a key and both subtrees.
    pub node: fn(i64, &str, &str) -> String,
}

impl Literals {
    pub fn write(&self, value: &Value, kind: Kind) -> String {
        let item = |item: &Value| match (kind, item) {
            (Kind::Complexes, Value::Reals(parts)) => (self.complex)(parts[0], parts[1]),
            (Kind::Points, Value::Ints(point)) => {
                format!("{}{}{}", self.point.0, point.iter().map(|&x| (self.int)(x)).join(", "), self.point.1)
            }
            _ => self.write(item, Kind::Ints),
        };
        let or_none = |tree: Option<String>| tree.unwrap_or(self.no_tree.to_owned());
        match value {
            _ if kind == Kind::String => {
                format!("{:?}", value.flat_ints().into_iter().map(|byte| byte as u8 as char).collect::<String>())
            }
            _ if kind == Kind::Tree => {
                let nodes = value.items().iter().map(Value::flat_ints).collect_vec();
                or_none(tree::fold(&nodes, |key, left, right| (self.node)(key, &or_none(left), &or_none(right))))
            }
            Value::Real(number) => format!("{number:?}"),
            Value::Int(number) => (self.int)(*number),
            Value::Big(number) => number.to_string(),
            _ => {
                format!("{}{}{}", self.sequence.0, value.items().iter().map(item).join(self.separator), self.sequence.1)
            }
        }
    }

    /// The lines that `declare` gives for sequences, and each argument as the call passes it.
    pub fn declare(
        &self,
        call: &Call,
        arguments: &[Value],
        declare: impl Fn(&Parameter, &str, &Value, String) -> (String, String),
    ) -> (String, Vec<String>) {
        let (mut lines, mut passed) = (String::new(), Vec::new());
        for ((parameter, name), value) in call.parameters.iter().zip(call.parameter_names()).zip(arguments) {
            let literal = self.write(value, parameter.kind);
            if parameter.kind.is_callback() {
                passed.push(name);
            } else if parameter.kind.is_scalar() || parameter.kind == Kind::String && !parameter.mutable {
                passed.push(literal);
            } else {
                let (line, argument) = declare(parameter, &name, value, literal);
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
