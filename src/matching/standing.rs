//! Whether a candidate is an attempt at the exercise, by its trial calls and its names.

use super::candidates::{Candidate, USUAL_COST};
use super::names::{OWN_NAME, PLACE_NAME};
use super::score::Score;
use super::ways::OwnUse;
use crate::exercise::convention::Convention;
use crate::exercise::written_call::{Passed, SCRATCH};
use crate::language::Cause;

/// The share of telling inputs that a function must get right to be an attempt, if no name says that it is one.
const NEARLY_RIGHT: f64 = 0.3;
/// Among many unusual calls, one is often partly right by chance.
const MORE_FOR_EACH_COST: f64 = 0.04;
const MOST_UNNAMED_COST: u32 = 8;
/// So many right answers confirm a call that is barely unusual, such as one with an output parameter.
const FEWEST_OF_NO_CHANCE: usize = 8;
/// The share that such a function must get right if it prints its answer, and lies among other files.
const SHARE_OF_NO_ECHO: f64 = 0.9;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    /// Every trial call was right.
    Right,
    NearlyRight,
    /// Its answers do not say that it is an attempt, but its names do.
    Named,
}

/// Where a candidate was found.
#[derive(Clone, Copy)]
pub struct Setting {
    /// Whether the exercise asks for a whole program.
    pub is_program: bool,
    /// Whether its file was handed in alone.
    pub is_alone: bool,
    /// Whether its file can be run as a program.
    pub has_main: bool,
}

pub fn of(candidate: &Candidate, score: &Score, setting: Setting) -> Option<Standing> {
    let is_plainly_named = candidate.affinity.points >= if setting.is_program { 1 } else { OWN_NAME };
    let is_often_right = score.right >= 2 && score.share >= NEARLY_RIGHT + MORE_FOR_EACH_COST * f64::from(score.cost);
    // A tree and a key can be passed in only one way.
    let is_usual = score.cost <= USUAL_COST || candidate.walks_a_tree;
    // A file that was handed in alone may be named after the method that it uses, as a count of inversions is.
    let is_meant = setting.is_alone && !setting.is_program && !candidate.is_other_work && is_usual;
    // A selection that grew out of a quicksort may have kept its name.
    let is_misnamed = setting.is_alone
        && score.cost <= MOST_UNNAMED_COST
        && candidate.affinity.points >= -PLACE_NAME
        && candidate.is_recursive;
    let is_confirmed = score.own_use == OwnUse::Agrees && candidate.affinity.is_named;
    let is_mostly_right = is_plainly_named && score.is_sure() && score.cost <= MOST_UNNAMED_COST;
    let is_no_chance = is_plainly_named && score.right >= FEWEST_OF_NO_CHANCE && score.cost <= USUAL_COST + 1;
    let is_sometimes_right =
        score.right >= 2 && score.share > 0.0 && (is_usual || is_confirmed || is_mostly_right || is_no_chance);
    let is_stray = !(setting.is_alone || candidate.affinity.is_named || candidate.is_recursive);
    // Whatever sorts its input leaves the k-th key in its place.
    let is_side_effect = is_stray && score.conventions.contains(&Convention::LeftInPlace);
    // Whatever prints its input often ends with the key that was asked for.
    let is_echo = is_stray && score.call.outlet.is_printed() && score.share < SHARE_OF_NO_ECHO;
    match () {
        () if is_side_effect => None,
        () if score.is_all_right => Some(Standing::Right),
        () if is_echo || score.is_guess && !score.is_sure() => None,
        () if is_meant && is_often_right || is_misnamed && score.is_sure() && score.right >= 2 => {
            Some(Standing::NearlyRight)
        }
        () if candidate.affinity.is_anothers || !is_plainly_named && score.cost > MOST_UNNAMED_COST => None,
        () if is_often_right || is_sometimes_right && (is_plainly_named || candidate.is_recursive) => {
            Some(Standing::NearlyRight)
        }
        () => {
            let is_named = is_plainly_named && is_usual || has_clear_call(candidate, score, is_meant);
            // No call of ours can put a fraction into an index.
            let is_at_fault = score.cause == Some(Cause::FractionalIndex) && is_meant && candidate.is_recursive;
            (candidate.is_as_stated || is_at_fault || is_named && !may_be_our_fault(candidate, score, setting))
                .then_some(Standing::Named)
        }
    }
}

/// Whether no name or type leaves a doubt about the call, so that the wrong answers are the function's own.
fn has_clear_call(candidate: &Candidate, score: &Score, is_meant: bool) -> bool {
    let affinity = candidate.affinity;
    let is_named = affinity.is_named_itself
        || affinity.is_named_by_place && (candidate.is_the_one_recursion || score.call.outlet.variable().is_some());
    (affinity.points > 0 || is_meant) && is_named && score.is_plain && !candidate.reads_a_table
}

fn may_be_our_fault(candidate: &Candidate, score: &Score, setting: Setting) -> bool {
    // A `main` may set up a table that the function needs.
    let lacks_set_up = score.has_only_crashed
        && setting.has_main
        && !setting.is_program
        && (candidate.may_need_set_up || score.cause == Some(Cause::UndefinedName));
    // Where no type says that it takes a list there, it may want a log or a set of counters.
    let passes_scratch = score.call.arguments.contains(&Passed::name(SCRATCH));
    let may_want_another = score.has_only_crashed
        && (passes_scratch && !candidate.has_fitting_types || score.cause == Some(Cause::OtherType));
    // What it prints or keeps may be right, in a form that could not be read.
    lacks_set_up
        || may_want_another
        || score.has_unread_answer
        || score.has_other_form
        || score.has_no_answer && candidate.may_answer_elsewhere()
}
