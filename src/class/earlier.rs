//! The grades of the run before this one, from its `results.json`.

use std::collections::HashMap;
use std::fs::File;
use std::io::BufReader;
use std::path::Path;

use itertools::Itertools;
use serde::Deserialize;

use super::overrides::Override;
use super::students::Student;
use crate::model::verdict::Verdict;

#[derive(Deserialize)]
pub struct Run {
    pub grader: String,
    pub seed: u64,
    /// A digest of each exercise's settings. Results of version 1 have none.
    #[serde(default)]
    pub settings: HashMap<String, String>,
    pub students: Vec<Grade>,
    #[serde(skip)]
    places: HashMap<Key, Vec<usize>>,
}

#[derive(PartialEq, Eq, Hash)]
enum Key {
    Id(String),
    Label(String),
    Name(String),
}

#[derive(Deserialize)]
pub struct Grade {
    pub student: String,
    name: String,
    id: Option<String>,
    pub has_submitted: bool,
    pub late: Option<Late>,
    pub total: Option<f64>,
    max_total: f64,
    #[serde(rename = "override")]
    pub last_word: Option<Override>,
    pub exercises: Vec<Mark>,
}

#[derive(Deserialize)]
pub struct Late {
    pub percent: f64,
}

#[derive(Deserialize)]
pub struct Mark {
    pub exercise: String,
    pub score: Option<f64>,
    pub max_score: f64,
    #[serde(rename = "override")]
    pub last_word: Option<Override>,
    pub result: Option<Outcome>,
    pub digest: Option<String>,
}

#[derive(Deserialize)]
pub struct Outcome {
    pub verdict: Verdict,
}

/// The surest first. A label may change when a roster, a namesake or a submission is added.
fn keys(label: &str, name: &str, id: Option<&String>) -> impl Iterator<Item = Key> + use<> {
    id.cloned().map(Key::Id).into_iter().chain([Key::Label(label.to_owned()), Key::Name(name.to_owned())])
}

impl Run {
    /// `None` for a first run, or a damaged file.
    pub fn read(path: &Path) -> Option<Run> {
        let run: Run = serde_json::from_reader(BufReader::new(File::open(path).ok()?)).ok()?;
        let keys = |grade: &Grade| keys(&grade.student, &grade.name, grade.id.as_ref());
        let places =
            run.students.iter().enumerate().flat_map(|(place, grade)| keys(grade).map(move |key| (key, place)));
        Some(Run { places: places.into_group_map(), ..run })
    }

    pub fn is_version_1(&self) -> bool {
        self.settings.is_empty()
    }

    pub fn place_of(&self, label: &str, name: &str, id: Option<&String>) -> Option<usize> {
        keys(label, name, id)
            .filter_map(|key| self.places.get(&key))
            .find(|places| places.len() == 1)
            .map(|places| places[0])
    }

    /// Whether this very override was in force, under the same maximum. Version 1 took any bonus, and those stand.
    pub fn had_override(&self, student: &Student, exercise: Option<&str>, score: f64, most: f64) -> bool {
        let Some(grade) =
            self.place_of(&student.label, &student.name, student.id.as_ref()).map(|place| &self.students[place])
        else {
            return false;
        };
        let earlier = match exercise {
            Some(id) => grade.mark(id).map(|mark| (&mark.last_word, mark.max_score)),
            None => Some((&grade.last_word, grade.max_total)),
        };
        earlier.is_some_and(|(word, maximum)| maximum == most && word.as_ref().is_some_and(|word| word.score == score))
    }
}

impl Grade {
    pub fn mark(&self, exercise: &str) -> Option<&Mark> {
        self.exercises.iter().find(|mark| mark.exercise == exercise)
    }
}
