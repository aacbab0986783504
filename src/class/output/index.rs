//! `index.html`: the class at a glance.

use std::collections::BTreeMap;
use std::path::Path;

use itertools::Itertools;
use minijinja::value::Serde;
use minijinja::{Environment, context};
use serde::Serialize;

use super::causes::Causes;
use super::changes::Changes;
use super::curves::{self, Curve};
use super::faults::Faults;
use super::review::{Item, Review};
use crate::assignment::Task;
use crate::class::flag::Flag;
use crate::class::grade::Grade;
use crate::class::gradebook::Gradebook;
use crate::error::Result;
use crate::judge::result::Named;
use crate::model::decimal::trimmed;
use crate::model::verdict::Verdict;
use crate::report::html;

pub const TEMPLATES: [(&str, &str); 3] = [
    ("index.html", include_str!("index.html.jinja")),
    ("index.css", include_str!("index.css")),
    ("review.html", include_str!("review.html.jinja")),
];
const SCRIPTS: [&str; 3] = [include_str!("table.js"), include_str!("decisions.js"), include_str!("review.js")];
const BINS: usize = 10;

/// As much of each grade as the page needs.
#[derive(Default)]
pub struct Overview {
    pub rows: Vec<Row>,
    pub causes: Causes,
    pub changes: Changes,
    /// The roster's column that got the grades, in words.
    pub destination: Option<String>,
    faults: Vec<Faults>,
    curves: Vec<Vec<Curve>>,
    /// For each exercise, those who passed by another method than it names, by what was seen.
    other_methods: Vec<BTreeMap<String, Vec<Item>>>,
    review: Review,
}

#[derive(Serialize)]
pub struct Row {
    pub student: String,
    name: String,
    page: String,
    total: Option<f64>,
    pub flags: Vec<Flag>,
    pub cells: Vec<Cell>,
    has_submitted: bool,
    days_late: u64,
    is_overridden: bool,
    adjustments: Vec<String>,
}

#[derive(Serialize)]
pub struct Cell {
    score: Option<f64>,
    pub verdict: Option<Verdict>,
    language: Option<String>,
    file: Option<String>,
    is_overridden: bool,
}

#[derive(Serialize)]
struct Bin {
    from: String,
    to: String,
    count: usize,
    /// Of the fullest bin.
    percent: usize,
}

impl Overview {
    pub fn new(tasks: &[Task]) -> Overview {
        let (faults, curves, other_methods) = tasks.iter().map(|_| Default::default()).collect();
        Overview { faults, curves, other_methods, ..Overview::default() }
    }

    pub fn add(&mut self, grade: &Grade, tasks: &[Task]) {
        self.causes.add(grade, self.rows.len());
        self.review.add(grade);
        let mut cells = Vec::new();
        for (number, mark) in grade.exercises.iter().enumerate() {
            let result = mark.result.as_ref();
            if let Some(result) = result.filter(|_| grade.has_submitted) {
                let item = Item { row: self.rows.len(), exercise: Some(number), message: String::new() };
                self.faults[number].add(mark, item.clone());
                self.curves[number].extend(Curve::new(result, &tasks[number].exercise.growth, self.rows.len()));
                if result.verdict.is_success() && result.method.named == Named::Other {
                    let seen = result.method.text.clone().unwrap_or_default();
                    self.other_methods[number].entry(seen).or_default().push(item);
                }
            }
            cells.push(Cell {
                score: mark.score,
                verdict: result.map(|result| result.verdict),
                language: result.and_then(|result| result.language.clone()),
                file: result.and_then(|result| result.file.clone()),
                is_overridden: mark.last_word.is_some(),
            });
        }
        self.rows.push(Row {
            student: grade.student.clone(),
            name: grade.name.clone(),
            page: grade.page.clone(),
            total: grade.total,
            flags: grade.flags.clone(),
            cells,
            has_submitted: grade.has_submitted,
            days_late: grade.late.map_or(0, |late| late.days),
            is_overridden: grade.is_overridden(),
            adjustments: grade.adjustments(),
        });
    }

    /// How many students got each verdict on a task, the best verdict first.
    pub fn verdicts(&self, task: usize) -> Vec<(Verdict, usize)> {
        self.rows.iter().filter_map(|row| row.cells[task].verdict).counts().into_iter().sorted().rev().collect()
    }

    pub fn render(&mut self, pages: &Environment, book: &Gradebook, notices: &[String]) -> Result<String> {
        let mark = |item: &Item| book.grade(book.listed[item.row]).exercises.swap_remove(item.exercise.unwrap_or(0));
        let faults = self.faults.drain(..).map(|faults| faults.groups(mark)).collect_vec();
        let causes = self.causes.ranked();
        // The page's buttons number the groups in this order.
        let mut groups = causes.iter().map(|cause| cause.items.as_slice()).collect_vec();
        let max_total: f64 = book.tasks.iter().map(|task| task.points).sum();
        let handed_in = self.rows.iter().filter(|row| row.has_submitted);
        let totals = handed_in.clone().filter_map(|row| row.total).sorted_by(f64::total_cmp).collect_vec();
        let middle = totals.len().checked_sub(1).map(|last| (totals[last / 2] + totals[last.div_ceil(2)]) / 2.0);
        let exercises = book.tasks.iter().enumerate().map(|(number, task)| {
            let first_group = groups.len();
            groups.extend(
                faults[number]
                    .iter()
                    .map(|fault| &fault.items)
                    .chain(self.other_methods[number].values())
                    .map(Vec::as_slice),
            );
            context! {
                first_group,
                id => task.exercise.id.as_str(),
                bound => task.exercise.bound_in_words(),
                points => task.points,
                verdicts => Serde(self.verdicts(number)),
                faults => Serde(&faults[number]),
                other_methods => Serde(self.other_methods[number].iter().collect_vec()),
                chart => Serde(curves::chart(&self.curves[number], &task.exercise.growth)),
            }
        });
        let exercises = exercises.collect_vec();
        let is_csv = |path: &&Path| path.extension().is_some_and(|ending| ending == "csv");
        let cells = || self.rows.iter().flat_map(|row| &row.cells);
        let page = context! {
            rows => Serde(&self.rows),
            exercises,
            causes => Serde(&causes),
            changes => Serde(self.changes.iter().collect_vec()),
            data => self.review.json(book, &groups),
            overrides_file => Some(book.overrides_file).filter(is_csv).map(|path| path.display().to_string()),
            bins => Serde(bins(&totals, max_total)),
            handed_in => handed_in.count(),
            mean => middle.map(|_| totals.iter().sum::<f64>() / totals.len() as f64),
            median => middle,
            verdicts => Serde(cells().filter_map(|cell| cell.verdict).unique().sorted().rev().collect_vec()),
            languages => Serde(cells().filter_map(|cell| cell.language.as_ref()).unique().sorted().collect_vec()),
            notices => Serde(notices),
            seed => book.seed,
            script => SCRIPTS.concat(),
            max_total,
        };
        html::page(pages, TEMPLATES[0].0, page)
    }
}

fn bins(totals: &[f64], most: f64) -> Vec<Bin> {
    let counts = totals.iter().map(|total| ((total * BINS as f64 / most + 1e-9) as usize).min(BINS - 1)).counts();
    let (fullest, edge) =
        (counts.values().copied().max().unwrap_or(1), |bin| trimmed(most * bin as f64 / BINS as f64, 1));
    let bin = |bin: usize| {
        let count = counts.get(&bin).copied().unwrap_or(0);
        Bin { from: edge(bin), to: edge(bin + 1), count, percent: 100 * count / fullest }
    };
    (0..BINS).map(bin).collect()
}
