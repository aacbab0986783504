//! Whole programs: the text that one reads, and the answer in the text that it prints.

use std::fmt;
use std::str::FromStr;

use itertools::Itertools;
use serde::Deserialize;

use super::call::WrittenCall;
use crate::model::expression::Expr;
use crate::model::types::Type;
use crate::model::value::Value;

/// Text with expressions in braces, such as `{n} {k}\n{a}\n`.
#[derive(Debug, Clone, Deserialize)]
#[serde(try_from = "String")]
pub struct Template {
    /// One more than there are expressions.
    literals: Vec<String>,
    expressions: Vec<Expr>,
}

impl Template {
    pub fn from_flag(text: &str) -> Result<Template, String> {
        text.replace("\\n", "\n").replace("\\t", "\t").parse()
    }

    /// A call with the same arguments, which binds and evaluates as any other.
    pub fn as_call(&self) -> WrittenCall {
        WrittenCall { function: "main".into(), arguments: self.expressions.clone() }
    }

    /// `arguments` has the value of each expression.
    pub fn render(&self, arguments: &[Value]) -> String {
        let written = arguments.iter().map(|argument| match argument {
            Value::List(rows) => rows.iter().map(|row| row.items().iter().join(" ")).join("\n"),
            other => other.flat().iter().join(" "),
        });
        self.literals.iter().cloned().interleave(written).collect()
    }
}

/// The last run of numbers with no word, `:` or `=` in it, so that prompts and labels do no harm.
/// Among runs, one shaped like the expected answer is preferred. Brackets and commas count as spaces.
pub fn printed_answer(output: &str, kind: &Type, expected: &Value) -> Value {
    let wanted = expected.flat().len();
    let is_whole = !expected.flat().iter().any(|number| matches!(number, Value::Real(_)));
    let labelled = output.replace([':', '='], " _ ");
    let words = labelled.split(|c: char| c.is_whitespace() || ",;[](){}|".contains(c)).filter(|word| !word.is_empty());
    let values =
        words.map(|word| Value::parse_number(word.trim_end_matches(['.', '!'])).or_else(|| truth(word))).collect_vec();
    let runs = values.split(Option::is_none).filter(|run| !run.is_empty() || wanted == 0).collect_vec();
    let is_alike = |run: &[Option<Value>]| {
        run.len() == wanted && !(is_whole && run.iter().any(|number| matches!(number, Some(Value::Real(_)))))
    };
    let run = runs.iter().rfind(|run| wanted > 0 && is_alike(run)).or(runs.last());
    let mut numbers = run.into_iter().copied().flatten().flatten().cloned().collect_vec();
    match kind {
        Type::Int | Type::Size | Type::Natural if numbers.len() < 2 => numbers.pop().unwrap_or(Value::Nothing),
        _ => Value::shaped(numbers, kind),
    }
}

fn truth(word: &str) -> Option<Value> {
    match word.to_lowercase().as_str() {
        "true" | "yes" => Some(Value::Bool(true)),
        "false" | "no" => Some(Value::Bool(false)),
        _ => None,
    }
}

impl FromStr for Template {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut parts = text.split('{');
        let mut template =
            Template { literals: parts.next().map(str::to_owned).into_iter().collect(), expressions: Vec::new() };
        for part in parts {
            let (expression, literal) = part.split_once('}').ok_or("a `{` has no `}`")?;
            template.expressions.push(expression.parse()?);
            template.literals.push(literal.to_owned());
        }
        Ok(template)
    }
}

impl TryFrom<String> for Template {
    type Error = String;

    /// A literal string of TOML keeps its `\n` as a flag does.
    fn try_from(text: String) -> Result<Self, String> {
        Template::from_flag(&text)
    }
}

impl fmt::Display for Template {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let expressions = self.expressions.iter().map(|expression| format!("{{{expression}}}"));
        write!(out, "{}", self.literals.iter().cloned().interleave(expressions).format(""))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_go_on_lines_of_their_own() {
        let template = Template::from_flag("{n} {k - 1}\\n{p}\\n").unwrap();
        assert_eq!(
            template.render(&[Value::Int(2), Value::Int(0), Value::rows([vec![1, 2], vec![3, 4]])]),
            "2 0\n1 2\n3 4\n"
        );
        assert_eq!(template.to_string(), "{n} {k - 1}\n{p}\n");
    }

    #[test]
    fn prompts_and_labels_are_passed_over() {
        for (output, kind, wanted, answer) in [
            ("1 2 3\n", Type::ints(), 3, "[1, 2, 3]"),
            ("Enter 3 numbers: Given: 3 1 2\nSorted: [1, 2, 3]\nSwaps: 2\n", Type::ints(), 3, "[1, 2, 3]"),
            ("Enter 0 numbers: Sorted:\n", Type::ints(), 0, "[]"),
            ("0 1 2 3\n", Type::ints(), 3, "[0, 1, 2, 3]"),
            ("The 2nd smallest is -7.\n", Type::Int, 1, "-7"),
            ("F(1) mod 7 = 5\nTime: 0.25 s\n", Type::Int, 1, "5"),
            ("1 2\n", Type::Int, 1, "[1, 2]"),
            ("", Type::Int, 1, "nothing"),
        ] {
            assert_eq!(printed_answer(output, &kind, &Value::Ints(vec![0; wanted])).to_string(), answer, "{output}");
        }
    }
}
