//! Rules on the requirements that are about recursion and loops. A failure is only ever what was seen.

use itertools::Itertools;

use super::calls_in_words;
use super::observe::{Observed, is_nameless};
use crate::host::Location;
use crate::judge::exam::Exam;
use crate::method::{CallTree, Recursion};

pub enum Ruling {
    Holds,
    Fails(String, Option<Location>),
    /// Why, to complete "because ...".
    Unseen(String),
}

impl Observed {
    /// Where there is no bound, the depth may follow the values and not the size, as Euclid's does.
    pub(super) fn has_real_recursion(&self, exam: Exam) -> bool {
        let depths =
            |cycle: Vec<usize>| self.trees.iter().map(|tree| tree.nesting(&cycle[..1]).depth.max(1)).unique().count();
        self.recursions.iter().any(|each| each.deepens)
            || exam.exercise().answers_only
                && self.trees.iter().flat_map(CallTree::cycles).unique().any(|cycle| depths(cycle) > 2)
    }

    fn unless_blind(&self, ruling: Ruling) -> Ruling {
        self.blind_spot.clone().map_or(ruling, Ruling::Unseen)
    }

    pub(super) fn lack_of_recursion(&self) -> Ruling {
        self.unless_blind(match self.recursions.first().map(|token| self.place_of(token)) {
            Some(place) => {
                let clause = format!("`{}` calls itself, but the calls nest no deeper as n grows", place.function);
                Ruling::Fails(clause, Some(place))
            }
            None => Ruling::Fails("it makes no recursive call".into(), None),
        })
    }

    pub(super) fn divides(&self, exam: Exam) -> Ruling {
        // Where the cost is 2^n, a call on n - 1 has half of the work.
        let halves_the_work =
            |each: &Recursion| exam.exercise().growth.bound.is_exponential() && each.is_main && each.calls() > 1;
        let Some(deepening) = self.recursions.iter().find(|each| each.deepens) else { return self.lack_of_recursion() };
        if deepening.solves() || halves_the_work(deepening) {
            return Ruling::Holds;
        }
        let place = self.place_of(deepening);
        let through = deepening.cycle.iter().map(|&mark| is_nameless(&self.marks.places[mark]));
        if deepening.is_main && !through.into_iter().all_equal() {
            // A continuation runs inside the call that has just ended, so siblings seem to nest.
            return Ruling::Unseen("its calls pass through closures, which hide the sizes of their parts".into());
        }
        if deepening.is_main && exam.exercise().growth.cutoff.is_none() && self.marks.are_complete {
            let clause = format!("`{}` makes {}, which is no fraction of n", place.function, calls_in_words(deepening));
            return Ruling::Fails(clause, Some(place));
        }
        let clause =
            format!("the recursion of `{}` is a helper, and does not split the problem itself", place.function);
        self.unless_blind(Ruling::Fails(clause, Some(place)))
    }

    pub(super) fn avoids_recursion(&self) -> Ruling {
        // One decorator around two functions is called inside itself, and is no recursion.
        let is_real = |tree: &CallTree, cycle: &[usize]| {
            cycle.len() == 1 || cycle.iter().filter(|&&function| tree.nesting(&[function]).depth > 1).count() > 1
        };
        let found = self.trees.iter().find_map(|tree| tree.cycles().into_iter().find(|cycle| is_real(tree, cycle)));
        match found.map(|cycle| self.marks.places[cycle[0]].clone()) {
            Some(place) => Ruling::Fails(format!("`{}` calls itself", place.function), Some(place)),
            None => self.unless_blind(Ruling::Holds),
        }
    }

    pub(super) fn avoids_loops(&self, exam: Exam) -> Ruling {
        // A whole program reads and prints with loops, so there only those inside its recursion count.
        let main = self.recursions.iter().find(|each| each.deepens).filter(|_| exam.hosts.abilities().starts_anew());
        let first_loop = |tree: &CallTree| {
            let owners = main.map(|main| tree.owners(&main.cycle));
            let is_counted = |at: &usize| owners.as_ref().is_none_or(|owners| owners[*at].is_some());
            (0..tree.calls.len()).filter(is_counted).find_map(|at| tree.calls[at].last_loop)
        };
        match self.trees.iter().find_map(first_loop) {
            Some(mark) => Ruling::Fails("it runs a loop".into(), Some(self.marks.places[mark].clone())),
            None if self.trees.is_empty() || !self.marks.are_complete => self.unless_blind(Ruling::Holds),
            None => Ruling::Holds,
        }
    }
}
