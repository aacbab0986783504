//! The faults that students share.

use indexmap::IndexMap;
use itertools::Itertools;
use serde::Serialize;

use crate::judge::result::Graded;
use crate::model::verdict::Verdict;
use crate::text::inert_line;

const MOST_SHOWN: usize = 10;

#[derive(Serialize)]
pub struct Fault {
    verdict: Verdict,
    title: String,
    hint: Option<String>,
    /// Their rows in the class's table.
    students: Vec<usize>,
}

/// Those of one exercise.
#[derive(Default)]
pub struct Faults(IndexMap<(Verdict, String), Fault>);

impl Faults {
    pub fn add(&mut self, result: &Graded, student: usize) {
        if result.verdict.is_success() {
            return;
        }
        let title = title(result);
        let fresh =
            || Fault { verdict: result.verdict, title: title.clone(), hint: result.hint.clone(), students: Vec::new() };
        let fault = self.0.entry((result.verdict, title.clone())).or_insert_with(fresh);
        fault.hint.take_if(|hint| Some(&*hint) != result.hint.as_ref());
        fault.students.push(student);
    }

    pub fn commonest(&self) -> Vec<&Fault> {
        self.0.values().sorted_by_key(|fault| std::cmp::Reverse(fault.students.len())).take(MOST_SHOWN).collect()
    }
}

/// The same for the same fault, in any language. Shrinking leads like mistakes to like inputs.
fn title(result: &Graded) -> String {
    let slow = result
        .growth
        .iter()
        .flat_map(|growth| growth.families.iter().find(|family| family.name == growth.worst_family));
    match (result.verdict, &result.counterexample, slow.last()) {
        (Verdict::Missing, ..) => "No file has the function".into(),
        (Verdict::CompileError, ..) if result.lines.is_empty() => "It does not compile".into(),
        (Verdict::CompileError, ..) => "The signature is not the one asked for".into(),
        (Verdict::TooSlow, _, Some(family)) => format!("Too slow on {}", family.about),
        (Verdict::WrongAnswer | Verdict::Crash | Verdict::Timeout, Some(example), _) => inert_line(&format!(
            "Fails on {}",
            example.input.iter().map(|(name, value)| format!("{name} = {value}")).join(", ")
        )),
        _ => result.summary.split(". ").next().unwrap_or_default().trim_end_matches('.').to_owned(),
    }
}
