//! The graded sources, laid out for similarity detectors: a folder for each student, as JPlag
//! reads them, and a list of the main files, as Dolos does. Each compares one language at a time.

use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};

use itertools::Itertools;

use super::SIMILARITY;
use crate::class::grade::Grade;
use crate::class::sheet::inert_cell;
use crate::class::students::Student;
use crate::error::{Context, Result};

pub const LIST: &str = "info.csv";

#[derive(Default)]
pub struct Similarity {
    /// The rows of each list, by its folder.
    lists: BTreeMap<PathBuf, Vec<[String; 3]>>,
    uploads: HashSet<Option<usize>>,
}

/// JPlag passes over an ending in other letter case than it lists. A notebook is kept as the code in it.
fn known_name(name: &str) -> String {
    let Some((stem, ending)) = name.rsplit_once('.') else { return name.to_owned() };
    format!("{stem}.{}", ending.to_lowercase().replace("ipynb", "py"))
}

impl Similarity {
    /// A team's files go under its first member alone, or the members would match each other in full.
    pub fn files<'a>(&mut self, grade: &'a Grade, student: &Student) -> Vec<(PathBuf, &'a str)> {
        let (mut files, slug) = (Vec::new(), &student.slug);
        if !self.uploads.insert(student.upload) {
            return files;
        }
        for mark in &grade.exercises {
            let Some((result, language)) =
                mark.result.as_ref().and_then(|result| Some((result, result.language.as_ref()?)))
            else {
                continue;
            };
            let folder = Path::new(SIMILARITY).join(&mark.exercise).join(language);
            let named = mark.code.iter().map(|code| (format!("{slug}/{}", known_name(&code.name)), &code.text));
            let named = named.collect_vec();
            let row = named
                .first()
                .map(|(name, _)| [name.clone(), inert_cell(&grade.student), result.verdict.name().to_owned()]);
            self.lists.entry(folder.clone()).or_default().extend(row);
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
        self.lists.into_iter().filter(|(_, rows)| !rows.is_empty()).map(list).collect()
    }
}
