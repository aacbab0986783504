//! The graded sources, laid out for similarity detectors: a folder for each student, as JPlag
//! reads them, and a list of the main files, as Dolos does. Each compares one language at a time.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use itertools::Itertools;

use super::SIMILARITY;
use crate::class::grade::Grade;
use crate::class::sheet::inert_cell;
use crate::error::{Context, Result};

pub const LIST: &str = "info.csv";

/// The rows of each list, by its folder.
#[derive(Default)]
pub struct Similarity(BTreeMap<PathBuf, Vec<[String; 3]>>);

impl Similarity {
    pub fn files<'a>(&mut self, grade: &'a Grade, slug: &str) -> Vec<(PathBuf, &'a str)> {
        let mut files = Vec::new();
        for mark in &grade.exercises {
            let Some((result, language)) =
                mark.result.as_ref().and_then(|result| Some((result, result.language.as_ref()?)))
            else {
                continue;
            };
            let folder = Path::new(SIMILARITY).join(&mark.exercise).join(language);
            // A notebook is kept as the code in it.
            let named =
                mark.code.iter().map(|code| (format!("{slug}/{}", code.name.replace(".ipynb", ".py")), &code.text));
            let named = named.collect_vec();
            let row = named
                .first()
                .map(|(name, _)| [name.clone(), inert_cell(&grade.student), result.verdict.name().to_owned()]);
            self.0.entry(folder.clone()).or_default().extend(row);
            files.extend(named.into_iter().map(|(name, text)| (folder.join(name), text.as_str())));
        }
        files
    }

    pub fn lists(self) -> Result<Vec<(PathBuf, Vec<u8>)>> {
        let list = |(folder, rows): (PathBuf, Vec<[String; 3]>)| {
            let mut writer = csv::Writer::from_writer(Vec::new());
            let mut all = [["filename", "full_name", "label"].map(str::to_owned)].into_iter().chain(rows);
            all.try_for_each(|row| writer.write_record(row)).or_grader("cannot write a list")?;
            Ok((folder.join(LIST), writer.into_inner().or_grader("cannot write a list")?))
        };
        self.0.into_iter().filter(|(_, rows)| !rows.is_empty()).map(list).collect()
    }
}
