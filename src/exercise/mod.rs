//! Exercises as data: the `exercise.toml` format, and what an instructor can change about one.

mod built_in;
pub mod call;
pub mod callback;
pub mod carriers;
pub mod catalogue;
pub mod convention;
mod defaults;
pub mod family;
mod french;
pub mod graph_form;
pub mod handout;
pub mod hint;
mod invalid;
pub mod letters;
pub mod method;
pub mod narrowing;
pub mod own_ban;
pub mod own_file;
pub mod path;
pub mod reference;
pub mod signature;
pub mod sizes;
pub mod statement;
pub mod stdin;
pub mod text_only;
pub mod tokens;
pub mod toml_file;
pub mod tree;
pub mod validate;
pub mod written_call;

use std::path::PathBuf;

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::domains::Pattern;
use crate::growth::Bound;
use crate::model::formula::Formula;
use crate::model::interval::Interval;
use crate::model::value::{Input, Value};
use family::Family;
use handout::Assumption;
use hint::Hint;
use own_file::OwnFile;
use reference::Reference;
use signature::{Answer, Argument, Checker};

/// A solution that takes this many steps of its bound runs for a few seconds in Python.
const AFFORDABLE_STEPS: f64 = 3e6;

#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(title = "exercise.toml")]
pub struct Exercise {
    #[serde(default, rename = "format")]
    _format: toml_file::Version,
    /// The folder's name by default.
    #[serde(default)]
    pub id: String,
    #[serde(default)]
    pub title: String,
    /// The id by default, with `_` for `-`.
    #[serde(default)]
    pub function: String,
    /// The source file that gives the expected answers, or the name of a built-in reference.
    #[serde(default)]
    pub reference: Reference,
    /// A program that prints the inputs of the family `random`.
    generator: Option<OwnFile>,
    /// A folder of stored cases, each an `.in` file beside its `.ans`.
    pub data: Option<OwnFile>,
    pub kattis: Option<text_only::Kattis>,
    #[serde(default)]
    pub limits: OwnLimits,
    /// A program that says whether an input is valid.
    pub validator: Option<OwnFile>,
    /// Whether other exercises' solutions often have a helper of this function's name.
    #[serde(default)]
    pub usual_helper: bool,
    /// Other names that students give to its function or its file.
    #[serde(default)]
    pub known_as: Vec<String>,
    /// Exercises with the same `problem` have the same answers, and differ in their method.
    pub problem: Option<String>,
    /// Built-in exercises that set the same problem on other types. With no assignment, a solution to one is graded as such.
    #[serde(default)]
    pub variants: Vec<String>,
    /// Ranges within which no answer reaches the modulus. They allow the convention `no-modulus`. Where no argument is
    /// named `n`, its range is that of a list's length.
    #[serde(default)]
    pub without_modulus: IndexMap<String, Interval>,
    /// The languages that the exercise makes sense in; all of them when empty.
    #[serde(default)]
    pub languages: Vec<String>,
    #[serde(default)]
    pub bans: Vec<Ban>,
    /// Library sorts, heaps and selections of at most this many elements are allowed.
    #[serde(default = "default_small_sort")]
    pub small_sort: u32,
    #[serde(default)]
    pub assume: Vec<Assumption>,
    /// With none, submissions are whole programs, and inputs and answers are text.
    #[serde(default, rename = "argument")]
    pub arguments: Vec<Argument>,
    #[serde(skip)]
    pub is_text_only: bool,
    /// Passed after the arguments.
    #[serde(default, rename = "callback")]
    pub callbacks: Vec<callback::Callback>,
    #[serde(default = "Answer::untyped")]
    pub answer: Answer,
    /// Whether no bound is judged.
    #[serde(default)]
    pub answers_only: bool,
    #[serde(default)]
    pub cases: CaseSizes,
    #[serde(default = "GrowthRule::absent")]
    pub growth: GrowthRule,
    /// The method that the statement names.
    pub method: Option<method::NamedMethod>,
    pub figure: Option<FigureRule>,
    #[serde(default, rename = "fr")]
    pub french: french::French,
    #[serde(skip)]
    pub is_french: bool,
    pub lecture: Option<Lecture>,
    #[serde(default, rename = "family")]
    pub families: Vec<Family>,
    #[serde(default, rename = "hint")]
    pub hints: Vec<Hint>,
    /// The prose of `statement.md`.
    #[serde(skip)]
    pub prose: String,
    /// Absent for a built-in exercise.
    #[serde(skip)]
    pub folder: Option<PathBuf>,
}

fn default_small_sort() -> u32 {
    16
}

#[derive(Debug, Clone, Copy, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct CaseSizes {
    /// Every size up to this is tried. Even a slow method must answer these in time.
    pub small: u64,
    /// Awkward sizes up to this are tried, as far as the submission's speed allows.
    pub large: u64,
    /// The size that every solution within the bound is called with, however long that takes.
    pub largest: u64,
    /// Whether every valid input up to `small` is tried, in place of the families'.
    pub all: bool,
}

/// In place of an assignment's usual limits.
#[derive(Debug, Clone, Copy, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct OwnLimits {
    /// For one call on a small or a stored input.
    pub seconds: Option<f64>,
    pub memory_mb: Option<u32>,
}

/// How a report draws an answer.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct FigureRule {
    pub shape: FigureShape,
    /// The arguments of the call to draw.
    pub input: Vec<Value>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum FigureShape {
    /// Each row is a point, joined to the next.
    Path,
    /// Each row is the corners of one.
    Polygons,
    /// Each row is x, y and a radius.
    Discs,
}

#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct GrowthRule {
    /// In n, or in the sizes that the arguments name.
    #[serde(rename = "bound")]
    #[schemars(with = "Bound")]
    pub written_bound: String,
    /// In n. With named sizes, the steepest along any path.
    #[serde(skip, default = "unresolved")]
    pub bound: Bound,
    /// The nearest growth that must not pass.
    pub rival: Option<Bound>,
    #[serde(default)]
    pub case: Guarantee,
    /// The smallest size that a verdict may rest on: above any allowed cut-off.
    #[serde(default)]
    pub from: u64,
    /// The size that every family is measured up to, cost permitting.
    #[serde(default)]
    pub usual: u64,
    /// The size that close calls are measured up to.
    #[serde(default)]
    pub most: u64,
    /// The size up to which the naive method is allowed.
    pub cutoff: Option<u64>,
    /// Whether the adversaries against pivot rules apply.
    #[serde(default)]
    pub pivots: bool,
    /// What one half-size subproblem is called, in the plural.
    pub subproblems: Option<String>,
    /// The bound as statements and reports give it, where n alone does not say it.
    pub in_words: Option<String>,
    /// 3 for a method that divides by three, whose cost is smooth on other sizes than a halving one's.
    pub split: Option<u32>,
    /// A bound on the peak of heap and stack.
    pub space: Option<Bound>,
    /// What the callbacks count, in the plural. When set, that count is the cost.
    pub counts: Option<String>,
    /// Whether there was no `[growth]` table.
    #[serde(skip)]
    is_absent: bool,
}

fn unresolved() -> Bound {
    Bound::ONE
}

/// What lectures count for this problem, and the count that they derive.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Lecture {
    pub unit: Unit,
    pub sizes: Vec<u64>,
    pub formula: Formula,
    /// The formula in words, with what it assumes.
    pub theory: String,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Guarantee {
    #[default]
    Always,
    /// On average over the submission's own random choices.
    Expected,
    /// Whatever choices the submission makes.
    Worst,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Unit {
    Comparisons,
    Multiplications,
}

/// A kind of library work. The numbers are the bits that hosts receive.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Ban {
    Sort = 1,
    Heap = 2,
    Selection = 4,
    Randomness = 8,
    Bisection = 16,
    ModularPower = 32,
    BigIntegers = 64,
    Convolution = 128,
    MatrixProduct = 256,
    Transform = 512,
    LongProducts = 1024,
    Merge = 2048,
    Permutations = 4096,
    Factorial = 8192,
}

impl Ban {
    pub fn describe(self) -> &'static str {
        match self {
            Ban::Sort => "library sorts",
            Ban::Heap => "library heaps",
            Ban::Selection => "library selection",
            Ban::Randomness => "library randomness",
            Ban::Bisection => "library bisection",
            Ban::ModularPower => "library modular power",
            Ban::BigIntegers => "library or built-in big integers for the product",
            Ban::Convolution => "library convolution",
            Ban::MatrixProduct => "library matrix products",
            Ban::Transform => "library transforms",
            Ban::Merge => "library merges",
            Ban::Permutations => "library permutations",
            Ban::Factorial => "the library's factorial",
            Ban::LongProducts => {
                "built-in products of two operands well past the cut-off, unless one is a power of the base"
            }
        }
    }

    pub fn bits(bans: &[Ban]) -> i64 {
        bans.iter().fold(0, |bits, &ban| bits | ban as i64)
    }

    /// Whether an operator can break it, and not only a call.
    pub fn covers_operators(self) -> bool {
        matches!(self, Ban::BigIntegers | Ban::LongProducts)
    }

    /// Whether it covers only array libraries, such as numpy.
    pub fn covers_only_arrays(self) -> bool {
        matches!(self, Ban::Convolution | Ban::MatrixProduct | Ban::Transform)
    }

    pub fn allows_small_inputs(self) -> bool {
        matches!(self, Ban::Sort | Ban::Heap | Ban::Selection)
    }
}

impl GrowthRule {
    fn absent() -> GrowthRule {
        GrowthRule { is_absent: true, ..toml::from_str("bound = 'n'").expect("a valid table") }
    }

    pub fn rival(&self) -> Bound {
        self.rival.unwrap_or(self.bound.default_rival())
    }

    /// Every size that growth may be measured at.
    pub fn ladder(&self) -> impl Iterator<Item = u64> {
        let sizes = std::iter::successors(Some(self.bound.next_size(0)), |&size| Some(self.bound.next_size(size)));
        sizes.take_while(|&size| size <= self.most.min(1 << 62))
    }
}

impl Exercise {
    /// Whether an argument has a length that goes with n.
    pub fn has_sequences(&self) -> bool {
        self.arguments.iter().any(|argument| argument.grows())
    }

    /// The largest n that any submission is called with.
    pub fn most(&self) -> u64 {
        if self.answers_only {
            self.cases.large
        } else {
            self.growth.most.max(self.cases.large).max(self.cases.largest)
        }
    }

    /// The n that every solution within the bound is called with. Nothing is promised without a bound.
    pub fn promised_size(&self) -> Option<u64> {
        let is_affordable = |size: &u64| self.growth.bound.at(*size as f64) <= AFFORDABLE_STEPS;
        let sizes = self.growth.ladder().chain([self.growth.most, self.cases.large]);
        let given = Some(self.cases.largest).filter(|&size| size > 0);
        given.or(sizes.filter(is_affordable).max()).filter(|_| !self.answers_only)
    }

    /// The instructor's files that it names.
    pub fn own_files(&mut self) -> impl Iterator<Item = &mut OwnFile> {
        let reference = match &mut self.reference {
            Reference::Source(file) | Reference::Recorded(file) => Some(file),
            Reference::BuiltIn(_) | Reference::Absent => None,
        };
        let checker = if let Checker::Program(file) = &mut self.answer.checker { Some(file) } else { None };
        let generators = self.families.iter_mut().filter_map(|family| family.generator.as_mut());
        let validators =
            self.kattis.iter_mut().flat_map(|own| own.input_validators.iter_mut().chain(&mut own.output_validators));
        let named = [reference, checker, self.validator.as_mut(), self.generator.as_mut(), self.data.as_mut()];
        named.into_iter().flatten().chain(generators).chain(validators)
    }

    /// Whether every input within the arguments' limits is valid. An instructor shows that by drawing them at random.
    pub fn takes_any_input(&self) -> bool {
        let is_random = |pattern| matches!(pattern, Pattern::Random | Pattern::Small);
        let is_free = |family: &Family| {
            let mut shapes = family
                .shapes
                .iter()
                .filter(|(name, _)| self.arguments.iter().any(|each| each.name == **name && !each.kind.is_scalar()));
            family.generator.is_none() && shapes.all(|(_, shapes)| shapes.0.iter().any(|shape| shape.is(is_random)))
        };
        matches!(self.reference, Reference::BuiltIn(_)) || self.families.iter().any(is_free)
    }

    /// An input as the statement speaks of it.
    pub fn shown(&self, input: &Input) -> Vec<Value> {
        self.arguments.iter().zip(input).map(|(argument, value)| argument.shown(value)).collect()
    }

    /// The same, with the arguments' names.
    pub fn named(&self, input: &Input) -> Vec<(String, Value)> {
        let text = self.is_text_only.then(|| ("stdin".to_owned(), Value::Text(text_only::text_of(input).to_owned())));
        self.arguments.iter().map(|argument| argument.name.clone()).zip(self.shown(input)).chain(text).collect()
    }

    /// Whether hosts answer the callbacks themselves, which is far quicker than asking the grader.
    pub fn has_local_callbacks(&self) -> bool {
        self.growth.counts.is_none() && self.arguments.iter().all(|argument| !argument.held)
    }

    /// Whether the comparisons of its keys say something: which method it is, or how its pivots can be beaten.
    pub fn compares_keys(&self) -> bool {
        self.growth.pivots || self.method.as_ref().is_some_and(|method| method.comparisons.is_some())
    }

    pub fn is_offered_in(&self, language: &str) -> bool {
        self.languages.is_empty() || self.languages.iter().any(|offered| offered == language)
    }

    /// The bound as a statement gives it.
    pub fn bound_in_words(&self) -> String {
        let case = match self.growth.case {
            Guarantee::Always => "",
            Guarantee::Expected => "expected ",
            Guarantee::Worst => "worst-case ",
        };
        let own = self.answers_only.then(|| "answers only".to_owned()).or(self.growth.in_words.clone());
        own.unwrap_or(format!("{case}{}", self.bound_as_formula()))
    }

    pub fn bound_as_formula(&self) -> String {
        if self.sizes().next().is_some() {
            self.growth.written_bound.replace('*', "·")
        } else {
            self.growth.bound.to_string()
        }
    }
}
