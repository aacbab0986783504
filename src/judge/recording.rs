//! Recorded cases, which let a kit check answers without the reference.

use std::collections::HashMap;
use std::fs::File;
use std::io::{BufReader, Read};

use flate2::Compression;
use flate2::read::GzDecoder;
use flate2::write::GzEncoder;
use serde::{Deserialize, Serialize};

use super::oracle;
use super::supply::Supply;
use crate::assignment::Task;
use crate::error::{Context, Error, Result};
use crate::exercise::Exercise;
use crate::exercise::family::{Family, Group};
use crate::exercise::own_file::OwnFile;
use crate::exercise::signature::Argument;
use crate::exercise::toml_file::Version;
use crate::inputs::{self, Case, Domain};
use crate::model::value::{Input, Value};
use crate::model::width::Width;

const LARGEST_UNPACKED: u64 = 256 << 20;
/// How many inputs of each size are recorded for measuring: enough to show how much the cost depends on the draw.
const REPEATS: usize = 24;
const SMALL_UP_TO: u64 = 512;
const LARGE_REPEATS: usize = 8;

#[derive(Serialize, Deserialize)]
pub struct Recording {
    format: Version,
    cases: Vec<Recorded>,
    /// Where each input stands among the cases, by its JSON.
    #[serde(skip)]
    index: HashMap<String, usize>,
}

#[derive(Serialize, Deserialize)]
struct Recorded {
    group: Group,
    /// Set on an input for measuring that family's growth.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    ladder: Option<String>,
    input: Input,
    expected: Value,
}

fn key(input: &Input) -> String {
    serde_json::to_string(input).unwrap_or_default()
}

impl Recording {
    pub fn of<'a>(file: &'a OwnFile, exercise: &Exercise) -> Result<&'a Recording> {
        file.prepared(|| Recording::read(file, exercise)).as_ref().map_err(Error::clone)
    }

    fn read(file: &OwnFile, exercise: &Exercise) -> Result<Recording> {
        let cannot = format!("cannot read {}", file.path.display());
        let text = BufReader::new(GzDecoder::new(File::open(&file.path).or_usage(&cannot)?).take(LARGEST_UNPACKED));
        let mut recording: Recording = serde_json::from_reader(text).or_usage(&cannot)?;
        let kinds = || exercise.arguments.iter().map(Argument::stored_kind);
        for (position, case) in recording.cases.iter_mut().enumerate() {
            let input: Option<Input> =
                case.input.iter().zip(kinds()).map(|(value, kind)| value.of_kind(kind)).collect();
            let typed = input
                .filter(|input| input.len() == exercise.arguments.len())
                .zip(case.expected.of_kind(exercise.answer.kind));
            (case.input, case.expected) = typed.ok_or("it is for another signature").or_usage(&cannot)?;
            recording.index.insert(key(&case.input), position);
        }
        Ok(recording)
    }

    pub fn answer(&self, input: &Input) -> Option<&Value> {
        self.index.get(&key(input)).map(|&position| &self.cases[position].expected)
    }

    /// Those for checking answers that the domain admits, smallest first.
    pub fn cases<'a>(
        &'a self,
        domain: &'a Domain,
        has_size: impl Fn(u64) -> bool + 'a,
    ) -> impl Iterator<Item = Case> + 'a {
        let wanted =
            self.cases.iter().filter(move |case| case.ladder.is_none() && has_size(domain.exercise.size(&case.input)));
        wanted
            .filter(|case| domain.admits(&case.input))
            .map(|case| Case { group: case.group, input: case.input.clone() })
    }

    pub fn for_measuring(&self, family: &str, size: u64, exercise: &Exercise) -> Vec<&Input> {
        let own = self.cases.iter().filter(|case| case.ladder.as_deref() == Some(family));
        own.map(|case| &case.input).filter(|input| exercise.size(input) == size).collect()
    }
}

/// Whether a kit cannot make a family's inputs itself, for want of the instructor's programs.
pub fn needs_recorded_ladder(exercise: &Exercise, family: &Family) -> bool {
    family.generator.is_some() || exercise.validator.is_some()
}

/// The file of a task's cases under a seed, with the reference's answers.
pub fn record(task: &Task, seed: u64) -> Result<Vec<u8>> {
    let (exercise, growth) = (&task.exercise, &task.exercise.growth);
    let domain = Domain::new(exercise, &task.handout.assumptions, Width::FULL).up_to(task.handout.max_n);
    let (supply, mut cases) = (Supply { task, domain: &domain, seed }, Vec::new());
    let mut add = |Case { group, input }, ladder: Option<&String>| -> Result<()> {
        let expected = oracle::reference(task, &input)?;
        cases.extend(expected.map(|expected| Recorded { group, ladder: ladder.cloned(), input, expected }));
        Ok(())
    };
    supply.small_cases()?.into_iter().try_for_each(|case| add(case, None))?;
    for size in supply.large_sizes()? {
        supply.large_cases(size).try_for_each(|case| add(case?, None))?;
    }
    let drawn = exercise.figure.as_ref().and_then(|figure| {
        figure.input.iter().zip(&exercise.arguments).map(|(value, argument)| value.of_kind(argument.kind)).collect()
    });
    drawn.into_iter().try_for_each(|input| add(Case { group: Group::Random, input }, Some(&String::new())))?;
    let rng = &mut inputs::stream(seed, "recorded ladders");
    for family in
        exercise.families.iter().filter(|family| family.ladder.is_some() && needs_recorded_ladder(exercise, family))
    {
        for size in growth.ladder().take_while(|&size| size <= growth.usual).filter(|&size| domain.admits_size(size)) {
            for _ in 0..if size <= SMALL_UP_TO { REPEATS } else { LARGE_REPEATS } {
                let case = supply.input(family, size, rng)?.map(|input| Case { group: family.group, input });
                case.into_iter().try_for_each(|case| add(case, Some(&family.name)))?;
            }
        }
    }
    let text =
        serde_json::to_vec(&Recording { format: Version, cases, index: HashMap::new() }).or_grader("cannot record")?;
    let mut packed = GzEncoder::new(Vec::new(), Compression::default());
    std::io::Write::write_all(&mut packed, &text).and_then(|()| packed.finish()).or_grader("cannot record")
}
