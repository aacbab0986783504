//! Finds the columns that get grades.

use itertools::Itertools;

use super::Roster;
use super::columns::canvas_title;
use super::contents::is_remark;
use super::maxima::Maxima;
use super::scale::{self, Scale};
use super::target::Target;
use super::titles::{ASSIGNMENT, GRADE, MAXIMUM};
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
            stated: match (scale, &target.stated) {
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
        Target { column, title: title.to_owned(), is_guess: false, stated: scale, maximum: None, is_scale_given: false }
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
        let (mut titled, scaled) = (self.titled_as_grades(), self.scaled_assignments());
        titled.retain(|&column| scaled.is_empty() || !self.is_worked_out(column));
        if titled.is_empty() && scaled.is_empty() {
            return Ok(self.target(self.sheet.rows.iter().map(Row::width).fold(self.titles.len(), usize::max)));
        }
        let candidates = if titled.is_empty() { &scaled } else { &titled };
        let column = self.pick(candidates).ok_or_else(|| format!("any of {}", self.listed(candidates)))?;
        let cells = || self.sheet.column(column);
        if self.is_bare_note(column) && cells().any(is_remark) && cells().all(|cell| sheet::number(cell).is_none()) {
            return Err(format!("`{}`, which holds remarks, or a column that you add", self.title(column)));
        }
        let is_guess = titled.is_empty() && !self.is_platforms(column) && !self.names_an_exercise(column);
        Ok(Target { is_guess, ..self.target(column) })
    }

    /// Such as `Grade` or `%`, but not the totals that Blackboard works out.
    fn titled_as_grades(&self) -> Vec<usize> {
        let base = |column: usize| self.titles[column].0.as_str();
        let is_grade = |column| GRADE.contains(&base(column)) || base(column).is_empty() && self.has_scale(column);
        let mut titled = self.columns(|column| is_grade(column) && !self.is_platforms(column));
        // Beside an English title, `Note` is a remark.
        if titled.iter().any(|&column| ["grade", "score", "mark"].contains(&base(column))) {
            titled.retain(|&column| !self.is_bare_note(column));
        }
        titled
    }

    /// Such as `HW1 /20`, but not `Attendance (%)`. With one exercise, its own column is the assignment's.
    fn scaled_assignments(&self) -> Vec<usize> {
        let is_assignment = |column: usize| match self.is_platforms(column) {
            true => !self.title(column).to_lowercase().contains("pts: up to"),
            false if self.exercises.iter().any(|id| self.is_own_column(column, id)) => self.exercises.len() == 1,
            false => {
                let mut words = self.titles[column].0.split(|c: char| !c.is_alphabetic());
                self.names_an_exercise(column) || words.any(|word| ASSIGNMENT.contains(&word) || GRADE.contains(&word))
            }
        };
        self.columns(|column| self.has_scale(column) && is_assignment(column) && !self.is_worked_out(column))
    }

    fn has_scale(&self, column: usize) -> bool {
        self.titles[column].1 != Scale::Points
    }

    /// A grade in French, and a remark in English.
    fn is_bare_note(&self, column: usize) -> bool {
        self.titles[column].0 == "note" && !self.has_scale(column)
    }

    fn is_worked_out(&self, column: usize) -> bool {
        self.roster.members.iter().all(|member| self.sheet.rows[member.rows[0]].is_formula(column))
    }
}
