//! Takes imports, annotations, functions and types out of a file, and moves no line.

use itertools::Itertools;

use super::SourceFile;
use super::syntax_tree::{self, Syntax};
use crate::text::overwrite;

const INCLUDE: &str = "preproc_include";
const IMPORTS: [&str; 4] = ["import_declaration", "use_declaration", "extern_crate_declaration", INCLUDE];
const FUNCTIONS: [&str; 3] = ["method_declaration", "function_item", "function_definition"];
/// In Rust, whose types may derive a library's trait, and whose statics may hold a library's allocator.
const DEFINITIONS: [&str; 3] = ["struct_item", "enum_item", "static_item"];
/// In Java, where a framework may mark a class or a field.
const ANNOTATIONS: [&str; 2] = ["marker_annotation", "annotation"];
/// What holds OCaml's top-level phrases, any of which may go.
const OCAML_FILE: &str = "compilation_unit";
/// It fits any result type, and panics if it is reached.
const NO_BODY: &str = "{todo!()}";

impl SourceFile {
    /// A copy with spaces in place of the import, the function or the type at each of these lines. `None` if
    /// something else is there, or a function whose name `may_go` refuses.
    pub fn without_items_at(&self, lines: &[usize], may_go: &dyn Fn(&str) -> bool) -> Option<SourceFile> {
        let tree = syntax_tree::parse(self.language.grammar()?, &self.text)?;
        let root = Syntax::root(&tree, &self.text);
        let is_phrase = |node: Syntax| {
            root.kind() == OCAML_FILE && node.kind() != ";;" && node.kind() != "comment" && node.parent() == Some(root)
        };
        let is_item = |node: Syntax| {
            [&IMPORTS[..], &FUNCTIONS, &DEFINITIONS, &ANNOTATIONS].iter().any(|kinds| kinds.contains(&node.kind()))
                || is_phrase(node)
        };
        let (nodes, mut text) = (root.descendants(is_item), self.text.clone());
        let is_at = |node: &&Syntax, line: &usize| match node.kind() {
            // An `impl` that has lost a method has an error on its first line. An `#include` ends on the next line.
            "impl_item" | INCLUDE => node.line() == *line,
            kind if DEFINITIONS.contains(&kind) => {
                let first = self.text[..node.range_with_attributes().start].matches('\n').count() + 1;
                (first..=*node.lines().end()).contains(line)
            }
            _ => is_item(**node) && node.lines().contains(line),
        };
        // In C, C++ and OCaml the names are deep inside, where the outline has found them.
        let may_go = |item: Syntax| {
            let mut starting = self.outline().functions.iter().filter(|function| {
                function.line == item.line() || is_phrase(item) && item.lines().contains(&function.line)
            });
            may_go(&item.field_text("name")) && starting.all(|function| may_go(&function.name))
        };
        for line in lines.iter().unique() {
            let there = nodes.iter().filter(|node| is_at(node, line)).collect_vec();
            let inside = there.iter().flat_map(|item| item.descendants(is_item)).filter(|node| is_item(*node));
            if there.is_empty() || !inside.into_iter().all(may_go) {
                return None;
            }
            for item in there {
                // A trait demands each of its methods, so such a one keeps its head.
                let of_trait = item.parent().and_then(Syntax::parent).and_then(|owner| owner.field("trait"));
                match of_trait.and(item.field("body")).filter(|body| body.line() < *line) {
                    Some(body) => overwrite(&mut text, body.range(), NO_BODY),
                    None => overwrite(&mut text, item.range_with_attributes(), ""),
                }
            }
        }
        Some(self.with_text(text))
    }
}
