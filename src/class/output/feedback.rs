//! A student's own page. It links to nothing, and holds nothing of any other student, nor the seed.

use itertools::Itertools;
use minijinja::value::Serde;
use minijinja::{Environment, context};
use serde::Serialize;

use crate::class::grade::{Grade, Mark};
use crate::class::store::Code;
use crate::error::Result;
use crate::report::html::{self, Section};
use crate::text::inert_line;

pub const TEMPLATE: (&str, &str) = ("feedback.html", include_str!("feedback.html.jinja"));
const MOST_LINES: usize = 2000;
const MOST_FILES: usize = 8;

#[derive(Serialize)]
struct Exercise<'a> {
    id: &'a str,
    score: Option<f64>,
    is_overridden: bool,
    section: Option<Section<'a>>,
    listings: Vec<Listing>,
}

#[derive(Serialize)]
struct Listing {
    name: String,
    /// Each with whether the report points at it.
    lines: Vec<(String, bool)>,
    lines_left_out: usize,
}

fn exercise(mark: &Mark) -> Exercise<'_> {
    let result = mark.result.iter();
    let hot = result.clone().filter_map(|result| Some(&result.growth.as_ref()?.hot_spot.as_ref()?.line));
    let cited = result.flat_map(|result| &result.lines).chain(hot).map(|line| &line.place).collect_vec();
    let listing = |code: &Code| {
        let is_cited = |index: usize| cited.iter().any(|place| place.file == code.name && place.line == index + 1);
        let lines = code.text.lines().take(MOST_LINES).enumerate();
        Listing {
            name: inert_line(&code.name),
            lines: lines.map(|(index, line)| (inert_line(line), is_cited(index))).collect(),
            lines_left_out: code.text.lines().skip(MOST_LINES).count(),
        }
    };
    Exercise {
        id: &mark.exercise,
        score: mark.score,
        is_overridden: mark.last_word.is_some(),
        section: mark.result.as_ref().map(html::section),
        listings: mark.code.iter().take(MOST_FILES).map(listing).collect(),
    }
}

pub fn render(pages: &Environment, grade: &Grade) -> Result<String> {
    let page = context! {
        name => grade.name.as_str(),
        total => grade.total,
        max_total => grade.max_total,
        adjustments => grade.adjustments(),
        exercises => Serde(grade.exercises.iter().map(exercise).collect_vec()),
    };
    html::page(pages, TEMPLATE.0, page)
}
