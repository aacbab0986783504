//! `ograde recurrence`

use clap::Args;
use itertools::Itertools;
use serde_json::json;

use super::PlainFormat;
use crate::error::{Context, Exit, Result};
use crate::model::decimal::trimmed;
use crate::recurrence::Recurrence;
use crate::report::{self, SCHEMA};

#[derive(Args)]
pub struct Arguments {
    /// Such as "T(n) = 3 T(n/2) + 5n". Initial values follow commas: ", T(1) = 1"
    text: String,
    /// List the exact values up to this n, as a file that `ograde fit` reads
    #[arg(long, value_name = "N")]
    values: Option<u64>,
    #[arg(long, value_name = "F", default_value = "text")]
    format: PlainFormat,
}

pub fn run(arguments: &Arguments) -> Result<Exit> {
    let recurrence: Recurrence = arguments.text.parse().or_usage("cannot read the recurrence")?;
    let values = arguments.values.map(|last| recurrence.values(last)).transpose().or_usage("cannot list the values")?;
    let solution = recurrence.solve().or_usage("cannot solve the recurrence");
    let name = &recurrence.name;
    super::print(&match (arguments.format, values) {
        (PlainFormat::Text, Some(values)) => values
            .iter()
            .map(|(n, value)| format!("{n} {}\n", trimmed(*value, if value.fract() == 0.0 { 0 } else { 6 })))
            .join(""),
        (PlainFormat::Text, None) => {
            let solution = solution?;
            let case = solution.case.map(|case| format!(", case {case}")).unwrap_or_default();
            let why = textwrap::fill(
                &format!("By the {} method{case}. {}", solution.method, solution.explanation)
                    .replace("theorem method", "theorem"),
                78,
            );
            format!("{name}(n) = Θ({})\n\n{why}\n", solution.solution)
        }
        (PlainFormat::Json, values) => {
            // A recurrence that has values but no known solution still gets its values.
            let mut document = json!({"schema": SCHEMA, "values": values});
            let solved = if values.is_some() { solution.ok() } else { Some(solution?) };
            if let (Some(fields), serde_json::Value::Object(more)) = (document.as_object_mut(), json!(solved)) {
                fields.extend(more);
            }
            report::json(&document)?
        }
    })?;
    Ok(Exit::Success)
}
