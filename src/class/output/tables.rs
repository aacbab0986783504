//! `grades.csv` and `results.json`.

use std::io::{BufWriter, Write};

use itertools::Itertools;
use tempfile::NamedTempFile;

use crate::assignment::Task;
use crate::class::grade::Grade;
use crate::class::gradebook::Gradebook;
use crate::class::key::GRADER;
use crate::class::sheet::inert_cell;
use crate::error::{Context, Result};
use crate::model::decimal::trimmed;
use crate::report::SCHEMA;

const CSV_FAILED: &str = "cannot write grades.csv";
const JSON_FAILED: &str = "cannot write results.json";

pub struct GradesCsv(csv::Writer<Vec<u8>>);

impl GradesCsv {
    pub fn new(tasks: &[Task]) -> Result<GradesCsv> {
        let ids = |suffix| tasks.iter().map(move |task| format!("{}{suffix}", task.exercise.id));
        let words = |words: &[&str]| words.iter().map(ToString::to_string).collect_vec();
        let header = (words(&["student"]).into_iter().chain(ids("")))
            .chain(words(&["total", "late penalty", "flags", "name", "id"]))
            .chain(ids(" verdict").interleave(ids(" file")));
        let mut writer = csv::Writer::from_writer(Vec::new());
        writer.write_record(header).or_grader(CSV_FAILED)?;
        Ok(GradesCsv(writer))
    }

    pub fn add(&mut self, grade: &Grade) -> Result<()> {
        let number = |score: Option<f64>| score.map(|score| trimmed(score, 4)).unwrap_or_default();
        let flags = grade.flags.iter().map(|flag| flag.kind.name());
        let flags = flags.chain(grade.is_overridden().then(|| "overridden".into())).unique().join(" ");
        let outcomes = grade.exercises.iter().flat_map(|mark| match &mark.result {
            Some(result) => [result.verdict.name().to_owned(), result.file.clone().unwrap_or_default()],
            None => ["grader-fault".to_owned(), String::new()],
        });
        let cells = ([grade.student.clone()].into_iter())
            .chain(grade.exercises.iter().map(|mark| number(mark.score)))
            .chain([number(grade.total), number(Some(grade.penalty)), flags, grade.name.clone()])
            .chain([grade.id.clone().unwrap_or_default()])
            .chain(outcomes);
        self.0.write_record(cells.map(|cell| inert_cell(&cell))).or_grader(CSV_FAILED)
    }

    pub fn bytes(self) -> Result<Vec<u8>> {
        self.0.into_inner().or_grader(CSV_FAILED)
    }
}

/// Written as it grows, with a student on each line.
pub struct ResultsJson {
    draft: BufWriter<NamedTempFile>,
    separator: &'static str,
}

impl ResultsJson {
    pub fn start(book: &Gradebook) -> Result<ResultsJson> {
        let mut draft = book.store.draft()?;
        let settings = serde_json::to_string(book.settings).or_grader(JSON_FAILED)?;
        write!(
            draft,
            r#"{{"schema":{SCHEMA},"grader":"{GRADER}","seed":{},"settings":{settings},"students":["#,
            book.seed
        )
        .or_grader(JSON_FAILED)?;
        Ok(ResultsJson { draft, separator: "" })
    }

    pub fn add(&mut self, grade: &Grade) -> Result<()> {
        writeln!(self.draft, "{}", std::mem::replace(&mut self.separator, ",")).or_grader(JSON_FAILED)?;
        serde_json::to_writer(&mut self.draft, grade).or_grader(JSON_FAILED)
    }

    pub fn finish(mut self) -> Result<BufWriter<NamedTempFile>> {
        writeln!(self.draft, "\n]}}").or_grader(JSON_FAILED)?;
        Ok(self.draft)
    }
}
