//! What a run leaves in the results folder. Students are written one at a time, so memory stays flat.

mod causes;
mod changes;
mod curves;
mod faults;
mod feedback;
mod index;
mod listing;
mod review;
mod similarity;
mod tables;

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use itertools::Itertools;
use walkdir::WalkDir;

use super::earlier;
use super::grade::{FEEDBACK, Grade};
use super::gradebook::Gradebook;
use super::roster::Member;
use super::roster::fill::{Filling, Mark, Remark, Score};
use super::roster::written::{FILLED, Written};
use crate::error::Result;
use crate::model::decimal::trimmed;
pub use causes::Shared;
use changes::Comparison;
pub use index::Overview;
use similarity::Similarity;
use tables::{GradesCsv, ResultsJson};

pub const GRADES: &str = "grades.csv";
pub const RESULTS: &str = "results.json";
pub const INDEX: &str = "index.html";
pub const SIMILARITY: &str = "similarity";
pub const ALL: &[&str] = &[GRADES, RESULTS, INDEX, FEEDBACK, SIMILARITY];

/// Where a roster is written once it is filled in.
pub fn filled_name(roster: &Path) -> String {
    let ending = roster.extension().map_or("csv".into(), |ending| ending.to_string_lossy());
    format!("{}{FILLED}.{ending}", roster.file_stem().unwrap_or_default().display())
}

/// `notices` are about the run as a whole.
pub fn write(
    book: &Gradebook,
    mut roster: Option<(Filling, &Path)>,
    earlier: Option<&earlier::Run>,
    notices: &[String],
) -> Result<Overview> {
    let (store, root) = (book.store, &book.store.root);
    let pages =
        crate::report::html::environment(&[&[listing::TEMPLATE, feedback::TEMPLATE], &index::TEMPLATES[..]].concat())?;
    let (mut grades, mut results) = (GradesCsv::new(book.tasks)?, ResultsJson::start(book)?);
    let (mut overview, mut similarity) = (Overview::new(book.tasks), Similarity::default());
    let mut comparison = earlier.map(|earlier| Comparison::new(book, earlier));
    let mut current = HashSet::new();
    let mut put = |path: PathBuf, bytes: &[u8]| {
        current.insert(path.clone());
        store.write(&root.join(path), bytes)
    };

    for &number in book.listed {
        let (student, mut grade) = (&book.students.all[number], book.grade(number));
        if let Some(((filling, _), member)) = roster.as_mut().zip(student.member.as_ref()) {
            for (cause, message) in fill(filling, member, &grade).unwrap_or_default() {
                grade.flag(cause, None, &message);
            }
        }
        comparison.iter_mut().for_each(|comparison| comparison.add(&grade));
        put(grade.page.clone().into(), feedback::render(&pages, &grade)?.as_bytes())?;
        similarity.files(&grade, student).into_iter().try_for_each(|(path, text)| put(path, text.as_bytes()))?;
        grades.add(&grade)?;
        results.add(&grade)?;
        overview.add(&grade, book.tasks);
    }
    similarity.lists()?.into_iter().try_for_each(|(path, bytes)| put(path, &bytes))?;
    put(GRADES.into(), &grades.bytes()?)?;
    overview.changes = comparison.map(Comparison::finish).unwrap_or_default();
    put(INDEX.into(), overview.render(&pages, book, notices)?.as_bytes())?;
    match &roster {
        Some((filling, path)) => {
            // The record comes first, so a run that is killed leaves no grade that looks like someone else's.
            filling.written.save(store)?;
            put(filled_name(path).into(), &filling.bytes()?)?;
            overview.destination = filling.destination();
        }
        None => Written::load(store, earlier.is_some_and(earlier::Run::is_version_1)).save(store)?,
    }
    store.publish(results.finish()?, &root.join(RESULTS))?;
    [FEEDBACK, SIMILARITY].iter().for_each(|folder| remove_stale(root, folder, &current));
    Ok(overview)
}

/// `None` for a student who has no total yet.
fn fill(filling: &mut Filling, member: &Member, grade: &Grade) -> Option<Vec<Remark>> {
    let scores = grade.exercises.iter().filter_map(|mark| Some((mark, mark.score?))).collect_vec();
    let lines = scores.iter().map(|(mark, score)| {
        let said = mark.result.as_ref().map(|result| format!(", {}. {}", result.verdict.name(), result.summary));
        format!("{}: {}/{}{}", mark.exercise, trimmed(*score, 2), trimmed(mark.max_score, 2), said.unwrap_or_default())
    });
    let mark = Mark {
        total: Score { points: grade.total?, out_of: grade.max_total },
        by_exercise: &grade
            .exercises
            .iter()
            .map(|mark| Some(Score { points: mark.score?, out_of: mark.max_score }))
            .collect_vec(),
        feedback: &lines.chain(grade.adjustments()).collect_vec(),
        is_absence: !grade.has_submitted && !grade.is_overridden(),
    };
    Some(filling.write(member, &mark))
}

/// Takes out what an earlier run wrote for a student, or a file, that is no longer there.
fn remove_stale(root: &Path, folder: &str, current: &HashSet<PathBuf>) {
    for entry in WalkDir::new(root.join(folder)).min_depth(1).contents_first(true).into_iter().flatten() {
        let is_ours = crate::language::of_file(entry.path()).is_some()
            || entry.path().extension().is_some_and(|ending| ending == "html") && folder == FEEDBACK
            || entry.file_name() == similarity::LIST;
        if entry.file_type().is_dir() {
            // Fails, as it should, unless the folder is empty.
            let _ = fs::remove_dir(entry.path());
        } else if is_ours && entry.path().strip_prefix(root).is_ok_and(|path| !current.contains(path)) {
            let _ = fs::remove_file(entry.path());
        }
    }
}
