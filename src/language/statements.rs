//! The statements that lead up to a call, for code that makes the same call as the student's own.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::SourceFile;
use super::syntax_tree::Syntax;

const BLOCKS: &[&str] = &["compound_statement", "block", "module", "case_statement", "switch_block_statement_group"];
const FUNCTIONS: &[&str] = &["function_definition", "method_declaration", "constructor_declaration", "function_item"];
/// Blocks are followed outwards no further than this.
const DEEPEST: usize = 32;
/// A driver with more is no small `main`.
const MOST_STATEMENTS: usize = 200;

pub struct Statement {
    pub code: String,
    /// The variable that it declares, or in Python assigns, and the code of its value.
    pub variable: Option<(String, Option<String>)>,
    /// Without comments and strings.
    pub tokens: Vec<String>,
    pub calls: BTreeSet<String>,
}

pub struct LeadUp {
    /// In the order in which they run. A declaration of several variables is split into one for each.
    pub statements: Vec<Statement>,
    /// The code of each argument of the call.
    pub arguments: Vec<Statement>,
}

impl Statement {
    fn of(node: Syntax) -> Statement {
        Statement { code: node.text().to_owned(), variable: None, tokens: node.tokens(), calls: node.calls() }
    }

    pub fn mentions(&self, name: &str) -> bool {
        self.tokens.iter().any(|token| token == name)
    }

    pub fn declares(&self, name: &str) -> bool {
        self.variable.as_ref().is_some_and(|(own, _)| own == name)
    }
}

impl SourceFile {
    /// For the call to a function on this line.
    pub fn lead_up_to(&self, function: &str, line: usize) -> Option<LeadUp> {
        self.read_tree(|root| {
            let (_, call) =
                root.call_sites().into_iter().find(|(name, call)| name == function && call.line() == line)?;
            let around = std::iter::successors(Some(call), |node| node.parent()).take(DEEPEST);
            let around = around.take_while(|node| !FUNCTIONS.contains(&node.kind())).collect_vec();
            let blocks = around.into_iter().rev().filter(|node| BLOCKS.contains(&node.kind()));
            let before = blocks.flat_map(Syntax::children).filter(|node| node.range().end <= call.range().start);
            let before = before.filter(|node| !node.kind().ends_with("_definition") && !node.kind().contains("import"));
            let statements = before.take(MOST_STATEMENTS + 1).flat_map(split).collect_vec();
            let arguments = call.field("arguments")?.children().into_iter().map(Statement::of).collect();
            (statements.len() <= MOST_STATEMENTS).then_some(LeadUp { statements, arguments })
        })
    }

    /// The place of the closing brace of the outermost Java class that has this line.
    pub fn end_of_class_at(&self, line: usize) -> Option<usize> {
        self.read_tree(|root| {
            let is_around = |node: &Syntax| node.kind() == "class_declaration" && node.lines().contains(&line);
            root.children().into_iter().rfind(is_around)?.range().end.checked_sub(1)
        })
    }
}

fn split(node: Syntax) -> Vec<Statement> {
    let named = |name: Option<Syntax>, value: Option<Syntax>| {
        Some((name?.text().to_owned(), value.map(|value| value.text().to_owned())))
    };
    let one_of_many = |declarator: Syntax| {
        let name = declarator.leaves().into_iter().find(|leaf| leaf.kind() == "identifier");
        let own = Statement::of(declarator);
        Statement {
            code: format!("{} {};", node.field_text("type"), own.code),
            variable: named(name, declarator.field("value")),
            ..own
        }
    };
    let variable = match (node.kind(), node.child("assignment")) {
        ("declaration" | "local_variable_declaration", _) => {
            return node.fields("declarator").into_iter().map(one_of_many).collect();
        }
        ("let_declaration", _) => named(node.field("pattern"), node.field("value")),
        (_, Some(own)) => named(own.field("left").filter(|left| left.kind() == "identifier"), own.field("right")),
        _ => None,
    };
    vec![Statement { variable, ..Statement::of(node) }]
}
