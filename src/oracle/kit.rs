//! Records a task's cases for a kit.

use super::Supply;
use super::recording::{LARGEST, Recorded, Recording};
use crate::assignment::Task;
use crate::error::Result;
use crate::exercise::Exercise;
use crate::exercise::family::{Family, Group};
use crate::inputs::{self, Case, ValidInputs};
use crate::model::width::Width;

/// How many inputs of each size are recorded for measuring: enough to show how much the cost depends on the draw.
const REPEATS: usize = 24;
const SMALL_UP_TO: u64 = 512;
const LARGE_REPEATS: usize = 8;

/// Whether a kit cannot make a family's inputs itself, for want of the instructor's programs.
pub fn needs_recorded_ladder(exercise: &Exercise, family: &Family) -> bool {
    family.generator.is_some() || exercise.validator.is_some()
}

/// The file of a task's cases under a seed, with the reference's answers.
pub fn record(task: &Task, seed: u64) -> Result<Vec<u8>> {
    let (exercise, growth) = (&task.exercise, &task.exercise.growth);
    let valid = ValidInputs::under(exercise, &task.handout, Width::FULL);
    let (supply, mut cases) = (Supply { task, valid: &valid, seed }, Vec::new());
    let mut add = |Case { group, input, .. }, ladder: Option<&String>| -> Result<()> {
        let expected = super::reference(task, &input)?;
        cases.extend(expected.map(|expected| Recorded { group, ladder: ladder.cloned(), input, expected }));
        Ok(())
    };
    supply.small_cases()?.into_iter().try_for_each(|case| add(case, None))?;
    for size in supply.large_sizes()? {
        supply.large_cases(size).try_for_each(|case| add(case?, None))?;
    }
    if let Some(case) = valid.promised_size().map(|size| supply.largest_case(size)).transpose()?.flatten() {
        add(case, Some(&LARGEST.to_owned()))?;
    }
    let drawn = exercise.figure.as_ref().and_then(|figure| {
        figure.input.iter().zip(&exercise.arguments).map(|(value, argument)| value.of_kind(&argument.kind)).collect()
    });
    drawn
        .into_iter()
        .try_for_each(|input| add(Case { group: Group::Random, family: None, input }, Some(&String::new())))?;
    let rng = &mut inputs::stream(seed, "recorded ladders");
    for family in
        exercise.families.iter().filter(|family| family.ladder.is_some() && needs_recorded_ladder(exercise, family))
    {
        for size in growth.ladder().take_while(|&size| size <= growth.usual).filter(|&size| valid.admits_size(size)) {
            for _ in 0..if size <= SMALL_UP_TO { REPEATS } else { LARGE_REPEATS } {
                let case =
                    supply.input(family, size, rng)?.map(|input| Case { group: family.group, family: None, input });
                case.into_iter().try_for_each(|case| add(case, Some(&family.name)))?;
            }
        }
    }
    Recording::pack(cases)
}
