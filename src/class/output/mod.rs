//! What a run leaves in the results folder. Students are written one at a time, so memory stays flat.

mod curves;
mod faults;
mod feedback;
mod index;
mod similarity;
mod tables;

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use itertools::Itertools;
use walkdir::WalkDir;

use super::grade::{FEEDBACK, FlagKind, Grade, Gradebook};
use super::roster::Roster;
use super::roster::fill::{Filling, Mark};
use crate::error::Result;
use crate::model::decimal::trimmed;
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
    format!("{}-filled.{ending}", roster.file_stem().unwrap_or_default().display())
}

/// `notices` are about the run as a whole.
pub fn write(book: &Gradebook, roster: Option<(&Roster, &Path)>, notices: &[String]) -> Result<Overview> {
    let (store, root) = (book.store, &book.store.root);
    let pages = crate::report::html::environment(&[feedback::TEMPLATE, index::TEMPLATE])?;
    let (mut grades, mut results) = (GradesCsv::new(book.tasks)?, ResultsJson::start(book)?);
    let (mut overview, mut similarity) = (Overview::new(book.tasks), Similarity::default());
    let mut filling = roster.map(|(roster, _)| Filling::new(roster));
    let mut current = HashSet::new();
    let mut put = |path: PathBuf, bytes: &[u8]| {
        current.insert(path.clone());
        store.write(&root.join(path), bytes)
    };

    for &number in book.listed {
        let (student, mut grade) = (&book.students.all[number], book.grade(number));
        let member = student.member.as_ref().filter(|_| student.mismatch.is_none() || grade.is_overridden());
        if let Some(remark) = filling.as_mut().zip(member).and_then(|(filling, member)| fill(filling, member, &grade)) {
            grade.flag(FlagKind::Roster, None, &remark);
        }
        put(grade.page.clone().into(), feedback::render(&pages, &grade)?.as_bytes())?;
        similarity.files(&grade, &student.slug).into_iter().try_for_each(|(path, text)| put(path, text.as_bytes()))?;
        grades.add(&grade)?;
        results.add(&grade)?;
        overview.add(&grade, book.tasks);
    }
    similarity.lists()?.into_iter().try_for_each(|(path, bytes)| put(path, &bytes))?;
    put(GRADES.into(), &grades.bytes()?)?;
    put(INDEX.into(), overview.render(&pages, book, notices)?.as_bytes())?;
    if let Some((filling, (_, path))) = filling.zip(roster) {
        put(filled_name(path).into(), &filling.bytes())?;
    }
    store.publish(results.finish()?, &root.join(RESULTS))?;
    [FEEDBACK, SIMILARITY].iter().for_each(|folder| remove_stale(root, folder, &current));
    Ok(overview)
}

fn fill(filling: &mut Filling, member: &super::roster::Member, grade: &Grade) -> Option<String> {
    let scores = grade.exercises.iter().filter_map(|mark| Some((mark, mark.score?))).collect_vec();
    let lines = scores.iter().map(|(mark, score)| {
        let said = mark.result.as_ref().map(|result| format!(", {}. {}", result.verdict.name(), result.summary));
        format!("{}: {}/{}{}", mark.exercise, trimmed(*score, 2), trimmed(mark.max_score, 2), said.unwrap_or_default())
    });
    let mark = Mark {
        total: grade.total?,
        out_of: grade.max_total,
        by_exercise: &scores.iter().map(|(mark, score)| (mark.exercise.as_str(), *score)).collect_vec(),
        feedback: &lines.chain(grade.adjustments()).collect_vec(),
        is_absence: !grade.has_submitted && !grade.is_overridden(),
    };
    filling.write(member, &mark)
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
