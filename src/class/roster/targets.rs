//! The columns that get grades, and the scale of each.

use itertools::Itertools;

use super::Roster;
use super::columns::canvas_title;
use super::maxima::Maxima;
use super::scale::{self, Scale};
use super::titles::{GRADE, MAXIMUM};
use crate::class::intake::Platform;
use crate::class::sheet::{self, Row, Sheet};
use crate::error::{Error, Result};
use crate::text;

/// The title of the column that is added to a sheet with none for the grade.
pub const NEW_TITLE: &str = "total";

pub struct Targets {
    /// Or the columns that it could be, in words.
    pub total: Result<Target, String>,
    /// For each exercise, its own column, if a plain sheet has one.
    pub by_exercise: Vec<Option<Target>>,
}

pub struct Target {
    /// Past the header's end, if it must be added.
    pub column: usize,
    pub title: String,
    /// Its title does not name this assignment, so it may be another's.
    pub is_guess: bool,
    scale: Scale,
    /// A column that gives each row its maximum.
    maximum: Option<usize>,
    pub is_scale_given: bool,
}

impl Target {
    pub fn scale(&self, row: &Row) -> Scale {
        // As in `0.0" / 20"`.
        let in_format =
            row.format(self.column).split('"').skip(1).step_by(2).map(|quoted| scale::split_title(quoted).1);
        let in_row = self.maximum.and_then(|column| Scale::of_cell(row, column));
        let scale = match (&self.scale, self.maximum.map(|column| row.get(column))) {
            (Scale::Words(words), Some(listed)) if listed.contains('\n') => {
                let stranger = words.iter().find(|(word, _)| !listed.lines().any(|known| known.trim() == word));
                let unknown = |(word, _): &(String, f64)| {
                    format!("`{word}` is not one of its words, {}", listed.lines().join(", "))
                };
                stranger.map(unknown).map_or(self.scale.clone(), Scale::Unknown)
            }
            _ if self.is_scale_given => self.scale.clone(),
            _ => Scale::agreed([self.scale.clone()].into_iter().chain(in_row).chain(in_format)),
        };
        match scale {
            Scale::Points | Scale::OutOf(1.0 | 100.0) if row.shows_percent(self.column) => Scale::Share,
            Scale::OutOf(most) if row.shows_percent(self.column) => {
                Scale::Unknown(format!("it is out of {most}, but its cells are formatted as percentages"))
            }
            scale => scale,
        }
    }
}

struct Finder<'a> {
    roster: &'a Roster,
    sheet: &'a Sheet,
    exercises: &'a [&'a str],
    /// Each title without its scale, and the scale that the title or a row of maxima gives.
    titles: Vec<(String, Scale)>,
    maxima: Maxima<'a>,
}

impl Targets {
    /// `chosen` and `scale` are what the instructor said.
    pub fn find(roster: &Roster, exercises: &[&str], chosen: Option<&str>, scale: Option<&Scale>) -> Result<Targets> {
        let finder = Finder::new(roster, exercises);
        let total = match (chosen, roster.platform()) {
            (Some(chosen), _) => Ok(finder.target(finder.chosen(chosen)?)),
            (None, Platform::Canvas) => Ok(finder.target(finder.in_canvas()?)),
            (None, Platform::Moodle) => Ok(finder.target(finder.in_moodle()?)),
            (None, _) => finder.in_plain_sheet(),
        };
        let maximum = roster.columns.moodle.as_ref().map_or(finder.sheet.header.find(MAXIMUM), |own| own.maximum);
        let total = total.map(|target| Target {
            maximum: maximum.filter(|column| *column != target.column),
            is_scale_given: scale.is_some(),
            scale: match (scale, &target.scale) {
                (None, Scale::Points) if maximum.is_none() => finder.maxima.further_off(target.column),
                (given, stated) => given.unwrap_or(stated).clone(),
            },
            ..target
        });
        let own = |id: &&str| {
            let is_free = |column: &usize| total.as_ref().is_ok_and(|total| total.column != *column);
            let own = finder.columns(|column| finder.is_own_column(column, id)).into_iter().filter(is_free);
            own.exactly_one().ok().map(|column| finder.target(column))
        };
        Ok(Targets { by_exercise: exercises.iter().map(own).collect(), total })
    }
}

impl<'a> Finder<'a> {
    fn new(roster: &'a Roster, exercises: &'a [&'a str]) -> Finder<'a> {
        let (sheet, maxima) = (&roster.sheet, Maxima::new(roster));
        let title = |(column, title): (usize, &str)| {
            let canvas = canvas_title(title).filter(|_| roster.platform() == Platform::Canvas);
            let (base, scale) =
                canvas.map_or_else(|| scale::split_title(title), |own| (text::folded(own), Scale::Points));
            match maxima.scale(column, scale) {
                Scale::Points if canvas.is_some() && !maxima.labelled.is_empty() => {
                    (base, Scale::Unknown("it has no Points Possible".into()))
                }
                scale => (base, scale),
            }
        };
        let titles = sheet.header.values().enumerate().map(title).collect();
        Finder { roster, sheet, exercises, titles, maxima }
    }

    fn title(&self, column: usize) -> &str {
        let title = self.sheet.header.get(column);
        canvas_title(title).filter(|_| self.roster.platform() == Platform::Canvas).unwrap_or(title)
    }

    fn target(&self, column: usize) -> Target {
        let (title, scale) = match self.titles.get(column) {
            Some((_, scale)) => (self.sheet.header.get(column), scale.clone()),
            None => (NEW_TITLE, Scale::Points),
        };
        Target { column, title: title.to_owned(), is_guess: false, scale, maximum: None, is_scale_given: false }
    }

    /// Those that fit, and do not say who a student is.
    fn columns(&self, fits: impl Fn(usize) -> bool) -> Vec<usize> {
        let is_free = |column: usize| !self.roster.columns.identifying().contains(&column);
        (0..self.titles.len()).filter(|&column| is_free(column) && fits(column)).collect()
    }

    fn listed(&self, columns: &[usize]) -> String {
        columns.iter().map(|&column| format!("`{}`", self.title(column))).join(", ")
    }

    /// The only one, or the only one whose title names an exercise.
    fn pick(&self, columns: &[usize]) -> Option<usize> {
        let named = columns.iter().copied().filter(|&column| self.names_an_exercise(column));
        columns.iter().copied().exactly_one().ok().or(named.exactly_one().ok())
    }

    fn names_an_exercise(&self, column: usize) -> bool {
        self.exercises.iter().any(|id| text::squashed(&self.titles[column].0).contains(&text::squashed(id)))
    }

    /// Brightspace's or Blackboard's column for a whole assignment.
    fn is_platforms(&self, column: usize) -> bool {
        ["maxpoints:", "total pts:"].iter().any(|sign| self.title(column).to_lowercase().contains(sign))
    }

    fn is_own_column(&self, column: usize, id: &str) -> bool {
        self.roster.platform() == Platform::None
            && !self.is_platforms(column)
            && self.titles[column].0 == text::folded(id)
    }

    fn chosen(&self, chosen: &str) -> Result<usize> {
        let (header, folded) = (&self.sheet.header, text::folded(chosen));
        let exact = self.columns(|column| header.get(column) == chosen.trim());
        let whole = self.columns(|column| text::folded(header.get(column)) == folded);
        let short = self.columns(|column| self.titles[column].0 == folded);
        [exact, whole, short]
            .into_iter()
            .find(|found| !found.is_empty())
            .and_then(|found| found.into_iter().exactly_one().ok())
            .ok_or_else(|| {
                let is_repeated = header.values().filter(|title| text::folded(title) == folded).count() > 1;
                let advice = if is_repeated {
                    " Give one of them another title.".into()
                } else {
                    text::did_you_mean(chosen, header.values())
                };
                Error::Usage(format!(
                    "{} does not have exactly one column `{chosen}` for grades.{advice}",
                    self.sheet.name
                ))
            })
    }

    fn in_canvas(&self) -> Result<usize> {
        let assignments = self.columns(|column| canvas_title(self.sheet.header.get(column)).is_some());
        self.pick(&assignments).ok_or_else(|| {
            let (name, titles) = (&self.sheet.name, self.listed(&assignments));
            Error::Usage(format!("say which column of {name} to fill, with `--column TITLE`. It has: {titles}"))
        })
    }

    fn in_moodle(&self) -> Result<usize> {
        let grade = self.roster.columns.moodle.as_ref().and_then(|own| own.grade);
        grade.ok_or_else(|| {
            Error::Usage(format!("{} has no column Grade or Note; name it with `--column TITLE`", self.sheet.name))
        })
    }

    fn in_plain_sheet(&self) -> Result<Target, String> {
        let (base, has_scale) =
            (|column: usize| self.titles[column].0.as_str(), |column: usize| self.titles[column].1 != Scale::Points);
        let mut titled =
            self.columns(|column| GRADE.contains(&base(column)) || base(column).is_empty() && has_scale(column));
        // Beside an English title, `Note` is a remark.
        if titled.iter().any(|&column| ["grade", "score", "mark"].contains(&base(column))) {
            titled.retain(|&column| base(column) != "note" || has_scale(column));
        }
        // Blackboard works out its own totals.
        titled.retain(|&column| !self.is_platforms(column));
        // With one exercise, its column may be the assignment's.
        let is_own =
            |column: usize| self.exercises.len() > 1 && self.exercises.iter().any(|id| self.is_own_column(column, id));
        let is_sum = |column: usize| self.title(column).to_lowercase().contains("pts: up to");
        let mut scaled = self.columns(|column| has_scale(column) && !is_own(column) && !is_sum(column));
        let is_worked_out =
            |column: usize| self.roster.members.iter().all(|member| self.sheet.rows[member.rows[0]].is_formula(column));
        scaled.retain(|&column| !is_worked_out(column));
        titled.retain(|&column| scaled.is_empty() || !is_worked_out(column));
        if titled.is_empty() && scaled.is_empty() {
            return Ok(self.target(self.sheet.rows.iter().map(Row::width).fold(self.titles.len(), usize::max)));
        }
        let candidates = if titled.is_empty() { &scaled } else { &titled };
        let column = self.pick(candidates).ok_or_else(|| format!("any of {}", self.listed(candidates)))?;
        let is_guess = titled.is_empty() && !self.is_platforms(column) && !self.names_an_exercise(column);
        let mut texts = self.sheet.column(column).filter(|cell| cell.contains(' ') && !cell.contains(char::is_numeric));
        if base(column) == "note"
            && !has_scale(column)
            && texts.next().is_some()
            && self.sheet.column(column).all(|cell| sheet::number(cell).is_none())
        {
            return Err(format!("`{}`, which holds remarks, or a column that you add", self.title(column)));
        }
        Ok(Target { is_guess, ..self.target(column) })
    }
}
