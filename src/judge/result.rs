//! The outcome of grading one exercise. Its fields are those of the JSON report.

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::{Deserialize, Deserializer, Serialize};

use super::evidence::Evidence;
use crate::assignment::Task;
use crate::exercise::family::Group;
use crate::exercise::handout::Handout;
use crate::exercise::{FigureShape, Unit};
use crate::growth::Bound;
use crate::host::meter::Meter;
use crate::language;
use crate::model::value::Value;
use crate::model::verdict::Verdict;
use crate::submission::Line;
use crate::text::{inert, inert_line};

/// How a summary names the function that was most likely meant.
pub const NEAREST: &str = "The nearest to it is";

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub struct Graded {
    pub exercise: String,
    pub verdict: Verdict,
    pub score: f64,
    pub max_score: f64,
    pub parts: Vec<Part>,
    /// The groups of cases that had a wrong answer, a crash or a timeout.
    pub failed_groups: Vec<Group>,
    /// The groups of cases with a planned input that was not tried. They earn nothing.
    #[serde(default)]
    pub untried_groups: Vec<Group>,
    /// How much of each check ran. Results from before it was added have none.
    #[serde(default)]
    pub evidence: Option<Evidence>,
    pub file: Option<String>,
    pub language: Option<String>,
    /// The call that was made, as `call` in `grading.toml` would give it. A whole program has none.
    #[serde(default)]
    pub matched: Option<String>,
    /// Why the wrong code may have been graded, or the right code not found. A class flags it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub doubt: Option<String>,
    /// The main problem, in a sentence or two.
    pub summary: String,
    /// A compiler's or a runtime's own words.
    pub details: Option<String>,
    /// The student's lines that led to a failure, innermost first.
    pub lines: Vec<Line>,
    pub counterexample: Option<Counterexample>,
    pub growth: Option<Growth>,
    /// The growth of memory, where the exercise bounds it.
    pub space: Option<Growth>,
    #[serde(default)]
    pub method: Method,
    pub figure: Option<Figure>,
    pub hint: Option<String>,
    pub suggestion: Option<Suggestion>,
    /// The handout that `suggestion` puts into words.
    #[serde(skip)]
    pub suggested: Option<Handout>,
    /// About the submission. They cost nothing.
    pub warnings: Vec<String>,
    /// About how it was graded.
    pub notes: Vec<String>,
    /// The command that repeats the run.
    pub command: String,
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub struct Part {
    pub name: String,
    pub score: f64,
    pub max_score: f64,
}

/// A handout that the submission would fit.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub struct Suggestion {
    pub text: String,
    /// For `ograde check`.
    pub flags: String,
    /// For `grading.toml`, under `[[exercise]]`.
    pub keys: String,
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub struct Counterexample {
    pub input: IndexMap<String, Value>,
    pub expected: Value,
    pub actual: Option<Value>,
    /// Code in the student's language that makes the call.
    pub call: String,
}

/// The first call that fails, as it is known while the check is still running.
pub struct FirstFailure {
    pub summary: String,
    pub example: Counterexample,
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub struct Growth {
    pub meter: Meter,
    pub bound: Bound,
    pub worst_family: String,
    #[serde(deserialize_with = "number")]
    pub exponent: f64,
    #[serde(deserialize_with = "interval")]
    pub interval: (f64, f64),
    pub recurrence: Option<Recurrence>,
    /// A small input of the worst family, as a call.
    pub sample: Option<String>,
    pub hot_spot: Option<HotSpot>,
    pub counts: Option<Counts>,
    pub families: Vec<FamilyGrowth>,
}

/// JSON has `null` for a number that is not finite.
fn number<'de, D: Deserializer<'de>>(from: D) -> Result<f64, D::Error> {
    Ok(Option::deserialize(from)?.unwrap_or(f64::NAN))
}

fn interval<'de, D: Deserializer<'de>>(from: D) -> Result<(f64, f64), D::Error> {
    let (low, high): (Option<f64>, Option<f64>) = Deserialize::deserialize(from)?;
    Ok((low.unwrap_or(f64::NEG_INFINITY), high.unwrap_or(f64::INFINITY)))
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub struct FamilyGrowth {
    pub name: String,
    pub about: String,
    /// Where it differs from the exercise's.
    pub bound: Option<Bound>,
    /// How the sizes grow, where there are several. The bound, the class and the points are in the largest, as n.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub path: Option<String>,
    pub verdict: Verdict,
    #[serde(deserialize_with = "number")]
    pub exponent: f64,
    /// Two standard errors on either side.
    #[serde(deserialize_with = "interval")]
    pub interval: (f64, f64),
    /// The growth in words.
    pub class: String,
    /// Each size, with its mean cost.
    pub points: Vec<(u64, u64)>,
}

/// How it works. With no `require`, this moves neither the verdict nor the score.
#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
pub struct Method {
    pub named: Named,
    /// What `named` rests on, in a sentence.
    pub text: Option<String>,
    /// The recurrence of the method that the exercise names.
    pub expected: Option<String>,
    pub recursion: Option<Recursion>,
}

/// Whether it is the method that the exercise names.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Named {
    Seen,
    Other,
    #[default]
    Unknown,
}

/// T(n) = calls T(n/divisor) + work, from the calls that were made.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub struct Recursion {
    pub function: String,
    pub calls: u64,
    /// 1 where each call is on n less a constant.
    pub divisor: f64,
    /// That constant, or 0.
    pub less: u64,
    /// Whether the parts are even. If not, the figures are averages.
    pub is_even: bool,
    /// The size of the run that the next two are from.
    pub n: u64,
    /// At most the first 64 levels.
    pub calls_by_depth: Vec<u64>,
    /// Calls and turns of loops in the student's own code.
    pub steps_by_depth: Vec<u64>,
    pub text: String,
    /// Where it makes more calls than the named method.
    pub excess: Option<Excess>,
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub struct Excess {
    pub text: String,
    pub line: Option<Line>,
}

/// Rows of coordinates to draw.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub struct Figure {
    pub shape: FigureShape,
    /// The call that it shows; empty for the counterexample's.
    pub call: String,
    /// Drawn as dots, under both.
    pub points: Vec<Vec<f64>>,
    pub expected: Vec<Vec<f64>>,
    pub actual: Vec<Vec<f64>>,
}

/// T(n) = a T(n/b) + c n^d
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub struct Recurrence {
    pub a: f64,
    pub b: f64,
    pub d: f64,
    pub text: String,
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub struct HotSpot {
    #[serde(flatten)]
    pub line: Line,
    /// Its share of the cost at a smaller and at a larger size.
    pub shares: [(u64, f64); 2],
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub struct Counts {
    pub unit: Unit,
    pub theory: String,
    pub rows: Vec<Count>,
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub struct Count {
    pub n: u64,
    pub measured: f64,
    pub theory: f64,
}

impl Graded {
    pub fn new(task: &Task) -> Graded {
        Graded {
            exercise: task.exercise.id.clone(),
            verdict: Verdict::Missing,
            score: 0.0,
            max_score: task.points,
            parts: Vec::new(),
            failed_groups: Vec::new(),
            untried_groups: Vec::new(),
            evidence: None,
            file: None,
            language: None,
            matched: None,
            doubt: None,
            summary: String::new(),
            details: None,
            lines: Vec::new(),
            counterexample: None,
            growth: None,
            space: None,
            method: Method::default(),
            figure: None,
            hint: None,
            suggestion: None,
            suggested: None,
            warnings: Vec::new(),
            notes: Vec::new(),
            command: String::new(),
        }
    }

    /// For a function that could not be called at all.
    pub fn uncalled(task: &Task, verdict: Verdict, summary: String) -> Graded {
        let evidence = Some(Evidence::none(task, "There was no function to call."));
        Graded { verdict, summary, evidence, ..Graded::new(task) }
    }

    /// Whether code was found that only has another name or signature than the one asked for.
    pub fn is_near_miss(&self) -> bool {
        match self.verdict {
            Verdict::Missing => self.summary.contains(NEAREST) || self.suggestion.is_some(),
            Verdict::CompileError => !self.lines.is_empty(),
            _ => false,
        }
    }

    /// Whether it could not be called, or passed no group of inputs. A starter that was left as it came is like that.
    pub fn has_nothing_right(&self) -> bool {
        matches!(self.verdict, Verdict::Missing | Verdict::CompileError)
            || self.failed_groups.len() + self.untried_groups.len() == 3
    }

    /// Adds a warning where the submission may have failed for want of a library.
    pub fn name_missing_library(&mut self) {
        let language = self.language.as_deref().and_then(|id| language::by_id(id).ok());
        if self.score < self.max_score && !matches!(self.verdict, Verdict::TooSlow | Verdict::WrongMethod) {
            let explained = |said: &String| language?.explain_failure(said);
            let warning = explained(&self.summary).or_else(|| self.warnings.iter().find_map(explained));
            self.warnings.extend(warning);
        }
    }

    /// Whether it earned nothing only because ograde could not tell. A platform must not read that as a 0.
    pub fn is_ungraded(&self) -> bool {
        self.verdict == Verdict::Inconclusive && self.score == 0.0 && self.max_score > 0.0
    }

    pub fn add_doubt(&mut self, why: String) {
        self.warnings.push(why.clone());
        self.doubt.get_or_insert(why);
    }

    pub fn suggest(&mut self, handout: Option<Handout>) {
        let outcome = if self.verdict == Verdict::TooSlow {
            "The slow inputs would be left out"
        } else {
            "Every answer would be right"
        };
        if handout.is_some() && self.verdict == Verdict::Missing {
            self.hint = None;
        }
        self.suggested = handout.clone();
        self.suggestion = handout.map(|handout| Suggestion {
            text: format!("{outcome} under other rules. The verdict stands unless your handout has those rules."),
            flags: shlex::try_join(handout.flags().iter().map(String::as_str)).unwrap_or_default(),
            keys: handout.keys(),
        });
    }

    /// Cleans every field that a student's text can reach, once, for all formats.
    pub fn made_inert(mut self) -> Graded {
        let sentences =
            |text: &mut String| *text = text.split(". ").take(12).map(inert_line).collect::<Vec<_>>().join(". ");
        [&mut self.summary]
            .into_iter()
            .chain(&mut self.warnings)
            .chain(&mut self.notes)
            .chain(&mut self.file)
            .chain(&mut self.matched)
            .chain(&mut self.doubt)
            .chain(self.evidence.iter_mut().flat_map(Evidence::texts))
            .for_each(sentences);
        let mut excess_line = None;
        if let Some(Recursion { function, text, excess, .. }) = &mut self.method.recursion {
            [function, text].into_iter().for_each(sentences);
            excess_line = excess.as_mut().and_then(|excess| excess.line.as_mut());
        }
        self.details = self.details.map(|details| inert(&details, 24)).filter(|details| !details.is_empty());
        let hot_line = self.growth.as_mut().and_then(|growth| growth.hot_spot.as_mut()).map(|spot| &mut spot.line);
        for line in self.lines.iter_mut().chain(hot_line).chain(excess_line) {
            [&mut line.code, &mut line.place.file, &mut line.place.function]
                .into_iter()
                .for_each(|text| *text = inert_line(text));
        }
        self
    }
}
