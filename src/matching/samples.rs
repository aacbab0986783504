//! The few small inputs that every trial call is made with.

use std::collections::HashMap;
use std::rc::Rc;

use itertools::Itertools;
use rand::seq::SliceRandom;

use crate::assignment::Task;
use crate::error::Result;
use crate::exercise::convention::Convention;
use crate::exercise::family::Group;
use crate::exercise::signature::{Argument, Role};
use crate::inputs::{self, Case, ValidInputs};
use crate::model::value::{Input, Value};
use crate::model::width::Width;
use crate::oracle::{self, Supply};

/// Enough to tell a closed range from a half-open one, which differ only where the last item matters.
const MOST_SAMPLES: usize = 72;
/// Each run of a whole program starts a process.
const MOST_PROGRAM_SAMPLES: usize = 12;
/// Smaller inputs tell little, and an empty one is where right functions most often fail. The full check tries them.
const SIZES: std::ops::RangeInclusive<u64> = 2..=12;

const GENTLE_SAMPLES: usize = 3;
/// A smaller input is often answered right by chance.
const GENTLE_SIZE: u64 = 4;
/// A search for the period of a sequence takes about as many steps as the modulus.
const GENTLE_MODULI: std::ops::RangeInclusive<i64> = 3..=1000;

pub struct Sample {
    pub input: Input,
    pub reference: Value,
    /// Whether doing nothing, or always giving the same answer, would be wrong here.
    pub is_telling: bool,
    pub has_repeats: bool,
}

/// Calls with the same key get the same inputs.
pub type Key = (u32, bool, bool);

pub fn key(task: &Task, width: Width) -> Key {
    (width.bits, width.signed, task.handout.conventions.contains(&Convention::NoModulus))
}

pub struct Samples {
    seed: u64,
    made: HashMap<Key, Rc<[Sample]>>,
}

impl Samples {
    pub fn new(seed: u64) -> Samples {
        Samples { seed, made: HashMap::new() }
    }

    /// For a call whose numbers have this width.
    pub fn of(&mut self, task: &Task, width: Width) -> Result<Rc<[Sample]>> {
        let key = key(task, width);
        if let Some(made) = self.made.get(&key) {
            return Ok(made.clone());
        }
        let made: Rc<[Sample]> = make(task, width, self.seed)?.into();
        Ok(self.made.entry(key).or_insert(made).clone())
    }
}

fn has_repeats(input: &Input) -> bool {
    !input.iter().filter(|value| value.as_int().is_none()).all(|value| value.flat_ints().iter().all_unique())
}

fn make(task: &Task, width: Width, seed: u64) -> Result<Vec<Sample>> {
    let exercise = &task.exercise;
    let valid = &ValidInputs::under(exercise, &task.handout, width);
    let supply = Supply { task, valid, seed };
    let mut cases = supply.small_cases()?;
    cases.extend(supply.stored_cases()?.iter().take(MOST_PROGRAM_SAMPLES).cloned());
    if cases.iter().filter(|case| SIZES.contains(&exercise.size(&case.input))).count() >= MOST_PROGRAM_SAMPLES {
        cases.retain(|case| SIZES.contains(&exercise.size(&case.input)));
    }
    cases.shuffle(&mut inputs::stream(seed, "trial inputs"));
    // A few calls that never return end a trial, so the gentlest come first: a key that is there, no repeats, a small
    // modulus, even halves.
    let harshness = |input: &Input| {
        let size = exercise.size(input);
        let is_harsh_modulus = |(argument, value): (&Argument, &Value)| {
            argument.role == Some(Role::Modulus)
                && !value.as_int().is_some_and(|modulus| GENTLE_MODULI.contains(&modulus))
        };
        let has_harsh_modulus = exercise.arguments.iter().zip(input).any(is_harsh_modulus);
        let is_absent = |key: i64| exercise.answers_an_index() && !input[0].flat_ints().contains(&key);
        (
            input.iter().skip(1).filter_map(Value::as_int).any(is_absent),
            has_repeats(input),
            has_harsh_modulus,
            size < GENTLE_SIZE,
            !size.is_power_of_two(),
            !exercise.lengths(input).all_equal(),
        )
    };
    let gentlest =
        |cases: &mut Vec<Case>| {
            Some(cases.remove(
                cases.iter().position_min_by_key(|case| (harshness(&case.input), case.group != Group::Random))?,
            ))
        };
    let gentle = (0..GENTLE_SAMPLES).filter_map(|_| gentlest(&mut cases)).collect_vec();
    // A solution with a bug is most often right on plain inputs, so half of the others are such.
    let (plain, awkward): (Vec<_>, Vec<_>) = cases.into_iter().partition(|case| case.group == Group::Random);
    let most = if task.handout.is_for_programs(exercise) { MOST_PROGRAM_SAMPLES } else { MOST_SAMPLES };
    let mut samples = Vec::new();
    // A kit's inputs and a generator's are not scaled to a narrow type.
    let fits =
        |value: &Value| valid.width == Width::FULL || value.flat_ints().into_iter().all(|number| width.holds(number));
    for case in gentle
        .into_iter()
        .chain(plain.into_iter().interleave(awkward))
        .filter(|case| case.input.iter().all(fits))
        .take(most)
    {
        let reference = oracle::reference(task, &case.input)?;
        let has_repeats = has_repeats(&case.input);
        samples.extend(reference.map(|reference| Sample {
            input: case.input,
            reference,
            is_telling: true,
            has_repeats,
        }));
    }
    let counts = samples.iter().counts_by(|sample| sample.reference.to_string());
    let commonest = counts
        .iter()
        .filter(|(_, count)| (2..samples.len()).contains(count))
        .max_by_key(|(text, count)| (**count, *text));
    let commonest = commonest.map(|(text, _)| text.clone());
    for sample in &mut samples {
        let reaches_nothing =
            exercise.weighted_edges().is_some() && sample.reference.flat_ints().iter().all(|far| *far <= 0);
        sample.is_telling = !reaches_nothing
            && !sample.input.contains(&sample.reference)
            && Some(sample.reference.to_string()) != commonest;
    }
    Ok(samples)
}
