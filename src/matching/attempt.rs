//! A student's try at an exercise: what its names say, and how it stands to the others.

use super::bridges::Bridge;
use super::candidates::{Candidate, USUAL_COST};
use super::names::{self, OWN_NAME, PLACE_NAME};
use super::score::Score;
use super::standing::Standing;
use super::ways::OwnUse;
use crate::exercise::Exercise;
use crate::exercise::convention::Convention;
use crate::exercise::written_call::Outlet;
use crate::host::{Failure, Location};
use crate::language::outline::Parameter;
use crate::language::{SourceFile, unqualified};
use crate::submission::Submission;

/// A function or a program that solves the exercise, or tries to.
#[derive(Clone)]
pub struct Attempt {
    pub file: SourceFile,
    pub standing: Standing,
    pub score: Score,
    /// A function with the exercise's name that calls it, and that no call could be made to.
    pub uncalled_entry: Option<String>,
    /// The function that was added to `file` to reach it, if one was.
    pub bridge: Option<Bridge>,
    pub(super) candidate: Candidate,
    pub(super) failing_demo: Vec<(Location, Failure)>,
}

impl Attempt {
    /// How much the names say that it is the solution.
    pub fn points(&self) -> i32 {
        self.candidate.affinity.points
    }

    /// Whether its own name is the exercise's.
    pub fn is_named(&self) -> bool {
        self.points() >= OWN_NAME
    }

    /// Whether no name ties it to this exercise, while a solution to another gives the same answers.
    pub fn may_be_another_exercises(&self, exercise: &Exercise) -> bool {
        self.is_nameless() && names::has_other_methods(exercise)
    }

    /// Whether neither it nor its class, file or folder has the exercise's name.
    pub fn is_nameless(&self) -> bool {
        !self.candidate.affinity.is_named
    }

    /// Whether it lies in another file than a named attempt, with no name to say that it is for the exercise too.
    pub fn is_stranger_to(&self, other: &Attempt) -> bool {
        self.file.name != other.file.name && !other.is_nameless() && self.is_nameless()
    }

    /// Whether it has the exercise's name, and is in no backup. The name of its file then matters little.
    pub fn is_contender(&self) -> bool {
        self.is_named() && !self.file.is_aside()
    }

    /// Whether its own file passes it another range than the trial chose.
    pub fn is_called_otherwise(&self) -> bool {
        self.score.own_use == OwnUse::Differs
    }

    /// Whether its file or its folder is named after another problem.
    pub fn lies_in_other_work(&self, exercise: &Exercise) -> bool {
        names::affinity(exercise, &self.file, None).is_anothers
    }

    pub fn has_unusual_call(&self) -> bool {
        self.score.cost_of_form > USUAL_COST
    }

    /// Whether it is in a backup, or needs an unusual call and is in a file that has no name for the exercise.
    pub fn may_be_a_namesake(&self) -> bool {
        self.file.is_aside() || self.score.cost > USUAL_COST && !self.candidate.affinity.is_in_named_place
    }

    /// See [`Candidate::is_side_work`].
    pub fn is_side_work(&self) -> bool {
        self.candidate.is_side_work
    }

    /// Whether it was written for another task, while the other is in a file of its own for this one, and is no stub.
    pub fn yields_to(&self, other: &Attempt) -> bool {
        self.is_side_work()
            && !other.is_side_work()
            && !other.score.is_constant
            && (other.standing < Standing::Named || other.is_recursive())
            && other.file.name != self.file.name
            && other.candidate.affinity.is_in_named_place
            && other.points() >= PLACE_NAME
    }

    /// Whether the names say more against it than its file alone could, as `naive` or `test` does.
    pub fn is_named_naive(&self) -> bool {
        self.points() < -PLACE_NAME
    }

    pub fn is_named_improved(&self) -> bool {
        names::is_improved(self.name())
    }

    /// The submission with its file alone.
    pub fn within(&self, submission: &Submission) -> Submission {
        let mut narrowed = submission.narrowed_to(&self.file);
        narrowed.failing_demo.clone_from(&self.failing_demo);
        narrowed
    }

    /// See [`Score::as_its_own`].
    pub fn with_its_own_call(&self) -> Option<Attempt> {
        Some(Attempt { score: Score::clone(self.score.as_its_own.as_ref()?), ..self.clone() })
    }

    /// With the same arguments, and with what it returns taken as the answer.
    pub fn with_its_answer_returned(&self) -> Attempt {
        let mut attempt = self.clone();
        attempt.score.call.outlet = Outlet::Usual;
        attempt
    }

    pub fn name(&self) -> &str {
        &self.candidate.name
    }

    pub fn is_recursive(&self) -> bool {
        self.candidate.is_recursive
    }

    pub fn is_as_stated(&self) -> bool {
        self.candidate.is_as_stated
    }

    pub fn calls(&self, helper: &Attempt) -> bool {
        self.file.name == helper.file.name && self.candidate.calls(&helper.candidate)
    }

    /// Whether this line of its file is in it, or in a function that it calls.
    pub fn runs_line(&self, line: usize) -> bool {
        let outline = self.file.outline();
        let mut reach = outline.functions.get(self.candidate.number).into_iter().flat_map(|own| own.reach(&[outline]));
        reach.any(|each| (each.line..=each.last_line).contains(&line))
    }

    /// A global that other code sets up for it and that its call leaves out, if that may explain a failure.
    pub fn lacks_global(&self, failure: &str) -> Option<&str> {
        let is_filled =
            |name: &String| self.score.call.arguments.iter().any(|passed| passed.global.as_ref() == Some(name));
        let may_explain = |global: &&Parameter| {
            let is_data = global.kind.shape.is_number() || global.kind.shape.item().is_some();
            self.file.language.is_said_to_be_unset(unqualified(&global.name), failure)
                || is_data && !self.score.is_sure()
        };
        let lacked = self.candidate.set_up_elsewhere.iter().filter(|global| !is_filled(&global.name)).find(may_explain);
        lacked.filter(|_| !self.is_as_stated()).map(|global| unqualified(&global.name))
    }

    /// A function that takes the modulus is meant, with its bug if it has one, and not its simpler twin that takes none.
    pub(super) fn does_more_than(&self, twin: &Attempt) -> bool {
        let has_no_modulus = |attempt: &Attempt| attempt.score.conventions.contains(&Convention::NoModulus);
        has_no_modulus(twin) && !has_no_modulus(self) && self.score.is_sure() && self.points() >= twin.points().min(0)
    }

    /// Whether it has no name for the exercise, and does something more with what a whole, right solution gives, as a
    /// function does that drops the repeats from a sorted list.
    fn builds_on(&self, helper: &Attempt) -> bool {
        let (own, its) = (&self.candidate, &helper.candidate);
        let is_further =
            |number: &usize| *number != its.number && !its.helpers.contains(number) && !its.peers.contains(number);
        (self.standing, helper.standing) == (Standing::NearlyRight, Standing::Right)
            && !own.affinity.is_named_itself
            && helper.score.call.arguments == self.score.call.arguments
            && own.helpers.iter().any(is_further)
    }

    /// An entry point stands for its helper, with its bug if it has one. A function that only uses the helper for
    /// something else is far from right, or has another name.
    pub(super) fn hides(&self, helper: &Attempt) -> bool {
        let is_as_likely = self.standing <= helper.standing
            || self.is_as_stated()
            || self.standing == Standing::NearlyRight
                && self.points() >= helper.points()
                && self.score.cost <= helper.score.cost;
        self.file.name == helper.file.name
            && !self.builds_on(helper)
            && self.candidate.stands_for(&helper.candidate, self.score.cost_of_form)
            && is_as_likely
    }
}
