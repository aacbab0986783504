//! Which of a submission's functions or programs is graded.
//!
//! The task's own call is made first where it plainly fits. Otherwise, or if nothing that it returns is right, the
//! solution is looked for by what it does. Under `match = "exact"`, what is found only explains the result.

mod explain;
mod grading;
mod overlap;
mod own_modulus;

use itertools::Itertools;

use super::one_call::{self, Attempted, Options};
use super::result::{Graded, Named};
use crate::assignment::Task;
use crate::error::Result;
use crate::exercise::catalogue;
use crate::growth::EXPONENTIAL;
use crate::host::launcher::reaper;
use crate::matching::{self, Attempt, Found, Standing};
use crate::model::verdict::Verdict;
use crate::submission::{Submission, select};
pub use overlap::compare_exercises;

/// Each is a whole check.
const MOST_GRADED: usize = 6;

struct Choice<'a> {
    submission: &'a Submission,
    task: &'a Task,
    options: &'a Options<'a>,
}

pub fn grade(submission: &Submission, task: &Task, options: &Options) -> Result<Graded> {
    let mut graded = choose_and_grade(submission, task, options)?;
    // It is built under a longer name if it includes a header from above its folder.
    if let ([only], true) = (submission.sources(), submission.is_single_file) {
        let hot_line = graded.growth.iter_mut().filter_map(|growth| Some(&mut growth.hot_spot.as_mut()?.line));
        let of_lines = graded.lines.iter_mut().chain(hot_line).map(|line| &mut line.place.file);
        for name in graded.file.iter_mut().chain(of_lines).filter(|name| **name == only.name) {
            *name = only.file_name().to_owned();
        }
    }
    Ok(graded)
}

fn choose_and_grade(submission: &Submission, task: &Task, options: &Options) -> Result<Graded> {
    let (choice, handout) = (Choice { submission, task, options }, &task.handout);
    if let Some(variant) = choice.variants().find(|variant| choice.is_only_offered_as(variant)) {
        return choose_and_grade(submission, &variant, options);
    }
    let is_program = handout.is_for_programs(&task.exercise);
    let stated =
        matching::is_plain(submission, task)?.then(|| one_call::grade(submission, task, options)).transpose()?;
    let stated = match stated {
        Some(stated) if choice.is_settled(&stated)? => return Ok(stated.graded),
        stated => stated.map(|stated| stated.graded),
    };
    let found = choice.find();
    match stated {
        Some(stated) if !is_program && (!task.matches_any() || handout.call.is_some()) => {
            // It only adds to the report, so trouble with it changes nothing.
            Ok(choice.with_near_miss(stated, found.unwrap_or_default()))
        }
        stated => {
            let found = found?;
            let (ungraded, earned) = (found.ungraded.clone(), stated.clone().filter(|stated| stated.score > 0.0));
            let chosen = choice.among(found, stated)?;
            let best = earned.filter(|stated| stated.score > chosen.score && !is_program).unwrap_or(chosen);
            Ok(explain::with_doubt_of(&ungraded, best))
        }
    }
}

/// Such a recursion is the definition written out, which students keep beside their solution.
fn is_exponential(graded: &Graded) -> bool {
    graded.growth.as_ref().is_some_and(|growth| growth.families.iter().any(|family| family.class == EXPONENTIAL))
}

impl Choice<'_> {
    fn find(&self) -> Result<Found> {
        (self.options.progress)("finding the solution");
        matching::find(self.submission, self.task, reaper::scratch()?.path(), self.options.seed)
    }

    /// Whether the task's own call was the student's attempt, whatever came of it.
    fn is_settled(&self, Attempted { graded, is_misfit }: &Attempted) -> Result<bool> {
        let (submission, handout) = (self.submission, &self.task.handout);
        let is_opaque =
            handout.adapter.is_some() || submission.sources().iter().all(|each| each.language.info().is_prebuilt());
        // A program that was handed in alone is meant for the exercise, and one that gives no answer may be.
        let eligible = submission.sources().iter().filter(|source| select::is_eligible(submission, self.task, source));
        let has_answered = graded.counterexample.as_ref().is_some_and(|example| example.actual.is_some());
        let is_named_program =
            handout.is_for_programs(&self.task.exercise) && !is_misfit && (eligible.count() == 1 || !has_answered);
        let is_always_wrong = graded.counterexample.is_some() && graded.failed_groups.len() == 3;
        if !is_opaque && !handout.accepted.is_empty() && graded.counterexample.is_some() {
            return Ok(false);
        } else if is_opaque || is_named_program {
            return Ok(true);
        } else if *is_misfit || is_always_wrong {
            return Ok(false);
        }
        // Another file may have a later version, or the solution itself where this is a starter that does not compile.
        let (file, is_partly_right) = (graded.file.as_deref(), !graded.has_nothing_right());
        Ok(graded.verdict.is_success()
            || !matching::may_be_outside(file.as_slice(), is_partly_right, submission, self.task)?)
    }

    /// With no assignment, the same problem may be solved on other types.
    fn variants(&self) -> impl Iterator<Item = Task> {
        let (task, handout) = (self.task, &self.task.handout);
        let is_free = !task.is_assigned && task.matches_any() && handout.flags() == handout.rules_alone().flags();
        let others = task.exercise.variants.iter().filter(move |_| is_free).filter_map(|id| catalogue::find(id).ok());
        others.map(|exercise| {
            let mut variant = Task { handout: handout.rules_alone(), ..Task::new(exercise, &task.settings) };
            variant.exercise.variants.clear();
            variant
        })
    }

    fn is_only_offered_as(&self, variant: &Task) -> bool {
        let is_offered = |task: &Task| {
            self.submission.sources().iter().any(|source| task.exercise.is_offered_in(source.language.info().id))
        };
        !is_offered(self.task) && is_offered(variant)
    }

    /// `stated` is what came of the task's own call, if it was made.
    fn among(&self, found: Found, stated: Option<Graded>) -> Result<Graded> {
        if found.attempts.iter().all(|attempt| attempt.standing == Standing::Named) {
            for variant in self.variants().filter(|variant| {
                self.submission.sources().iter().any(|each| variant.exercise.is_offered_in(each.language.info().id))
            }) {
                let other = Choice { task: &variant, ..*self };
                let found = other.find()?;
                if found.attempts.iter().any(|attempt| attempt.standing < Standing::Named) {
                    let mut graded = other.among(found, None)?;
                    graded.notes.push(format!(
                        "It was graded as {}, which sets the same problem on the types that it takes.",
                        variant.exercise.id
                    ));
                    return Ok(graded);
                }
            }
        }
        let (right, flawed): (Vec<&Attempt>, Vec<&Attempt>) =
            found.attempts.iter().partition(|each| each.standing == Standing::Right);
        let obstacle_points = found.obstacle.as_ref().map(|(_, points)| *points);
        let Some(&first) = right.first() else {
            // The statement's function that does not compile is likelier than one that is partly right by chance.
            let least_points = if stated.as_ref().is_some_and(|stated| stated.verdict == Verdict::CompileError) {
                1
            } else {
                i32::MIN
            };
            let is_clear = |best: &Attempt| {
                best.standing == Standing::NearlyRight
                    && best.score.is_sure()
                    && !best.is_named_naive()
                    && best.points() >= least_points
            };
            return match flawed.first().filter(|best| is_clear(best) || Some(best.points()) >= obstacle_points) {
                Some(best) => self.grade(best, stated.as_ref()),
                None => self.without_attempt(found, stated),
            };
        };
        // A file for this exercise that cannot be graded is not made good by a helper from another task.
        if right.iter().all(|each| each.is_side_work()) && found.has_obstacle_beside(first) {
            let why = format!("{} gave right answers, but seems to be for another task.", self.told(first));
            let mut shown = self.without_attempt(found, None)?;
            shown.add_doubt(why);
            return Ok(shown);
        }
        let is_rival = |other: &&&Attempt| {
            let least = first.points() + i32::from(other.standing == Standing::Named && !other.is_named_improved());
            // A starter may be left beside the solution as it came.
            let is_meant = first.is_recursive() || first.file.name != other.file.name && !first.is_nameless();
            let is_stub = other.score.is_constant && !other.calls(first) && is_meant && !first.is_named_naive();
            // What only uses the solution for something else, such as a median, is partly right under some odd call.
            let is_user = other.calls(first) && !other.is_named() && other.has_unusual_call();
            other.points() >= least && !first.calls(other) && !is_user && !is_stub && !other.is_stranger_to(first)
        };
        let rival = flawed.iter().find(is_rival);
        // The statement's own function is the attempt however wrong it is, unless it is still a stub.
        let is_real = |other: &Attempt| {
            other.standing == Standing::NearlyRight
                || other.is_as_stated() && (other.calls(first) || other.is_recursive())
        };
        let is_likelier = |other: &Attempt| {
            other.points() > first.points() && !(first.is_contender() && other.file.name != first.file.name)
        };
        if let Some(named) = rival.filter(|other| is_likelier(other) && is_real(other)) {
            let mut shown = self.grade(named, stated.as_ref())?;
            // A twin for a stress test seldom recurses, and seldom has the exercise's name.
            let is_no_twin = first.points() > 0 || first.points() == 0 && first.is_recursive();
            if first.file.name != named.file.name && is_no_twin && !shown.verdict.is_success() {
                shown.add_doubt(format!("{} gave right answers, and was not graded.", self.told(first)));
            }
            return Ok(shown);
        }
        let mut graded = self.best_of(&right, stated.as_ref())?;
        // A right function that is slow, or hands the work to a library, is what a stress test compares with.
        let is_twin = first.is_named_naive()
            || matches!(graded.verdict, Verdict::TooSlow | Verdict::WrongMethod | Verdict::Forbidden)
                && !(first.is_recursive() && first.is_named() && !is_exponential(&graded))
                && graded.method.named != Named::Seen;
        // Where both fail, the bug that matters is in the one that recurses.
        let is_plainer =
            |rival: &Attempt| !graded.verdict.is_success() && rival.is_recursive() && !first.is_recursive();
        match rival {
            Some(attempt) if is_twin || is_plainer(attempt) => {
                let mut shown = self.grade(attempt, stated.as_ref())?;
                if !is_twin && graded.suggestion.is_some() {
                    let call = graded.matched.unwrap_or_default();
                    shown.add_doubt(format!("`{call}` would be right under another handout, and was not graded."));
                }
                return Ok(shown);
            }
            Some(attempt) if !attempt.calls(first) || attempt.points() > first.points() => {
                let told = self.told(attempt);
                graded.add_doubt(format!(
                    "{told} has wrong answers, and was not graded. It may be the solution that was meant."
                ));
            }
            // Beside an exponential twin, code that could not be tried need only be named as well as it is.
            _ if is_twin && obstacle_points >= Some(first.points() + i32::from(!is_exponential(&graded))) => {
                return self.without_attempt(found, None);
            }
            _ if obstacle_points > Some(first.points()) => {
                graded
                    .add_doubt(format!("{} was graded, though other code has the exercise's name.", self.told(first)));
            }
            _ => {}
        }
        Ok(graded)
    }

    /// Grades those that the names favour equally, until one passes. A bug is shown before a slow twin. Where the names
    /// do not say, the one that uses the exercise's method is meant, whatever its verdict.
    fn best_of(&self, right: &[&Attempt], stated: Option<&Graded>) -> Result<Graded> {
        let mut results: Vec<(&Attempt, Graded)> = Vec::new();
        let is_other_method = |graded: &Graded| graded.method.named == Named::Other;
        // The exercise's name often goes to the naive way, and the solution beside it has another.
        let is_favoured = |attempt: &Attempt, results: &[(&Attempt, Graded)]| {
            let is_beside = attempt.file.name == right[0].file.name && attempt.points() >= 0;
            let is_naive = |(first, graded): &(&Attempt, Graded)| {
                is_exponential(graded)
                    || graded.verdict == Verdict::TooSlow && !first.is_recursive() && attempt.is_recursive()
            };
            attempt.points() == right[0].points()
                || attempt.is_contender()
                || is_beside && results.first().is_some_and(is_naive)
        };
        let mut favoured = Vec::new();
        for attempt in right {
            let has_only_other_methods = results.iter().all(|(_, graded)| is_other_method(graded));
            let is_favoured = is_favoured(attempt, &results);
            if results.len() == MOST_GRADED {
                break;
            } else if !(is_favoured || has_only_other_methods && !right[0].is_named()) {
                continue;
            }
            favoured.extend(is_favoured.then_some(*attempt));
            let graded = self.grade(attempt, stated)?;
            let is_settled = graded.verdict == Verdict::Pass && !is_other_method(&graded);
            results.push((attempt, graded));
            if is_settled {
                break;
            }
        }
        let is_kept = |attempt: &Attempt| favoured.iter().any(|each| std::ptr::eq(*each, attempt));
        // A function by another method has answered only if nothing else has.
        let is_meant = |(attempt, graded): &(&Attempt, Graded)| {
            graded.method.named == Named::Seen || !is_other_method(graded) && is_kept(attempt)
        };
        if results.iter().any(|(_, graded)| graded.method.named == Named::Seen) {
            results.retain(is_meant);
        } else {
            results.retain(|(attempt, _)| is_kept(attempt));
        }
        let told = results
            .iter()
            .map(|(attempt, graded)| format!("{} ({})", self.told(attempt), graded.verdict.name()))
            .join(", ");
        let is_mixed = !results.iter().map(|(_, graded)| graded.verdict).all_equal();
        let rank = |(attempt, graded): &(&Attempt, Graded)| match graded.verdict {
            Verdict::Pass => 0,
            Verdict::Inconclusive => 1,
            Verdict::TooSlow if attempt.is_recursive() && !is_exponential(graded) => 2,
            Verdict::TooSlow if is_exponential(graded) => 5,
            Verdict::TooSlow | Verdict::WrongMethod => 4,
            Verdict::Forbidden => 6,
            _ => 3,
        };
        let (attempt, graded) = results.into_iter().min_by_key(rank).expect("at least one was graded");
        let mut graded = self.unless_other_work(graded, attempt);
        if is_mixed {
            graded.add_doubt(format!("More than one may be the solution: {told}."));
        }
        Ok(graded)
    }
}
