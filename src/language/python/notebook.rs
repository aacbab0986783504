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
    let code = code.collect_vec();
    let written = code.iter().filter_map(|cell| written_module(cell)).collect_vec();
    let cell = |(cell, number): (&String, usize)| {
        format!("# %% cell {number}\n{}\n", with_own_imports(&without_magics(cell), &written))
    };
    Ok(code.iter().zip(1..).map(cell).join(""))
}

/// The name of the module that a cell saves with `%%writefile`. Its code is read as the notebook's own.
fn written_module(cell: &str) -> Option<&str> {
    let mut words = cell.trim_start().lines().next()?.split_whitespace();
    words.next().filter(|magic| ["%%writefile", "%%file"].contains(magic))?;
    words.last()?.trim_matches(['"', '\'']).strip_suffix(".py")?.rsplit('/').next()
}

/// An import of such a module gives the notebook itself.
fn with_own_imports(cell: &str, written: &[&str]) -> String {
    let line = |line: &str| {
        let mut words = line.split_whitespace();
        let module = words.next().filter(|word| ["import", "from"].contains(word)).and(words.next());
        let Some(module) = module.filter(|module| written.contains(module)) else { return line.to_owned() };
        let (indent, modules) = (&line[..line.len() - line.trim_start().len()], "__import__('sys').modules");
        format!("{indent}{modules}['{module}'] = {modules}[__name__]; {}", line.trim_start())
    };
    cell.lines().map(line).join("\n")
}

fn without_magics(cell: &str) -> String {
    static MAGIC: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"^(\s*)(?:%%?[a-zA-Z]|![^=]|\?|\w+\s*=\s*[!%]|[\w.]+\?+\s*$)").expect("a valid pattern")
    });
    let first = cell.split_whitespace().next().unwrap_or_default();
    if first.starts_with("%%") && !PYTHON_CELLS.contains(&first) && written_module(cell).is_none() {
        return String::new();
    }
    cell.lines()
        .map(|line| MAGIC.captures(line).map_or(line.to_owned(), |found| format!("{}pass", &found[1])))
        .join("\n")
}
