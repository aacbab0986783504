//! Recorded cases, which let a kit check answers without the reference.

use std::collections::HashMap;
use std::fs::File;
use std::io::{BufReader, Read, Write};

use flate2::Compression;
use flate2::read::GzDecoder;
use flate2::write::GzEncoder;
use serde::{Deserialize, Serialize};

use crate::error::{Context, Error, Result};
use crate::exercise::Exercise;
use crate::exercise::family::Group;
use crate::exercise::own_file::OwnFile;
use crate::exercise::signature::Argument;
use crate::exercise::toml_file::Version;
use crate::inputs::Case;
use crate::model::types::Type;
use crate::model::value::{Input, Value};

/// In a ladder's place, it marks the input of the size that the statement promises.
pub const LARGEST: &str = "(largest)";
const LARGEST_UNPACKED: u64 = 256 << 20;

#[derive(Serialize, Deserialize)]
pub struct Recording {
    format: Version,
    cases: Vec<Recorded>,
    /// Where each input stands among the cases, by its JSON.
    #[serde(skip)]
    index: HashMap<String, usize>,
}

#[derive(Serialize, Deserialize)]
pub struct Recorded {
    pub group: Group,
    /// Set on an input for measuring that family's growth.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub ladder: Option<String>,
    pub input: Input,
    pub expected: Value,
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
        let kinds = || {
            exercise.arguments.iter().map(Argument::stored_kind).chain(exercise.is_text_only.then_some(Type::String))
        };
        for (position, case) in recording.cases.iter_mut().enumerate() {
            let input: Option<Input> =
                case.input.iter().zip(kinds()).map(|(value, kind)| value.of_kind(&kind)).collect();
            let typed =
                input.filter(|input| input.len() == kinds().count()).zip(case.expected.of_kind(&exercise.answer.kind));
            (case.input, case.expected) = typed.ok_or("it is for another signature").or_usage(&cannot)?;
            recording.index.insert(key(&case.input), position);
        }
        Ok(recording)
    }

    pub fn answer(&self, input: &Input) -> Option<&Value> {
        self.index.get(&key(input)).map(|&position| &self.cases[position].expected)
    }

    /// Those for checking answers, smallest first.
    pub fn cases<'a>(
        &'a self,
        exercise: &'a Exercise,
        has_size: impl Fn(u64) -> bool + 'a,
    ) -> impl Iterator<Item = Case> + 'a {
        let wanted =
            self.cases.iter().filter(move |case| case.ladder.is_none() && has_size(exercise.size(&case.input)));
        wanted.map(|case| Case { group: case.group, family: None, input: case.input.clone() })
    }

    /// The bytes of a kit's file.
    pub fn pack(cases: Vec<Recorded>) -> Result<Vec<u8>> {
        let text = serde_json::to_vec(&Recording { format: Version, cases, index: HashMap::new() })
            .or_grader("cannot record")?;
        let mut packed = GzEncoder::new(Vec::new(), Compression::default());
        packed.write_all(&text).and_then(|()| packed.finish()).or_grader("cannot record")
    }

    pub fn for_measuring(&self, family: &str, size: u64, exercise: &Exercise) -> Vec<&Input> {
        let own = self.cases.iter().filter(|case| case.ladder.as_deref() == Some(family));
        own.map(|case| &case.input).filter(|input| exercise.size(input) == size).collect()
    }
}
