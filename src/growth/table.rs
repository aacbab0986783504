//! A student's own table of sizes and costs, as spreadsheets and scripts write them.

use itertools::Itertools;

use super::{Curve, SizeCosts};
use crate::text::inert_line;

const SEPARATORS: [char; 4] = [';', '\t', '|', ','];
/// With more sizes than this in each doubling, they are averaged.
const DENSE: usize = 3;

/// A row's line number, and its two cells.
type Row = (usize, String, String);

fn cells(line: &str, separator: Option<char>) -> Vec<String> {
    let mut is_quoted = false;
    let ends_cell = |c: char| {
        is_quoted ^= c == '"';
        !is_quoted && separator.map_or(c.is_whitespace(), |separator| c == separator)
    };
    let cells = line.split(ends_cell).map(|cell| cell.trim().trim_matches('"').trim().to_owned());
    cells.filter(|cell| !cell.is_empty()).collect()
}

fn is_numeric(cell: &str) -> bool {
    cell.starts_with(|c: char| c.is_ascii_digit() || "+-.,".contains(c))
        && cell.contains(|c: char| c.is_ascii_digit())
        && cell.chars().all(|c| !c.is_alphabetic() || "eE".contains(c))
}

fn names_size(heading: &str) -> bool {
    ["n", "size", "length", "taille"].contains(&heading.to_lowercase().as_str())
}

/// The two numbers of a row, where a remark may stand before, between or after them.
fn places_of_numbers(cells: &[String]) -> Option<(usize, usize)> {
    let (first, second) = cells.iter().positions(|cell| is_numeric(cell)).next_tuple()?;
    let is_split = cells[first].trim_end().ends_with([',', ';']);
    (!is_split && !cells.get(second + 1).is_some_and(|next| is_numeric(next))).then_some((first, second))
}

/// A unit is no remark, as it changes what its number means.
fn unit_in(cells: &[String]) -> Option<&String> {
    cells
        .iter()
        .find(|cell| ["ns", "us", "µs", "μs", "ms", "s", "sec", "min", "k", "K", "M", "G"].contains(&cell.as_str()))
}

/// Everything above the first row of numbers is a title or a header.
fn rows(text: &str) -> Result<Vec<Row>, String> {
    let lines = || text.lines().zip(1..).filter(|(line, _)| !line.trim_start().starts_with('#'));
    // Where most rows have their numbers, and how many rows those are.
    let layout = |separator: Option<char>| {
        let counts = lines().filter_map(|(line, _)| places_of_numbers(&cells(line, separator))).counts();
        counts.into_iter().max_by_key(|&(places, count)| (count, std::cmp::Reverse(places))).unwrap_or(((0, 1), 0))
    };
    // Among equals the later wins: `1;2,5` is not split at its comma, nor `1 2,5`.
    let candidates = [Some(',')].into_iter().chain([None]).chain(SEPARATORS[..3].iter().copied().map(Some));
    let (separator, ((left, right), _)) =
        candidates.map(|each| (each, layout(each))).max_by_key(|(_, (_, count))| *count).unwrap_or_default();
    let (mut rows, mut has_heading, mut is_swapped, mut units) = (Vec::new(), false, false, None);
    for (line, number) in lines() {
        let cells = cells(line, separator);
        match (&cells[..], places_of_numbers(&cells).filter(|places| cells.len() == 2 || *places == (left, right))) {
            (_, Some((first, second))) => {
                let unit = unit_in(&cells).cloned();
                if *units.get_or_insert(unit.clone()) != unit {
                    return Err(format!("line {number} has another unit than the lines above; write all in one"));
                }
                let (size, cost) = if is_swapped { (second, first) } else { (first, second) };
                rows.push((number, cells[size].clone(), cells[cost].clone()));
            }
            ([], _) => {}
            // A title may start with a year, but under a header a number starts a row.
            ([first, rest @ ..], _)
                if rows.is_empty()
                    && !(first.starts_with(char::is_numeric)
                        && (has_heading || separator.is_some() && !rest.is_empty())) =>
            {
                has_heading = true;
                let is_size = |at: usize| cells.get(at).is_some_and(|heading| names_size(heading));
                is_swapped = is_size(right) && !is_size(left);
            }
            _ => return Err(not_a_row(number, line)),
        }
    }
    let stray =
        lines().find(|(line, _)| rows.is_empty() && line.trim_start().starts_with(|c: char| c.is_ascii_digit()));
    stray.map_or(Ok(rows), |(line, number)| Err(not_a_row(number, line)))
}

fn not_a_row(number: usize, line: &str) -> String {
    format!("line {number} is not two numbers, n and a cost: `{}`", inert_line(line.trim()))
}

/// Whether a mark could be separating thousands in this cell.
fn may_group(cell: &str, mark: char) -> bool {
    let whole = cell.split(if mark == '.' { ',' } else { '.' }).next().unwrap_or_default();
    let groups = whole.split(mark).collect_vec();
    cell.matches(mark).count() == groups.len() - 1
        && (1..=3).contains(&groups[0].len())
        && !groups[0].starts_with('0')
        && groups[1..].iter().all(|group| group.len() == 3)
}

/// Reads a column with one decimal mark throughout. Sizes are whole, so a mark in them groups thousands if it can.
fn column(cells: &[(usize, &str)], are_sizes: bool) -> Result<Vec<f64>, String> {
    let cells = cells
        .iter()
        .map(|(line, cell)| (*line, cell.replace([' ', '\u{a0}', '\u{202f}', '\'', '’', '_'], "")))
        .collect_vec();
    let with = |mark: char| cells.iter().filter(move |(_, cell)| cell.contains(mark));
    let is_decimal = |mark: char| with(mark).any(|(_, cell)| !may_group(cell, mark));
    // If every cell has exactly one mark, either reading gives the same growth.
    let is_uniform = |mark: char| cells.iter().all(|(_, cell)| cell.matches(mark).count() == 1);
    let decimal = ['.', ','].into_iter().find(|&mark| is_decimal(mark) || !are_sizes && is_uniform(mark));
    let read = |(line, cell): &(usize, String)| {
        let grouping =
            ['.', ','].into_iter().filter(|mark| Some(*mark) != decimal && cell.contains(*mark)).collect_vec();
        let plain = cell.replace(&grouping[..], "").replace(',', ".");
        let number = plain.parse::<f64>().ok().filter(|number| {
            number.is_finite() && *number >= 0.0 && grouping.iter().all(|&mark| may_group(cell, mark))
        });
        number.ok_or(format!(
            "line {line}: `{}` is not a number from zero up, written as the others are",
            inert_line(cell)
        ))
    };
    let numbers: Vec<f64> = cells.iter().map(read).try_collect()?;
    let is_doubtful =
        |mark: char| decimal.is_none() && !are_sizes && cells.iter().all(|(_, cell)| cell.matches(mark).count() < 2);
    if let Some((mark, (line, cell))) =
        ['.', ','].into_iter().filter(|&mark| is_doubtful(mark)).find_map(|mark| Some((mark, with(mark).next()?)))
    {
        // As thousands, marked numbers lie above all unmarked ones, and a cost rises.
        if !numbers.is_sorted() {
            return Err(format!(
                "line {line}: in `{cell}`, `{mark}` may mark decimals or thousands; write the costs without grouping, or all with decimals"
            ));
        }
    }
    Ok(numbers)
}

pub fn read(text: &str) -> Result<Vec<(f64, f64)>, String> {
    let rows = rows(text)?;
    let sizes = column(&rows.iter().map(|(line, size, _)| (*line, size.as_str())).collect_vec(), true)?;
    let costs = column(&rows.iter().map(|(line, _, cost)| (*line, cost.as_str())).collect_vec(), false)?;
    Ok(sizes.into_iter().zip(costs).collect())
}

/// Rows with the same size are repeats. Rows with a size or a cost of zero say nothing on a log scale.
pub fn curve(table: &[(f64, f64)]) -> Curve {
    let usable = table.iter().filter(|(size, cost)| *size > 0.0 && *cost > 0.0).sorted_by(|a, b| a.0.total_cmp(&b.0));
    let at_size = |(size, rows): (f64, Vec<&(f64, f64)>)| SizeCosts {
        size,
        costs: rows.iter().map(|row| row.1).collect(),
        cut_short: false,
    };
    let sizes =
        usable.chunk_by(|row| row.0).into_iter().map(|(size, rows)| at_size((size, rows.collect()))).collect_vec();
    let Some(top) = sizes.last().map(|at_size| at_size.size) else { return Curve::default() };

    // A whole doubling holds one period of any staircase, so its mean lies on the trend.
    let doubling = |at_size: &SizeCosts| (top / at_size.size).log2().floor() as i64;
    let doublings = sizes
        .iter()
        .chunk_by(|at_size| doubling(at_size))
        .into_iter()
        .map(|(_, sizes)| sizes.collect_vec())
        .collect_vec();
    if doublings.len() < 4 || doublings[doublings.len() - 1].len() <= DENSE {
        return Curve { sizes, ..Curve::default() };
    }
    let mean = |sizes: &[&SizeCosts], of: fn(&SizeCosts) -> f64| {
        (sizes.iter().map(|at_size| of(at_size).ln()).sum::<f64>() / sizes.len() as f64).exp()
    };
    let averaged = doublings.iter().map(|sizes| SizeCosts {
        size: mean(sizes, |at_size| at_size.size),
        costs: vec![mean(sizes, SizeCosts::mean)],
        cut_short: false,
    });
    Curve { sizes: averaged.collect(), ..Curve::default() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn usual_layouts_read_the_same() {
        for text in [
            "10 1.5\n100 20\n1000 1300.25\n",
            "n,cost\n10,1.5\n100,20\n1000,1300.25",
            "n, cost\n10, 1.5\n100, 20\n1000, 1300.25",
            "Mesures 2\n\ntaille;coût\n10;1,5\n;\n100;20\n1 000;1 300,25\n",
            "\"n\",\"cost\"\n\"10\",\"1,5\"\n\"100\",\"20\"\n\"1.000\",\"1.300,25\"\n",
            "# n f(n)\n10\t1,5\n100\t20\n1,000\t1300,25\n",
            "n,seconds,note\n10,1.5,ok\n100,20,\n1000,1300.25,\"slow, 2 runs\"\n",
            "Lab 2 week 3\nremark;cost;n\nwarm;1,5;10\ncold;20;100\ncold;1300,25;1000\n",
            "10 1.5 ms\n100 20 ms\n1000 1300.25 ms after 2 tries\n",
            "cost,n\n1.5,10\n20,100\n1300.25,1000\n",
            "10 1,5\n100 20\n1e3 1300,25\n",
            "| n | t |\n|---|---|\n| 10 | 1.5 |\n| 100 | 20 |\n| 1000 | 1,300.25 |\n",
        ] {
            assert_eq!(read(text), Ok(vec![(10.0, 1.5), (100.0, 20.0), (1000.0, 1300.25)]), "{text}");
        }
    }

    #[test]
    fn faults_name_their_line() {
        for (text, line) in [
            ("1 2\n2 x\n", "line 2"),
            ("n,t\n1,NaN\n2,4\n3,9\n", "line 2"),
            ("1 2\n2 4\n3 -1\n", "line 3"),
            ("1 900 ms\n2 1.8 s\n", "line 2"),
            ("n a b\n1 2 3\n", "line 2"),
            ("1;1,500\n2;3\n4;6\n", "line 1"),
        ] {
            assert!(read(text).unwrap_err().starts_with(line), "{text}");
        }
    }
}
