//! What the function that was graded for one exercise says about a submission's other exercises.

use itertools::Itertools;

use crate::exercise::catalogue;
use crate::judge::result::Graded;
use crate::matching;
use crate::model::verdict::Verdict;

/// Settles some doubts about one submission's results, and raises others.
pub fn compare_exercises<'a>(results: impl IntoIterator<Item = &'a mut Graded>) {
    let mut results = results.into_iter().collect_vec();
    drop_settled_doubts(&mut results);
    doubt_side_effects(&mut results);
}

/// Its name, and its file's.
fn function_of(graded: &Graded) -> Option<(String, String)> {
    Some((graded.matched.as_ref()?.split('(').next()?.to_owned(), graded.file.clone()?))
}

/// A function that gives the right answers to one exercise is no attempt at another.
fn drop_settled_doubts(results: &mut [&mut Graded]) {
    let with_right_answers =
        results.iter().filter(|each| each.failed_groups.is_empty() && each.untried_groups.is_empty());
    let functions = with_right_answers.filter_map(|each| function_of(each));
    let settled = functions.map(|(name, file)| matching::may_be_it(&name, &file)).collect_vec();
    for graded in results.iter_mut().filter(|each| each.verdict == Verdict::Missing) {
        if let Some(doubt) = graded.doubt.take_if(|doubt| settled.iter().any(|start| doubt.starts_with(start))) {
            graded.warnings.retain(|warning| *warning != doubt);
        }
    }
}

/// A count of inversions sorts on the way, though its author may have written no sort.
fn doubt_side_effects(results: &mut [&mut Graded]) {
    let is_sort = |graded: &Graded| catalogue::find(&graded.exercise).is_ok_and(|exercise| exercise.answer.in_place);
    let all = results.iter().filter_map(|each| Some((each.exercise.clone(), function_of(each)?))).collect_vec();
    for graded in results.iter_mut().filter(|each| each.score > 0.0) {
        let Some((name, file)) = function_of(graded) else { continue };
        let is_named_for = |id: &str| catalogue::find(id).is_ok_and(|other| matching::is_name_for(other, &name));
        let shared = all.iter().find(|(id, (other_name, other_file))| {
            *id != graded.exercise && *other_file == file && (*other_name == name || is_named_for(id))
        });
        if let Some((other, _)) = shared.filter(|_| is_sort(graded)) {
            graded.add_doubt(format!(
                "`{name}` in {file} is also part of the solution to {other}, and may be meant only for that."
            ));
        }
    }
}
