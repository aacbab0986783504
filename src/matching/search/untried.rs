//! Notes the code that may be the solution and gave no attempt, so that it is not reported as missing.

use std::cmp::Reverse;

use itertools::Itertools;

use super::{Obstacle, Search, may_be_it};
use crate::language::{Entry, SourceFile};
use crate::matching::attempt::Attempt;
use crate::matching::candidates::{Candidate, FileCandidates};
use crate::matching::names::{self, OWN_NAME, PLACE_NAME};
use crate::submission::interface;

const NEVER_RIGHT: &str = "but no call that was tried gave a right answer";

impl Search<'_> {
    /// Code that looks like the solution, though no call to it was right.
    pub(super) fn note_the_untried(&mut self, all: &[FileCandidates]) {
        if interface::of(self.task).entry() == Entry::Function {
            all.iter().for_each(|file| self.note_the_untried_in(file));
        }
        let is_unoffered = |source: &&SourceFile| {
            !self.task.exercise.is_offered_in(source.language.info().id)
                && names::affinity(&self.task.exercise, source, None).is_named
        };
        if let Some(source) = self.submission.sources().iter().find(is_unoffered) {
            let why = format!(
                "{} may be it, but the exercise is not offered in {}.",
                source.name,
                source.language.info().name
            );
            self.obstruct(Obstacle::Uncallable(why), 1);
        }
    }

    fn note_the_untried_in(&mut self, file: &FileCandidates) {
        let main = &file.files.main;
        let attempts = self.found.attempts.iter().filter(|attempt| attempt.file.name == main.name).collect_vec();
        let suspects = file
            .candidates
            .iter()
            .filter(|each| self.looks_like_it(each, &attempts) || self.is_unexplained(each, file, &attempts));
        let likeliest = suspects.min_by_key(|each| Reverse(each.affinity.points));
        let (why, points) = match likeliest {
            Some(each) => (why_no_attempt(each, main), each.affinity.points),
            None => match self.sign_in(file).filter(|_| attempts.is_empty()) {
                Some(sign) => sign,
                None => return,
            },
        };
        let has_only_a_twin = !attempts.is_empty() && likeliest.is_some_and(|each| each.is_recursive);
        if points >= OWN_NAME && !self.broken.contains(&main.name) && !main.is_aside() {
            self.found.ungraded.push((main.name.clone(), why.clone()));
        }
        let is_alone_and_unknown =
            self.submission.is_single_file && likeliest.is_some_and(|each| self.is_unknown(each));
        if points > 0 || has_only_a_twin || is_alone_and_unknown {
            self.obstruct(Obstacle::Uncallable(why), points);
        } else {
            self.found.doubt.get_or_insert(why);
        }
    }

    /// `attempts` are those of its file.
    fn looks_like_it(&self, each: &Candidate, attempts: &[&Attempt]) -> bool {
        let is_named = each.affinity.is_named_itself && each.affinity.points >= PLACE_NAME;
        let is_left_over = self.works_on_data(each) && attempts.iter().all(|attempt| attempt.is_named_naive());
        (is_named || is_left_over) && !each.is_getter && !attempts.iter().any(|attempt| covers(attempt, each))
    }

    /// A file that is handed in alone may be named after another of its tasks. A recursion in it that only crashed, and
    /// that serves no such task, may then want its input in a form that was not tried.
    fn is_unexplained(&self, each: &Candidate, file: &FileCandidates, attempts: &[&Attempt]) -> bool {
        let is_for_other_work =
            |other: &Candidate| other.is_other_work && (other.number == each.number || other.calls(each));
        self.submission.is_single_file
            && attempts.is_empty()
            && each.is_recursive
            && self.unseen.contains(&each.name)
            && file.candidates.iter().any(|other| other.is_other_work)
            && !file.candidates.iter().any(is_for_other_work)
    }

    /// Whether its body does the kind of work that a solution does, and no name speaks against it.
    fn works_on_data(&self, each: &Candidate) -> bool {
        let is_untried = !self.found.tried.contains(&each.name);
        let is_unbuilt = is_untried && !each.ways.is_empty();
        let is_in_doubt = each.is_recursive && (each.may_need_another_call() || is_unbuilt)
            || is_unbuilt && each.may_need_set_up
            || each.has_subscript && each.has_unusual_parameter;
        let does_the_work = each.has_subscript && (each.is_recursive || each.has_fitting_types && is_untried)
            || each.walks_a_tree
            || self.submission.is_single_file && is_in_doubt;
        does_the_work && !each.affinity.is_anothers && each.affinity.points >= 0
    }

    /// Whether the trial has not shown what it does.
    fn is_unknown(&self, each: &Candidate) -> bool {
        !self.found.tried.contains(&each.name)
            || self.unseen.contains(&each.name)
            || each.ways.is_empty()
            || each.walks_a_tree
            || each.may_need_another_call()
    }

    /// What says that a file is for the exercise, where none of its functions does, and how much it says.
    fn sign_in(&self, file: &FileCandidates) -> Option<(String, i32)> {
        let (main, points) = (&file.files.main, file.affinity.points);
        let name = &main.name;
        let is_about_it = self.submission.is_single_file && names::is_mentioned(&self.task.exercise, main);
        if main.outline().is_program && (points > 0 || is_about_it && file.candidates.is_empty()) {
            return Some((format!("{name} may solve it as a whole program, with no function to call."), points.max(1)));
        } else if points > 0 && !file.candidates.is_empty() {
            return Some((format!("{name} has its name, {NEVER_RIGHT}."), points));
        } else if !is_about_it {
            return None;
        }
        let mut classes = main.outline().functions.iter().flat_map(|method| main.outline().classes_of(method));
        let indexes = |each: &Candidate| each.has_subscript && !each.is_other_work && !each.affinity.is_anothers;
        match classes.find(|class| class.list().is_some()) {
            Some(own) => {
                Some((format!("{name} may solve it on its own type `{}`, which cannot be passed.", own.name), 1))
            }
            None => file.candidates.iter().any(indexes).then(|| (format!("{name} mentions it, {NEVER_RIGHT}."), 1)),
        }
    }
}

/// Whether grading the attempt also says what became of this function.
fn covers(attempt: &Attempt, each: &Candidate) -> bool {
    let is_its_core = each.helpers.contains(&attempt.candidate.number)
        && attempt.points() >= 0
        && (attempt.is_named() || attempt.is_recursive() || !each.is_recursive);
    attempt.candidate.number == each.number || attempt.candidate.calls(each) || is_its_core
}

fn why_no_attempt(each: &Candidate, file: &SourceFile) -> String {
    let has_a_call = !(each.ways.is_empty() && each.fallback_ways.is_empty());
    let why = if has_a_call { NEVER_RIGHT } else { "but its parameters cannot take the input" };
    format!("{}, {why}.", may_be_it(&each.name, &file.name))
}
