//! Whose grade changed since the run before, and why.

use std::collections::HashSet;

use indexmap::IndexMap;
use itertools::Itertools;
use serde::Serialize;

use crate::class::earlier::{self, Run};
use crate::class::grade::{Grade, Mark};
use crate::class::gradebook::Gradebook;
use crate::class::key::GRADER;
use crate::class::overrides::Override;
use crate::model::decimal::trimmed;
use crate::text::inert_line;

#[derive(Serialize)]
pub struct Change {
    pub student: String,
    /// Such as `6 → 10`.
    pub totals: String,
}

/// By the reason.
pub type Changes = IndexMap<String, Vec<Change>>;

pub struct Comparison<'a> {
    book: &'a Gradebook<'a>,
    earlier: &'a Run,
    seen: HashSet<usize>,
    changes: Changes,
}

impl<'a> Comparison<'a> {
    pub fn new(book: &'a Gradebook, earlier: &'a Run) -> Comparison<'a> {
        Comparison { book, earlier, seen: HashSet::new(), changes: Changes::new() }
    }

    pub fn add(&mut self, grade: &Grade) {
        let Some(place) = self.earlier.place_of(&grade.student, &grade.name, grade.id.as_ref()) else {
            return self.note("They were not in the last run.".into(), &grade.student, None, grade.total);
        };
        self.seen.insert(place);
        let old = &self.earlier.students[place];
        let scores = || grade.exercises.iter().map(|mark| mark.score);
        if old.total != grade.total || !old.exercises.iter().map(|mark| mark.score).eq(scores()) {
            self.note(self.reasons(old, grade).join(" "), &grade.student, old.total, grade.total);
        }
    }

    /// The largest group first.
    pub fn finish(mut self) -> Changes {
        let (earlier, is_whole) = (self.earlier, self.book.listed.len() == self.book.students.all.len());
        let gone = earlier
            .students
            .iter()
            .enumerate()
            .filter(|(place, old)| is_whole && old.total.is_some() && !self.seen.contains(place));
        for (_, old) in gone.collect_vec() {
            self.note("They are no longer listed under this name.".into(), &old.student, old.total, None);
        }
        self.changes.sort_by(|_, first, _, second| second.len().cmp(&first.len()));
        self.changes
    }

    fn note(&mut self, why: String, student: &str, old: Option<f64>, new: Option<f64>) {
        let [old, new] = [old, new].map(|total| total.map_or("none".to_owned(), |total| trimmed(total, 2)));
        self.changes
            .entry(why)
            .or_default()
            .push(Change { student: inert_line(student), totals: format!("{old} → {new}") });
    }

    fn reasons(&self, old: &earlier::Grade, grade: &Grade) -> Vec<String> {
        if let Some(why) = of_override("the total", &old.last_word, &grade.last_word) {
            return vec![why];
        } else if old.has_submitted != grade.has_submitted {
            return vec![
                if grade.has_submitted { "Their submission was found." } else { "Their submission is gone." }.into(),
            ];
        }
        let mut reasons =
            grade.exercises.iter().filter_map(|mark| self.of_exercise(old.mark(&mark.exercise), mark)).collect_vec();
        let removed =
            old.exercises.iter().filter(|old| grade.exercises.iter().all(|mark| mark.exercise != old.exercise));
        reasons.extend(removed.map(|old| inert_line(&format!("{} was removed.", old.exercise))));
        let [was, is] = [old.late.as_ref().map(|late| late.percent), grade.late.map(|late| late.percent)]
            .map(|percent| trimmed(percent.unwrap_or(0.0), 2));
        reasons.extend((was != is).then(|| format!("The late penalty went from {was}% to {is}%.")));
        reasons.extend(reasons.is_empty().then(|| "The exercises are in another order.".to_owned()));
        reasons
    }

    fn of_exercise(&self, old: Option<&earlier::Mark>, mark: &Mark) -> Option<String> {
        let id = &mark.exercise;
        let Some(old) = old else { return Some(format!("{id} was added.")) };
        let by_override = of_override(id, &old.last_word, &mark.last_word);
        if by_override.is_some() || old.score == mark.score {
            return by_override;
        }
        let verdicts = old.result.as_ref().zip(mark.result.as_ref()).map(|(old, new)| (old.verdict, new.verdict));
        let Some((was, is)) = verdicts else {
            return Some(format!(
                "The grader {} on {id}.",
                if mark.result.is_some() { "no longer fails" } else { "failed" }
            ));
        };
        let is_new = |old: Option<&String>, new: Option<&String>| old.is_some() && old != new;
        let why = match () {
            () if mark.score.is_none() => "a submission may be theirs",
            () if old.score.is_none() => "it is now certain that they handed in nothing",
            () if is_new(self.earlier.settings.get(id), self.book.settings.get(id)) => "its settings changed",
            () if is_new(old.digest.as_ref(), Some(&mark.digest)) => "the code changed",
            () if old.max_score != mark.max_score => "its points changed",
            () if self.earlier.seed != self.book.seed => "the seed changed",
            () if self.earlier.grader != GRADER => "another version of ograde graded it",
            () if was == is => "its weights changed",
            () => "another toolchain or machine graded it",
        };
        let verdicts = if was == is { String::new() } else { format!(", and `{}` became `{}`", was.name(), is.name()) };
        Some(format!("{id}: {why}{verdicts}."))
    }
}

fn of_override(what: &str, old: &Option<Override>, new: &Option<Override>) -> Option<String> {
    let [old, new] = [old, new].map(|word| word.as_ref().map(|word| word.score));
    (old != new).then(|| match new {
        Some(score) => format!("You set {what} to {}.", trimmed(score, 2)),
        None => format!("Your override of {what} was removed."),
    })
}
