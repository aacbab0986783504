//! The description of a call, from which every host is generated.

mod binding;
mod values;

use itertools::Itertools;

use super::convention::Convention;
use super::written_call::{Outlet, Passed, View, WrittenCall};
use crate::model::expression::Expr;
use crate::model::types::Type;
use crate::model::width::Width;
pub use binding::Terms;

/// A call whose names have been found in an exercise.
#[derive(Debug, Clone)]
pub struct Call {
    pub function: String,
    pub parameters: Vec<Parameter>,
    pub answer: Type,
    pub in_place: bool,
    /// Whether the exercise says how many items the answer has at most.
    pub has_room: bool,
    /// Whether a function that writes to `out` returns how many items it wrote.
    pub counts_out: bool,
    /// Whether types follow the student's declaration, as they do under an instructor's `call`.
    pub follows_declaration: bool,
    /// The convention that changes the type of the result, if one does.
    pub result_convention: Option<Convention>,
    /// See [`WrittenCall`].
    pub to_constructor: usize,
    pub picks: Vec<usize>,
    pub outlet: Outlet,
    /// Whether digits or coefficients are passed from the highest down.
    pub is_high_first: bool,
    /// The exercise's type for an answer that comes as a decimal string.
    pub spelled_answer: Option<Type>,
    /// These four come from the student's declaration. The width is that of the numbers in their own records.
    pub is_method: bool,
    pub has_constructor: bool,
    /// The field in which a method's object holds its only sequence.
    pub list_field: Option<String>,
    pub is_tupled: bool,
    pub own_width: Option<Width>,
    /// The names of a tree node's key, left child and right child.
    pub node_fields: [String; 3],
}

#[derive(Debug, Clone)]
pub struct Parameter {
    pub expr: Expr,
    pub kind: Type,
    pub mutable: bool,
    pub source: Origin,
    /// Whether the host sends it back after the call, because it may hold the answer.
    pub read_back: bool,
    pub view: View,
    global: Option<String>,
    /// The student's own type for it, for a pasted call.
    pub spelling: Option<String>,
    /// Whether that type is a reference, where one is written, even a generic one.
    pub is_reference: Option<bool>,
    /// Whether it is a slice of slices, as Rust's `&[&[T]]` is.
    pub has_lent_rows: bool,
    pub is_linked: bool,
    /// For a list of the student's own records: which fields their code writes to make one, in its order.
    pub written_fields: Vec<usize>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// The exercise's argument at this position, or a sum that has it as a term.
    Argument(usize),
    /// Lengths and constants.
    Derived,
    /// Zero-filled room for the answer.
    Out,
    /// Room for one number of the answer.
    Cell,
    Scratch,
    /// No part of the input. It is sent as a 0, in whose place the host puts its own value.
    Made(Made<'static>),
    /// The same, for an option of the student's own, which the view names.
    Own,
    /// The exercise's callback at this position.
    Callback(usize),
}

/// What a host makes for a parameter that the exercise has no argument for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Made<'a> {
    /// A new object of the parameter's own type, such as a set of counters.
    Blank,
    /// The usual order of keys, in the three forms that comparators have.
    Less,
    AtMost,
    Compare,
    /// A member of an enum or a function, with dots in its path, or a string in quotes.
    Own(&'a str),
}

impl Made<'_> {
    pub const NAMED: [Made<'static>; 4] = [Made::Blank, Made::Less, Made::AtMost, Made::Compare];

    /// As a call writes it, and as a generic host is told it.
    pub fn name(self) -> String {
        match self {
            Made::Blank => "blank".into(),
            Made::Less => "less".into(),
            Made::AtMost => "at_most".into(),
            Made::Compare => "compare".into(),
            Made::Own(code) => format!("own({code})"),
        }
    }
}

impl Parameter {
    pub fn made(&self) -> Option<Made<'_>> {
        match (self.source, &self.view) {
            (Origin::Made(made), _) => Some(made),
            (_, View::Own(code)) => Some(Made::Own(code)),
            _ => None,
        }
    }

    /// The word before its type that tells a generic host to make a dict of it, with a comma.
    pub fn host_prefix(&self) -> String {
        match self.view {
            View::Graph(form) if form.is_dict() => format!("{},", form.name()),
            _ => String::new(),
        }
    }

    pub fn is_in_letters(&self) -> bool {
        matches!(self.view, View::Word | View::Letters)
    }

    /// Whether it is a string that the student takes as a list of `char`, in a language where those differ.
    pub fn is_in_chars(&self) -> bool {
        self.kind == Type::String
            && self.made().is_none()
            && self.spelling.as_ref().is_some_and(|own| own.contains("char"))
    }

    /// Whether its declared type is a type parameter, so that the host's own type for it decides.
    fn is_generic(&self) -> bool {
        self.is_reference.is_some() && self.spelling.is_none()
    }

    /// The variable that it is put in, if it is not passed.
    pub fn global(&self) -> Option<&str> {
        self.global.as_deref()
    }

    pub fn callback(&self) -> Option<usize> {
        if let Origin::Callback(number) = self.source { Some(number) } else { None }
    }
}

impl Call {
    /// The call with these arguments, in a language that writes `new` before a constructor and `separator` in a path.
    pub fn spelled(&self, arguments: &[String], new: &str, separator: &str) -> String {
        let (first, rest) = arguments.split_at(self.to_constructor);
        match self.function.rsplit_once('.').filter(|_| self.is_method) {
            Some((class, method)) => format!("{new}{class}({}).{method}({})", first.join(", "), rest.join(", ")),
            None => format!("{}({})", self.function.replace('.', separator), arguments.join(", ")),
        }
    }

    /// As `call` in `grading.toml` would give it.
    pub fn written(&self) -> WrittenCall {
        let passed = |parameter: &Parameter| Passed {
            expr: parameter.expr.clone(),
            view: parameter.view.clone(),
            global: parameter.global.clone(),
        };
        WrittenCall {
            function: self.function.clone(),
            arguments: self.parameters.iter().map(passed).collect(),
            to_constructor: self.to_constructor,
            picks: self.picks.clone(),
            outlet: self.outlet.clone(),
        }
    }

    /// Every type in the parameters and the answer, each once and after those inside it.
    pub fn types(&self) -> Vec<&Type> {
        let kinds = self.parameters.iter().map(|parameter| &parameter.kind).chain([&self.answer]);
        kinds.flat_map(Type::parts).unique().collect()
    }

    pub fn involves(&self, kind: &Type) -> bool {
        self.types().contains(&kind)
    }

    pub fn has_out(&self) -> bool {
        self.parameters.iter().any(|parameter| matches!(parameter.source, Origin::Out | Origin::Cell))
    }

    /// Whether it returns nothing, as far as is known without its declaration.
    pub fn is_void(&self) -> bool {
        self.in_place && !matches!(self.answer, Type::Record(..)) || self.has_out() && !self.counts_out
    }

    /// The type of the result, from a language's names for a truth value, an optional index and a real.
    pub fn result_type<'a>(&self, usual: &'a str, [truth, option, real]: [&'a str; 3]) -> &'a str {
        match self.result_convention {
            Some(Convention::FoundBool) => truth,
            Some(Convention::FoundOption) => option,
            Some(Convention::Distance) => real,
            _ => usual,
        }
    }

    /// For a generic host: the function, how many arguments its constructor takes, where its answer is, and the
    /// globals that take the last arguments. `keys@0` says that the global is the very list that is passed first.
    pub fn callee(&self) -> String {
        let written = |shared: &Parameter| {
            let is_same = |own: &Parameter| {
                own.global.is_none() && own.kind.is_sequence() && (&own.expr, &own.view) == (&shared.expr, &shared.view)
            };
            let same =
                self.parameters.iter().position(is_same).filter(|_| matches!(shared.source, Origin::Argument(_)));
            Some(shared.global()?.to_owned() + &same.map(|at| format!("@{at}")).unwrap_or_default())
        };
        let globals = self.parameters.iter().filter_map(written).join(" ");
        format!("{}/{}/{}/{globals}", self.function, self.to_constructor, self.outlet.for_host())
    }

    /// Whether a host built for one call serves the other.
    pub fn is_shaped_like(&self, other: &Call) -> bool {
        let shape = |call: &Call| {
            call.parameters
                .iter()
                .map(|each| {
                    (
                        (!each.kind.is_whole() || each.is_generic()).then(|| each.kind.clone()),
                        each.read_back,
                        each.view == View::End,
                        each.made().map(Made::name),
                        each.host_prefix(),
                    )
                })
                .collect_vec()
        };
        self.callee() == other.callee() && shape(self) == shape(other)
    }

    /// A name for each parameter, for stubs and pasted calls.
    pub fn parameter_names(&self) -> Vec<String> {
        let mut names: Vec<String> = Vec::new();
        for (position, parameter) in self.parameters.iter().enumerate() {
            let name = match (parameter.source, parameter.expr.as_name(), parameter.expr.names().next()) {
                _ if parameter.view == View::Table => "table",
                (_, Some(name), _) | (Origin::Argument(_), _, Some(name)) => name,
                (_, _, None) => "lo",
                _ => "hi",
            };
            let name = if let View::Field(field) | View::SortedBy(field) = &parameter.view {
                &format!("{name}{field}")
            } else {
                name
            };
            let is_taken = names.iter().any(|taken| taken == name);
            names.push(if is_taken { format!("{name}{position}") } else { name.to_owned() });
        }
        names
    }
}
