//! What a grade is out of.

use std::str::FromStr;
use std::sync::LazyLock;

use itertools::Itertools;
use regex::Regex;

use crate::class::sheet::{self, Row};
use crate::model::decimal::trimmed;
use crate::text;

/// A larger number in brackets is a year or an id.
const LARGEST_BARE: f64 = 1000.0;

#[derive(Debug, Clone, PartialEq)]
pub enum Scale {
    /// Nothing says, so the assignment's own points serve.
    Points,
    OutOf(f64),
    /// A workbook's cell that shows a percentage.
    Share,
    /// Each word, with the least percentage that earns it, the highest first.
    Words(Vec<(String, f64)>),
    /// With the reason.
    Unknown(String),
}

/// As `--scale` gives it: `20`, or `Fail=0,Pass=50`.
impl FromStr for Scale {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Scale, Self::Err> {
        let word = |part: &str| {
            let (word, least) = part.rsplit_once('=')?;
            let least =
                sheet::number(least.trim().trim_end_matches('%')).filter(|least| (0.0..=100.0).contains(least))?;
            Some((word.trim().to_owned(), least)).filter(|(word, _)| !word.is_empty())
        };
        if let Some(most) = sheet::number(text).filter(|most| *most > 0.0) {
            return Ok(Scale::OutOf(most));
        }
        let words: Option<Vec<_>> = text.split(',').map(word).collect();
        let words = words.unwrap_or_default().into_iter().sorted_by(|a, b| b.1.total_cmp(&a.1)).collect_vec();
        let is_whole = words.last().is_some_and(|lowest| lowest.1 == 0.0) && words.is_sorted_by(|a, b| a.1 > b.1);
        is_whole.then_some(Scale::Words(words)).ok_or(
            "it is a maximum such as 20, or words with the least percentage for each, from 0, such as Fail=0,Pass=50",
        )
    }
}

impl Scale {
    /// From a cell that should hold a maximum. `None` if it is empty.
    pub fn of_cell(row: &Row, column: usize) -> Option<Scale> {
        let cell = row.get(column);
        let number = sheet::number(cell.trim_start_matches('/').trim_end_matches(|c: char| c.is_alphabetic()));
        match number {
            None if row.is_formula(column) => {
                Some(Scale::Unknown("its maximum is a formula with no stored result; open and save the sheet".into()))
            }
            _ if matches!(cell, "" | "-") => None,
            Some(most) if most > 0.0 => Some(Scale::OutOf(most)),
            _ if cell == "100%" => Some(Scale::OutOf(100.0)),
            _ if cell.contains('\n') => {
                Some(Scale::Unknown(format!("it takes one of the words {}", cell.lines().join(", "))))
            }
            _ => Some(Scale::Unknown(format!("its maximum is given as `{cell}`"))),
        }
    }

    /// All places that state a scale must agree.
    pub fn agreed(stated: impl IntoIterator<Item = Scale>) -> Scale {
        match &stated.into_iter().filter(|scale| *scale != Scale::Points).dedup().collect_vec()[..] {
            [] => Scale::Points,
            [Scale::OutOf(one), Scale::OutOf(other), ..] => Scale::Unknown(format!(
                "its maximum is given both as {} and as {}",
                trimmed(*one, 2),
                trimmed(*other, 2)
            )),
            [Scale::OutOf(_), other, ..] | [other, ..] => other.clone(),
        }
    }
}

/// A column's title, folded and without its scale, and that scale.
pub fn split_title(title: &str) -> (String, Scale) {
    static FORMS: LazyLock<[Regex; 7]> = LazyLock::new(|| {
        let most = r"(?<most>\d+(?:[.,]\d+)?)";
        [
            // Brightspace, then Blackboard, which may show a column as a percentage or a letter.
            format!(r"(?:points grade)?\s*<.*maxpoints:\s*{most}"),
            format!(r"\[?total pts:\s*(?:{most}\s*(?:score)?\s*(?:\]|$))?"),
            // A date.
            r"\s\d\d?/\d".to_owned(),
            format!(r"(?:/|\b(?:sur|out of|von|sobre|max|maximum|max points)\b[.:=]?)\s*{most}"),
            format!(r"\b{most}\s*(?:pts?|points?|marks?|punkte)\b"),
            format!(r"[(\[]\s*(?:0\s*[-–]\s*)?(?<bare>{most})\s*[)\]]$"),
            // With a number, it is the column's weight in the course.
            r"(?<weight>\d[\d.,]*)?\s*(?<percent>%|\bpercent|\bpourcent|\bprozent)".to_owned(),
        ]
        .map(|form| Regex::new(&format!("(?i){form}")).expect("a valid pattern"))
    });
    let Some(found) = FORMS.iter().find_map(|form| form.captures(title)) else {
        return (text::folded(title), Scale::Points);
    };
    let most = found.name("most").and_then(|most| sheet::number(most.as_str()));
    let scale = match most {
        Some(most) if most > LARGEST_BARE && found.name("bare").is_some() => Scale::Points,
        Some(most) if most > 0.0 => Scale::OutOf(most),
        None if found.name("percent").is_some() && found.name("weight").is_none() => Scale::OutOf(100.0),
        _ => Scale::Unknown("its title does not plainly give the maximum".into()),
    };
    (text::folded(&title[..found.get_match().start()]), scale)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_title_gives_its_maximum() {
        for (title, base, most) in [
            ("Note /20", "note", 20.0),
            ("Note sur 12,5", "note", 12.5),
            ("HW1 (out of 40)", "hw1", 40.0),
            ("Lab 2 [15 pts]", "lab 2", 15.0),
            ("Grade (0-100)", "grade", 100.0),
            ("Score (%)", "score", 100.0),
            ("Percentage", "", 100.0),
            ("HW1 Points Grade <Numeric MaxPoints:20 Weight:10>", "hw1", 20.0),
            ("Sorting [Total Pts: 30 Score] |123", "sorting", 30.0),
        ] {
            assert_eq!(split_title(title), (base.to_owned(), Scale::OutOf(most)), "{title}");
        }
        for title in ["Grade (15%)", "Sorting [Total Pts: 30 Letter] |123", "Quiz 10/12", "Note /0"] {
            assert!(matches!(split_title(title).1, Scale::Unknown(_)), "{title}");
        }
        assert_eq!(["Grade (2026)", "Lab 2"].map(|title| split_title(title).1), [Scale::Points, Scale::Points]);
    }

    #[test]
    fn words_need_a_lowest_one_and_an_order() {
        assert_eq!("Fail=0, Pass=50%".parse(), Ok(Scale::Words(vec![("Pass".into(), 50.0), ("Fail".into(), 0.0)])));
        assert!(["Pass=50", "A=0,B=0", "0", "Fail,Pass"].iter().all(|text| text.parse::<Scale>().is_err()));
    }
}
