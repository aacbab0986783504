//! OCaml's toplevel lets a file define a type or an exception again, and its compiler does not.

use std::collections::HashMap;

use crate::language::syntax_tree::{self, Syntax};

/// How the compiler's message on such a file starts.
pub const COMPLAINT: &str = "Multiple definition of the";

/// Gives each earlier definition, and the uses of it, a name of its own. No line moves.
pub fn with_unique_names(text: &str) -> Option<String> {
    let tree = syntax_tree::parse(tree_sitter_ocaml::LANGUAGE_OCAML, text)?;
    let phrases = Syntax::root(&tree, text).children();
    let mut left: HashMap<(&str, &str), usize> = HashMap::new();
    for name in phrases.iter().flat_map(|phrase| defined_by(*phrase)) {
        *left.entry((name.kind(), name.text())).or_default() += 1;
    }
    let (mut renamed, mut copied, mut current) = (String::new(), 0, HashMap::new());
    for phrase in phrases {
        for key in defined_by(phrase).into_iter().map(|name| (name.kind(), name.text())) {
            let later = left.get_mut(&key)?;
            *later -= 1;
            current.insert(key, *later);
        }
        for name in phrase.leaves() {
            let is_qualified = text[..name.range().start].ends_with('.');
            if let Some(later @ 1..) = current.get(&(name.kind(), name.text())).filter(|_| !is_qualified) {
                renamed += &format!("{}'{later}", &text[copied..name.range().end]);
                copied = name.range().end;
            }
        }
    }
    Some(renamed + &text[copied..])
}

fn defined_by(phrase: Syntax) -> Vec<Syntax> {
    let names = phrase.children().into_iter().filter_map(|part| match (phrase.kind(), part.kind()) {
        ("type_definition", "type_binding") => part.child("type_constructor"),
        ("exception_definition", "constructor_declaration") => part.child("constructor_name"),
        _ => None,
    });
    names.collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_use_keeps_to_the_definition_before_it() {
        let code = "type t = A of t\nexception E\nlet f (x : t) (y : M.t) = raise E\ntype t = B of t\nexception E\nlet g : t = raise E";
        assert_eq!(
            with_unique_names(code).unwrap(),
            "type t'1 = A of t'1\nexception E'1\nlet f (x : t'1) (y : M.t) = raise E'1\ntype t = B of t\nexception E\nlet g : t = raise E"
        );
    }
}
