//! Judges a program whose bound is below the cost of reading its input, as a binary search's is.
//!
//! No count can show such a bound, so this measures how much of the input the answer depends on. A method that looks
//! at q of N items notices one of k changed items with a chance of at most q·k/N. With k set so that a method within
//! the bound seldom notices, one that often does must look at far more.

use itertools::Itertools;
use rand::seq::index;

use super::{Found, GrowthFinding};
use crate::error::Result;
use crate::exercise::signature::Argument;
use crate::growth::Decision;
use crate::host::{CallMode, Host, Outcome};
use crate::inputs::Rng;
use crate::judge::evidence::Coverage;
use crate::judge::exam::{Exam, Trial};
use crate::model::value::{Input, Value};

/// Two sizes at which to see how fast the input itself grows.
const COMPARED_SIZES: [u64; 2] = [8, 128];
/// One item in this many times the bound is changed. Looking at four items for each step of the bound then notices
/// a change in at most a quarter of the runs.
const SPARSENESS: f64 = 16.0;
/// Runs go on until those that notice outnumber the others by the first, or the reverse holds by the second. At a
/// chance of a quarter, the first happens once in 20,000 times; at three quarters, the second once in 27.
const LEAD_TO_FAIL: i32 = 9;
const LEAD_TO_PASS: i32 = 3;
const MOST_RUNS: usize = 60;

/// Whether the input grows so much faster than the bound that reading it hides the method.
pub fn is_needed(exam: Exam) -> Result<bool> {
    let exercise = exam.exercise();
    if exercise.answers_only || !exam.hosts.abilities().counts_reading {
        return Ok(false);
    } else if !exercise.is_text_only {
        let is_square = exam.valid.sequences().any(|argument| argument.kind.is_matrix());
        return Ok(
            exercise.growth.bound.power < if is_square { 2.0 } else { 1.0 } && !exercise.growth.bound.is_exponential()
        );
    }
    let rng = &mut exam.stream("lengths of inputs");
    let mut length_at = |size| -> Result<f64> {
        let input = exam.supply().typical(size, rng)?;
        Ok(input.map_or(f64::NAN, |input| input[1].as_text().split_whitespace().count() as f64))
    };
    let ([low, high], bound) = (COMPARED_SIZES, exercise.growth.bound);
    Ok(bound.is_sublinear() && length_at(high)? / length_at(low)? > 2.0 * bound.at(high as f64) / bound.at(low as f64))
}

/// The inner error is a wrong answer to an input that was not changed.
pub fn check(exam: Exam) -> Result<Result<GrowthFinding, Found>> {
    let hidden = || Ok(Ok(GrowthFinding::hidden("reading the input alone costs more than the bound allows")));
    let (exercise, valid) = (exam.exercise(), exam.valid);
    let is_rectangle = |argument: &Argument| argument.kind.is_packed() && !argument.kind.has_reals();
    let size = valid
        .largest_size_up_to(exercise.growth.most)
        .filter(|_| !exercise.is_text_only && valid.sequences().all(is_rectangle));
    let Some(size) = size else { return hidden() };
    exam.announce("seeing how much of the input it uses");
    let mut probe = Probe { exam, host: exam.hosts.plain("items used"), rng: exam.stream("items used") };
    probe.host.fix_seed(exam.seed as i64 | 1);
    probe.host.set_time_limit(3 * exam.task.settings.limits.time());

    let (mut decision, mut most_items) = (Decision::Within, 0);
    for family in exercise.families.iter().filter(|family| family.ladder.is_some()) {
        let Some(input) = exam.supply().input(family, size, &mut probe.rng)? else { continue };
        let items = probe.count_items(&input);
        let allowed = family.own_bound().unwrap_or(exercise.growth.bound).at(size as f64).max(1.0);
        let changed = (items as f64 / (SPARSENESS * allowed)) as usize;
        if changed == 0 {
            continue;
        }
        let usual = match exam.try_input(&mut *probe.host, &input)? {
            Trial::Right(returned) => returned.values,
            Trial::Flawed(flaw) => return Ok(Err(Found { group: family.group, flaw })),
            Trial::OverBudget => continue,
        };
        most_items = most_items.max(items);
        for planted in probe.telling_numbers(&input) {
            match probe.notices(&input, &usual, planted, changed)? {
                Decision::TooSlow => {
                    let why = format!(
                        "On {}, changing {changed} of its {items} numbers at random usually changes the answer. So it looks at \
                         far more of them than the bound, {}, allows.",
                        family.about,
                        exercise.bound_in_words()
                    );
                    return Ok(Ok(GrowthFinding::uncounted(Decision::TooSlow, Coverage::full(why))));
                }
                Decision::Within => {}
                doubt => decision = doubt,
            }
        }
    }
    let how = "Reading the input costs more than the bound, so growth was judged by how much of the input the answer depends on";
    let coverage = match decision {
        _ if most_items == 0 => return hidden(),
        Decision::Within => Coverage::full(format!("{how}. Of {most_items} numbers, it depends on few enough.")),
        _ => Coverage::partial(format!("{how}. The runs could not tell whether that is little enough.")),
    };
    Ok(Ok(GrowthFinding::uncounted(decision, coverage)))
}

struct Probe<'a> {
    exam: Exam<'a>,
    host: Box<dyn Host + 'a>,
    rng: Rng,
}

impl Probe<'_> {
    fn arguments<'i>(&'i self, input: &'i Input) -> impl Iterator<Item = (&'i Argument, &'i Value)> {
        self.exam.exercise().arguments.iter().zip(input)
    }

    fn count_items(&self, input: &Input) -> usize {
        self.arguments(input).filter(|(argument, _)| argument.grows()).map(|(_, value)| value.flat_ints().len()).sum()
    }

    /// Those that a method which looks at them cannot pass over: a key that is searched for, and the extremes.
    fn telling_numbers(&self, input: &Input) -> Vec<i64> {
        let ranges = self.exam.valid.sequences().map(|argument| self.exam.valid.range(argument, input));
        let (min, max) = ranges.reduce(|a, b| (a.0.max(b.0), a.1.min(b.1))).unwrap_or_default();
        let keys = self.arguments(input).filter_map(|(argument, value)| value.as_int().filter(|_| !argument.is_size()));
        keys.filter(|key| (min..=max).contains(key)).chain([max, min]).unique().collect()
    }

    /// `TooSlow` if changing this many items to `planted` usually changes the answer.
    fn notices(&mut self, input: &Input, usual: &[Value], planted: i64, changed: usize) -> Result<Decision> {
        let Some(expected) = crate::oracle::expected(self.exam.task, input)? else { return Ok(Decision::TooShort) };
        let (usual, items) = (self.exam.hosts.answer_in(usual, &expected).value, self.count_items(input));
        let (mut lead, mut failures) = (0, 0);
        for _ in 0..MOST_RUNS {
            let mut places = index::sample(&mut self.rng, items, changed).into_iter().sorted().peekable();
            let mut positions = 0..;
            let mut change =
                |number: i64| places.next_if_eq(&positions.next().unwrap_or_default()).map_or(number, |_| planted);
            let altered = |(argument, value): (&Argument, &Value)| {
                if argument.grows() { value.map_ints(&mut change) } else { value.clone() }
            };
            let other: Input = self.arguments(input).map(altered).collect();
            match self.host.call(&other, CallMode::Plain)?.outcome {
                Outcome::Returned(returned) => {
                    let answer = self.exam.hosts.answer_in(&returned.values, &expected);
                    match answer.value {
                        value if value == usual => lead -= 1,
                        value if value == Value::Nothing || answer.run.is_some_and(|run| run.status != 0) => {
                            failures += 1
                        }
                        _ => lead += 1,
                    }
                }
                _ => failures += 1,
            }
            // The changed input is not valid, and a program that checks its input is right to refuse it.
            match lead {
                LEAD_TO_FAIL => return Ok(Decision::TooSlow),
                _ if lead == -LEAD_TO_PASS => return Ok(Decision::Within),
                _ if failures == LEAD_TO_FAIL => break,
                _ => {}
            }
        }
        Ok(Decision::Noisy)
    }
}
