//! How a bridge is written in each language.

use itertools::Itertools;

use super::NAME;
use crate::language::SourceFile;
use crate::language::outline::{Function, Parameter, Shape};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    Python,
    Java,
    C,
    Cpp,
    Rust,
}

use Dialect::*;

impl Dialect {
    pub fn of(file: &SourceFile) -> Option<Dialect> {
        let all = [("python", Python), ("java", Java), ("c", C), ("cpp", Cpp), ("rust", Rust)];
        all.into_iter().find(|(id, _)| *id == file.language.info().id).map(|(_, dialect)| dialect)
    }

    /// No line of the student's moves. In Java it goes into the class that has `line`, where it sees what is private.
    pub fn added_to(self, file: &SourceFile, line: usize, code: &str) -> Option<String> {
        if self != Java {
            return Some(format!("{}\n{code}\n", file.text));
        }
        let (before, after) = file.text.split_at(file.end_of_class_at(line)?);
        let without_comments = code.lines().map(|line| line.split("//").next().unwrap_or_default());
        Some(format!("{before} {}{after}", without_comments.format(" ")))
    }

    /// `parameters` are names with their types. `result` is a type, and is absent where nothing is returned.
    pub fn function(self, parameters: &[(String, String)], result: Option<&str>, body: &[String]) -> String {
        let declared = |(name, kind): &(String, String)| match self {
            Python => name.clone(),
            Rust => format!("{name}: {kind}"),
            Java => format!("{kind} {name}"),
            C | Cpp => {
                let (item, brackets) = kind.split_at(kind.find('[').unwrap_or(kind.len()));
                format!("{item} {name}{brackets}")
            }
        };
        let (listed, body) = (
            parameters.iter().map(declared).join(", "),
            body.iter().flat_map(|code| code.lines()).map(|line| format!("    {line}\n")).join(""),
        );
        match self {
            Python => format!("def {NAME}({listed}):\n{}", body.trim_end()),
            Java => format!("static {} {NAME}({listed}) throws Exception {{\n{body}}}", result.unwrap_or("void")),
            C | Cpp => {
                let header = if listed.contains("std::vector") && self == Cpp { "#include <vector>\n" } else { "" };
                format!("{header}{} {NAME}({listed}) {{\n{body}}}", result.unwrap_or("void"))
            }
            Rust => format!("fn {NAME}({listed}) -> {} {{\n{body}}}", result.unwrap_or("()")),
        }
    }

    pub fn statement(self, code: String) -> String {
        if self == Python { code } else { code + ";" }
    }

    /// The statement that makes an object, and gives it a name.
    pub fn object(self, class: &str, name: &str, arguments: &[String]) -> String {
        let listed = arguments.join(", ");
        self.statement(match self {
            Python => format!("{name} = {class}({listed})"),
            Java => format!("{class} {name} = new {class}({listed})"),
            C | Cpp => format!("{class} {name} = {class}({listed})"),
            Rust => format!("let mut {name} = {class}::new({listed})"),
        })
    }

    /// An object, in the form in which a parameter takes it.
    pub fn passed(self, name: &str, parameter: &Parameter) -> String {
        match self {
            Cpp if parameter.kind.has("*") => format!("&{name}"),
            Rust if parameter.kind.has("&") => format!("&mut {name}"),
            _ => name.to_owned(),
        }
    }

    /// `receiver` is the object, for a method of its class.
    pub fn call(self, function: &Function, receiver: Option<&str>, arguments: &[String]) -> String {
        let owner = match (receiver, function.scopes.last()) {
            (Some(object), _) => format!("{object}."),
            (None, Some(class)) if function.is_method => {
                format!("{}{class}().", if self == Java { "new " } else { "" })
            }
            (None, Some(class)) => format!("{class}{}", if matches!(self, Cpp | Rust) { "::" } else { "." }),
            (None, None) => String::new(),
        };
        format!("{owner}{}({})", function.name, arguments.join(", "))
    }
}

/// The type that a function returns, if it may return anything.
pub fn result_of(function: &Function) -> Option<String> {
    (function.result.shape != Shape::Nothing).then(|| function.result.text())
}
