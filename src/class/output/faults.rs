//! Students who fail an exercise in the same way.

use indexmap::IndexMap;
use itertools::Itertools;
use serde::Serialize;

use super::listing::{self, Listing};
use super::review::{self, Item};
use crate::class::grade::Mark;
use crate::judge::result::Graded;
use crate::model::verdict::Verdict;
use crate::report;
use crate::text::{inert, inert_line};

const MOST_SHOWN: usize = 10;

#[derive(Serialize)]
pub struct Fault {
    /// Absent for the group of all rare faults.
    verdict: Option<Verdict>,
    title: String,
    /// Only if all have the same.
    hint: Option<String>,
    example: Option<Example>,
    pub items: Vec<Item>,
}

/// From the group's first student.
#[derive(Serialize)]
struct Example {
    summary: String,
    call: Option<String>,
    comparison: Vec<(&'static str, String)>,
    listings: Vec<Listing>,
}

/// Those of one exercise.
#[derive(Default)]
pub struct Faults(IndexMap<(Verdict, String), Fault>);

impl Faults {
    pub fn add(&mut self, mark: &Mark, item: Item) {
        let Some(result) = mark.result.as_ref().filter(|result| !result.verdict.is_success()) else { return };
        let (verdict, title) = (result.verdict, title(mark, result));
        let fresh = Fault {
            verdict: Some(verdict),
            title: title.clone(),
            hint: result.hint.clone(),
            example: None,
            items: Vec::new(),
        };
        let fault = self.0.entry((verdict, title)).or_insert(fresh);
        fault.hint.take_if(|hint| Some(&*hint) != result.hint.as_ref());
        fault.items.push(item);
    }

    /// The commonest first, and the rare ones as one group. `mark` looks a student's mark up again.
    pub fn groups(self, mark: impl Fn(&Item) -> Mark) -> Vec<Fault> {
        let mut groups = self.0.into_values().sorted_by_key(|fault| std::cmp::Reverse(fault.items.len())).collect_vec();
        let items =
            groups.split_off(groups.len().min(MOST_SHOWN)).into_iter().flat_map(|fault| fault.items).collect_vec();
        groups.iter_mut().for_each(|fault| fault.example = example(&mark(&fault.items[0])));
        let rare = Fault { verdict: None, title: "Rarer faults".into(), hint: None, example: None, items };
        groups.extend(Some(rare).filter(|rare| !rare.items.is_empty()));
        groups
    }
}

fn example(mark: &Mark) -> Option<Example> {
    let result = mark.result.as_ref()?;
    let call = result.counterexample.as_ref().map(|example| &example.call);
    Some(Example {
        summary: result.summary.clone(),
        call: call.or(result.growth.as_ref().and_then(|growth| growth.sample.as_ref())).map(|call| inert(call, 12)),
        comparison: result.counterexample.as_ref().map(report::comparison).unwrap_or_default(),
        listings: listing::of(mark, 1, review::MOST_LINES),
    })
}

/// The same for the same fault, in any language. Shrinking leads like mistakes to like inputs.
fn title(mark: &Mark, result: &Graded) -> String {
    let slow = result
        .growth
        .iter()
        .flat_map(|growth| growth.families.iter().find(|family| family.name == growth.worst_family));
    match (result.verdict, &result.counterexample, slow.last()) {
        (Verdict::Missing, ..) if result.is_near_miss() => "The function has another name".into(),
        (Verdict::Missing, ..) if mark.code.is_empty() => "No source file could be read".into(),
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
