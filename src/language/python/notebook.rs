//! The code of a Jupyter notebook, as one Python file.

use std::io;
use std::path::Path;
use std::sync::LazyLock;

use itertools::Itertools;
use regex::Regex;
use serde::Deserialize;

/// Saved plots make a notebook far larger than its code.
const LARGEST: u64 = 32 << 20;
/// The cell magics that still run their cell as Python.
const PYTHON_CELLS: &[&str] = &["%%time", "%%capture", "%%prun"];

#[derive(Deserialize)]
struct Notebook {
    cells: Vec<Cell>,
}

#[derive(Deserialize)]
struct Cell {
    cell_type: String,
    source: Lines,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Lines {
    Joined(String),
    Split(Vec<String>),
}

/// Each cell follows a comment that `prepare.py` splits at.
pub fn read(path: &Path) -> io::Result<String> {
    let notebook: Notebook = serde_json::from_str(&crate::text::read(path, LARGEST)?)
        .map_err(|cause| io::Error::other(format!("it is not a Jupyter notebook ({cause})")))?;
    let code = notebook.cells.into_iter().filter(|cell| cell.cell_type == "code").map(|cell| match cell.source {
        Lines::Joined(text) => text,
        Lines::Split(lines) => lines.concat(),
    });
    Ok(code.zip(1..).map(|(cell, number)| format!("# %% cell {number}\n{}\n", without_magics(&cell))).join(""))
}

fn without_magics(cell: &str) -> String {
    static MAGIC: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"^(\s*)(?:%%?[a-zA-Z]|![^=]|\?|\w+\s*=\s*[!%]|[\w.]+\?+\s*$)").expect("a valid pattern")
    });
    let first = cell.split_whitespace().next().unwrap_or_default();
    if first.starts_with("%%") && !PYTHON_CELLS.contains(&first) {
        return String::new();
    }
    cell.lines()
        .map(|line| MAGIC.captures(line).map_or(line.to_owned(), |found| format!("{}pass", &found[1])))
        .join("\n")
}
