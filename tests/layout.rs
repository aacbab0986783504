//! Imports go one way: within each folder of `src`, no modules depend on each other in a circle.
//!
//! A folder counts as one module among its neighbours. What a `mod.rs` itself defines is free to its own folder,
//! and a name that it only passes on counts as the file's that defines it.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use syn::visit::Visit;

type Name = Vec<String>;

/// The paths that one file mentions, outside its tests.
#[derive(Default)]
struct Mentions {
    paths: Vec<Name>,
    /// Each name that a `use` brings in, with its path.
    imported: BTreeMap<String, Name>,
}

impl Mentions {
    fn add_tree(&mut self, mut path: Name, tree: &syn::UseTree) {
        match tree {
            syn::UseTree::Path(part) => {
                path.push(part.ident.to_string());
                self.add_tree(path, &part.tree);
            }
            syn::UseTree::Group(group) => group.items.iter().for_each(|item| self.add_tree(path.clone(), item)),
            syn::UseTree::Name(syn::UseName { ident }) | syn::UseTree::Rename(syn::UseRename { ident, .. }) => {
                path.push(ident.to_string());
                self.imported.insert(ident.to_string(), path.clone());
                self.paths.push(path);
            }
            syn::UseTree::Glob(_) => self.paths.push(path),
        }
    }
}

impl Visit<'_> for Mentions {
    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.add_tree(Vec::new(), &item.tree);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.paths.push(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        syn::visit::visit_path(self, path);
    }

    fn visit_item_mod(&mut self, module: &syn::ItemMod) {
        if module.ident != "tests" {
            syn::visit::visit_item_mod(self, module);
        }
    }

    /// A macro's arguments are not parsed, but most are expressions.
    fn visit_macro(&mut self, call: &syn::Macro) {
        let arguments =
            call.parse_body_with(syn::punctuated::Punctuated::<syn::Expr, syn::Token![,]>::parse_terminated);
        arguments.iter().flatten().for_each(|argument| self.visit_expr(argument));
    }
}

type Modules = BTreeMap<Name, Mentions>;

fn modules<'a>(files: impl IntoIterator<Item = (&'a str, &'a str)>) -> Modules {
    let module = |(path, text): (&str, &str)| {
        let parts = path.trim_end_matches(".rs").split('/').filter(|part| !["mod", "lib"].contains(part));
        let mut mentions = Mentions::default();
        mentions.visit_file(&syn::parse_file(text).unwrap());
        (parts.map(str::to_owned).collect(), mentions)
    };
    files.into_iter().map(module).collect()
}

/// The module that defines what `path` names, seen from the module `from`.
fn resolve(modules: &Modules, from: &Name, path: &[String]) -> Name {
    let Some((first, rest)) = path.split_first() else { return from.clone() };
    let child = [&from[..], std::slice::from_ref(first)].concat();
    match first.as_str() {
        "crate" => resolve(modules, &Vec::new(), rest),
        "super" => resolve(modules, &from[..from.len() - 1].to_vec(), rest),
        "self" => resolve(modules, from, rest),
        _ if modules.contains_key(&child) => resolve(modules, &child, rest),
        _ => match modules[from].imported.get(first).filter(|origin| origin[0] != *first) {
            Some(origin) => resolve(modules, from, &[origin, rest].concat()),
            None => from.clone(),
        },
    }
}

/// The modules of each circle, such as `a/b -> a/c -> a/b`.
fn circles(modules: &Modules) -> Vec<String> {
    let mut edges: BTreeMap<Name, BTreeSet<Name>> = BTreeMap::new();
    for (from, mentions) in modules {
        for to in mentions.paths.iter().map(|path| resolve(modules, from, path)) {
            let shared = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
            if shared < from.len().min(to.len()) {
                edges.entry(from[..=shared].to_vec()).or_default().insert(to[..=shared].to_vec());
            }
        }
    }
    let circle_from = |start: &Name| {
        let (mut routes, mut seen) = (vec![vec![start]], BTreeSet::new());
        while let Some(route) = routes.pop() {
            for next in edges.get(route[route.len() - 1]).into_iter().flatten() {
                let longer = [&route[..], &[next]].concat();
                if next == start {
                    return Some(longer.iter().map(|name| name.join("/")).collect::<Vec<_>>().join(" -> "));
                } else if next > start && seen.insert(next) {
                    routes.push(longer);
                }
            }
        }
        None
    };
    edges.keys().filter_map(circle_from).collect()
}

fn our_modules() -> Modules {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let paths = walkdir::WalkDir::new(&root).into_iter().map(|entry| entry.unwrap().into_path());
    let files: Vec<(String, String)> = paths
        .filter(|path| path.extension().is_some_and(|ending| ending == "rs"))
        .map(|path| (path.strip_prefix(&root).unwrap().display().to_string(), std::fs::read_to_string(&path).unwrap()))
        .collect();
    modules(files.iter().map(|(path, text)| (path.as_str(), text.as_str())))
}

#[test]
fn no_modules_import_each_other_in_a_circle() {
    assert_eq!(circles(&our_modules()), [""; 0]);
}

#[test]
fn the_model_imports_nothing_else_of_ours() {
    let modules = our_modules();
    for (from, mentions) in modules.iter().filter(|(name, _)| name.first().is_some_and(|top| top == "model")) {
        mentions.paths.iter().for_each(|path| assert_eq!(resolve(&modules, from, path)[0], "model", "{from:?}"));
    }
}

#[test]
fn the_map_names_every_module_and_no_other() {
    let map = include_str!("../docs/architecture.md");
    let is_mapped = |name: &str| map.contains(&format!("`src/{name}/`")) || map.contains(&format!("`src/{name}.rs`"));
    for name in our_modules().keys().filter(|name| name.len() == 1 && name[0] != "main") {
        assert!(is_mapped(&name[0]), "{name:?} is not in docs/architecture.md");
    }
    for path in map.split('`').skip(1).step_by(2).filter(|path| path.starts_with("src/")) {
        assert!(Path::new(env!("CARGO_MANIFEST_DIR")).join(path).exists(), "{path}");
    }
}

#[test]
fn a_module_imports_only_those_before_it_in_the_map() {
    let (map, modules) = (include_str!("../docs/architecture.md"), our_modules());
    let place = |name: &str| ["/`", ".rs`"].iter().filter_map(|end| map.find(&format!("`src/{name}{end}"))).min();
    let mut backwards = BTreeSet::new();
    for (from, mentions) in modules.iter().filter(|(name, _)| !name.is_empty() && name[0] != "main") {
        let imported = mentions.paths.iter().filter_map(|path| resolve(&modules, from, path).first().cloned());
        backwards.extend(imported.filter(|to| place(to) > place(&from[0])).map(|to| format!("{} -> {to}", from[0])));
    }
    assert_eq!(backwards, BTreeSet::new());
}

#[test]
fn a_circle_is_found_through_a_re_export_and_a_full_path() {
    let files = [
        ("lib.rs", "mod a;"),
        ("a/mod.rs", "mod b; mod c; pub use c::C;"),
        ("a/b.rs", "use super::C;"),
        ("a/c.rs", "fn f() { println!(\"{}\", crate::a::b::NAME); }"),
    ];
    assert_eq!(circles(&modules(files)), ["a/b -> a/c -> a/b"]);
}
