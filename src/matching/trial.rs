//! Tries the calls of one file's candidates on one host, the likeliest first, and keeps the best of each.

use std::collections::hash_map::{Entry, HashMap};
use std::path::Path;

use itertools::Itertools;

use super::candidates::{Candidate, FileCandidates};
use super::samples::{self, Samples};
use super::score::{MOST_BREAKDOWNS_OF_A_WAY, Planned, SHARE_OF_EASY_INPUTS, Score, better, try_way};
use super::ways::{OwnUse, Way};
use super::{easy, names};
use crate::assignment::Task;
use crate::error::Result;
use crate::exercise::Exercise;
use crate::exercise::call::Call;
use crate::exercise::convention::Convention;
use crate::exercise::handout::Handout;
use crate::exercise::written_call::{Outlet, WrittenCall};
use crate::host::{Failure, Location};
use crate::language::unqualified;
use crate::submission::{self, Loading, TrialHost, interface};

/// Calls that do not end, or that end their host. As many again are kept for the functions with the exercise's name.
const MOST_BREAKDOWNS_OF_A_FILE: usize = 90;
const MOST_BREAKDOWNS_ON_EASY_INPUTS: usize = 12;
const MOST_ENTRIES: usize = 96;

#[derive(Default)]
pub struct Tried {
    /// For each candidate. It is absent where no call could be made, or none was needed.
    pub scores: Vec<Option<Score>>,
    pub is_cut_short: bool,
    pub failing_demo: Vec<(Location, Failure)>,
}

pub fn run(
    task: &Task,
    file: &FileCandidates,
    samples: &mut Samples,
    folder: &Path,
    seed: u64,
) -> Result<Loading<Tried>> {
    let mut entries = Vec::new();
    // In a long file, those with the exercise's name must not be the ones that find no room.
    for named in file.candidates.iter().filter(|each| each.affinity.is_named_itself) {
        plan(task, file, &named.ways, &mut entries);
    }
    let usual = file.candidates.iter().map(|each| plan(task, file, &each.ways, &mut entries)).collect_vec();
    let mut is_cut_short = file.is_cut_short || usual.iter().any(|(_, is_whole)| !is_whole);
    let fallbacks =
        file.candidates.iter().map(|each| plan(task, file, &each.fallback_ways, &mut entries).0).collect_vec();
    // The build still tells whether the file compiles.
    if entries.is_empty() {
        entries.push(interface::of(task).call(file.files.main.language)?);
    }
    let mut unbanned = task.clone();
    unbanned.exercise.bans.clear();
    unbanned.handout.own_bans.clear();
    let mut host = match TrialHost::open(&unbanned, file.files.clone(), entries, folder, seed)? {
        Ok(host) => host,
        Err(rejection) => return Ok(Err(rejection)),
    };
    let mut breakdowns = 0;
    let mut best_of = |candidate: &Candidate, ways: &[Planned]| -> Result<Option<Score>> {
        let mut best: Option<Score> = None;
        for way in ways {
            let is_settled = best.as_ref().is_some_and(|score| score.is_all_right);
            if is_settled && way.way.own_use != OwnUse::Agrees {
                continue;
            } else if breakdowns >= MOST_BREAKDOWNS_OF_A_FILE * if candidate.affinity.is_named_itself { 2 } else { 1 } {
                is_cut_short = true;
                break;
            }
            let Some(width) = host.prepare(way.entry, &way.call)? else { continue };
            let score = try_way(&mut host, way, &samples.of(&way.task, width)?, &mut breakdowns)?;
            let score = score.filter(|score| score.is_all_right || !way.way.needs_all_right);
            if let Some(right) = best.as_mut().filter(|_| is_settled) {
                right.as_its_own = score.filter(|score| score.is_all_right).map(Box::new);
                break;
            }
            best = best.into_iter().chain(score).reduce(better);
            if best.as_ref().is_some_and(|score| score.is_all_right && score.own_use != OwnUse::Differs) {
                break;
            }
        }
        Ok(best)
    };
    let mut scores = Vec::new();
    for (candidate, (ways, _)) in file.candidates.iter().zip(&usual) {
        scores.push(if is_settled_by_caller(candidate, &file.candidates, &scores) {
            None
        } else {
            best_of(candidate, ways)?
        });
    }
    for (at, ways) in fallbacks.iter().enumerate() {
        let candidate = &file.candidates[at];
        // The statement's own function must return its answer, unless its type says that it cannot.
        let must_return = candidate.has_stated_parameters && scores[at].is_some();
        let is_only_call =
            |score: &Score| scores[at].is_none() && score.call.outlet == Outlet::Usual && !score.is_guess;
        if !must_return
            && !is_explained(candidate, &file.candidates, &scores)
            && let Some(score) = best_of(candidate, ways)?
                .filter(|score| is_only_call(score) || has_found_the_outlet(&task.exercise, candidate, score))
        {
            scores[at] = scores[at].take().filter(Score::is_sure).into_iter().chain([score]).reduce(better);
        }
    }
    for (at, candidate) in file.candidates.iter().enumerate().filter(|(_, each)| each.affinity.is_named) {
        let is_shown = |score: &Score| score.is_sure() || !score.is_guess && score.right >= 2;
        let is_in_doubt = !candidate.is_as_stated && !scores[at].as_ref().is_some_and(is_shown);
        if is_in_doubt && !is_explained(candidate, &file.candidates, &scores) {
            let ways = usual[at]
                .0
                .iter()
                .chain(&fallbacks[at])
                .filter(|each| each.way.own_use != OwnUse::Differs && !each.way.needs_all_right);
            scores[at] = on_easy_inputs(&mut host, ways, samples, seed)?.or(scores[at].take());
        }
    }
    Ok(Ok(Tried { scores, is_cut_short, failing_demo: host.failing_demo() }))
}

/// The first of the ways that is right on a whole group of easy inputs.
fn on_easy_inputs<'a>(
    host: &mut TrialHost,
    ways: impl Iterator<Item = &'a Planned<'a>>,
    samples: &mut Samples,
    seed: u64,
) -> Result<Option<Score>> {
    let (mut breakdowns, mut made) = (0, HashMap::new());
    for way in ways {
        let Some(width) = host.prepare(way.entry, &way.call)? else { continue };
        let (mut right, most) =
            (Vec::new(), (breakdowns + MOST_BREAKDOWNS_OF_A_WAY).min(MOST_BREAKDOWNS_ON_EASY_INPUTS));
        let groups = match made.entry(samples::key(&way.task, width)) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(place) => place.insert(easy::groups(&way.task, width, &samples.of(&way.task, width)?, seed)?),
        };
        for group in groups.iter() {
            let is_right = |score: &Score| score.is_all_right;
            if breakdowns < most && try_way(host, way, &group[..1], &mut breakdowns)?.as_ref().is_some_and(is_right) {
                let score = try_way(host, way, group, &mut breakdowns)?.filter(is_right);
                right.extend(score.map(|score| (score, way.task.exercise.vertices(&group[0].input))));
            }
        }
        let has_one_size = right.len() == 1 && groups.len() > 1;
        if let Some((score, size)) = right.into_iter().next() {
            let only_size = size.filter(|_| has_one_size);
            return Ok(Some(Score { is_all_right: false, share: SHARE_OF_EASY_INPUTS, only_size, ..score }));
        }
    }
    Ok(None)
}

/// Anything may be printed or kept, so a few right answers there show nothing, unless the names agree.
fn has_found_the_outlet(exercise: &Exercise, candidate: &Candidate, score: &Score) -> bool {
    let is_named_search = score.call.outlet == Outlet::NotNull && candidate.walks_a_tree && candidate.affinity.is_named;
    let Some(variable) = score.call.outlet.variable().map(unqualified) else {
        return score.is_sure() || is_named_search && score.right >= 2;
    };
    let is_named = names::points(exercise, variable) > 0;
    score.is_sure()
        || is_named && (score.right > 0 || score.is_plain && !score.has_only_crashed)
        || candidate.affinity.is_named && candidate.changes_one_variable() && score.right >= 2
}

/// Gives each way an entry of the host, and says whether there was room for them all.
fn plan<'a>(task: &Task, file: &FileCandidates, ways: &'a [Way], entries: &mut Vec<Call>) -> (Vec<Planned<'a>>, bool) {
    let (mut planned, mut is_whole) = (Vec::new(), true);
    for way in ways {
        let task = under(task, &way.call, &way.conventions);
        let Ok(call) = submission::call_for(&task, &file.files) else { continue };
        let entry = entries.iter().position(|other| other.is_shaped_like(&call) && other.answer == call.answer);
        if entry.is_none() && entries.len() == MOST_ENTRIES {
            is_whole = false;
            continue;
        }
        entries.extend(entry.is_none().then(|| call.clone()));
        planned.push(Planned { way, task, call, entry: entry.unwrap_or(entries.len() - 1) });
    }
    (planned, is_whole)
}

/// Whether the answer has been found in a candidate, in one that calls it, or in what one of its helpers returns.
fn is_explained(candidate: &Candidate, all: &[Candidate], scores: &[Option<Score>]) -> bool {
    let mut scored = all.iter().zip(scores).filter_map(|(other, score)| Some((other, score.as_ref()?)));
    scored.any(|(other, score)| {
        // Whatever sorts parts of its input often leaves the k-th key in its place.
        let is_chance = score.conventions.contains(&Convention::LeftInPlace) && !score.is_all_right;
        let is_returned = matches!(score.call.outlet, Outlet::Usual | Outlet::InWords | Outlet::OrRaises) && !is_chance;
        let is_above = other.number == candidate.number || other.calls(candidate);
        is_returned && (is_above && score.is_sure() || candidate.calls(other) && score.is_all_right)
            || score.is_all_right && other.is_entry_to(candidate)
    })
}

/// A helper need not be tried once the function that calls it is right.
fn is_settled_by_caller(helper: &Candidate, all: &[Candidate], scores: &[Option<Score>]) -> bool {
    let settles =
        |caller: &Candidate, score: &Score| score.is_all_right && caller.stands_for(helper, score.cost_of_form);
    all.iter().zip(scores).any(|(caller, score)| score.as_ref().is_some_and(|score| settles(caller, score)))
}

/// The task with this call, and with these conventions in place of the handout's own of the same kind.
pub fn under(task: &Task, call: &WrittenCall, conventions: &[Convention]) -> Task {
    let is_program = task.handout.is_for_programs(&task.exercise);
    let kept = task
        .handout
        .conventions
        .iter()
        .filter(|own| is_program || !own.is_about_meaning() || !own.changes_the_arguments());
    let conventions = kept.chain(conventions).copied().unique().collect();
    let handout = Handout { call: (!is_program).then(|| call.clone()), conventions, ..task.handout.clone() };
    Task { handout, ..task.clone() }
}
