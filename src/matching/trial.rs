//! Makes the calls of one file's candidates, and sees how nearly right each is.
//!
//! One call's result can be read in several ways: as it is, by a part of it, or under a convention. Every reading is
//! judged on the same calls.

use std::path::Path;

use clap::ValueEnum;
use itertools::{Itertools, iproduct};

use super::candidates::{Candidate, FileCandidates, USUAL_COST};
use super::outlets::may_return_a_count;
use super::samples::{Sample, Samples};
use super::ways::{OwnUse, Way};
use super::{easy, names};
use crate::assignment::Task;
use crate::error::Result;
use crate::exercise::Exercise;
use crate::exercise::call::Call;
use crate::exercise::convention::Convention;
use crate::exercise::handout::Handout;
use crate::exercise::written_call::{Outlet, View, WrittenCall};
use crate::host::wire::UNREAD_OBJECT;
use crate::host::{Failure, Fault, Location, Outcome};
use crate::language::{Cause, Entry, unqualified};
use crate::model::types::Type;
use crate::model::value::Value;
use crate::oracle::{self, Rules, Ruling};
use crate::submission::{self, Loading, TrialHost, interface};

/// A way that has no telling answer right by then is given up.
const FIRST_CALLS: usize = 12;
/// One that has been wrong is tried this often, to see how nearly right it is.
const CALLS_TO_SCORE: usize = 32;
/// A call that does not end, or ends its host, costs far more than any other.
const MOST_BREAKDOWNS_OF_A_WAY: usize = 3;
/// As many again are kept for the functions that have the exercise's name.
const MOST_BREAKDOWNS_OF_A_FILE: usize = 90;
const MOST_BREAKDOWNS_ON_EASY_INPUTS: usize = 12;
const MOST_ENTRIES: usize = 96;
/// The most parts that a result is taken to have, unless it is a record.
const MOST_PARTS: usize = 4;
/// Readings and ways that are less usual must be this much more often right, for each point of their cost.
const HANDICAP: f64 = 0.03;
/// Being right on this many inputs with no repeated key, and wrong on none, counts as this share, whatever ties do.
/// So does being right on a group of easy inputs.
const FEWEST_WITHOUT_REPEATS: usize = 5;
const SHARE_OF_EASY_INPUTS: f64 = 0.75;
/// With a smaller share of right answers, an unusual call may be our mistake and not the student's.
const SURE_SHARE: f64 = 0.5;
/// The student's own call shows what they mean by a range, so another must be this much more often right.
const HANDICAP_OF_ANOTHER_RANGE: f64 = 0.3;

/// The best reading of the best way to call a candidate.
#[derive(Debug, Clone)]
pub struct Score {
    pub call: WrittenCall,
    pub conventions: Vec<Convention>,
    /// How unusual the call and the reading are.
    pub cost: u32,
    /// The part of it that is for how the arguments are laid out.
    pub cost_of_form: u32,
    /// See [`Way`].
    pub is_guess: bool,
    /// Whether the parameters plainly ask for this call, and each answer has the right form, if not the right value.
    pub is_plain: bool,
    /// Whether it passes records of the student's own type, digits as text, or numpy's arrays.
    pub has_other_types: bool,
    pub is_all_right: bool,
    /// Of the telling inputs: how many were right, and their share.
    pub right: usize,
    pub share: f64,
    /// Whether every call threw or died, which code that lacks its set-up also does.
    pub has_only_crashed: bool,
    /// Why a call failed, where that is known.
    pub cause: Option<Cause>,
    pub own_use: OwnUse,
    /// The file's own call, if that is another and was right too. The two may differ on inputs that no trial has.
    pub as_its_own: Option<Box<Score>>,
    /// Whether no call gave back any value.
    pub has_no_answer: bool,
    /// Whether a call gave an object that its host could not read.
    pub has_unread_answer: bool,
    /// Whether every call gave the same value, as a starter does that was left as it came.
    pub is_constant: bool,
    /// The number of vertices, if it was right on the easy graphs of just one size.
    pub only_size: Option<usize>,
}

impl Score {
    pub fn is_sure(&self) -> bool {
        self.is_all_right || self.share >= SURE_SHARE
    }
}

#[derive(Default)]
pub struct Tried {
    /// For each candidate. It is absent where no call could be made, or none was needed.
    pub scores: Vec<Option<Score>>,
    pub is_cut_short: bool,
    pub failing_demo: Vec<(Location, Failure)>,
}

/// A way, bound to its file and to an entry of the host.
struct Planned<'a> {
    way: &'a Way,
    task: Task,
    call: Call,
    entry: usize,
}

struct Reading<'a> {
    task: &'a Task,
    picks: Vec<usize>,
    cost: u32,
    is_all_right: bool,
    /// How many were right and how many were tried, of the inputs that tell nothing and of the telling ones.
    tallies: [(usize, usize); 2],
    /// The same, of the telling inputs in which no key repeats.
    without_repeats: (usize, usize),
    has_right_form: bool,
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
        if !must_return
            && !is_explained(candidate, &file.candidates, &scores)
            && let Some(score) =
                best_of(candidate, ways)?.filter(|score| has_found_the_outlet(&task.exercise, candidate, score))
        {
            scores[at] = Some(score);
        }
    }
    for (at, candidate) in file.candidates.iter().enumerate().filter(|(_, each)| each.affinity.is_named) {
        let is_shown = |score: &Score| score.is_sure() || !score.is_guess && score.right >= 2;
        let is_in_doubt = !candidate.is_as_stated && !scores[at].as_ref().is_some_and(is_shown);
        if is_in_doubt && !is_explained(candidate, &file.candidates, &scores) {
            let ways = usual[at].0.iter().chain(&fallbacks[at]).filter(|each| each.way.own_use != OwnUse::Differs);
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
    let mut breakdowns = 0;
    for way in ways {
        let Some(width) = host.prepare(way.entry, &way.call)? else { continue };
        let (mut right, most) =
            (Vec::new(), (breakdowns + MOST_BREAKDOWNS_OF_A_WAY).min(MOST_BREAKDOWNS_ON_EASY_INPUTS));
        let groups = easy::groups(&way.task, width, &samples.of(&way.task, width)?, seed)?;
        for group in &groups {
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
        let is_returned = score.call.outlet == Outlet::Usual;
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

fn better(first: Score, second: Score) -> Score {
    let merit = |score: &Score| {
        let for_range = if score.own_use == OwnUse::Differs { HANDICAP_OF_ANOTHER_RANGE } else { 0.0 };
        // One right answer may be chance.
        let share = if score.right > 1 { score.share } else { 0.0 };
        (score.is_all_right, share - HANDICAP * f64::from(score.cost) - for_range)
    };
    if merit(&second) > merit(&first) { second } else { first }
}

/// The handout's own reading of a result comes first.
fn tasks_for_readings(task: &Task, call: &Call) -> Vec<Task> {
    let kept = task.handout.conventions.iter().copied().filter(|own| own.changes_the_arguments()).collect_vec();
    let others = Convention::value_variants()
        .iter()
        .filter(|each| !each.changes_the_arguments() && each.applies_to(&task.exercise))
        // The call itself says `printed - 1`.
        .filter(|each| **each != Convention::PositionFromOne || !call.outlet.is_printed());
    let lists = [task.handout.conventions.clone(), kept.clone()]
        .into_iter()
        .chain(others.map(|each| [&kept[..], &[*each]].concat()));
    let with = |conventions| Task { handout: Handout { conventions, ..task.handout.clone() }, ..task.clone() };
    lists.unique().map(with).collect()
}

/// All of a result, each part, the first two, and three with the first of them last.
fn picks(call: &Call, is_function: bool) -> Vec<Vec<usize>> {
    let parts = (0..MOST_PARTS.max(call.answer.fields().len())).map(|at| vec![at]).chain([vec![0, 1], vec![1, 2, 0]]);
    [Vec::new()].into_iter().chain(parts.filter(|_| is_function)).collect()
}

/// Whether a result is no answer itself, so that one found elsewhere excuses nothing.
fn leaves_room(exercise: &Exercise, call: &Call, result: &Value) -> bool {
    match call.outlet {
        Outlet::InPlace => result.length().is_some_and(|counts| (2..=MOST_PARTS).contains(&counts)),
        _ if call.outlet.is_printed() => {
            *result == Value::Nothing || may_return_a_count(exercise) && result.as_int().is_some()
        }
        _ => true,
    }
}

fn try_way(
    host: &mut TrialHost,
    planned: &Planned,
    samples: &[Sample],
    breakdowns: &mut usize,
) -> Result<Option<Score>> {
    let Planned { way, task, call, .. } = planned;
    let (tasks, is_function) = (tasks_for_readings(task, call), interface::of(task).entry() == Entry::Function);
    let reading = |((number, task), picks): ((usize, _), Vec<usize>)| {
        // A reading that leaves out less of the result checks more of it.
        let cost = 3 * u32::from(number > 0) + u32::from(!picks.is_empty()) + u32::from(picks.len() == 1);
        Reading {
            task,
            picks,
            cost,
            is_all_right: true,
            tallies: Default::default(),
            without_repeats: (0, 0),
            has_right_form: true,
        }
    };
    let mut readings = iproduct!(tasks.iter().enumerate(), picks(call, is_function)).map(reading).collect_vec();
    let (mut made, mut crashes, mut own_breakdowns, mut part_counts) = (0, 0, 0, Vec::new());
    let (mut cause, mut answers, is_record) = (None, Vec::new(), matches!(call.answer, Type::Record(..)));
    for sample in samples {
        let Some(outcome) = host.call(task, call, &sample.input)? else { continue };
        made += 1;
        let returned = match outcome {
            Outcome::Returned(returned) => Some(returned.values),
            failed => {
                let is_crash = matches!(&failed, Outcome::Failed(failure) if failure.fault == Fault::Crash);
                if let Outcome::Failed(failure) = &failed {
                    cause = cause.or(host.language().cause_of(&failure.message));
                }
                crashes += usize::from(is_crash);
                own_breakdowns += usize::from(!is_crash || host.is_slow_to_restart());
                None
            }
        };
        answers.push(returned.as_ref().map(|values| call.answer_picking(&[], values)));
        let returned =
            returned.filter(|values| values.first().is_none_or(|result| leaves_room(&task.exercise, call, result)));
        // A result whose length varies is a list, and has no parts.
        part_counts.extend(returned.as_ref().and_then(|values| call.part_count(values)));
        let has_parts = call.outlet.is_printed()
            || part_counts.iter().all_equal_value().is_ok_and(|count| is_record || (2..=MOST_PARTS).contains(count));
        // Some put a count in front of the sorted keys.
        let is_leading = |reading: &Reading| reading.picks == [0] && reading.is_all_right && call.answer == Type::Int;
        readings.retain(|reading| {
            reading.picks.is_empty() || has_parts || part_counts.is_empty() && returned.is_none() || is_leading(reading)
        });
        for reading in &mut readings {
            reading.record(call, sample, returned.as_deref())?;
        }
        let is_hopeless = made >= FIRST_CALLS && readings.iter().all(|reading| reading.tallies[1].0 == 0);
        let is_scored = made >= CALLS_TO_SCORE || own_breakdowns >= MOST_BREAKDOWNS_OF_A_WAY || is_hopeless;
        if is_scored && !readings.iter().any(|reading| reading.is_all_right) {
            break;
        }
    }
    *breakdowns += own_breakdowns;
    let score = |reading: Reading| Score {
        call: WrittenCall { picks: reading.picks.clone(), ..way.call.clone() },
        conventions: reading.task.handout.conventions.clone(),
        cost: way.cost + reading.cost,
        cost_of_form: way.cost - way.cost_of_meaning,
        is_guess: way.is_guess,
        as_its_own: None,
        only_size: None,
        has_other_types: call.parameters.iter().any(|each| !each.written_fields.is_empty() || each.view == View::Text)
            || task.handout.conventions.contains(&Convention::Numpy),
        is_plain: way.cost - way.cost_of_meaning <= USUAL_COST && reading.picks.is_empty() && reading.has_right_form,
        is_all_right: reading.is_all_right,
        right: reading.tallies[1].0,
        share: reading.share(),
        has_only_crashed: crashes == made,
        cause,
        own_use: way.own_use,
        has_no_answer: answers.iter().flatten().all(|answer| *answer == Value::Nothing) && crashes < made,
        has_unread_answer: answers.iter().flatten().any(|answer| answer.as_text().starts_with(UNREAD_OBJECT)),
        is_constant: answers.iter().all_equal_value().is_ok_and(Option::is_some),
    };
    Ok(readings.into_iter().filter(|_| made > 0).map(score).reduce(better))
}

impl Reading<'_> {
    fn record(&mut self, call: &Call, sample: &Sample, returned: Option<&[Value]>) -> Result<()> {
        let expected = Rules::of(self.task).written(&sample.input, sample.reference.clone());
        let answer = returned.map(|values| match self.task.handout.is_for_programs(&self.task.exercise) {
            true => interface::of(self.task).answer(call, values, &expected).value,
            false => interface::answer_picking(&self.task.exercise, call, &self.picks, values, &expected),
        });
        self.has_right_form &= answer.as_ref().is_none_or(|answer| has_form_of(&expected, answer));
        let ruling = answer.map(|answer| oracle::rule(self.task, &sample.input, &expected, &answer)).transpose()?;
        let is_right = matches!(ruling, Some(Ruling::Right));
        let is_telling = match expected {
            Value::Bool(truth) => truth,
            _ if Rules::of(self.task).follows(Convention::OneTarget) => expected.as_int() > Some(0),
            _ => sample.is_telling,
        };
        let without_repeats = (is_telling && !sample.has_repeats).then_some(&mut self.without_repeats);
        for (right, tried) in [&mut self.tallies[usize::from(is_telling)]].into_iter().chain(without_repeats) {
            (*right, *tried) = (*right + usize::from(is_right), *tried + 1);
        }
        self.is_all_right &= is_right;
        Ok(())
    }

    /// A guess at a truth value is right half of the time, which counts for nothing.
    fn share(&self) -> f64 {
        let [other, telling] = self.tallies.map(|(right, tried)| right as f64 / tried.max(1) as f64);
        let is_truth =
            Rules::of(self.task).follows(Convention::FoundBool) || self.task.exercise.answer.kind == Type::Bool;
        match self.without_repeats {
            _ if is_truth => (telling + other - 1.0).max(0.0),
            (right, tried @ FEWEST_WITHOUT_REPEATS..) if right == tried => telling.max(SHARE_OF_EASY_INPUTS),
            _ => telling,
        }
    }
}

/// A list of the same length, or else one number or truth value.
fn has_form_of(expected: &Value, answer: &Value) -> bool {
    match answer {
        Value::Nothing => *expected == Value::Nothing,
        Value::Text(_) => matches!(expected, Value::Text(_)),
        _ => answer.length() == expected.length(),
    }
}
