//! `ograde fit`

use std::path::PathBuf;

use clap::Args;
use serde::Serialize;

use super::PlainFormat;
use crate::error::{Context, Error, Exit, Result};
use crate::growth::{Bound, Test, Trend, classify, table};
use crate::model::decimal::{rounded, trimmed};
use crate::model::verdict::Verdict;
use crate::report::{self, SCHEMA, paint};
use crate::text;

const LARGEST_FILE: u64 = 32 << 20;

#[derive(Args)]
pub struct Arguments {
    /// Two columns, n and a cost, with or without a header; `-` is standard input
    file: PathBuf,
    /// Also test this bound, such as "n log n"
    #[arg(long, value_name = "B")]
    bound: Option<Bound>,
    #[arg(long, value_name = "F", default_value = "text")]
    format: PlainFormat,
}

#[derive(Serialize)]
struct Fit {
    schema: u32,
    rows: usize,
    class: String,
    exponent: f64,
    interval: (f64, f64),
    /// The r of r^n, for an exponential.
    base: Option<f64>,
    /// Against `--bound`.
    verdict: Option<Verdict>,
}

pub fn run(arguments: &Arguments) -> Result<Exit> {
    let name = arguments.file.display();
    let path = if arguments.file.as_os_str() == "-" { "/dev/stdin".as_ref() } else { arguments.file.as_path() };
    let rows = table::read(&text::read(path, LARGEST_FILE).or_usage(format!("cannot read {name}"))?).or_usage(&name)?;
    let curve = table::curve(&rows);
    let points = curve.points();
    if points.len() < 3 {
        return Err(Error::Usage(format!(
            "{name} has {} sizes with a cost above zero, and a fit needs three",
            points.len()
        )));
    }
    let trend = Trend::unguided(&points);
    let verdict = arguments.bound.map(|bound| {
        let test = Test::new(bound, bound.default_rival(), 0, false);
        Verdict::from(test.assess(&curve, true).decision)
    });
    let fit = Fit {
        schema: SCHEMA,
        rows: rows.len(),
        class: classify(&points, Some(&trend)),
        exponent: rounded(trend.exponent.value, 3),
        interval: (rounded(trend.exponent.low(2.0), 3), rounded(trend.exponent.high(2.0), 3)),
        base: trend.exponential_base.map(|base| rounded(base, 3)),
        verdict,
    };
    super::print(&if arguments.format == PlainFormat::Json {
        report::json(&fit)?
    } else {
        describe(&fit, arguments.bound)
    })?;
    Ok(if verdict == Some(Verdict::TooSlow) { Exit::NotPassed } else { Exit::Success })
}

fn describe(fit: &Fit, bound: Option<Bound>) -> String {
    let (low, high) = fit.interval;
    let mut text = match fit.base {
        Some(base) => format!("The cost grows exponentially, like {}^n ({} rows).\n", trimmed(base, 2), fit.rows),
        None => format!(
            "The cost grows like {}.\nExponent at large n: {:.3}, from {low:.3} to {high:.3} ({} rows).\n",
            fit.class, fit.exponent, fit.rows
        ),
    };
    if let Some((verdict, bound)) = fit.verdict.zip(bound) {
        text += &format!("Against the bound {bound}: {}.\n", paint(verdict, verdict.name()));
    }
    text
}
