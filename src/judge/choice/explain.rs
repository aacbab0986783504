//! What a result says of the choice: what was tried, why nothing was graded, and which function was the nearest.

use itertools::Itertools;

use super::Choice;
use crate::error::{Error, Result};
use crate::exercise::convention::Convention;
use crate::exercise::family::Group;
use crate::exercise::handout::Handout;
use crate::exercise::written_call::Outlet;
use crate::judge::advice::Search;
use crate::judge::one_call;
use crate::judge::result::{Graded, NEAREST, Named};
use crate::judge::verdict::award;
use crate::language::unqualified;
use crate::matching::{self, Attempt, Found, Obstacle};
use crate::model::types::Type;
use crate::model::value::Value;
use crate::model::verdict::Verdict;
use crate::submission::{Rejection, interface, select};
use crate::text;

const MOST_LISTED: usize = 8;
/// What glibc says when it is asked to free an input, as it takes the margin before it for a header.
const FREED_INPUT: &str = "munmap_chunk(): invalid pointer";

/// A failure is in doubt while a function with the exercise's name was not graded. See [`Found::ungraded`].
pub(super) fn with_doubt_of(ungraded: &[(String, String)], mut graded: Graded) -> Graded {
    let is_rival = |(file, _): &&(String, String)| graded.file.as_ref() != Some(file) || graded.has_nothing_right();
    let rival = ungraded.iter().find(is_rival).filter(|_| !graded.verdict.is_success());
    if let Some((_, why)) = rival {
        graded.add_doubt(why.clone());
    }
    graded
}

/// Where a bridge was called, the result names the call that it makes, and an example shows its code.
pub(super) fn in_the_students_terms(graded: &mut Graded, attempt: &Attempt) {
    let Some(bridge) = &attempt.bridge else { return };
    if let Some(matched) = &mut graded.matched {
        *matched = matched.parse().map_or_else(|_| matched.clone(), |call| bridge.told(&call));
    }
    if let Some(example) = &mut graded.counterexample {
        example.call = format!("{}\n{}", bridge.code.lines().map(text::inert_line).join("\n"), example.call);
    }
}

impl Choice<'_> {
    pub(super) fn told(&self, attempt: &Attempt) -> String {
        match () {
            () if attempt.name() == attempt.file.name => attempt.file.name.clone(),
            () if self.submission.is_single_file => format!("`{}`", attempt.name()),
            () => format!("`{}` in {}", attempt.name(), attempt.file.name),
        }
    }

    /// Says where an answer that was not returned was read. A sentence that could not be read is no wrong answer.
    pub(super) fn with_outlet_explained(&self, mut graded: Graded, attempt: &Attempt) -> Graded {
        let (outlet, told) = (&attempt.score.call.outlet, self.told(attempt));
        let place = match outlet.variable() {
            Some(path) => format!("`{}`, which was set back before each call", unqualified(path)),
            None if outlet.is_printed() => "what it prints".to_owned(),
            None if *outlet == Outlet::InWords => "the words or the rounded number that it returns".to_owned(),
            None => return graded,
        };
        let is_read = outlet.variable().is_none();
        let is_unread = |text: &str| is_read && (self.task.exercise.answer.kind != Type::String || text.is_empty());
        let actual = graded.counterexample.as_ref().and_then(|example| Some((example.actual.as_ref()?, &example.call)));
        let remark = format!("{told} does not return a plain answer, so that was read from {place}.");
        match actual {
            Some((Value::Text(text), call)) if is_unread(text) => {
                let verb = if outlet.is_printed() { "prints its answer" } else { "answers in words" };
                let call = call.replace('\n', " ");
                return self.undecided(format!("{told} {verb}. For `{call}`, none could be read in `{text}`."));
            }
            // The statement of an assignment asks for a result, and what that is worth is for its instructor to say.
            _ if self.task.is_assigned || actual.is_some() && is_read => graded.add_doubt(remark),
            _ => graded.warnings.push(remark),
        }
        graded
    }

    /// A function that fails because `main` has not run first may have no bug.
    pub(super) fn unless_set_up_is_lacking(&self, graded: Graded, attempt: &Attempt) -> Graded {
        let has_failed = matches!(graded.verdict, Verdict::Crash | Verdict::Timeout | Verdict::WrongAnswer);
        match attempt.lacks_global(&graded.summary).filter(|_| has_failed) {
            Some(global) => {
                let start = matching::may_be_it(attempt.name(), &attempt.file.name);
                self.undecided(format!("{start}, but it needs `{global}`, which other code in the file sets up."))
            }
            None => graded,
        }
    }

    /// A helper may fail only on inputs that its entry point would never give it.
    pub(super) fn unless_entry_is_uncalled(&self, graded: Graded, attempt: &Attempt) -> Graded {
        let has_failed =
            matches!(graded.verdict, Verdict::Crash | Verdict::Timeout | Verdict::WrongAnswer | Verdict::TooSlow);
        match attempt.uncalled_entry.as_ref().filter(|_| has_failed && !attempt.is_as_stated()) {
            Some(entry) => {
                let (start, helper) = (matching::may_be_it(entry, &attempt.file.name), attempt.name());
                self.undecided(format!(
                    "{start}, but it could not be called. By itself, its helper `{helper}` got `{}`.",
                    graded.verdict.name()
                ))
            }
            None => graded,
        }
    }

    /// Making the object is counted, and a constructor that copies the list breaks any bound below n.
    pub(super) fn unless_constructor_is_slow(&self, graded: Graded, attempt: &Attempt) -> Graded {
        let has_object = attempt.score.call.to_constructor > 0 && self.task.exercise.growth.bound.is_sublinear();
        let hot_line = graded.growth.as_ref().and_then(|growth| Some(growth.hot_spot.as_ref()?.line.place.line));
        if !has_object || graded.verdict != Verdict::TooSlow || hot_line.is_some_and(|line| attempt.runs_line(line)) {
            return graded;
        }
        let start = matching::may_be_it(attempt.name(), &attempt.file.name);
        self.undecided(format!(
            "{start}, and its answers are right. But its constructor seems to copy the list, which hides its own cost."
        ))
    }

    /// A function may expect an array from `malloc` or `new`, and free it. The statement's own function may not.
    pub(super) fn unless_input_was_freed(&self, graded: Graded, attempt: &Attempt) -> Graded {
        let is_bad_free = graded.details.as_ref().is_some_and(|said| said.contains(FREED_INPUT));
        if graded.verdict != Verdict::Crash
            || !is_bad_free
            || graded.summary.contains("overflow")
            || attempt.is_as_stated()
        {
            return graded;
        }
        let start = matching::may_be_it(attempt.name(), &attempt.file.name);
        self.undecided(format!("{start}, but it seems to free the array that it is given."))
    }

    /// With no name to say so, a merge sort somewhere in a folder is not the student's quicksort.
    pub(super) fn unless_other_work(&self, mut graded: Graded, attempt: &Attempt) -> Graded {
        let is_among_others = self.submission.sources().len() > 1 && !self.submission.is_single_file;
        if is_among_others && graded.verdict == Verdict::Forbidden && attempt.is_nameless() {
            return self.undecided(format!("{} may be other work. {}", self.told(attempt), graded.summary));
        }
        let is_sort = self.task.exercise.answer.in_place;
        if is_among_others && is_sort && graded.score > 0.0 && attempt.lies_in_other_work(&self.task.exercise) {
            graded.add_doubt(format!("{} may be only a helper for another task.", self.told(attempt)));
        }
        let is_stray = graded.method.named == Named::Other && attempt.may_be_another_exercises(&self.task.exercise);
        if !is_stray || self.submission.is_single_file || graded.score == 0.0 {
            return graded;
        }
        let method = graded.method.text.clone().unwrap_or_default();
        let why = format!("{} may be other work. {method}", self.told(attempt));
        if self.submission.sources().len() > 1 && graded.verdict.is_success() {
            return self.undecided(why);
        }
        graded.add_doubt(why);
        graded
    }

    /// A suggestion is for the instructor's handout, which need not name this student's call.
    pub(super) fn reword_suggestion(&self, graded: &mut Graded, overruled: Option<&Attempt>) {
        let without_call = |handout: Handout| Handout { call: self.task.handout.call.clone(), ..handout };
        let suggested = graded.suggested.take().or_else(|| {
            let attempt = overruled.filter(|attempt| attempt.score.is_all_right)?;
            Some(Handout { conventions: attempt.score.conventions.clone(), ..self.task.handout.clone() })
        });
        graded.suggest(suggested.map(without_call));
    }

    pub(super) fn without_attempt(&self, found: Found, stated: Option<Graded>) -> Result<Graded> {
        let (sources, task) = (self.submission.sources(), self.task);
        let mut graded = match found.obstacle {
            Some((Obstacle::Broken(file, rejection), points)) => {
                let language = Some(file.language.info().id.to_owned());
                let doubt = format!("Only its path says that {} is for this exercise.", file.name);
                let mut graded = Graded { file: Some(file.name), language, ..one_call::rejected(task, *rejection) };
                if points < matching::OWN_NAME && sources.len() > 1 && !task.handout.is_for_programs(&task.exercise) {
                    graded.add_doubt(doubt);
                }
                graded
            }
            Some((Obstacle::Uncallable(why), _)) => match stated.filter(|stated| stated.counterexample.is_some()) {
                Some(stated) => return Ok(stated),
                None => self.undecided(why),
            },
            None => {
                if let Some(why) = select::out_of_reach(self.submission, task) {
                    return Err(Error::Usage(why));
                }
                let mut graded = one_call::rejected(task, Rejection::missing(sources, task));
                if !sources.is_empty() {
                    (graded.summary, graded.hint) = (self.what_was_tried(&found.tried), None);
                }
                found.doubt.into_iter().for_each(|why| graded.add_doubt(why));
                graded
            }
        };
        graded.warnings.splice(0..0, self.submission.unread.iter().take(5).cloned());
        Ok(graded)
    }

    fn what_was_tried(&self, tried: &[String]) -> String {
        let listed = |names: Vec<String>| {
            let more = names.len().checked_sub(MOST_LISTED + 1).map(|rest| format!(" and {} more", rest + 1));
            names.iter().take(MOST_LISTED).join(", ") + &more.unwrap_or_default()
        };
        let functions = self.submission.sources().iter().flat_map(|source| source.functions()).unique().collect_vec();
        let detail = match () {
            () if !tried.is_empty() => format!(
                "These were run on small inputs, and none came near the right answers: {}.",
                listed(tried.iter().unique().cloned().collect())
            ),
            () if self.task.handout.is_for_programs(&self.task.exercise) => {
                "There is no whole program to run.".to_owned()
            }
            () if functions.is_empty() => "No function was found at all.".to_owned(),
            () => format!("No function can take its input. Functions found: {}.", listed(functions)),
        };
        let place = match self.submission.sources() {
            [only] => only.name.clone(),
            _ if self.task.files.is_empty() => "this folder".to_owned(),
            _ => self.task.files.to_string(),
        };
        format!("Nothing in {place} attempts {}. {detail}", self.task.exercise.id)
    }

    /// No input was tried, so it earns nothing until a person has looked.
    pub(super) fn undecided(&self, why: String) -> Graded {
        let summary = format!("ograde cannot tell whether this solves the exercise, so it was not graded. {why}");
        let mut graded = Graded::uncalled(self.task, Verdict::Inconclusive, summary);
        graded.untried_groups = vec![Group::Tiny, Group::Random, Group::Adversarial];
        graded.hint = Some(format!(
            "Write a function that takes the input as its arguments and returns the answer. `ograde show {}` prints one.",
            self.task.exercise.id
        ));
        award(&mut graded, self.task);
        graded
    }

    /// Names the function that the student most likely meant, with the handout that it would fit.
    pub(super) fn with_near_miss(&self, mut graded: Graded, found: Found) -> Graded {
        let Some(attempt) = found.attempts.first() else { return graded };
        let (task, score, submission) = (self.task, &attempt.score, attempt.within(self.submission));
        if graded.verdict == Verdict::Missing {
            graded.summary += &format!(" {NEAREST} {}.", self.told(attempt));
        }
        let mut found_as = matching::under(task, &score.call, &[]);
        found_as.handout.conventions = score.conventions.clone();
        let Ok(call) = interface::of(&found_as).call(attempt.file.language) else { return graded };
        // The call itself says `k - 1`.
        found_as.handout.conventions.retain(|each| *each != Convention::RankFromZero);
        let mut written = call.written();
        if attempt.file.outline().named(&written.function).count() == 1 {
            written.function = unqualified(&written.function).to_owned();
        }
        let is_renamed = written == attempt.file.language.default_call(&task.exercise, &written.function);
        let usual_name = attempt.file.language.function_name(&task.exercise.function);
        let function = Some(written.function.clone()).filter(|name| *name != usual_name);
        let renamed = Handout { function, call: None, ..found_as.handout.clone() };
        let handouts = [is_renamed.then_some(renamed), Some(Handout { call: Some(written), ..found_as.handout })];
        let fitted = |handout| {
            Search::new(task, self.options.progress).starting_from(&submission, handout, self.options.seed).ok()?
        };
        if graded.suggestion.is_none() {
            graded.suggest(handouts.into_iter().flatten().find_map(fitted));
        }
        graded
    }
}
