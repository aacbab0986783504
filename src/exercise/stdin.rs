//! The text that a whole program reads, as a handout lays it out.

use std::fmt;
use std::str::FromStr;

use itertools::Itertools;
use serde::Deserialize;

use super::Exercise;
use super::call::Terms;
use super::written_call::{Passed, View, WrittenCall};
use crate::model::expression::Expr;
use crate::model::types::Type;
use crate::model::value::Input;
use crate::model::words::{self, InnerLists};

const ONE_ITEM_A_LINE: &str = "lines";

/// Text with expressions in braces, such as `{n} {k}\n{a}\n`.
#[derive(Debug, Clone, Deserialize)]
#[serde(try_from = "String")]
pub struct Template {
    opening: String,
    slots: Vec<Slot>,
}

#[derive(Debug, Clone)]
struct Slot {
    expression: Expr,
    has_one_item_a_line: bool,
    /// The text up to the next slot.
    following: String,
}

impl Template {
    pub fn from_flag(text: &str) -> Result<Template, String> {
        text.replace("\\n", "\n").replace("\\t", "\t").parse()
    }

    /// A call with the same arguments, which binds as any other.
    pub fn as_call(&self) -> WrittenCall {
        WrittenCall {
            function: "main".into(),
            arguments: self
                .slots
                .iter()
                .map(|slot| slot.expression.clone())
                .map(|expr| Passed::new(expr, View::Whole))
                .collect(),
            ..WrittenCall::default()
        }
    }

    pub fn check(&self, exercise: &Exercise, terms: Terms) -> Result<(), String> {
        let call = self.as_call().bind(exercise, true, terms)?;
        let mut slots = self.slots.iter().zip(&call.parameters);
        match slots.find(|(slot, parameter)| slot.has_one_item_a_line && !parameter.kind.is_sequence()) {
            Some((slot, _)) => Err(format!("`{}` is no sequence, so it has no `:lines`", slot.expression)),
            None if call.has_out() => Err("a program prints its answer, so it reads no `out`".into()),
            None => Ok(()),
        }
    }

    pub fn render(&self, exercise: &Exercise, input: &Input) -> String {
        let mut text = self.opening.clone();
        for slot in &self.slots {
            let lines = slot.lines(exercise, input);
            let starts_a_line = text.is_empty() || text.ends_with('\n');
            text += &lines.join("\n");
            text += match slot.following.strip_prefix('\n') {
                Some(rest) if lines.is_empty() && starts_a_line => rest,
                _ => &slot.following,
            };
        }
        text
    }
}

impl Slot {
    fn lines(&self, exercise: &Exercise, input: &Input) -> Vec<String> {
        let named = exercise.arguments.iter().zip(input).find(|(own, _)| self.expression.as_name() == Some(&own.name));
        let Some((argument, value)) = named else {
            return vec![self.expression.evaluate(|name| exercise.value_of(name, input)).to_string()];
        };
        let kind = if argument.kind == Type::Tree { Type::ints() } else { argument.kind.clone() };
        let (value, inner) = (argument.shown(value), InnerLists::of(&kind, argument.inner_size.is_some()));
        match kind.item() {
            Some(item) if self.has_one_item_a_line || !words::is_one_word(item) => {
                value.items().iter().map(|each| words::of_item(each, item, inner).join(" ")).collect()
            }
            None if self.has_one_item_a_line => value.to_string().chars().map(String::from).collect(),
            _ => vec![words::of(&value, &kind, inner).join(" ")],
        }
    }
}

impl FromStr for Template {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut parts = text.split('{');
        let opening = parts.next().unwrap_or_default().to_owned();
        let slot = |part: &str| {
            let (inside, following) = part.split_once('}').ok_or("a `{` has no `}`")?;
            let (expression, layout) = inside.split_once(':').map_or((inside, None), |(e, l)| (e, Some(l.trim())));
            if layout.is_some_and(|layout| layout != ONE_ITEM_A_LINE) {
                return Err(format!("in `{{{inside}}}`, only `{ONE_ITEM_A_LINE}` may follow the colon"));
            }
            Ok(Slot {
                expression: expression.parse()?,
                has_one_item_a_line: layout.is_some(),
                following: following.into(),
            })
        };
        let slots: Vec<Slot> = parts.map(slot).try_collect()?;
        if opening.contains('}') || slots.iter().any(|slot| slot.following.contains('}')) {
            return Err("a `}` has no `{`".into());
        } else if slots.iter().any(|slot| slot.following == "/n") {
            return Err("a line ends with `\\n`, not `/n`".into());
        }
        Ok(Template { opening, slots })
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
        out.write_str(&self.opening)?;
        self.slots.iter().try_for_each(|slot| {
            let layout = if slot.has_one_item_a_line { ":lines" } else { "" };
            write!(out, "{{{}{layout}}}{}", slot.expression, slot.following)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exercise::catalogue;
    use crate::model::value::Value;

    fn rendered(id: &str, template: &str, input: &[Value]) -> String {
        let (exercise, parsed) = (catalogue::find(id).unwrap(), Template::from_flag(template).unwrap());
        assert_eq!(parsed.to_string(), template);
        parsed.check(exercise, Terms::default()).unwrap();
        parsed.render(exercise, &input.to_vec())
    }

    #[test]
    fn a_sequence_is_on_one_line_or_has_an_item_on_each() {
        let input = [Value::Ints(vec![5, -7]), Value::Int(2)];
        assert_eq!(rendered("quickselect", "{n} {k - 1}\n{a}\n", &input), "2 1\n5 -7\n");
        assert_eq!(rendered("quickselect", "{a:lines}\n{k}\n", &input), "5\n-7\n2\n");
        assert_eq!(
            rendered("skyline", "{n}\n{b}\n", &[Value::rows([vec![1, 2, 3], vec![4, 5, 6]])]),
            "2\n1 2 3\n4 5 6\n"
        );
        assert_eq!(rendered("edit-distance", "{s}\n{t}\n", &[Value::Ints(vec![1, 0]), Value::Ints(vec![])]), "ba\n\n");
    }

    #[test]
    fn no_items_give_no_line_unless_they_share_one() {
        let empty = [Value::Ints(vec![]), Value::Ints(vec![1])];
        assert_eq!(rendered("merge", "{na}\n{a:lines}\n{nb}\n{b:lines}\n", &empty), "0\n1\n1\n");
        assert_eq!(rendered("merge", "{a}\n{b}\n", &empty), "\n1\n");
        assert_eq!(rendered("skyline", "{n}\n{b}\nend\n", &[Value::List(vec![])]), "0\nend\n");
    }

    #[test]
    fn a_faulty_template_is_refused_with_its_cause() {
        let exercise = catalogue::find("quickselect").unwrap();
        for (template, why) in [
            ("{a} {k", "has no `}`"),
            ("{a} k}", "has no `{`"),
            ("{a}/n{k}", "not `/n`"),
            ("{a:rows} {k}", "only `lines`"),
            ("{a} {k:lines}", "no sequence"),
            ("{a} {k} {m}", "`m` is not known"),
        ] {
            let fault =
                Template::from_flag(template).and_then(|parsed| parsed.check(exercise, Terms::default())).unwrap_err();
            assert!(fault.contains(why), "{fault}");
        }
    }
}
