//! The names that a student gives to the fields of a tree's node.

use itertools::Itertools;

use crate::exercise::tree;
use crate::language::outline::{Function, Outline, Parameter, Record, Shape};
use crate::text;

/// The likeliest first.
const KEYS: &[&str] = &["key", "val", "value", "data", "info", "item", "element", "elem", "valeur", "cle", "valor"];
const ROOTS: &[&str] = &["root", "rt", "racine", "raiz", "wurzel"];
const LEFT: [&str; 7] = ["left", "lchild", "llink", "lptr", "gauche", "izq", "esq"];
const RIGHT: [&str; 7] = ["right", "rchild", "rlink", "rptr", "droit", "der", "dir"];

fn is_named(field: &str, letters: [&str; 2], parts: [&str; 7]) -> bool {
    let name = text::squashed(field);
    letters.contains(&name.as_str()) || parts.iter().any(|part| name.starts_with(part) || name.ends_with(part))
}

pub fn is_root(name: &str) -> bool {
    ROOTS.contains(&text::squashed(name).as_str())
}

pub fn is_left(field: &str) -> bool {
    is_named(field, ["l", "g"], LEFT)
}

fn is_right(field: &str) -> bool {
    is_named(field, ["r", "d"], RIGHT)
}

/// Those of the key, the left child and the right child. Where no type is written, they are among those that it reads.
pub(super) fn fields(outlines: &[&Outline], function: &Function) -> Option<[String; 3]> {
    let records = outlines.iter().flat_map(|outline| &outline.records);
    let read = function.reach(outlines).into_iter().flat_map(|each| &each.fields_read).unique();
    let read = read.map(|name| Parameter { name: name.clone(), ..Parameter::default() }).collect_vec();
    let as_read = among(&read);
    let as_stated = as_read.clone().filter(|names| *names == tree::FIELDS);
    let declared = records.filter_map(|Record { fields, .. }| among(fields));
    as_stated.or_else(|| declared.min_by_key(|names| Some(names) != as_read.as_ref())).or(as_read)
}

/// The same, of a record with these fields.
pub fn among(fields: &[Parameter]) -> Option<[String; 3]> {
    let (numbers, others): (Vec<_>, Vec<_>) = fields.iter().partition(|field| field.kind.shape.is_number());
    let left = others.iter().find(|field| is_left(&field.name))?;
    let right = others.iter().find(|field| is_right(&field.name))?;
    let generic = others.iter().filter(|field| matches!(field.kind.shape, Shape::Unknown | Shape::Named(_)));
    let rest = numbers.iter().chain(generic).filter(|field| field.name != left.name && field.name != right.name);
    let rank = |name: &str| KEYS.iter().position(|usual| *usual == text::squashed(name)).unwrap_or(KEYS.len());
    let key = rest.min_by_key(|field| rank(&field.name))?;
    Some([key, left, right].map(|field| field.name.clone()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::language::outline::{of_cpp, of_python};

    #[test]
    fn the_key_and_the_children_are_told_by_their_names_and_types() {
        let of = |outline: Outline| fields(&[&outline], &outline.functions[0]).map(|names| names.join(" "));
        assert_eq!(of(of_cpp("struct N { N *r, *l; int size, info; }; void f() {}")).unwrap(), "info l r");
        assert_eq!(of(of_cpp("struct N { int d; N *rchild, *lchild; }; void f() {}")).unwrap(), "d lchild rchild");
        assert_eq!(of(of_python("def f(t): return t.seen, t._right, t.val, t._left")).unwrap(), "val _left _right");
        assert_eq!(of(of_cpp("struct Range { int left, right, sum; }; void f() {}")), None);
    }
}
