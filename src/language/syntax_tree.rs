//! Walking a tree-sitter tree. A student decides how deep it is, so nothing here recurses.

use std::collections::BTreeSet;
use std::ops::{ControlFlow, Range, RangeInclusive};

use itertools::Itertools;
use tree_sitter::{Language, Node, ParseOptions, ParseState, Parser, Tree};

use crate::model::expression::is_identifier;

/// The parser reports after every hundred steps. Ordinary code of the largest size takes a tenth of this.
const MOST_REPORTS: usize = 200_000;

pub fn parse(grammar: impl Into<Language>, text: &str) -> Option<Tree> {
    let (mut parser, mut reports) = (Parser::new(), 0);
    parser.set_language(&grammar.into()).ok()?;
    let mut count = |_: &ParseState| {
        reports += 1;
        if reports > MOST_REPORTS { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let mut read = |at: usize, _| text.as_bytes().get(at..).unwrap_or_default();
    parser.parse_with_options(&mut read, None, Some(ParseOptions::new().progress_callback(&mut count)))
}

/// A node, with the text that it is part of.
#[derive(Clone, Copy, PartialEq)]
pub struct Syntax<'a> {
    node: Node<'a>,
    source: &'a str,
}

impl<'a> Syntax<'a> {
    pub fn root(tree: &'a Tree, source: &'a str) -> Syntax<'a> {
        Syntax { node: tree.root_node(), source }
    }

    fn at(self, node: Node<'a>) -> Syntax<'a> {
        Syntax { node, ..self }
    }

    pub fn kind(self) -> &'a str {
        self.node.kind()
    }

    pub fn text(self) -> &'a str {
        self.source.get(self.node.byte_range()).unwrap_or_default()
    }

    pub fn line(self) -> usize {
        self.node.start_position().row + 1
    }

    /// In bytes.
    pub fn range(self) -> Range<usize> {
        self.node.byte_range()
    }

    pub fn lines(self) -> RangeInclusive<usize> {
        self.line()..=self.node.end_position().row + 1
    }

    /// From the first of the attributes and comments that stand before it.
    pub fn range_with_attributes(self) -> Range<usize> {
        let before = std::iter::successors(self.node.prev_sibling(), Node::prev_sibling);
        let own = before.take_while(|node| node.kind() == "attribute_item" || node.kind().contains("comment"));
        own.last().unwrap_or(self.node).start_byte()..self.node.end_byte()
    }

    pub fn parent(self) -> Option<Syntax<'a>> {
        self.node.parent().map(|node| self.at(node))
    }

    pub fn has_error(self) -> bool {
        self.node.has_error()
    }

    pub fn field(self, name: &str) -> Option<Syntax<'a>> {
        self.node.child_by_field_name(name).map(|node| self.at(node))
    }

    pub fn field_text(self, name: &str) -> String {
        self.field(name).map(|field| field.text().to_owned()).unwrap_or_default()
    }

    pub fn field_tokens(self, name: &str) -> Vec<String> {
        self.field(name).map(Syntax::tokens).unwrap_or_default()
    }

    pub fn fields(self, name: &str) -> Vec<Syntax<'a>> {
        self.node.children_by_field_name(name, &mut self.node.walk()).map(|node| self.at(node)).collect()
    }

    /// Without punctuation and comments.
    pub fn children(self) -> Vec<Syntax<'a>> {
        let all = self.node.named_children(&mut self.node.walk()).map(|node| self.at(node)).collect_vec();
        all.into_iter().filter(|child| !child.kind().contains("comment")).collect()
    }

    pub fn child(self, kind: &str) -> Option<Syntax<'a>> {
        self.children().into_iter().find(|child| child.kind() == kind)
    }

    /// Itself and what is inside it, in order, without the insides of the nodes that `is_closed` accepts.
    pub fn descendants(self, is_closed: impl Fn(Syntax<'a>) -> bool) -> Vec<Syntax<'a>> {
        let (mut found, mut cursor) = (Vec::new(), self.node.walk());
        loop {
            let here = self.at(cursor.node());
            found.push(here);
            if !is_closed(here) && cursor.goto_first_child() {
                continue;
            }
            while !cursor.goto_next_sibling() {
                if !cursor.goto_parent() {
                    return found;
                }
            }
        }
    }

    /// Words and punctuation, without comments, strings and lifetimes.
    pub fn leaves(self) -> Vec<Syntax<'a>> {
        let is_skipped = |each: Syntax| {
            let kind = each.kind();
            each.node.is_named() && (kind.contains("comment") || kind.contains("string") || kind == "lifetime")
        };
        let is_leaf = |each: &Syntax| each.node.child_count() == 0 && !is_skipped(*each) && !each.text().is_empty();
        self.descendants(is_skipped).into_iter().filter(is_leaf).collect()
    }

    pub fn tokens(self) -> Vec<String> {
        self.leaves().into_iter().map(|leaf| leaf.text().to_owned()).collect()
    }

    pub fn tokens_without(self, left_out: Option<Syntax>) -> Vec<String> {
        let kept = self.leaves().into_iter().filter(|leaf| left_out.is_none_or(|other| other.node != leaf.node));
        kept.map(|leaf| leaf.text().to_owned()).collect()
    }

    pub fn words(self) -> BTreeSet<String> {
        self.tokens().into_iter().filter(|token| is_identifier(token)).collect()
    }

    /// The names before an opening parenthesis. Reading tokens finds those in macros too.
    pub fn calls(self) -> BTreeSet<String> {
        let is_call = |(name, next): &(String, String)| is_identifier(name) && next == "(";
        self.tokens().into_iter().tuple_windows().filter(is_call).map(|(name, _)| name).collect()
    }

    /// Each call in it, with the last name before its arguments.
    pub fn call_sites(self) -> Vec<(String, Syntax<'a>)> {
        let kinds = ["call", "call_expression", "method_invocation", "application_expression"];
        let callee = |call: Syntax| {
            let tokens = call.field("function").or(call.field("name"))?.tokens();
            tokens.into_iter().take_while(|token| token != "<").filter(|token| is_identifier(token)).last()
        };
        let calls = self.descendants(|_| false).into_iter().filter(|node| kinds.contains(&node.kind()));
        calls.filter_map(|call| Some((callee(call)?, call))).collect()
    }
}
