//! Reads the type that the compiler inferred for a function, and writes the host that fits it.

use std::collections::HashMap;
use std::iter::Peekable;
use std::sync::LazyLock;
use std::vec::IntoIter;

use itertools::Itertools;
use regex::Regex;

use crate::exercise::call::Call;
use crate::model::kind::Kind;

#[derive(Debug, Clone, PartialEq)]
enum Type {
    /// A type variable is `'`.
    Named(String),
    /// `array`, `list` or `option`.
    Applied(Box<Type>, String),
    Tuple(Vec<Type>),
    Arrow(Vec<Type>),
}

/// The output of `ocamlopt -i`.
pub struct Interface {
    values: HashMap<String, String>,
    aliases: HashMap<String, String>,
    /// For each type that is a binary tree, the reader that builds one.
    trees: HashMap<String, String>,
}

struct Parser<'a> {
    tokens: Peekable<IntoIter<&'a str>>,
    interface: &'a Interface,
}

impl Interface {
    pub fn parse(text: &str) -> Interface {
        let mut interface = Interface { values: HashMap::new(), aliases: HashMap::new(), trees: HashMap::new() };
        for item in text.replace("\n ", " ").lines() {
            if let Some((name, written)) = item.strip_prefix("val ").and_then(|rest| rest.split_once(" :")) {
                interface.values.insert(name.to_owned(), written.trim().to_owned());
            } else if let Some((name, written)) = item.strip_prefix("type ").and_then(|rest| rest.split_once(" =")) {
                let bare = name.rsplit(' ').next().unwrap_or(name);
                interface.trees.extend(tree_reader(bare, written).map(|reader| (bare.to_owned(), reader)));
                // An alias that mentions itself is a real definition, as is a record or a variant.
                if !written.contains(['{', '|']) && !crate::text::mentions(written, name) {
                    interface.aliases.insert(name.to_owned(), written.to_owned());
                }
            }
        }
        interface
    }

    pub fn type_of(&self, name: &str) -> Option<&str> {
        self.values.get(name).map(String::as_str)
    }

    fn read(&self, written: &str) -> Option<Type> {
        static TOKEN: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"\?\w+:|[\w'.]+|->|\S").expect("a valid pattern"));
        let tokens = TOKEN.find_iter(written).map(|found| found.as_str()).collect_vec();
        let mut parser = Parser { tokens: tokens.into_iter().peekable(), interface: self };
        parser.arrow().filter(|_| parser.tokens.next().is_none())
    }

    /// The code that serves calls, or `None` if the function's type cannot take this one.
    pub fn host(&self, call: &Call, measures_space: bool) -> Option<String> {
        let Type::Arrow(mut parameters) = self.read(self.type_of(&call.function)?)? else { return None };
        let mut result = parameters.pop()?;
        let is_tupled = matches!(&parameters[..], [Type::Tuple(_)]) && call.parameters.len() > 1;
        if let (true, Some(Type::Tuple(parts))) = (is_tupled, parameters.first().cloned()) {
            parameters = parts;
        }
        if parameters.len() != call.parameters.len() {
            return None;
        }
        let (mut lets, mut put_back, mut forms) = (String::new(), String::new(), Vec::new());
        for (number, (parameter, declared)) in call.parameters.iter().zip(&parameters).enumerate() {
            let declared = declared.settled(parameter.kind);
            let reader = match (&declared, parameter.kind) {
                (Type::Named(name) | Type::Applied(_, name), Kind::Tree) => {
                    self.trees.get(name).or(self.trees.values().next())?.clone()
                }
                _ => declared.reader(parameter.kind)?,
            };
            lets += &format!("let p{number} = {reader} () in\n");
            if parameter.read_back {
                put_back += &format!("; {} p{number}", declared.writer()?);
            }
            forms.push(declared.form(is_tupled));
        }
        result = if call.is_void() && result == named("'") { named("unit") } else { result.settled(call.answer) };
        forms.push(result.form(false));
        let arguments =
            (0..parameters.len()).map(|number| format!("p{number}")).join(if is_tupled { ", " } else { ") (" });
        let (space, measured) =
            if measures_space { (include_str!("space.ml"), "ograde_measured") } else { ("", "measured") };
        Some(format!(
            "{space}let ograde_function = {};;\nlet () = let open Ograde_host in serve [{}] (fun () ->\n{lets}{} ({measured} (fun () -> ograde_function ({arguments}))){put_back})\n",
            call.function,
            forms.join("; "),
            result.writer()?,
        ))
    }
}

impl Parser<'_> {
    fn arrow(&mut self) -> Option<Type> {
        let mut parts = Vec::new();
        loop {
            let is_optional = self.tokens.next_if(|token| token.starts_with('?')).is_some();
            let part = self.tuple()?;
            parts.extend((!is_optional).then_some(part));
            if self.tokens.next_if_eq(&"->").is_none() {
                return if parts.len() == 1 { parts.pop() } else { Some(Type::Arrow(parts)) };
            }
        }
    }

    fn tuple(&mut self) -> Option<Type> {
        let mut parts = vec![self.applied()?];
        while self.tokens.next_if_eq(&"*").is_some() {
            parts.push(self.applied()?);
        }
        if parts.len() == 1 { parts.pop() } else { Some(Type::Tuple(parts)) }
    }

    fn applied(&mut self) -> Option<Type> {
        let mut inner = match self.tokens.next()? {
            "(" => self.arrow().filter(|_| self.tokens.next() == Some(")"))?,
            name if name.starts_with('\'') => named("'"),
            name => match self.interface.aliases.get(name) {
                Some(written) => self.interface.read(written)?,
                None => named(standard_name(name)),
            },
        };
        while let Some(name) = self.tokens.next_if(|token| token.starts_with(char::is_alphabetic)) {
            inner = Type::Applied(Box::new(inner), standard_name(name).to_owned());
        }
        Some(inner)
    }
}

/// For a variant such as `Vide | Noeud of int * arbre * arbre`, whatever its names and its order.
fn tree_reader(name: &str, written: &str) -> Option<String> {
    let (nodes, empties): (Vec<&str>, Vec<&str>) =
        written.split('|').map(str::trim).partition(|case| case.contains(" of "));
    let ([node], [empty]) = (&nodes[..], &empties[..]) else { return None };
    let (constructor, fields) = node.split_once(" of ")?;
    let mut subtrees = ["left", "right"].into_iter();
    let fields =
        fields.split('*').map(|field| if crate::text::mentions(field, name) { subtrees.next() } else { Some("key") });
    let fields = fields.collect::<Option<Vec<_>>>().filter(|fields| fields.len() == 3)?;
    Some(format!("(tree {empty} (fun left key right -> {constructor} ({})))", fields.join(", ")))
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

fn named(name: &str) -> Type {
    Type::Named(name.to_owned())
}

impl Type {
    /// The type with each variable replaced by what the default signature has in its place.
    fn settled(&self, kind: Kind) -> Type {
        let array = |item| Type::Applied(Box::new(item), "array".to_owned());
        self.filled(&match kind {
            Kind::Int | Kind::Size | Kind::Natural | Kind::Tree | Kind::Unary | Kind::Binary => named("int"),
            Kind::Bool => named("bool"),
            Kind::Real => named("float"),
            Kind::String => named("string"),
            Kind::Reals => array(named("float")),
            Kind::RealTable => array(array(named("float"))),
            Kind::Ints => array(named("int")),
            Kind::Matrix | Kind::Table => array(array(named("int"))),
            Kind::Points => array(Type::Tuple(vec![named("int"); 2])),
            Kind::Complexes => array(named("Complex.t")),
        })
    }

    fn filled(&self, default: &Type) -> Type {
        let inner = if let Type::Applied(item, _) = default { item } else { &named("int") };
        match self {
            Type::Named(name) if name == "'" => default.clone(),
            Type::Applied(item, name) => Type::Applied(Box::new(item.filled(inner)), name.clone()),
            Type::Tuple(parts) => Type::Tuple(parts.iter().map(|part| part.filled(&named("int"))).collect()),
            other => other.clone(),
        }
    }

    fn number_reader(&self, kind: Kind) -> Option<&'static str> {
        match (self, kind.is_real()) {
            (Type::Named(name), false) if name == "int" => Some("int"),
            (Type::Named(name), false) if name == "bool" => Some("flag"),
            (Type::Named(name), is_real) if name == "float" => Some(if is_real { "real" } else { "float" }),
            _ => None,
        }
    }

    fn container_reader(&self, maker: &str, item: impl Fn(&Type) -> Option<String>) -> Option<String> {
        match self {
            Type::Applied(inner, name) if name == "array" => Some(format!("({maker} {})", item(inner)?)),
            Type::Applied(inner, name) if name == "list" => Some(format!("(as_list ({maker} {}))", item(inner)?)),
            _ => None,
        }
    }

    fn reader(&self, kind: Kind) -> Option<String> {
        let number = |number: &Type| number.number_reader(kind).map(str::to_owned);
        match kind {
            Kind::Int | Kind::Size | Kind::Natural | Kind::Real => number(self),
            Kind::Unary | Kind::Binary => Some(kind.name().to_owned()),
            Kind::String => (*self == named("string")).then(|| "text".to_owned()),
            Kind::Ints | Kind::Reals => self.container_reader("sequence", number),
            _ => self.container_reader("sequence", |row| match row {
                Type::Named(name) if name == "Complex.t" && kind == Kind::Complexes => Some("complex".to_owned()),
                Type::Tuple(parts) if parts.len() == 2 && kind != Kind::Matrix => {
                    Some(format!("(pair {})", number(&parts[0])?))
                }
                _ => row.container_reader("row", number),
            }),
        }
    }

    fn writer(&self) -> Option<String> {
        match self {
            Type::Named(name) if name == "Complex.t" => Some("put_complex".to_owned()),
            Type::Named(name) => {
                ["unit", "bool", "int", "float", "string"].contains(&name.as_str()).then(|| format!("put_{name}"))
            }
            Type::Applied(item, name) => ["array", "list", "option"]
                .contains(&name.as_str())
                .then_some(format!("(put_{name} {})", item.writer()?)),
            Type::Tuple(parts) => {
                let names = (0..parts.len()).map(|at| format!("x{at}")).collect_vec();
                let puts = parts.iter().zip(&names).map(|(part, name)| Some(format!("{} {name}", part.writer()?)));
                let puts = puts.collect::<Option<Vec<_>>>()?.join("; ");
                Some(format!("(fun ({}) -> put 6 {}; {puts})", names.join(", "), parts.len()))
            }
            _ => None,
        }
    }

    /// Its bits, and whether it is foreign, as an OCaml pair.
    fn form(&self, is_foreign: bool) -> String {
        match self {
            Type::Applied(item, name) => item.form(is_foreign || name != "array"),
            Type::Tuple(parts) => parts[0].form(is_foreign),
            _ => {
                let widths = [("unit", 0), ("bool", 1), ("int", 63)];
                let bits = widths.iter().find(|(name, _)| *self == named(name)).map_or(53, |(_, bits)| *bits);
                format!("({bits}, {is_foreign})")
            }
        }
    }
}
