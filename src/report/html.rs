//! The report as one page, with no script and nothing to fetch.

use itertools::Itertools;
use minijinja::value::Serde;
use minijinja::{Environment, context};
use serde::Serialize;

use super::figure::{Drawing, drawing};
use super::plot::Plot;
use super::recursion_tree::{self, Tree};
use super::{Report, comparison, method_sentence};
use crate::error::{Context, Result};
use crate::judge::result::{Graded, Growth};
use crate::model::decimal::trimmed;
use crate::text::compact;

/// The plotting area within the template's view box: left, top, width and height.
const AREA: (f64, f64, f64, f64) = (52.0, 12.0, 244.0, 150.0);

#[derive(Serialize)]
pub struct Section<'a> {
    #[serde(flatten)]
    graded: &'a Graded,
    comparison: Vec<(&'static str, String)>,
    /// Each check, how much of it ran, and why.
    evidence_rows: Vec<[&'a str; 3]>,
    /// One for each family.
    charts: Vec<Option<Chart>>,
    space_charts: Vec<Option<Chart>>,
    unit: &'static str,
    drawing: Option<Drawing>,
    method_sentence: Option<&'a str>,
    tree: Option<Tree>,
}

#[derive(Serialize)]
struct Chart {
    bound: String,
    measured: String,
    marks: Vec<Mark>,
    cost_ticks: Vec<(f64, String)>,
}

#[derive(Serialize)]
struct Mark {
    x: f64,
    y: f64,
    size: String,
    cost: String,
}

fn pixels((x, y): (f64, f64)) -> (f64, f64) {
    ((AREA.0 + x * AREA.2).round(), (AREA.1 + (1.0 - y) * AREA.3).round())
}

fn path(places: impl Iterator<Item = (f64, f64)>) -> String {
    places.map(pixels).map(|(x, y)| format!("{x},{y}")).join(" ")
}

fn chart(plot: Plot) -> Chart {
    let mark = |&point: &(f64, f64)| {
        let (x, y) = pixels(plot.place(point));
        Mark { x, y, size: compact(point.0), cost: compact(point.1) }
    };
    let (low, high) = plot.costs;
    Chart {
        bound: path(plot.bound_line(12)),
        measured: path(plot.measured.iter().map(|&point| plot.place(point))),
        marks: plot.measured.iter().map(mark).collect(),
        cost_ticks: [0.0, 0.5, 1.0]
            .map(|share| (pixels((0.0, share)).1, compact(low * (high / low).powf(share))))
            .into(),
    }
}

pub fn section(graded: &Graded) -> Section<'_> {
    let charts = |growth: &Option<Growth>| {
        growth
            .iter()
            .flat_map(|growth| growth.families.iter().map(|family| Plot::new(family, growth.bound).map(chart)))
            .collect()
    };
    let evidence = graded.evidence.iter().flat_map(|evidence| evidence.shown());
    Section {
        graded,
        comparison: graded.counterexample.as_ref().map(comparison).unwrap_or_default(),
        evidence_rows: evidence.map(|(check, coverage)| [check, coverage.ran.in_words(), &coverage.why]).collect(),
        charts: charts(&graded.growth),
        space_charts: charts(&graded.space),
        drawing: graded.figure.as_ref().and_then(drawing),
        method_sentence: method_sentence(graded),
        tree: graded.method.recursion.as_ref().map(recursion_tree::tree),
        unit: graded.growth.as_ref().map_or("", |growth| growth.meter.unit()),
    }
}

/// The shared parts of pages, and these templates. A name that ends in `.html` turns on escaping.
pub fn environment(templates: &[(&'static str, &'static str)]) -> Result<Environment<'static>> {
    let mut environment = Environment::new();
    environment.add_filter("short", |number: f64| trimmed(number, 2));
    for &(name, source) in [("parts.html", include_str!("parts.html.jinja"))].iter().chain(templates) {
        environment.add_template(name, source).or_grader("cannot write the page")?;
    }
    Ok(environment)
}

pub fn page(environment: &Environment, name: &str, contents: minijinja::Value) -> Result<String> {
    environment.get_template(name).and_then(|template| template.render(contents)).or_grader("cannot write the page")
}

pub fn render(report: &Report) -> Result<String> {
    let sections = report.results.iter().map(section).collect_vec();
    let contents = context! { sections => Serde(sections), seed => report.seed, score => report.score, max_score => report.max_score };
    page(&environment(&[("report.html", include_str!("report.html.jinja"))])?, "report.html", contents)
}
