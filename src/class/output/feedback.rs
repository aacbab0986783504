//! A student's own page. It links to nothing, and holds nothing of any other student, nor the seed.

use itertools::Itertools;
use minijinja::value::Serde;
use minijinja::{Environment, context};
use serde::Serialize;

use super::listing::{self, Listing};
use crate::class::grade::{Grade, Mark};
use crate::error::Result;
use crate::report::html::{self, Section};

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

fn exercise(mark: &Mark) -> Exercise<'_> {
    Exercise {
        id: &mark.exercise,
        score: mark.score,
        is_overridden: mark.last_word.is_some(),
        section: mark.result.as_ref().map(html::section),
        listings: listing::of(mark, MOST_FILES, MOST_LINES),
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
