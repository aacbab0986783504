//! The inputs of a check: from declared shapes, from the instructor's generators, or from a kit's recording.

use itertools::Itertools;
use rand::RngExt;
use rand::seq::IndexedRandom;

use super::recording::{LARGEST, Recording};
use super::stored::Stored;
use super::{kattis, programs};
use crate::assignment::Task;
use crate::error::{Error, Result};
use crate::exercise::family::{Family, Group};
use crate::exercise::own_file::OwnFile;
use crate::exercise::reference::Reference;
use crate::exercise::signature::Argument;
use crate::exercise::text_only;
use crate::inputs::{self, Case, Recipe, Rng, ValidInputs};
use crate::model::lines;
use crate::model::value::Input;
use crate::model::width::Width;
use crate::text;

/// How often a generator is asked at each small size.
const GENERATED_PER_SIZE: usize = 8;
/// How often a shape is drawn for an input that the validator takes.
const MOST_DRAWS: usize = 30;

#[derive(Clone, Copy)]
pub struct Supply<'a> {
    pub task: &'a Task,
    pub valid: &'a ValidInputs<'a>,
    pub seed: u64,
}

impl<'a> Supply<'a> {
    fn recording(self) -> Result<Option<&'a Recording>> {
        match &self.task.exercise.reference {
            Reference::Recorded(file) => Recording::of(file, &self.task.exercise).map(Some),
            _ => Ok(None),
        }
    }

    fn passes_validator(self, input: &Input) -> Result<bool> {
        for validator in self.task.exercise.kattis.iter().flat_map(|package| &package.input_validators) {
            if kattis::input_objection(validator, text_only::text_of(input))?.is_some() {
                return Ok(false);
            }
        }
        let Some(file) = &self.task.exercise.validator else { return Ok(true) };
        Ok(programs::objection(self.task, file, input, &[])?.is_none())
    }

    /// Whether an input that no family made, but that is within the ranges, is known to be valid and has an answer.
    pub fn may_try(self, input: &Input) -> Result<bool> {
        match self.recording()? {
            _ if self.task.exercise.is_text_only => Ok(false),
            Some(recording) => Ok(recording.answer(input).is_some()),
            None if self.task.exercise.validator.is_some() => self.passes_validator(input),
            None => Ok(self.task.exercise.takes_any_input()),
        }
    }

    /// The positions of the families that have a generator.
    fn generators(self) -> impl Iterator<Item = usize> + Clone {
        self.task.exercise.families.iter().positions(|family| family.generator.is_some())
    }

    fn case_of(self, family: usize, size: u64, rng: &mut Rng) -> Result<Option<Case>> {
        let exercise = &self.task.exercise;
        Ok(self.input(&exercise.families[family], size, rng)?.map(|input| Case::of_family(exercise, family, input)))
    }

    /// Whether the handout allows an input that was not made for it. It may still be too wide for a submission's types.
    fn is_allowed(self, input: &Input) -> bool {
        self.valid.unscaled().admits(input)
    }

    /// Those that the exercise has as files.
    pub fn stored_cases(self) -> Result<&'a [Case]> {
        Ok(self.task.exercise.data.as_ref().map(Stored::of).transpose()?.map_or(&[], |stored| &stored.cases))
    }

    pub fn small_cases(self) -> Result<Vec<Case>> {
        let (exercise, mut cases) = (&self.task.exercise, Vec::new());
        if let Some(recording) = self.recording()? {
            cases.extend(
                recording
                    .cases(exercise, |size| size <= exercise.cases.small)
                    .filter(|case| self.is_allowed(&case.input)),
            );
        } else {
            for case in [inputs::small_cases, inputs::short_sums].iter().flat_map(|make| make(self.valid, self.seed)) {
                let is_valid = if case.group == Group::Tiny && !exercise.cases.all {
                    self.may_try(&case.input)?
                } else {
                    !exercise.is_text_only && self.passes_validator(&case.input)?
                };
                cases.extend(is_valid.then_some(case));
            }
            let (rng, sizes) = (&mut inputs::stream(self.seed, "generated cases"), 0..=exercise.cases.small);
            for (family, size) in
                self.generators().cartesian_product(sizes.filter(|&size| self.valid.admits_size(size)))
            {
                for _ in 0..GENERATED_PER_SIZE {
                    cases.extend(self.case_of(family, size, rng)?);
                }
            }
            cases.sort_by_key(|case| exercise.size(&case.input));
        }
        if cases.is_empty() && !exercise.families.is_empty() {
            return Err(Error::Usage(format!(
                "no family of {} gives a valid input of n up to {}",
                exercise.id, exercise.cases.small
            )));
        }
        Ok(cases)
    }

    pub fn large_sizes(self) -> Result<Vec<u64>> {
        let exercise = &self.task.exercise;
        let Some(recording) = self.recording()? else { return Ok(inputs::large_sizes(self.valid, self.seed)) };
        let large =
            recording.cases(exercise, |size| size > exercise.cases.small).filter(|case| self.is_allowed(&case.input));
        Ok(large.map(|case| exercise.size(&case.input)).dedup().collect())
    }

    /// Made as they are asked for. A caller that affords only some takes them from the front.
    pub fn large_cases(self, size: u64) -> Box<dyn Iterator<Item = Result<Case>> + 'a> {
        match self.recording() {
            Ok(Some(recording)) => {
                let cases = recording.cases(&self.task.exercise, move |own| own == size);
                return Box::new(cases.filter(move |case| self.is_allowed(&case.input)).map(Ok));
            }
            Err(error) => return Box::new([Err(error)].into_iter()),
            Ok(None) => {}
        }
        let mut rng = inputs::stream(self.seed, &format!("generated cases {size}"));
        let generated = self.generators().map(move |family| self.case_of(family, size, &mut rng));
        let declared = inputs::large_cases(self.valid, size, self.seed);
        let declared = declared.map(move |case| Ok(self.passes_validator(&case.input)?.then_some(case)));
        Box::new(generated.interleave(declared).filter_map(Result::transpose))
    }

    /// One input of a size past the other cases', from the first family that has one.
    pub fn largest_case(self, size: u64) -> Result<Option<Case>> {
        let exercise = &self.task.exercise;
        let recorded = self.recording()?.and_then(|recording| recording.for_measuring(LARGEST, size, exercise).pop());
        if let Some(input) = recorded.filter(|input| self.valid.admits(input)) {
            return Ok(Some(Case { group: Group::Random, family: None, input: input.clone() }));
        }
        let rng = &mut inputs::stream(self.seed, &format!("largest case {size}"));
        let random_first = (0..exercise.families.len())
            .sorted_by_key(|&at| (!exercise.families[at].at_largest, exercise.families[at].group));
        random_first.map(|family| self.case_of(family, size, rng)).find_map(Result::transpose).transpose()
    }

    /// A plain input of a size, for purposes that any will serve.
    pub fn typical(self, size: u64, rng: &mut Rng) -> Result<Option<Input>> {
        let exercise = &self.task.exercise;
        if exercise.takes_any_input() && exercise.validator.is_none() {
            return Ok(Some(Recipe::random(self.valid).input(self.valid, size, rng)));
        }
        exercise.families.first().map_or(Ok(None), |family| self.input(family, size, rng))
    }

    /// An input of the kind that a family's growth is measured on, if it has one of this size.
    pub fn input(self, family: &Family, size: u64, rng: &mut Rng) -> Result<Option<Input>> {
        if let Some(generator) = &family.generator {
            let input = match self.recording()?.filter(|_| generator.is_recording()) {
                Some(recording) => recording
                    .for_measuring(&family.name, size, &self.task.exercise)
                    .choose(rng)
                    .map(|&input| input.clone()),
                None => self.generate(generator, family, size, rng)?,
            };
            return Ok(input.filter(|input| self.is_allowed(input)));
        }
        let Some(recipe) = Recipe::all(family, self.valid).into_iter().next() else { return Ok(None) };
        for _ in 0..MOST_DRAWS {
            let input = recipe.input(self.valid, size, rng);
            if self.passes_validator(&input)? {
                return Ok(Some(input));
            }
        }
        Ok(None)
    }

    fn generate(self, file: &OwnFile, family: &Family, size: u64, rng: &mut Rng) -> Result<Option<Input>> {
        let (exercise, seed) = (&self.task.exercise, rng.random_range(1..1 << 30));
        let mut asked = vec![format!("{size} {seed}"), family.name.clone()];
        asked.extend(family.along.as_ref().map(|path| path.sizes_at(size).iter().map(|(_, size)| size).join(" ")));
        let printed = programs::printed(self.task, file, &(asked.join("\n") + "\n"), seed)?;
        if printed.is_empty() {
            return Ok(None);
        }
        let fault = |what: &str| {
            let (name, shown) = (file.path.display(), text::inert(&printed, 6));
            Error::Usage(format!(
                "the generator {name}, asked for n = {size} with seed {seed}, printed {what}:\n{shown}"
            ))
        };
        if exercise.is_text_only {
            let input = text_only::input(size, printed.clone());
            return if self.passes_validator(&input)? {
                Ok(Some(input))
            } else {
                Err(fault("an input that the validator refuses"))
            };
        }
        let mut lines = printed.lines().collect_vec();
        while lines.len() > exercise.arguments.len() && lines.last().is_some_and(|line| line.trim().is_empty()) {
            lines.pop();
        }
        let read =
            |(line, argument): (&&str, &Argument)| Some(argument.stored(&lines::read(line, &argument.line_kind())?));
        let values = lines.iter().zip(&exercise.arguments).map(read);
        let input: Option<Input> = values.collect::<Option<_>>().filter(|_| lines.len() == exercise.arguments.len());
        let input = input.ok_or_else(|| fault("something other than a line for each argument, of its type"))?;
        match () {
            () if exercise.size(&input) != size => Err(fault("an input of another size")),
            () if !ValidInputs::new(exercise, &[], Width::FULL).admits(&input) => {
                Err(fault("an input outside the arguments' limits"))
            }
            () if !self.passes_validator(&input)? => Err(fault("an input that the validator refuses")),
            () => Ok(Some(input)),
        }
    }
}
