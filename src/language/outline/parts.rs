//! The parts of an outline.

use std::collections::{BTreeSet, HashMap};

use itertools::Itertools;

use super::shape::{self, Shape};

#[derive(Debug, Clone, Default)]
pub struct Outline {
    pub functions: Vec<Function>,
    /// Structs and classes, in the order of the file.
    pub records: Vec<Record>,
    /// Globals and statics, each named with the scopes around it.
    pub variables: Vec<Parameter>,
    pub enums: Vec<Enum>,
    /// The names that are passed, listed or assigned as they are, and not called.
    pub passed_names: BTreeSet<String>,
    /// Whether running the file does something: it has a `main`, or statements at its top level.
    pub is_program: bool,
    /// What the statements at the top level call.
    pub top_level_calls: BTreeSet<String>,
    /// The names that Python's statements at the top level give a value.
    pub top_level_names: BTreeSet<String>,
    /// Every name in the code, without comments and strings.
    pub words: BTreeSet<String>,
    /// The modules that a Rust file declares, and whose code is elsewhere.
    pub modules: Vec<String>,
    /// The typedefs that hide an array of numbers, as `Matrix` may hide `int **`.
    pub array_aliases: HashMap<String, Vec<String>>,
    /// That of a Java file.
    pub package: Option<String>,
}

#[derive(Debug, Clone, Default)]
pub struct Function {
    pub name: String,
    /// The classes and namespaces around it, outermost first.
    pub scopes: Vec<String>,
    /// Whether it is called on an object.
    pub is_method: bool,
    pub line: usize,
    pub last_line: usize,
    /// The names of its type parameters.
    pub generics: Vec<String>,
    /// Without `self`.
    pub parameters: Vec<Parameter>,
    /// Whether they come as one tuple, as OCaml allows.
    pub is_tupled: bool,
    pub result: Written,
    /// The names that its body calls.
    pub calls: BTreeSet<String>,
    /// How many arguments its body passes in each call to its own name.
    pub own_call_lengths: Vec<usize>,
    /// The names in its body, other than those that it calls and those after a dot or an arrow.
    pub names: BTreeSet<String>,
    /// The names that its body reads after a dot or an arrow.
    pub fields_read: BTreeSet<String>,
    /// The variables and fields that its body changes.
    pub assigned: BTreeSet<String>,
    /// The names that stand before an index in its body.
    pub indexed: BTreeSet<String>,
    /// The names whose calls it returns, such as that of a class.
    pub returned_calls: BTreeSet<String>,
    /// The keys of the dicts that it returns, in Python.
    pub returned_keys: Vec<String>,
    /// The strings that its body compares something with, or has as a dict's keys, in double quotes.
    pub compared_strings: Vec<String>,
    /// The names that its body compares with a string.
    pub compared_names: BTreeSet<String>,
    /// Whether its body has a statement that prints.
    pub prints: bool,
    /// Whether its body indexes an array.
    pub has_subscript: bool,
}

/// A parameter, or a field of a record.
#[derive(Debug, Clone, Default)]
pub struct Parameter {
    pub name: String,
    pub kind: Written,
    pub has_default: bool,
}

#[derive(Debug, Clone, Default)]
pub struct Record {
    pub name: String,
    /// The names that a `typedef` gives it. Files that include this one know it by those.
    pub aliases: Vec<String>,
    /// The classes and namespaces around it, in C++.
    pub scopes: Vec<String>,
    pub fields: Vec<Parameter>,
    /// The names of its type parameters, in Rust and C++.
    pub generics: Vec<String>,
    /// The methods that a C++ class declares without a body, other than the static ones.
    pub methods: Vec<String>,
    /// The parameters of each constructor.
    pub constructors: Vec<Vec<Parameter>>,
    /// Whether one of those is a Rust struct literal, which fills its only field.
    pub has_literal: bool,
    /// Whether it is public and at the top level, so that Java demands its name for the file.
    pub names_the_file: bool,
}

#[derive(Debug, Clone, Default)]
pub struct Enum {
    /// With the scopes around it, and dots between them.
    pub path: String,
    pub members: Vec<String>,
}

/// A type as the student wrote it.
#[derive(Debug, Clone, Default)]
pub struct Written {
    /// Empty where the language writes no type.
    pub tokens: Vec<String>,
    pub shape: Shape,
}

impl Outline {
    /// For a file of which only the names of the functions are known.
    pub fn of_names(names: impl IntoIterator<Item = String>) -> Outline {
        let functions: Vec<Function> = names.into_iter().map(|name| Function { name, ..Function::default() }).collect();
        Outline {
            is_program: functions.iter().any(|function| function.name == "main"),
            functions,
            ..Outline::default()
        }
    }

    pub fn named<'a>(&'a self, name: &str) -> impl Iterator<Item = &'a Function> {
        self.functions.iter().filter(move |function| function.name == unqualified(name))
    }

    /// The definition that a call with `count` arguments most likely means.
    pub fn find(&self, name: &str, count: usize) -> Option<&Function> {
        let owner = name.strip_suffix(unqualified(name)).map(|path| unqualified(path.trim_end_matches(['.', ':'])));
        self.named(name).min_by_key(|function| {
            let is_elsewhere = function.scopes.last().map_or("", String::as_str) != owner.unwrap_or_default();
            let is_narrow = function.parameters.first().is_some_and(|first| first.kind.shape.bits() < Some(64));
            (!function.takes(count), is_elsewhere, function.scopes.len(), is_narrow)
        })
    }

    /// The parameters that a call fills, of which the first `to_constructor` make the object.
    pub fn parameters_of<'a>(&'a self, function: &'a Function, to_constructor: usize) -> Vec<&'a Parameter> {
        let constructor = self.constructors_of(function).find(|own| to_constructor > 0 && own.len() == to_constructor);
        constructor.into_iter().flatten().chain(&function.parameters).collect()
    }

    /// Those of a method's class.
    pub fn constructors_of<'a>(&'a self, method: &'a Function) -> impl Iterator<Item = &'a Vec<Parameter>> {
        self.classes_of(method).flat_map(|record| &record.constructors)
    }

    pub fn classes_of<'a>(&'a self, method: &'a Function) -> impl Iterator<Item = &'a Record> {
        self.records.iter().filter(|record| method.is_method && method.scopes.last() == Some(&record.name))
    }

    pub fn record(&self, name: &str) -> Option<&Record> {
        let is_named = |record: &Record| record.name == name || record.aliases.iter().any(|alias| alias == name);
        self.records.iter().find(|record| is_named(record) && !record.fields.is_empty())
    }

    /// Gives each written type its shape. `aliases` are the file's typedefs and macros.
    pub(super) fn with_shapes(mut self, aliases: &HashMap<String, Vec<String>>) -> Outline {
        let settle = |kind: &mut Written, generics: &[String]| kind.shape = shape::of(&kind.tokens, aliases, generics);
        for Function { parameters, result, generics, .. } in &mut self.functions {
            parameters.iter_mut().map(|each| &mut each.kind).chain([result]).for_each(|kind| settle(kind, generics));
        }
        for Record { fields, constructors, .. } in &mut self.records {
            fields.iter_mut().chain(constructors.iter_mut().flatten()).for_each(|each| settle(&mut each.kind, &[]));
        }
        self.variables.iter_mut().for_each(|each| settle(&mut each.kind, &[]));
        self.is_program |= self.words.contains("main");
        self
    }
}

impl Function {
    pub fn required(&self) -> usize {
        self.parameters.iter().filter(|parameter| !parameter.has_default).count()
    }

    pub fn takes(&self, count: usize) -> bool {
        (self.required()..=self.parameters.len()).contains(&count)
    }

    /// Itself, and the functions of these files that it calls, directly or not.
    pub fn reach<'a>(&'a self, outlines: &[&'a Outline]) -> Vec<&'a Function> {
        let (mut reached, mut left) =
            (vec![self], outlines.iter().flat_map(|outline| &outline.functions).collect::<Vec<_>>());
        left.retain(|other| !std::ptr::eq(*other, self));
        let mut next = 0;
        while let Some(caller) = reached.get(next).copied() {
            reached.extend(left.extract_if(.., |other| caller.may_call(other)));
            next += 1;
        }
        reached
    }

    /// Among functions of one name, those with fewer parameters are taken to call those with more, unless each such
    /// call fits the caller itself.
    pub fn may_call(&self, other: &Function) -> bool {
        let lengths = &self.own_call_lengths;
        let only_recurses =
            || self.scopes == other.scopes && !lengths.is_empty() && lengths.iter().all(|&length| self.takes(length));
        let (own, others) = (self.parameters.len(), other.parameters.len());
        self.calls.contains(&other.name)
            && (self.name != other.name || own == others || own < others && !only_recurses())
    }

    /// Writes out each of these typedefs in its types. A host must see the stars.
    pub fn show_pointers(&mut self, array_aliases: &HashMap<String, Vec<String>>) {
        for kind in self.parameters.iter_mut().map(|each| &mut each.kind).chain([&mut self.result]) {
            if let Some(tokens) = kind.tokens.last().and_then(|name| array_aliases.get(name)) {
                kind.tokens = tokens.clone();
            }
        }
    }

    /// With the class or the namespace that holds it.
    pub fn full_name(&self) -> String {
        self.scopes.last().map_or(self.name.clone(), |owner| format!("{owner}.{}", self.name))
    }
}

impl Record {
    /// Its field that is a sequence, if it has just one.
    pub fn list(&self) -> Option<&Parameter> {
        self.fields.iter().filter(|field| field.kind.shape.item().is_some()).exactly_one().ok()
    }

    /// With the number type that a declaration such as `&[Point<i32>]` gives to its type parameter.
    pub fn as_declared(&self, declared: &Written) -> Record {
        let given = declared.tokens.windows(3).find(|three| three[0] == self.name && three[1] == "<");
        let number = given.map(|three| shape::of(&three[2..], &HashMap::new(), &[])).filter(Shape::is_number);
        let mut own = self.clone();
        for field in own.fields.iter_mut().filter(|field| self.generics.contains(&field.kind.text())) {
            field.kind.shape = number.clone().unwrap_or_default();
        }
        own
    }
}

impl Written {
    pub(super) fn of(tokens: Vec<String>) -> Written {
        Written { tokens, shape: Shape::Unknown }
    }

    pub fn has(&self, token: &str) -> bool {
        self.tokens.iter().any(|own| own == token)
    }

    /// As a person would space it.
    pub fn text(&self) -> String {
        let is_word = |text: &str, at_end: bool| {
            let edge = if at_end { text.chars().next_back() } else { text.chars().next() };
            edge.is_some_and(|letter| letter.is_alphanumeric() || letter == '_')
        };
        self.tokens.iter().fold(String::new(), |text, token| {
            let is_apart = is_word(&text, true) && is_word(token, false) || text.ends_with(',');
            format!("{text}{}{token}", if is_apart { " " } else { "" })
        })
    }
}

pub fn unqualified(function: &str) -> &str {
    function.rsplit(['.', ':']).next().unwrap_or(function)
}
