//! `index.html`: the class at a glance.

use std::collections::BTreeMap;

use itertools::Itertools;
use minijinja::value::Serde;
use minijinja::{Environment, context};
use serde::Serialize;

use super::curves::{self, Curve};
use super::faults::Faults;
use crate::assignment::Task;
use crate::class::grade::{Flag, Grade, Gradebook};
use crate::error::Result;
use crate::judge::result::Named;
use crate::model::decimal::trimmed;
use crate::model::verdict::Verdict;
use crate::report::html;

pub const TEMPLATE: (&str, &str) = ("index.html", include_str!("index.html.jinja"));
const BINS: usize = 10;

/// As much of each grade as the page needs.
pub struct Overview {
    pub rows: Vec<Row>,
    faults: Vec<Faults>,
    curves: Vec<Vec<Curve>>,
    /// For each exercise, the rows that passed by another method than it names, by what was seen.
    other_methods: Vec<BTreeMap<String, Vec<usize>>>,
}

#[derive(Serialize)]
pub struct Row {
    pub student: String,
    name: String,
    page: String,
    pub total: Option<f64>,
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
        Overview { rows: Vec::new(), faults, curves, other_methods }
    }

    pub fn add(&mut self, grade: &Grade, tasks: &[Task]) {
        let mut cells = Vec::new();
        for (number, mark) in grade.exercises.iter().enumerate() {
            let result = mark.result.as_ref();
            if let Some(result) = result.filter(|_| grade.has_submitted) {
                self.faults[number].add(result, self.rows.len());
                self.curves[number].extend(Curve::new(result, &tasks[number].exercise.growth, self.rows.len()));
                if result.verdict.is_success() && result.method.named == Named::Other {
                    let seen = result.method.text.clone().unwrap_or_default();
                    self.other_methods[number].entry(seen).or_default().push(self.rows.len());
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

    /// Each flag once, the gravest first, with the rows that have it.
    pub fn flags(&self) -> Vec<(&Flag, Vec<usize>)> {
        let mut flags: BTreeMap<&Flag, Vec<usize>> = BTreeMap::new();
        for (index, row) in self.rows.iter().enumerate() {
            row.flags.iter().for_each(|flag| flags.entry(flag).or_default().push(index));
        }
        flags.into_iter().collect()
    }

    pub fn render(&self, pages: &Environment, book: &Gradebook, notices: &[String]) -> Result<String> {
        let max_total: f64 = book.tasks.iter().map(|task| task.points).sum();
        let handed_in = self.rows.iter().filter(|row| row.has_submitted);
        let totals = handed_in.clone().filter_map(|row| row.total).sorted_by(f64::total_cmp).collect_vec();
        let middle = totals.len().checked_sub(1).map(|last| (totals[last / 2] + totals[last.div_ceil(2)]) / 2.0);
        let exercises = book.tasks.iter().enumerate().map(|(number, task)| {
            context! {
                id => task.exercise.id.as_str(),
                bound => task.exercise.bound_in_words(),
                points => task.points,
                verdicts => Serde(self.verdicts(number)),
                faults => Serde(self.faults[number].commonest()),
                other_methods => Serde(self.other_methods[number].iter().collect_vec()),
                chart => Serde(curves::chart(&self.curves[number], &task.exercise.growth)),
            }
        });
        let cells = || self.rows.iter().flat_map(|row| &row.cells);
        let page = context! {
            rows => Serde(&self.rows),
            exercises => exercises.collect_vec(),
            flags => Serde(self.flags()),
            bins => Serde(bins(&totals, max_total)),
            handed_in => handed_in.count(),
            mean => middle.map(|_| totals.iter().sum::<f64>() / totals.len() as f64),
            median => middle,
            verdicts => Serde(cells().filter_map(|cell| cell.verdict).unique().sorted().rev().collect_vec()),
            languages => Serde(cells().filter_map(|cell| cell.language.as_ref()).unique().sorted().collect_vec()),
            notices => Serde(notices),
            seed => book.seed,
            script => include_str!("index.js"),
            max_total,
        };
        html::page(pages, TEMPLATE.0, page)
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
