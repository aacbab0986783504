//! Notes the code that may be the solution and gave no attempt, so that it is not reported as missing.

use std::cmp::Reverse;

use itertools::Itertools;

use super::{Obstacle, Search, may_be_it};
use crate::language::{Entry, SourceFile};
use crate::matching::candidates::{Candidate, FileCandidates};
use crate::matching::names::{self, OWN_NAME, PLACE_NAME};
use crate::submission::interface;

impl Search<'_> {
    /// Code that looks like the solution, though no call to it was right.
    pub(super) fn note_the_untried(&mut self, all: &[FileCandidates]) {
        let is_function = interface::of(self.task).entry() == Entry::Function;
        for file in all.iter().filter(|_| is_function) {
            let (main, attempts) = (&file.files.main, &self.found.attempts);
            let own = attempts.iter().filter(|attempt| attempt.file.name == main.name).collect_vec();
            let is_covered = |each: &Candidate| {
                own.iter().any(|attempt| {
                    attempt.candidate.number == each.number
                        || attempt.candidate.calls(each)
                        || each.helpers.contains(&attempt.candidate.number)
                            && attempt.points() >= 0
                            && (attempt.is_named() || attempt.is_recursive() || !each.is_recursive)
                })
            };
            let is_unbuilt = |each: &Candidate| each.has_fitting_types && !self.found.tried.contains(&each.name);
            let looks_like_it = |each: &&Candidate| {
                let is_unseen = !each.ways.is_empty() && !self.found.tried.contains(&each.name);
                let is_alone_and_in_doubt = self.submission.is_single_file
                    && (each.is_recursive && (each.may_need_another_call() || is_unseen)
                        || is_unseen && each.may_need_set_up
                        || each.has_subscript && each.has_unusual_parameter);
                let works_on_data = (each.has_subscript && (each.is_recursive || is_unbuilt(each))
                    || each.walks_a_tree
                    || is_alone_and_in_doubt)
                    && !each.affinity.is_anothers
                    && each.affinity.points >= 0;
                !is_covered(each)
                    && !each.is_getter
                    && (each.affinity.is_named_itself && each.affinity.points >= PLACE_NAME
                        || works_on_data && own.iter().all(|attempt| attempt.is_named_naive()))
            };
            let likeliest =
                file.candidates.iter().filter(looks_like_it).min_by_key(|each| Reverse(each.affinity.points));
            let is_named_in_vain = file.affinity.points > 0 && own.is_empty();
            let (why, points) = match likeliest {
                Some(each) if each.ways.is_empty() && each.fallback_ways.is_empty() => (
                    may_be_it(&each.name, &main.name) + ", but its parameters cannot take the input.",
                    each.affinity.points,
                ),
                Some(each) => (
                    may_be_it(&each.name, &main.name) + ", but no call that was tried gave a right answer.",
                    each.affinity.points,
                ),
                None if is_named_in_vain && main.outline().is_program => (
                    format!("{} may solve it as a whole program, with no function to call.", main.name),
                    file.affinity.points,
                ),
                None if is_named_in_vain && !file.candidates.is_empty() => (
                    format!("{} has its name, but no call that was tried gave a right answer.", main.name),
                    file.affinity.points,
                ),
                None if own.is_empty() && self.is_about_it(file) => {
                    (format!("{} mentions it, but no call that was tried gave a right answer.", main.name), 1)
                }
                None => match self.own_container(file).filter(|_| own.is_empty()) {
                    Some(name) => {
                        (format!("{} may solve it on its own type `{name}`, which cannot be passed.", main.name), 1)
                    }
                    None => continue,
                },
            };
            if points >= OWN_NAME && !self.broken.contains(&main.name) && !main.is_aside() {
                self.found.ungraded.push((main.name.clone(), why.clone()));
            }
            let has_only_a_twin = !own.is_empty() && likeliest.is_some_and(|each| each.is_recursive);
            if points > 0
                || has_only_a_twin
                || self.submission.is_single_file
                    && likeliest.is_some_and(|each| {
                        !self.found.tried.contains(&each.name)
                            || each.ways.is_empty()
                            || each.walks_a_tree
                            || each.may_need_another_call()
                            || self.unseen.contains(&each.name)
                    })
            {
                self.obstruct(Obstacle::Uncallable(why), points);
            } else {
                self.found.doubt.get_or_insert(why);
            }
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

    /// Whether a file that was handed in alone mentions the exercise, and has a function that works on data unnamed.
    fn is_about_it(&self, file: &FileCandidates) -> bool {
        let works = |each: &Candidate| each.has_subscript && !each.is_other_work && !each.affinity.is_anothers;
        self.submission.is_single_file
            && self.own_container(file).is_none()
            && file.candidates.iter().any(works)
            && names::is_mentioned(&self.task.exercise, &file.files.main)
    }

    /// A class with a list and methods, in a file that was handed in alone and mentions the exercise.
    fn own_container<'f>(&self, file: &'f FileCandidates) -> Option<&'f str> {
        let main = &file.files.main;
        let mut classes = main.outline().functions.iter().flat_map(|method| main.outline().classes_of(method));
        let container = classes.find(|class| class.list().is_some())?;
        (self.submission.is_single_file && names::is_mentioned(&self.task.exercise, main)).then_some(&container.name)
    }
}
