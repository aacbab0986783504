//! Makes one call on each of the trial's inputs, and sees how nearly right it is.
//!
//! Every reading of the result is judged on the same calls.

use itertools::{Itertools, iproduct};

use super::candidates::USUAL_COST;
use super::form;
use super::readings::{self, MOST_PARTS, leaves_room, picks};
use super::samples::Sample;
use super::ways::{OwnUse, Way};
use crate::assignment::Task;
use crate::error::Result;
use crate::exercise::call::Call;
use crate::exercise::convention::Convention;
use crate::exercise::written_call::{View, WrittenCall};
use crate::host::wire::UNREAD_OBJECT;
use crate::host::{Fault, Outcome};
use crate::language::{Cause, Entry};
use crate::model::types::Type;
use crate::model::value::Value;
use crate::oracle::{self, Rules, Ruling};
use crate::submission::{TrialHost, interface};

/// A way that has no telling answer right by then is given up.
const FIRST_CALLS: usize = 12;
/// One that has been wrong is tried this often, to see how nearly right it is.
const CALLS_TO_SCORE: usize = 32;
/// A call that does not end, or ends its host, costs far more than any other.
pub const MOST_BREAKDOWNS_OF_A_WAY: usize = 3;
/// Readings and ways that are less usual must be this much more often right, for each point of their cost.
const HANDICAP: f64 = 0.03;
/// Enough for a way to say that a key is absent to outweigh its handicap, so that a bug elsewhere is the one shown.
const WEIGHT_OF_OTHERS: f64 = 0.15;
/// Being right on this many inputs with no repeated key, and wrong on none, counts as this share, whatever ties do.
/// So does being right on a group of easy inputs.
const FEWEST_WITHOUT_REPEATS: usize = 5;
pub const SHARE_OF_EASY_INPUTS: f64 = 0.75;
/// A part of a result that is right this often is meant as part of the answer.
const SHARE_OF_A_MEANT_PART: f64 = 0.25;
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
    /// Whether it passes records of the student's own type, digits as text, a string as a list, or numpy's arrays.
    pub has_other_types: bool,
    pub is_all_right: bool,
    /// Of the telling inputs: how many were right, and their share.
    pub right: usize,
    pub share: f64,
    /// The share that was right of the other inputs, such as those whose key is absent.
    pub share_of_others: f64,
    /// Whether every call threw or died, which code that lacks its set-up also does.
    pub has_only_crashed: bool,
    /// Why a call failed, where that is known.
    pub cause: Option<Cause>,
    pub own_use: OwnUse,
    /// The file's own call, if that is another and was right too. The two may differ on inputs that no trial has.
    pub as_its_own: Option<Box<Score>>,
    /// Whether no call gave back any value.
    pub has_no_answer: bool,
    /// Whether it gave answers, and each was another kind of thing than the exercise's, such as a table for a number.
    pub has_other_form: bool,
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

/// A way, bound to its file and to an entry of the host.
pub struct Planned<'a> {
    pub way: &'a Way,
    pub task: Task,
    pub call: Call,
    pub entry: usize,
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
    /// Absent until an answer has shown it.
    has_other_form: Option<bool>,
}

pub fn better(first: Score, second: Score) -> Score {
    let merit = |score: &Score| {
        let for_range = if score.own_use == OwnUse::Differs { HANDICAP_OF_ANOTHER_RANGE } else { 0.0 };
        // One right answer may be chance.
        let share = if score.right > 1 { score.share + WEIGHT_OF_OTHERS * score.share_of_others } else { 0.0 };
        (score.is_all_right, share - HANDICAP * f64::from(score.cost) - for_range)
    };
    if merit(&second) > merit(&first) { second } else { first }
}

pub fn try_way(
    host: &mut TrialHost,
    planned: &Planned,
    samples: &[Sample],
    breakdowns: &mut usize,
) -> Result<Option<Score>> {
    let Planned { way, task, call, .. } = planned;
    let (tasks, is_function) = (readings::tasks(task, call), interface::of(task).entry() == Entry::Function);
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
            has_other_form: None,
        }
    };
    let mut readings = iproduct!(tasks.iter().enumerate(), picks(call, is_function)).map(reading).collect_vec();
    readings.retain(|each| each.picks.is_empty() || readings::allows_picks(each.task));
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
        let is_optional = matches!(task.exercise.answer.kind, Type::Option(_)) || task.exercise.answers_an_index();
        let has_no_result = returned.as_ref().is_none_or(|values| is_optional && values[..] == [Value::Nothing]);
        readings.retain(|reading| {
            reading.picks.is_empty() || has_parts || part_counts.is_empty() && has_no_result || is_leading(reading)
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
    readings.retain(|each| each.is_all_right || !readings::needs_all_right(each.task));
    let is_confirmed = !Rules::of(task).follows(Convention::SumOnly) && drop_sum_beside_a_slice(&mut readings);
    // Records are often ranked with the highest first.
    let is_ranking = |answer: &Value| answer.flat_ints().iter().rev().is_sorted();
    let ranks_records = call.parameters.iter().any(|each| matches!(each.view, View::Records(_)))
        && crashes < made
        && answers.iter().flatten().all(is_ranking);
    let score = |reading: Reading| Score {
        call: WrittenCall { picks: reading.picks.clone(), ..way.call.clone() },
        conventions: reading.task.handout.conventions.clone(),
        cost: way.cost + reading.cost,
        cost_of_form: way.cost - way.cost_of_meaning,
        is_guess: way.is_guess || ranks_records,
        as_its_own: None,
        only_size: None,
        has_other_types: call
            .parameters
            .iter()
            .any(|each| !each.written_fields.is_empty() || matches!(each.view, View::Text | View::Chars))
            || task.handout.conventions.contains(&Convention::Numpy),
        is_plain: way.cost - way.cost_of_meaning <= USUAL_COST && reading.picks.is_empty() && reading.has_right_form,
        is_all_right: reading.is_all_right,
        right: reading.tallies[1].0,
        share: if is_confirmed && reading.has_slice() { reading.share().midpoint(1.0) } else { reading.share() },
        share_of_others: reading.tallies[0].0 as f64 / reading.tallies[0].1.max(1) as f64,
        has_other_form: reading.has_other_form == Some(true),
        has_only_crashed: crashes == made,
        cause,
        own_use: way.own_use,
        has_no_answer: answers.iter().flatten().all(|answer| *answer == Value::Nothing) && crashes < made,
        has_unread_answer: answers.iter().flatten().any(|answer| answer.as_text().starts_with(UNREAD_OBJECT)),
        is_constant: answers.iter().all_equal_value().is_ok_and(Option::is_some),
    };
    Ok(readings.into_iter().filter(|_| made > 0).map(score).reduce(better))
}

/// A right sum does not make up for a slice that is right only at times, though it does confirm the call. Says whether
/// there was such a sum.
fn drop_sum_beside_a_slice(readings: &mut Vec<Reading>) -> bool {
    let is_picked_sum = |each: &Reading| Rules::of(each.task).follows(Convention::SumOnly) && !each.picks.is_empty();
    let has_both =
        readings.iter().any(|each| is_picked_sum(each) && each.is_all_right) && readings.iter().any(Reading::has_slice);
    readings.retain(|each| !(has_both && is_picked_sum(each)));
    has_both
}

impl Reading<'_> {
    fn has_slice(&self) -> bool {
        !Rules::of(self.task).follows(Convention::SumOnly) && self.share() >= SHARE_OF_A_MEANT_PART
    }

    fn record(&mut self, call: &Call, sample: &Sample, returned: Option<&[Value]>) -> Result<()> {
        let expected = Rules::of(self.task).written(&sample.input, sample.reference.clone());
        let answer = returned.map(|values| match self.task.handout.is_for_programs(&self.task.exercise) {
            true => interface::of(self.task).answer(call, values, &expected).value,
            false => interface::answer_picking(&self.task.exercise, call, &self.picks, values, &expected),
        });
        self.has_right_form &= answer.as_ref().is_none_or(|answer| form::is_exact(&expected, answer));
        if let Some(differs) = answer.as_ref().and_then(|answer| form::differs(&self.task.exercise, &expected, answer))
        {
            self.has_other_form = Some(differs && self.has_other_form != Some(false));
        }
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
        match self.without_repeats {
            _ if readings::is_yes_or_no(self.task) => (telling + other - 1.0).max(0.0),
            (right, tried @ FEWEST_WITHOUT_REPEATS..) if right == tried => telling.max(SHARE_OF_EASY_INPUTS),
            _ => telling,
        }
    }
}
