//! The changes to one file, and the numbers of its marks.

use std::ops::Range;

use itertools::Itertools;

use crate::host::{Location, Marks};
use crate::language::syntax_tree::Syntax;
use crate::language::{Job, SourceFile};

pub struct Edits<'a> {
    source: &'a SourceFile,
    pub job: &'a Job<'a>,
    marks: &'a mut Marks,
    /// Each has its order among those at the same place.
    changes: Vec<(Range<usize>, isize, String)>,
}

impl<'a> Edits<'a> {
    pub fn new(source: &'a SourceFile, job: &'a Job<'a>, marks: &'a mut Marks) -> Edits<'a> {
        Edits { source, job, marks, changes: Vec::new() }
    }

    /// The number of a new mark. A loop has no name.
    pub fn mark(&mut self, node: Syntax, name: &str) -> usize {
        let place = Location { file: self.source.name.clone(), line: node.line(), function: name.to_owned() };
        self.marks.places.push(place);
        self.marks.places.len() - 1
    }

    /// Says that some code could not be marked, so that seeing nothing proves nothing.
    pub fn miss_something(&mut self) {
        self.marks.are_complete = false;
    }

    /// Outer code must be wrapped before the code inside it.
    pub fn wrap(&mut self, range: Range<usize>, before: String, after: &str) {
        let order = self.changes.len() as isize + 1;
        self.changes.push((range.start..range.start, order, before));
        self.changes.push((range.end..range.end, -order, after.to_owned()));
    }

    pub fn insert(&mut self, at: usize, text: String) {
        self.replace(at..at, text);
    }

    pub fn replace(&mut self, range: Range<usize>, text: String) {
        self.changes.push((range, self.changes.len() as isize + 1, text));
    }

    pub fn applied(self) -> String {
        let (original, mut text, mut done) = (&self.source.text, String::new(), 0);
        for (range, _, new) in self.changes.into_iter().sorted_by_key(|(range, order, _)| (range.start, *order)) {
            text += original.get(done..range.start).unwrap_or_default();
            text += &new;
            done = done.max(range.end);
        }
        text + original.get(done..).unwrap_or_default()
    }
}

/// Whether it is `<`, `<=`, `>` or `>=` between two things that may be keys.
pub fn orders_variables(node: Syntax) -> bool {
    let is_variable = |side: &str| {
        node.field(side).is_some_and(|operand| {
            let is_constant = operand.kind().ends_with("_literal") || operand.kind() == "sizeof_expression";
            !is_constant && !is_ordering(operand)
        })
    };
    // `a < b > c` is a template that the parser has misread.
    is_ordering(node) && is_variable("left") && is_variable("right") && !node.has_error()
}

fn is_ordering(node: Syntax) -> bool {
    node.kind() == "binary_expression" && ["<", "<=", ">", ">="].contains(&node.field_text("operator").as_str())
}
