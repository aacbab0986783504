//! Reads the type that the compiler inferred for a function, and writes the host that fits it.

use std::collections::{BTreeSet, HashMap};
use std::iter::Peekable;
use std::sync::LazyLock;
use std::vec::IntoIter;

use itertools::Itertools;
use regex::Regex;

use super::phrases::origin;
use crate::exercise::call::{Call, Made};
use crate::exercise::written_call::Outlet;
use crate::language::native::entries;
use crate::model::types::{Field, Type};

#[derive(Debug, Clone, PartialEq)]
enum Declared {
    /// A type variable is `'`.
    Named(String),
    /// `array`, `list` or `option`.
    Applied(Box<Declared>, String),
    Tuple(Vec<Declared>),
    Arrow(Vec<Declared>),
}

/// The output of `ocamlopt -i`.
#[derive(Default)]
pub struct Interface {
    values: HashMap<String, String>,
    aliases: HashMap<String, String>,
    /// The fields of each record, with their types as written.
    records: HashMap<String, Vec<(String, String)>>,
    /// For each type that is a binary tree, the reader that builds one.
    trees: HashMap<String, String>,
}

struct Parser<'a> {
    tokens: Peekable<IntoIter<&'a str>>,
    interface: &'a Interface,
}

/// Each item in `sig ... end`. A signature inside it is part of one.
fn items_in(signature: &str) -> impl Iterator<Item = String> {
    const STARTS: &[&str] = &["val", "type", "and", "module", "exception", "external", "class", "include", "end"];
    let (mut depth, mut items) = (0, Vec::<Vec<&str>>::new());
    for word in signature.split_whitespace() {
        match items.last_mut() {
            _ if depth == 1 && STARTS.contains(&word) => items.push(vec![word]),
            Some(item) => item.push(word),
            None => {}
        }
        depth += i32::from(["sig", "object"].contains(&word)) - i32::from(word == "end");
    }
    items.into_iter().map(|words| words.join(" "))
}

impl Interface {
    pub fn parse(text: &str) -> Interface {
        let (mut interface, mut signatures) = (Interface::default(), HashMap::new());
        for item in text.replace("\n ", " ").replace("\n}", " }").lines() {
            if let Some((name, written)) = item.strip_prefix("val ").and_then(|rest| rest.split_once(" :")) {
                interface.values.insert(name.to_owned(), written.trim().to_owned());
            } else if let Some((name, signature)) =
                item.strip_prefix("module type ").and_then(|rest| rest.split_once(" ="))
            {
                signatures.insert(name.to_owned(), signature.to_owned());
            } else if let Some((module, written)) = item.strip_prefix("module ").and_then(|rest| rest.split_once(" :"))
            {
                let signature = signatures.get(written.trim()).map_or(written, String::as_str);
                items_in(signature).for_each(|item| interface.add_from_module(module, &item));
            } else if let Some((name, written)) = item.strip_prefix("type ").and_then(|rest| rest.split_once(" =")) {
                let bare = name.rsplit(' ').next().unwrap_or(name);
                interface.trees.extend(tree_reader("", bare, written).map(|reader| (bare.to_owned(), reader)));
                interface.records.extend(record_fields(written).map(|fields| (bare.to_owned(), fields)));
                // An alias that mentions itself is a real definition, as is a record or a variant.
                if !written.contains(['{', '|']) && !crate::text::mentions(written, name) {
                    interface.aliases.insert(name.to_owned(), written.to_owned());
                }
            }
        }
        interface
    }

    fn add_from_module(&mut self, module: &str, item: &str) {
        if let Some((name, written)) = item.strip_prefix("val ").and_then(|rest| rest.split_once(" : ")) {
            self.values.insert(format!("{module}.{name}"), written.to_owned());
        } else if let Some((name, written)) = item.strip_prefix("type ").and_then(|rest| rest.split_once(" =")) {
            let bare = name.rsplit(' ').next().unwrap_or(name);
            self.trees
                .extend(tree_reader(&format!("{module}."), bare, written).map(|reader| (bare.to_owned(), reader)));
        }
    }

    pub fn type_of(&self, name: &str) -> Option<&str> {
        self.values.get(name).map(String::as_str)
    }

    fn read(&self, written: &str) -> Option<Declared> {
        static TOKEN: LazyLock<Regex> =
            LazyLock::new(|| Regex::new(r"\??\w+:|[\w'.]+|->|\S").expect("a valid pattern"));
        let tokens = TOKEN.find_iter(written).map(|found| found.as_str()).collect_vec();
        let mut parser = Parser { tokens: tokens.into_iter().peekable(), interface: self };
        parser.arrow().filter(|_| parser.tokens.next().is_none())
    }

    /// The code that serves calls, or `None` if no function's type can take its call.
    pub fn host(&self, calls: &[Call], measures_space: bool, dropped: &BTreeSet<usize>) -> Option<String> {
        let (space, measured) =
            if measures_space { (include_str!("space.ml"), "ograde_measured") } else { ("", "measured") };
        let (mut names, mut entries) = (String::new(), Vec::new());
        for (number, call) in calls.iter().enumerate() {
            let name = format!("ograde_function{number}");
            let entry = self.entry(call, &name, measured).filter(|_| !dropped.contains(&number));
            names.extend(entry.is_some().then(|| format!("let {name} = {};;\n", call.function)));
            let variable = call.outlet.variable().filter(|_| entry.is_some());
            names.extend(variable.map(|variable| format!("let {name}_variable : int ref = {variable};;\n")));
            entries.push(origin(1, &entries::name(number)) + &entry.unwrap_or("refused".to_owned()));
        }
        let code = format!("{space}{names}let () = let open Ograde_host in serve [{}]\n", entries.join(";\n"));
        Some(code).filter(|_| !names.is_empty() || !dropped.is_empty())
    }

    fn entry(&self, call: &Call, name: &str, measured: &str) -> Option<String> {
        let Declared::Arrow(mut parameters) = self.read(self.type_of(&call.function)?)? else { return None };
        let mut result = parameters.pop()?;
        let is_tupled = matches!(&parameters[..], [Declared::Tuple(_)]) && call.parameters.len() > 1;
        if let (true, Some(Declared::Tuple(parts))) = (is_tupled, parameters.first().cloned()) {
            parameters = parts;
        }
        if parameters.len() != call.parameters.len() {
            return None;
        }
        let (mut lets, mut put_back, mut forms) = (String::new(), String::new(), Vec::new());
        for (number, (parameter, declared)) in call.parameters.iter().zip(&parameters).enumerate() {
            if let Some(made) = parameter.made() {
                let gives = named(if made == Made::Compare { "int" } else { "bool" });
                let is_order = matches!(declared, Declared::Arrow(parts) if parts.len() == 3 && parts[2] == gives);
                // The compiler reports one error at a time, so a literal of the wrong type would cost a build.
                let takes = |literal: &str| [named(literal), named("'")].contains(declared);
                let fits = match made {
                    Made::Own(code) if code.starts_with('"') => takes("string"),
                    Made::Own(code) if code.starts_with('\'') => takes("char"),
                    Made::Own(_) => true,
                    _ => is_order,
                };
                if !fits {
                    return None;
                }
                lets += &format!("let p{number} = ignore (int ()); {} in\n", super::shapes::made(made, ""));
                forms.push(named("int").form(0));
                continue;
            }
            let declared = self.settled(declared, &parameter.kind);
            let reader = match (&declared, &parameter.kind) {
                (Declared::Named(name) | Declared::Applied(_, name), Type::Tree) => {
                    self.trees.get(name).or(self.trees.values().next())?.clone()
                }
                _ => self.reader(&declared, &parameter.kind)?,
            };
            lets += &format!("let p{number} = {reader} () in\n");
            if parameter.read_back {
                put_back += &format!("; {} p{number}", self.writer(&declared, &parameter.kind)?);
            }
            forms.push(declared.form(is_tupled.into()));
        }
        result = match call.outlet.variable() {
            Some(variable) => (self.type_of(variable)? == "int ref").then(|| named("int"))?,
            None if call.is_void() && result == named("'") => named("unit"),
            // One that returns a key of any type gives no option.
            None if result == named("'")
                && call.follows_declaration
                && let Type::Option(key) = &call.answer =>
            {
                self.settled(&result, key)
            }
            None => self.settled(&result, &call.answer),
        };
        forms.push(result.form(0));
        let arguments =
            (0..parameters.len()).map(|number| format!("p{number}")).join(if is_tupled { ", " } else { ") (" });
        let mut made = format!("{name} ({arguments})");
        if call.outlet.variable().is_some() {
            made = format!("{name}_variable.contents <- 0; let _ = {made} in {name}_variable.contents");
        } else if call.outlet.is_printed() {
            put_back += "; Stdlib.flush Stdlib.stdout";
        } else if call.outlet == Outlet::OrRaises {
            made = format!("unless_raised (fun () -> {made})");
            result = (result == named("int")).then(|| Declared::Applied(Box::new(result), "option".to_owned()))?;
        }
        Some(format!(
            "entry [{}] (fun () ->\n{lets}{} ({measured} (fun () -> {made})){put_back})",
            forms.join("; "),
            self.writer(&result, &call.answer)?,
        ))
    }
}

/// Readers and writers, each an expression made of the functions of `ograde_host.ml`.
impl Interface {
    /// The declared type, with each variable replaced by what the default signature has in its place.
    fn settled(&self, declared: &Declared, kind: &Type) -> Declared {
        let part = |at: usize| match kind {
            Type::Option(value) => value,
            Type::Complex => &Type::Real,
            _ => kind.item().or(kind.fields().get(at).map(|field| &field.kind)).unwrap_or(&Type::Int),
        };
        match declared {
            Declared::Named(name) if name == "'" && *kind == Type::Tree => named("int"),
            Declared::Named(name) if name == "'" => self.read(&super::shapes::name(kind)).unwrap_or(named("int")),
            Declared::Applied(item, name) => Declared::Applied(Box::new(self.settled(item, part(0))), name.clone()),
            Declared::Tuple(parts) => {
                Declared::Tuple(parts.iter().enumerate().map(|(at, each)| self.settled(each, part(at))).collect())
            }
            other => other.clone(),
        }
    }

    /// The declared type of each field of a tuple or a record.
    fn parts(&self, declared: &Declared, kind: &Type) -> Option<Vec<Declared>> {
        match declared {
            Declared::Tuple(parts) => Some(parts.clone()).filter(|parts| parts.len() == kind.fields().len()),
            Declared::Named(name) if !kind.fields().is_empty() => {
                let own = self.records.get(name)?;
                let of = |field: &Field| self.read(&own.iter().find(|(name, _)| *name == field.name)?.1);
                kind.fields().iter().map(of).collect()
            }
            _ => None,
        }
    }

    fn reader(&self, declared: &Declared, kind: &Type) -> Option<String> {
        let is = |wanted: &str| *declared == named(wanted);
        match (kind, declared) {
            (Type::Callback(arity), _) => Some((if *arity == 1 { "unary" } else { "binary" }).to_owned()),
            (Type::String, _) => is("string").then(|| "text".to_owned()),
            (Type::Real, _) => is("float").then(|| "real".to_owned()),
            (Type::Complex, _) if is("Complex.t") => Some("complex".to_owned()),
            (Type::Complex, _) => self.reader(declared, &"tuple<real, real>".parse().ok()?),
            (Type::Option(value), Declared::Applied(inner, name)) if name == "option" => {
                Some(format!("(option {})", self.reader(inner, value)?))
            }
            (Type::List(item), _) => declared.container_reader("sequence", |inner| self.reader(inner, item)),
            (Type::Grid { row, .. }, _) => declared.container_reader("sequence", |inner| {
                inner.container_reader("row", |number| self.reader(number, row.item()?))
            }),
            (Type::Tuple(fields), Declared::Applied(..)) => declared
                .container_reader(&format!("times {}", kind.row_length()?), |inner| {
                    self.reader(inner, &fields[0].kind)
                }),
            (Type::Tuple(fields) | Type::Record(_, fields), _) => {
                // The parts of a tuple are evaluated from right to left, so each gets a `let`.
                let read = |(at, (part, field)): (usize, (&Declared, &Field))| {
                    Some(format!("let x{at} = {} () in ", self.reader(part, &field.kind)?))
                };
                let lets: String =
                    self.parts(declared, kind)?.iter().zip(fields).enumerate().map(read).collect::<Option<_>>()?;
                Some(format!("(fun () -> {lets}{})", declared.pattern(fields.iter().map(|field| field.name.as_str()))))
            }
            _ if kind.is_scalar() => [("int", "int"), ("bool", "flag"), ("float", "float")]
                .iter()
                .find(|(name, _)| is(name))
                .map(|(_, reader)| reader.to_string()),
            _ => None,
        }
    }

    /// The exercise's type only puts a record's fields in order: any other result is written as it is declared.
    fn writer(&self, declared: &Declared, kind: &Type) -> Option<String> {
        let inner = if let Type::Option(value) = kind { value } else { kind.item().unwrap_or(kind) };
        let parts = match declared {
            Declared::Named(name) if name == "Complex.t" => return Some("put_complex".to_owned()),
            Declared::Named(name) if ["unit", "bool", "int", "float", "string"].contains(&name.as_str()) => {
                return Some(format!("put_{name}"));
            }
            Declared::Applied(item, name) if ["array", "list", "option"].contains(&name.as_str()) => {
                return Some(format!("(put_{name} {})", self.writer(item, inner)?));
            }
            Declared::Tuple(parts) => parts.clone(),
            _ => return self.record_writer(declared, kind),
        };
        let field = |at: usize| kind.fields().get(at);
        let put = |(at, part): (usize, &Declared)| {
            Some(format!("{} x{at}", self.writer(part, field(at).map_or(kind, |field| &field.kind))?))
        };
        let puts = parts.iter().enumerate().map(put).collect::<Option<Vec<_>>>()?.join("; ");
        Some(format!("(fun {} -> put 6 {}; {puts})", declared.pattern(parts.iter().map(|_| "")), parts.len()))
    }

    /// With the exercise's fields if the record has them, and otherwise with its own.
    fn record_writer(&self, declared: &Declared, kind: &Type) -> Option<String> {
        let Declared::Named(name) = declared else { return None };
        let own = self
            .records
            .get(name)
            .filter(|own| own.iter().all(|(_, written)| !crate::text::mentions(written, name)))?;
        let as_own = || own.iter().map(|(name, _)| Field { name: name.clone(), kind: Type::Int }).collect();
        let kind = &if self.parts(declared, kind).is_some() { kind.clone() } else { Type::Tuple(as_own()) };
        let names = kind.fields().iter().map(|field| field.name.as_str());
        let as_tuple = Declared::Tuple(self.parts(declared, kind)?);
        let (pattern, parts) = (declared.pattern(names.clone()), as_tuple.pattern(names));
        Some(format!("(fun {pattern} -> {} {parts})", self.writer(&as_tuple, kind)?))
    }
}

/// For a record such as `{ start : int; mutable tags : string list; }`.
fn record_fields(written: &str) -> Option<Vec<(String, String)>> {
    let fields =
        written.trim().strip_prefix('{')?.strip_suffix('}')?.split(';').filter_map(|field| field.split_once(':'));
    Some(fields.map(|(name, kind)| (name.trim().trim_start_matches("mutable ").to_owned(), kind.to_owned())).collect())
}

impl Parser<'_> {
    fn arrow(&mut self) -> Option<Declared> {
        let mut parts = Vec::new();
        loop {
            // A call that gives every argument may leave their labels out.
            let label = self.tokens.next_if(|token| token.len() > 1 && token.ends_with(':'));
            let is_optional = label.is_some_and(|label| label.starts_with('?'));
            let part = self.tuple()?;
            parts.extend((!is_optional).then_some(part));
            if self.tokens.next_if_eq(&"->").is_none() {
                return if parts.len() == 1 { parts.pop() } else { Some(Declared::Arrow(parts)) };
            }
        }
    }

    fn tuple(&mut self) -> Option<Declared> {
        let mut parts = vec![self.applied()?];
        while self.tokens.next_if_eq(&"*").is_some() {
            parts.push(self.applied()?);
        }
        if parts.len() == 1 { parts.pop() } else { Some(Declared::Tuple(parts)) }
    }

    fn applied(&mut self) -> Option<Declared> {
        let mut inner = match self.tokens.next()? {
            "(" => self.arrow().filter(|_| self.tokens.next() == Some(")"))?,
            name if name.starts_with('\'') => named("'"),
            name => match self.interface.aliases.get(name) {
                Some(written) => self.interface.read(written)?,
                None => named(standard_name(name)),
            },
        };
        while let Some(name) = self.tokens.next_if(|token| token.starts_with(char::is_alphabetic)) {
            inner = Declared::Applied(Box::new(inner), standard_name(name).to_owned());
        }
        Some(inner)
    }
}

/// For a variant such as `Vide | Noeud of int * arbre * arbre`, whatever its names and its order. The node may be a
/// record. `path` goes before each constructor.
fn tree_reader(path: &str, name: &str, written: &str) -> Option<String> {
    let (nodes, empties): (Vec<&str>, Vec<&str>) =
        written.split('|').map(str::trim).partition(|case| case.contains(" of "));
    // Some have a case for a leaf too, which no tree needs.
    let nodes = nodes.into_iter().filter(|case| crate::text::mentions(case, name)).collect_vec();
    let ([node], [empty]) = (&nodes[..], &empties[..]) else { return None };
    let (constructor, parts) = node.split_once(" of ")?;
    let mut subtrees = ["left", "right"].into_iter();
    let mut value_for = |kind: &str| if crate::text::mentions(kind, name) { subtrees.next() } else { Some("key") };
    let (values, separator, [open, close]): (Option<Vec<String>>, _, _) = match record_fields(parts) {
        Some(fields) => (
            fields.iter().map(|(field, kind)| Some(format!("{field} = {}", value_for(kind)?))).collect(),
            "; ",
            ["{", "}"],
        ),
        None => (parts.split('*').map(|kind| value_for(kind).map(str::to_owned)).collect(), ", ", ["(", ")"]),
    };
    let values = values.filter(|values| values.len() == 3)?.join(separator);
    Some(format!("(tree {path}{empty} (fun left key right -> {path}{constructor} {open}{values}{close}))"))
}

fn standard_name(name: &str) -> &str {
    match name.strip_prefix("Stdlib.").unwrap_or(name) {
        "Int.t" => "int",
        "Float.t" => "float",
        "Array.t" => "array",
        "List.t" => "list",
        other => other,
    }
}

fn named(name: &str) -> Declared {
    Declared::Named(name.to_owned())
}

impl Declared {
    /// A tuple or a record of x0, x1 and so on, which serves as a pattern and as an expression.
    fn pattern<'a>(&self, fields: impl Iterator<Item = &'a str>) -> String {
        match self {
            Declared::Named(name) => format!(
                "({{ {} }} : {name})",
                fields.enumerate().map(|(at, field)| format!("{field} = x{at}")).join("; ")
            ),
            _ => format!("({})", (0..fields.count()).map(|at| format!("x{at}")).join(", ")),
        }
    }

    fn container_reader(&self, maker: &str, item: impl Fn(&Declared) -> Option<String>) -> Option<String> {
        match self {
            Declared::Applied(inner, name) if name == "array" => Some(format!("({maker} {})", item(inner)?)),
            Declared::Applied(inner, name) if name == "list" => Some(format!("(as_list ({maker} {}))", item(inner)?)),
            _ => None,
        }
    }

    /// Its bits and its kind, as an OCaml pair. The kind is 1 if it is foreign, and 2 if that is for being a list.
    fn form(&self, kind: u8) -> String {
        match self {
            Declared::Applied(item, name) if name == "list" => item.form(2),
            Declared::Applied(item, name) => item.form(kind.max((name != "array").into())),
            Declared::Tuple(parts) => parts[0].form(kind),
            _ => {
                let widths = [("unit", 0), ("bool", 1), ("int", 63)];
                let bits = widths.iter().find(|(name, _)| *self == named(name)).map_or(53, |(_, bits)| *bits);
                format!("({bits}, {kind})")
            }
        }
    }
}
