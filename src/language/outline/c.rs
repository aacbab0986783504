//! The outline of C and C++.

use std::collections::{HashMap, HashSet};
use std::sync::LazyLock;

use regex::{Captures, Regex};
use tree_sitter::Tree;

use super::parts::{Enum, Function, Outline, Parameter, Record, Written};
use super::reading::{self, DEEPEST_SCOPE};
use super::shape;
use crate::language::syntax_tree::{self, Syntax};

const NAMES: &[&str] = &["identifier", "field_identifier", "type_identifier", "primitive_type"];
const CLASSES: &[&str] = &["struct_specifier", "class_specifier"];

pub fn of_c(text: &str) -> Outline {
    let plain = &without_int_after_macros(text);
    let parsed = syntax_tree::parse(tree_sitter_c::LANGUAGE, plain);
    let is_faulty = |parsed: &Tree| Syntax::root(parsed, plain).has_error();
    // A header that may serve both languages is taken for C.
    let may_be_cpp = ["::", "template", "namespace", "public:"].iter().any(|sign| text.contains(sign));
    match may_be_cpp && parsed.as_ref().is_some_and(is_faulty) {
        true => read(syntax_tree::parse(tree_sitter_cpp::LANGUAGE, plain), plain),
        false => read(parsed, plain),
    }
}

pub fn of_cpp(text: &str) -> Outline {
    let text = &without_int_after_macros(text);
    read(syntax_tree::parse(tree_sitter_cpp::LANGUAGE, text), text)
}

/// After `#define ll long long`, a parser that expands no macro cannot read `ll int n`. It means the same as `ll n`.
fn without_int_after_macros(text: &str) -> String {
    static MACRO: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"(?m)^\s*#\s*define\s+(\w+)\s+(?:unsigned|long)\b").expect("a valid pattern"));
    static INT: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"\b(\w+)[ \t]+int\b").expect("a valid pattern"));
    let definitions = text.contains("define").then(|| MACRO.captures_iter(text)).into_iter().flatten();
    let macros: HashSet<&str> = definitions.map(|found| found.extract::<1>().1[0]).collect();
    if macros.is_empty() {
        return text.to_owned();
    }
    INT.replace_all(text, |found: &Captures| found[usize::from(macros.contains(&found[1]))].to_owned()).into_owned()
}

#[derive(Default)]
struct Reader {
    outline: Outline,
    aliases: HashMap<String, Vec<String>>,
    /// The class and the name of each static method that is declared in its class.
    statics: Vec<(String, String)>,
}

#[derive(Clone, Default)]
struct Place {
    scopes: Vec<String>,
    is_in_class: bool,
    generics: Vec<String>,
    depth: usize,
}

fn read(parsed: Option<Tree>, text: &str) -> Outline {
    let Some(parsed) = parsed else { return Outline::default() };
    let root = Syntax::root(&parsed, text);
    let mut reader = Reader { outline: root.bare_outline(), ..Reader::default() };
    reader.visit(root, &Place::default());
    reader.outline.functions.extend(root.broken_functions(&reader.outline.functions));
    let mut outline = reader.outline.with_shapes(&reader.aliases);
    let hides_array = |tokens: &Vec<String>| {
        tokens.last().is_some_and(|last| last == "*" || last == "]")
            && shape::of(tokens, &reader.aliases, &[]).leaf().is_number()
    };
    let aliases = reader.aliases.iter().filter(|(_, tokens)| hides_array(tokens));
    outline.array_aliases = aliases.map(|(name, tokens)| (name.clone(), tokens.clone())).collect();
    outline.functions.iter_mut().for_each(|function| function.show_pointers(&outline.array_aliases));
    outline
}

impl Reader {
    fn visit(&mut self, node: Syntax, place: &Place) {
        let place = &Place { depth: place.depth + 1, ..place.clone() };
        let within = |is_in_class| Place {
            scopes: reading::inside(&place.scopes, node.field_text("name")),
            is_in_class,
            ..place.clone()
        };
        match node.kind() {
            _ if place.depth > 4 * DEEPEST_SCOPE => {}
            "function_definition" => {
                let function = self.function(node, place);
                self.outline.functions.extend(function);
            }
            "preproc_if" | "preproc_elif" => match node.field_text("condition").trim() {
                "0" | "false" => node.field("alternative").into_iter().for_each(|other| self.visit(other, place)),
                "1" | "true" => {
                    let is_live = |child: &Syntax| !child.kind().starts_with("preproc_el");
                    node.children().into_iter().filter(is_live).for_each(|child| self.visit(child, place));
                }
                _ => self.visit_children(node, place),
            },
            "preproc_def" => {
                static TOKEN: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"\w+|::|\S").expect("a valid pattern"));
                let value = node.field_text("value");
                let code = value.split("//").next().unwrap_or_default();
                let tokens = TOKEN.find_iter(code).map(|token| token.as_str().to_owned());
                self.aliases.insert(node.field_text("name"), tokens.collect());
            }
            "alias_declaration" => drop(self.aliases.insert(node.field_text("name"), node.field_tokens("type"))),
            "enum_specifier" => self.enumeration(node, node.field_text("name"), place),
            "declaration" | "field_declaration" => {
                let is_variable = |each: &Parameter| !each.kind.has("(") && (!place.is_in_class || is_static(node));
                self.outline.variables.extend(declared(node).into_iter().filter(is_variable).map(|each| {
                    let tokens = each.kind.tokens.into_iter().take_while(|token| token != "=").collect();
                    Parameter { name: reading::path(&place.scopes, each.name), kind: Written::of(tokens), ..each }
                }));
                self.visit_children(node, place);
            }
            "type_definition" => self.type_definition(node, place),
            "template_declaration" => {
                let own = node.field("parameters").map(Syntax::children).unwrap_or_default();
                let names = own.into_iter().filter_map(|each| Some(each.child("type_identifier")?.text().to_owned()));
                let generics = place.generics.iter().cloned().chain(names).collect();
                self.visit_children(node, &Place { generics, ..place.clone() });
            }
            "namespace_definition" => self.visit_children(node, &within(false)),
            kind if CLASSES.contains(&kind) => {
                self.record(node, node.field_text("name"), place);
                self.visit_children(node, &within(true));
            }
            _ => self.visit_children(node, place),
        }
    }

    fn visit_children(&mut self, node: Syntax, place: &Place) {
        node.children().into_iter().for_each(|child| self.visit(child, place));
    }

    fn type_definition(&mut self, node: Syntax, place: &Place) {
        let body = node.field("type").filter(|kind| CLASSES.contains(&kind.kind()) && kind.field("body").is_some());
        let mut names = declared(node);
        let members = node.field("type").filter(|kind| kind.kind() == "enum_specifier" && kind.field("body").is_some());
        if let Some((members, first)) = members.zip(names.first()) {
            return self.enumeration(members, first.name.clone(), place);
        } else if let Some(class) = body {
            let own = class.field("name").map(|name| name.text().to_owned());
            let name = own.or(names.first().map(|first| first.name.clone())).unwrap_or_default();
            self.record(class, name.clone(), place);
            if let Some(record) = self.outline.records.last_mut() {
                record.aliases.extend(
                    names
                        .iter()
                        .filter(|alias| alias.kind.tokens.last().is_none_or(|last| last != "*"))
                        .map(|alias| alias.name.clone()),
                );
            }
            self.visit_children(class, &Place { scopes: vec![name.clone()], is_in_class: true, ..place.clone() });
            for alias in &mut names {
                let stars = alias.kind.tokens.iter().rev().take_while(|token| *token == "*").cloned();
                alias.kind.tokens = [name.clone()].into_iter().chain(stars).collect();
            }
        }
        self.aliases.extend(names.into_iter().map(|alias| (alias.name, alias.kind.tokens)));
    }

    fn enumeration(&mut self, node: Syntax, name: String, place: &Place) {
        let Some(body) = node.field("body") else { return };
        let members = body.children().into_iter().map(|member| member.field_text("name")).collect();
        self.outline.enums.push(Enum { path: reading::path(&place.scopes, name), members });
    }

    fn record(&mut self, class: Syntax, name: String, place: &Place) {
        let Some(body) = class.field("body") else { return };
        let (mut fields, mut methods) = (Vec::new(), Vec::new());
        for member in body.children().into_iter().filter(|member| member.kind() == "field_declaration") {
            let own = declared(member).into_iter();
            match is_static(member) {
                true => self.statics.extend(own.map(|each| (name.clone(), each.name))),
                false => {
                    own.for_each(|each| if each.kind.has("(") { methods.push(each.name) } else { fields.push(each) })
                }
            }
        }
        let constructor = |member: Syntax| {
            let head = member.field("declarator").filter(|head| head.field_text("declarator") == name)?;
            Some(head.field("parameters")?.children().into_iter().map(parameter).collect())
        };
        let constructors = body.children().into_iter().filter_map(constructor).collect();
        self.outline.records.push(Record {
            name,
            scopes: place.scopes.clone(),
            fields,
            methods,
            constructors,
            generics: place.generics.clone(),
            ..Record::default()
        });
    }

    fn function(&self, node: Syntax, place: &Place) -> Option<Function> {
        let chain = declarators(node.field("declarator")?);
        let head = *chain.iter().rfind(|each| each.kind() == "function_declarator")?;
        let mut named = head.field("declarator")?;
        let (mut scopes, mut is_method) = (place.scopes.clone(), place.is_in_class && !is_static(node));
        // A method may be defined outside its class.
        while named.kind() == "qualified_identifier" {
            let owner = named.field_text("scope").split('<').next().unwrap_or_default().trim().to_owned();
            named = named.field("name")?;
            is_method = self.outline.records.iter().any(|record| record.name == owner)
                && !self.statics.contains(&(owner.clone(), named.text().to_owned()));
            scopes = reading::inside(&scopes, owner);
        }
        let is_constructor = scopes.last().is_some_and(|class| class == named.text()) && node.field("type").is_none();
        if !NAMES.contains(&named.kind()) || is_constructor {
            return None;
        }
        let stars = chain.iter().filter(|each| each.kind() == "pointer_declarator").map(|_| "*".to_owned());
        let trailing = head.child("trailing_return_type").map(|arrow| arrow.tokens().split_off(1));
        let result = trailing.unwrap_or_else(|| node.field_tokens("type").into_iter().chain(stars).collect());
        let parameters = head.field("parameters")?.children().into_iter().map(parameter);
        Some(Function {
            is_method,
            generics: place.generics.clone(),
            parameters: parameters.filter(|each| each.kind.tokens != ["void"]).collect(),
            result: Written::of(result),
            ..node.function(named.text().to_owned(), &scopes, node.field("body")?)
        })
    }
}

fn is_static(declaration: Syntax) -> bool {
    declaration.children().iter().any(|child| child.kind() == "storage_class_specifier" && child.text() == "static")
}

/// A declarator and those inside it, down to the name.
fn declarators(outermost: Syntax) -> Vec<Syntax> {
    let inner = |outer: &Syntax<'_>| outer.kind().ends_with("declarator");
    let mut chain = vec![outermost];
    while let Some(outer) = chain.last().copied().filter(inner) {
        let is_bare = ["reference_declarator", "parenthesized_declarator"].contains(&outer.kind());
        let Some(next) = outer.field("declarator").or(outer.children().pop().filter(|_| is_bare)) else { break };
        chain.push(next);
    }
    chain
}

fn name_in(declarator: Syntax) -> Option<Syntax> {
    declarators(declarator).pop().filter(|last| NAMES.contains(&last.kind()))
}

fn parameter(node: Syntax) -> Parameter {
    let name = node.field("declarator").and_then(name_in);
    let tokens = node.tokens_without(name).into_iter().take_while(|token| token != "=").collect();
    Parameter {
        name: name.map(|name| name.text().to_owned()).unwrap_or_default(),
        kind: Written::of(tokens),
        has_default: node.field("default_value").is_some(),
    }
}

/// Each name of a declaration such as `int a, *b;`.
fn declared(declaration: Syntax) -> Vec<Parameter> {
    // A struct may be defined where its variables are declared.
    let defined = declaration.field("type").filter(|kind| kind.field("body").is_some());
    let base = match defined.and_then(|kind| Some((kind.tokens().swap_remove(0), kind.field("name")?))) {
        Some((keyword, name)) => vec![keyword, name.text().to_owned()],
        None => declaration.field_tokens("type"),
    };
    let one = |declarator: Syntax| {
        let name = name_in(declarator)?;
        let tokens = [base.clone(), declarator.tokens_without(Some(name))].concat();
        Some(Parameter { name: name.text().to_owned(), kind: Written::of(tokens), has_default: false })
    };
    declaration.fields("declarator").into_iter().filter_map(one).collect()
}
