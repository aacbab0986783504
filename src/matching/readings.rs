//! The ways in which one call's result may be read: as it is, by a part of it, or under a convention.

use clap::ValueEnum;
use itertools::Itertools;

use super::outlets::may_return_a_count;
use crate::assignment::Task;
use crate::exercise::Exercise;
use crate::exercise::call::Call;
use crate::exercise::convention::Convention;
use crate::exercise::handout::Handout;
use crate::exercise::written_call::Outlet;
use crate::model::types::Type;
use crate::model::value::Value;
use crate::oracle::Rules;

/// The most parts that a result is taken to have, unless it is a record.
pub const MOST_PARTS: usize = 4;
const GOAL_PEGS: [&str; 3] = ["3", "own('C')", "own(\"C\")"];

/// The handout's own reading of a result comes first.
pub fn tasks(task: &Task, call: &Call) -> Vec<Task> {
    let kept = task.handout.conventions.iter().copied().filter(|own| own.changes_the_arguments()).collect_vec();
    let others = Convention::value_variants()
        .iter()
        .filter(|each| !each.changes_the_arguments() && each.applies_to(&task.exercise))
        .filter(|each| may_follow(call, **each));
    let lists = [task.handout.conventions.clone(), kept.clone()]
        .into_iter()
        .chain(others.map(|each| [&kept[..], &[*each]].concat()));
    let with = |conventions| Task { handout: Handout { conventions, ..task.handout.clone() }, ..task.clone() };
    lists.unique().map(with).collect()
}

fn may_follow(call: &Call, convention: Convention) -> bool {
    let names_the_goal =
        || call.written().arguments.iter().any(|passed| GOAL_PEGS.contains(&passed.to_string().as_str()));
    match convention {
        // The call itself says `printed - 1`.
        Convention::PositionFromOne => !call.outlet.is_printed(),
        // A sentence repeats the key, and a count of steps ends at n, whatever the answer is.
        Convention::FoundKey | Convention::MissOutside => call.outlet == Outlet::Usual,
        // Another call has these pegs in the right order.
        Convention::OtherPegs => !names_the_goal(),
        _ => true,
    }
}

/// All of a result, each part, the first two, and three with the first or the second of them last.
pub fn picks(call: &Call, is_function: bool) -> Vec<Vec<usize>> {
    let parts = (0..MOST_PARTS.max(call.answer.fields().len())).map(|at| vec![at]);
    let parts = parts.chain([vec![0, 1], vec![1, 2, 0], vec![0, 2, 1]]);
    [Vec::new()].into_iter().chain(parts.filter(|_| is_function)).collect()
}

/// Whether a part of the result may be read as the answer. The key that was looked for may lie beside a wrong index.
pub fn allows_picks(task: &Task) -> bool {
    !Rules::of(task).follows(Convention::FoundKey)
}

/// Whether wrong code is often right by chance under this reading, as a few points are often their own hull.
pub fn needs_all_right(task: &Task) -> bool {
    Rules::of(task).follows(Convention::AnyOrder)
}

/// Whether an answer says only yes or no, so that a guess is right half of the time.
pub fn is_yes_or_no(task: &Task) -> bool {
    [Convention::FoundBool, Convention::FoundKey].into_iter().any(|each| Rules::of(task).follows(each))
        || task.exercise.answer.kind == Type::Bool
}

/// Whether a result is no answer itself, so that one found elsewhere excuses nothing.
pub fn leaves_room(exercise: &Exercise, call: &Call, result: &Value) -> bool {
    match call.outlet {
        Outlet::InPlace => result.length().is_some_and(|counts| (2..=MOST_PARTS).contains(&counts)),
        _ if call.outlet.is_printed() => {
            let is_no_list = exercise.answer.kind.is_sequence() && result.length().is_none();
            *result == Value::Nothing || is_no_list || may_return_a_count(exercise) && result.as_int().is_some()
        }
        _ => true,
    }
}
