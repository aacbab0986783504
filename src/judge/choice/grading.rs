//! Grades one attempt in full, with the call that the trial found and the conventions that the task allows.

use itertools::Itertools;

use super::{Choice, explain};
use crate::assignment::Task;
use crate::error::Result;
use crate::exercise::convention::Convention;
use crate::exercise::handout::{Handout, meaning};
use crate::exercise::written_call::{Outlet, WrittenCall};
use crate::judge::one_call;
use crate::judge::result::Graded;
use crate::language::unqualified;
use crate::matching::{self, Attempt, Standing};
use crate::model::verdict::Verdict;
use crate::submission::interface;

impl Choice<'_> {
    pub(super) fn grade(&self, attempt: &Attempt, stated: Option<&Graded>) -> Result<Graded> {
        let graded = self.grade_call(attempt, stated)?;
        let own = attempt.with_its_own_call().filter(|_| graded.counterexample.is_some());
        let again = own.map(|own| self.grade_call(&own, stated)).transpose()?;
        Ok(again.filter(|again| again.score > graded.score).unwrap_or(graded))
    }

    fn grade_call(&self, attempt: &Attempt, stated: Option<&Graded>) -> Result<Graded> {
        let (task, score) = (self.task, &attempt.score);
        let is_program = task.handout.is_for_programs(&task.exercise);
        let own = &task.handout.conventions;
        let is_bound =
            task.is_assigned || attempt.is_as_stated() || is_program || own.iter().any(|each| each.is_about_meaning());
        if is_bound && score.call.outlet == Outlet::OrRaises {
            let mut graded = self.grade_call(&attempt.with_its_answer_returned(), stated)?;
            graded.add_doubt(format!("{} raises an exception to say that there is no answer.", self.told(attempt)));
            return Ok(graded);
        }
        let is_accepted = task.handout.accepts(&score.conventions);
        let is_bound = is_bound && !is_accepted;
        let has_target = score.conventions.contains(&Convention::OneTarget);
        if is_bound && has_target && !own.contains(&Convention::OneTarget) {
            let why = "gives the distance to one vertex, and the assignment asks for the distances to all";
            return Ok(self.undecided(format!("{} {why}.", self.told(attempt))));
        }
        // All the distances include the one that was asked for.
        let is_kept = |each: &&Convention| **each != Convention::OneTarget || has_target || attempt.is_as_stated();
        let conventions = match is_bound {
            true => own
                .iter()
                .filter(is_kept)
                .chain(score.conventions.iter().filter(|each| !each.is_about_meaning()))
                .copied()
                .unique()
                .collect(),
            false => score.conventions.clone(),
        };
        let is_overruled = conventions.iter().sorted().ne(score.conventions.iter().sorted());
        // The stated call names no class, so it is the same only where one class has such a function.
        let has_one_owner = attempt.file.outline().named(&score.call.function).map(|each| &each.scopes).all_equal();
        let plain_call = WrittenCall { function: unqualified(&score.call.function).to_owned(), ..score.call.clone() };
        let is_same_call =
            |stated: &Graded| conventions == *own && has_one_owner && stated.matched == Some(plain_call.to_string());
        let stated = stated.filter(|graded| {
            graded.file.as_ref() == Some(&attempt.file.name)
                && (graded.counterexample.is_some() || graded.verdict == Verdict::TooSlow && is_same_call(graded))
                && (!is_accepted || conventions == *own)
                // The stated call passes plain lists and tuples, on which a function for other types can only crash.
                && !(score.has_other_types && score.right > 0)
                && (is_program
                    || attempt.is_as_stated() && (attempt.standing != Standing::Right || is_same_call(graded)))
        });
        let handout = Handout { conventions, ..matching::under(task, &score.call, &[]).handout };
        let (mut matched, submission) = (Task { handout, ..task.clone() }, attempt.within(self.submission));
        let mut graded = match stated {
            Some(graded) => graded.clone(),
            None if interface::of(&matched).call(attempt.file.language).is_err() => {
                self.undecided(format!("{} takes no modulus, and the assignment has one.", self.told(attempt)))
            }
            None if !is_accepted
                && own.contains(&Convention::NoModulus)
                && !score.conventions.contains(&Convention::NoModulus) =>
            {
                return Ok(
                    self.undecided(format!("{} takes a modulus, and the assignment has none.", self.told(attempt)))
                );
            }
            None => one_call::grade(&submission, &matched, self.options)?.graded,
        };
        graded = self.unless_set_up_is_lacking(self.with_own_modulus(graded, attempt, &mut matched)?, attempt);
        graded = self.unless_constructor_is_slow(self.unless_entry_is_uncalled(graded, attempt), attempt);
        graded = self.with_outlet_explained(self.unless_input_was_freed(graded, attempt), attempt);
        explain::in_the_students_terms(&mut graded, attempt);
        graded.warnings.splice(
            0..0,
            self.submission.unread.iter().take(5).filter(|why| !graded.warnings.contains(why)).cloned().collect_vec(),
        );
        self.reword_suggestion(&mut graded, is_overruled.then_some(attempt));
        let inferred = matched
            .handout
            .conventions
            .iter()
            .filter(|each| !own.contains(each))
            .map(|each| meaning(each) + ".")
            .join(" ");
        let call = graded.matched.as_ref().filter(|_| !attempt.is_as_stated() || score.cost > 0);
        let note = call.map(|call| format!("It was called as `{call}`. {inferred}").trim_end().to_owned());
        let fixed = score.only_size.filter(|_| !graded.verdict.is_success()).map(|count| {
            format!("It was right only on graphs of {count} vertices. It must work for any number of them.")
        });
        graded.notes.splice(0..0, note.into_iter().chain(fixed));
        let is_zero_among_files = self.submission.sources().len() > 1 && graded.has_nothing_right();
        if !attempt.is_as_stated() && !score.is_sure() && !is_program {
            graded.add_doubt("Few of its answers are right, so this may not be the call that was meant.".to_owned());
        } else if attempt.is_called_otherwise() && graded.counterexample.is_some() {
            graded.add_doubt(format!("Its own file calls {} with another range.", self.told(attempt)));
        } else if attempt.is_nameless() && is_zero_among_files {
            graded.add_doubt(format!("No name says that {} is for this exercise.", self.told(attempt)));
        } else if attempt.may_be_a_namesake() && is_zero_among_files {
            graded.add_doubt(format!("{} may be a draft, or may be for another task.", self.told(attempt)));
        }
        Ok(graded)
    }
}
