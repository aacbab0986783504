//! From files to a host that is ready for calls, or to the reason why there is none.

use std::path::Path;

use itertools::Itertools;

use super::Options;
use super::checker::Rules;
use super::result::{Graded, Line, Verdict};
use crate::assignment::Task;
use crate::cases::{Domain, Width};
use crate::error::{Context, Error, Result};
use crate::exercise::call::{Call, Source as Origin};
use crate::exercise::handout::Convention;
use crate::exercise::signature::{Checker, Kind};
use crate::run::host::{Declared, Fault, Form, Gauge, Loaded, Location, Program, Protocol, Worker};
use crate::run::language::{Built, Job, Language, STAGE, Variant};
use crate::run::launcher::Limits;
use crate::run::submission::{Selection, Source, Submission, unqualified};
use crate::text;
use crate::value::{Input, Value};

const MOST_SKIPPED_STEPS: usize = 12;
/// Loading may build tables, so it gets this many times a call's time.
const LOAD_ALLOWANCE: u32 = 3;
/// No debug printing comes near this on a small input.
pub const OUTPUT_BYTES: u64 = 8 << 20;

/// A submission's function, built and known to load.
pub struct Subject<'a> {
    pub task: &'a Task,
    pub options: &'a Options<'a>,
    pub program: Program,
    pub domain: Domain<'a>,
    pub plan: Plan<'a>,
    declared: Option<Declared>,
}

/// Everything that a build needs.
pub struct Plan<'a> {
    task: &'a Task,
    pub files: Selection,
    pub call: Call,
    skipped: Vec<Location>,
    folder: &'a Path,
}

pub enum Loading<'a> {
    Ready(Box<Subject<'a>>),
    /// The verdict has been given.
    Refused,
}

/// The name that a task's function has in a language.
pub fn function_for(task: &Task, language: &dyn Language) -> String {
    let chosen = task.handout.call.as_ref().map(|call| &call.function).or(task.handout.function.as_ref());
    chosen.cloned().unwrap_or_else(|| language.function_name(&task.exercise.function))
}

pub fn call_for(task: &Task, language: &dyn Language) -> Result<Call> {
    let default = || language.default_call(&task.exercise, &function_for(task, language));
    let written = task.handout.call.clone().unwrap_or_else(default);
    written.bind(&task.exercise, task.handout.call.is_some()).or_usage("the call does not fit the exercise")
}

pub fn load<'a>(
    submission: &Submission,
    task: &'a Task,
    options: &'a Options,
    folder: &'a Path,
    graded: &mut Graded,
) -> Result<Loading<'a>> {
    graded.warnings.extend(submission.unread.iter().take(5).cloned());
    let Some(files) = select(submission, task) else {
        report_missing(submission.sources(), task, graded);
        return Ok(Loading::Refused);
    };
    let info = files.main.language.info();
    (graded.file, graded.language) = (Some(files.main.name.clone()), Some(info.id));
    if !task.exercise.is_offered_in(info.id) {
        return Err(Error::Usage(format!(
            "{} is for {}, not for {}",
            task.exercise.id,
            task.exercise.languages.join(" and "),
            info.name
        )));
    }
    if !files.rivals.is_empty() {
        graded.warnings.push(format!(
            "{} was graded. The function is also in {}.",
            files.main.name,
            files.rivals.iter().take(3).join(", ")
        ));
    }
    if info.is_prebuilt() && !task.exercise.bans.is_empty() {
        graded.notes.push(format!("Library bans cannot be checked in {}.", info.name));
    }
    (options.progress)("building");
    let call = call_for(task, files.main.language)?;
    Plan { task, files, call, skipped: Vec::new(), folder }.rehearse(options, graded)
}

fn select(submission: &Submission, task: &Task) -> Option<Selection> {
    let topic = [task.exercise.function.as_str(), task.exercise.id.as_str()];
    let function = |source: &Source| function_for(task, source.language);
    let is_named =
        |source: &Source| task.file.as_ref().is_some_and(|file| source.name == *file || source.file_name() == file);
    let is_eligible = |source: &Source| {
        submission.is_single_file
            || task.exercise.is_offered_in(source.language.info().id) && (task.file.is_none() || is_named(source))
    };
    // Some definitions, such as an alias or a macro's, are seen by the compiler alone.
    let may_define = |source: &Source| {
        source.language.info().is_prebuilt() && submission.is_single_file
            || text::mentions(&source.text, unqualified(&function(source)))
    };
    let defining = submission.select(&topic, |source| is_eligible(source) && source.defines(&function(source)));
    defining.or_else(|| submission.select(&topic, |source| is_eligible(source) && may_define(source)))
}

fn report_missing(sources: &[Source], task: &Task, graded: &mut Graded) {
    let Some(first) = sources.first() else {
        return graded.conclude(Verdict::Missing, "No source file was found.");
    };
    let wanted = function_for(task, first.language);
    let found = sources.iter().flat_map(Source::functions).unique().collect_vec();
    let place = match (sources, &task.file) {
        ([only], _) => only.name.as_str(),
        (_, Some(file)) => file,
        _ => "this folder",
    };
    let listed = match found.len() {
        0 => "No function was found at all.".to_owned(),
        _ => format!("Functions found: {}.", found.iter().take(12).join(", ")),
    };
    graded.conclude(Verdict::Missing, format!("There is no function `{wanted}` in {place}. {listed}"));
    let others = found.iter().map(String::as_str).filter(|name| *name != "main" && *name != wanted).collect_vec();
    let likely = text::nearest(&wanted, others.iter().copied()).or(others.last().copied());
    graded.hint =
        likely.map(|name| format!("Name your function `{wanted}`, or choose another with `--function {name}`."));
}

impl<'a> Plan<'a> {
    pub fn language(&self) -> &'static dyn Language {
        self.files.main.language
    }

    fn job(&self) -> Job<'_> {
        Job {
            main: &self.files.main,
            helpers: &self.files.helpers,
            call: &self.call,
            bans: &self.task.exercise.bans,
            small_sort: self.task.exercise.small_sort,
            command: self.task.settings.commands.get(self.language().info().id).map(String::as_str),
            wants_numpy: self.task.handout.conventions.contains(&Convention::Numpy),
            skipped: self.skipped.clone(),
            folder: self.folder,
        }
    }

    pub fn build(&self, variant: Variant) -> Result<Built> {
        self.language().build(&self.job(), variant)
    }

    pub fn limits(&self) -> Limits {
        let limits = self.task.settings.limits;
        Limits { time: limits.time(), memory_bytes: limits.memory_bytes(), output_bytes: OUTPUT_BYTES }
    }

    pub fn load_limits(&self) -> Limits {
        Limits { time: self.limits().time * LOAD_ALLOWANCE, ..self.limits() }
    }

    /// The student's own lines among these places, without repeats.
    pub fn own_lines(&self, places: &[Location]) -> Vec<Line> {
        let line = |place: &Location| {
            let file = place.file.replace("/./", "/");
            let is_here = |source: &&Source| {
                file.trim_start_matches("./") == source.name || file.ends_with(&format!("/{STAGE}/{}", source.name))
            };
            let source = [&self.files.main].into_iter().chain(&self.files.helpers).find(is_here)?;
            let code = source.line(place.line)?.trim().to_owned();
            Some(Line { place: Location { file: source.name.clone(), ..place.clone() }, code })
        };
        places.iter().filter_map(line).unique_by(|line| (line.place.file.clone(), line.place.line)).take(4).collect()
    }

    /// Loads the submission, leaving out each piece of top-level code that stops it from loading.
    fn rehearse(mut self, options: &'a Options, graded: &mut Graded) -> Result<Loading<'a>> {
        let mut skipped_warnings = Vec::new();
        let mut first_failure = None;
        loop {
            let (program, loaded) = match self.build(Variant::Plain)? {
                Built::Program(program) => {
                    let loaded = Worker::start(&program, &Gauge::None, options.seed as i64, self.load_limits(), true)?;
                    (Some(program), loaded)
                }
                Built::CompileError(messages) => {
                    self.trust_toolchain()?;
                    graded.conclude(Verdict::CompileError, "It does not compile.");
                    graded.details = Some(messages);
                    return Ok(Loading::Refused);
                }
                Built::Mismatch(why) => (None, self.trust_toolchain().map(|()| Loaded::Mismatch(why))?),
                Built::Missing | Built::Unneeded => (None, Loaded::Missing),
            };
            match (loaded, program) {
                (Loaded::Ready { declared, warnings, .. }, Some(program)) => {
                    graded.warnings.extend(
                        skipped_warnings
                            .into_iter()
                            .chain(warnings)
                            .map(|warning| format!("{warning}; it was passed over.")),
                    );
                    return Ok(self.accept(program, declared, options, graded));
                }
                (Loaded::Mismatch(why), _) => self.report_mismatch(&why, graded),
                (Loaded::Failed { failure, step }, _) => {
                    let is_new =
                        |place: &Location| !self.skipped.contains(place) && self.skipped.len() < MOST_SKIPPED_STEPS;
                    let place = step.map(|step| step.place);
                    first_failure.get_or_insert((failure.clone(), place.clone()));
                    if let Some(place) = place.filter(is_new) {
                        skipped_warnings.push(format!("{place}: top-level code {}", failure.message));
                        self.skipped.push(place);
                        continue;
                    }
                }
                _ if first_failure.is_some() => {}
                _ => report_missing(std::slice::from_ref(&self.files.main), self.task, graded),
            }
            if let Some((failure, place)) = first_failure.filter(|_| graded.summary.is_empty()) {
                let verdict = if failure.fault == Fault::Time { Verdict::Timeout } else { Verdict::Crash };
                graded
                    .conclude(verdict, format!("Before any call, while the file was loading, it {}.", failure.message));
                graded.lines = self.own_lines(&[failure.trace.lines(), Vec::from_iter(place)].concat());
                graded.details = Some(failure.errors);
            }
            return Ok(Loading::Refused);
        }
    }

    /// Builds a file that is known to be good, so that a broken toolchain is not taken for the student's fault.
    fn trust_toolchain(&self) -> Result<()> {
        let language = self.language();
        let call = call_for(&Task::new(&self.task.exercise, &self.task.settings), language)?;
        let name = format!("control.{}", language.info().endings[0]);
        let control = Source { name, text: language.starter(&call), ..self.files.main.clone() };
        let folder = self.folder.join("control");
        let job = Job { main: &control, helpers: &[], call: &call, skipped: Vec::new(), folder: &folder, ..self.job() };
        let said = match language.build(&job, Variant::Plain)? {
            Built::Program(_) => return Ok(()),
            Built::CompileError(said) | Built::Mismatch(said) => said,
            _ => String::new(),
        };
        let message = format!(
            "`{}` cannot build even a starter file\n{}",
            job.command.unwrap_or(language.info().command),
            text::inert(&said, 12)
        );
        Err(if job.command.is_some() { Error::Usage(message) } else { Error::Grader(message) })
    }

    fn report_mismatch(&self, why: &str, graded: &mut Graded) {
        let signature = self.language().signature(&self.call);
        let (why, details) = why.split_once('\n').unwrap_or((why, ""));
        let asked = match &self.task.handout.call {
            _ if signature.is_empty() => String::new(),
            Some(call) => format!("The function cannot be called as `{call}`. "),
            None => format!("The signature is not the one asked for, which is `{signature}`. "),
        };
        graded.conclude(Verdict::CompileError, format!("{asked}{why}").trim_end());
        graded.details = Some(details.to_owned());
        let main = &self.files.main;
        let is_definition = |line: &str| {
            text::mentions(line, unqualified(&self.call.function))
                && !line.trim_start().starts_with(['/', '#', '*', '('])
        };
        let line = main.text.lines().position(is_definition).map(|index| Location {
            file: main.name.clone(),
            line: index + 1,
            function: String::new(),
        });
        graded.lines = self.own_lines(line.as_slice());
    }

    fn accept(
        self,
        program: Program,
        declared: Option<Declared>,
        options: &'a Options,
        graded: &mut Graded,
    ) -> Loading<'a> {
        let task = self.task;
        if let Some(why) = declared.as_ref().and_then(|declared| self.misfit(declared)) {
            self.report_mismatch(why, graded);
            return Loading::Refused;
        }
        let width = declared.as_ref().map_or(Width::FULL, |declared| self.narrowest(declared));
        if width.bits < 63 {
            graded.notes.push(format!("Inputs were scaled to fit {}-bit numbers.", width.bits));
        }
        let domain = Domain::new(&task.exercise, &task.handout.assumptions, width);
        Loading::Ready(Box::new(Subject { task, options, program, domain, plan: self, declared }))
    }

    /// Whether the result is a position or a truth, which fits any type, and not made from the input's numbers.
    fn result_is_small(&self) -> bool {
        let is_distance = self.task.handout.conventions.contains(&Convention::Distance);
        self.task.exercise.answer.checker == Checker::AnyIndex || is_distance
    }

    /// Why declared types do not fit, where the default signature is asked for.
    fn misfit(&self, declared: &Declared) -> Option<&'static str> {
        let call = &self.call;
        let is_full = |form: &Form, kind: Kind| {
            form.width.is_some_and(|width| if kind == Kind::Complexes { width.bits == 53 } else { width.bits >= 63 })
        };
        let result = &declared.result;
        let has_convention = self
            .task
            .handout
            .conventions
            .iter()
            .any(|convention| !matches!(convention, Convention::Numpy | Convention::NegativeSign));
        let is_python = self.language().info().id == "python";
        if result.width.is_none() && !call.is_void() {
            return Some("It returns nothing.");
        } else if call.follows_declaration {
            return None;
        }
        for (parameter, form) in call.parameters.iter().zip(&declared.parameters) {
            let is_negative =
                |position: usize| self.task.exercise.arguments[position].min.as_constant().is_some_and(|min| min < 0);
            let loses_sign = matches!(parameter.source, Origin::Argument(position) if is_negative(position))
                && form.width.is_some_and(|width| !width.signed);
            if form.is_foreign {
                return Some("It takes another kind of sequence, or is not static.");
            } else if loses_sign || parameter.kind != Kind::Size && !is_python && !is_full(form, parameter.kind) {
                return Some("Its number types cannot hold every input.");
            }
        }
        let is_index = self.result_is_small() && result.width.is_some_and(|width| width.signed && width.bits >= 32);
        match () {
            () if has_convention => None,
            () if result.is_foreign => Some(if is_python { "It is a method." } else { "It returns another type." }),
            () if is_python || call.is_void() || is_index || is_full(result, call.answer) => None,
            () => Some("It returns another type."),
        }
    }

    /// The type that inputs must be scaled to.
    fn narrowest(&self, declared: &Declared) -> Width {
        let is_data = |kind: Kind| !matches!(kind, Kind::Size | Kind::Complexes);
        let parameters =
            self.call.parameters.iter().zip(&declared.parameters).filter(|(parameter, _)| is_data(parameter.kind));
        let counts = is_data(self.call.answer) && !self.call.in_place && !self.result_is_small();
        let widths =
            parameters.map(|(_, form)| form).chain(counts.then_some(&declared.result)).filter_map(|form| form.width);
        let signs_matter =
            self.task.exercise.arguments.iter().any(|argument| argument.min.as_constant().is_some_and(|min| min < 0));
        let is_distance = self.task.exercise.answer.checker == Checker::SquaredDistance;
        widths.filter(|width| width.bits > 1).fold(Width::FULL, |narrowest, width| Width {
            bits: narrowest.bits.min(width.bits),
            signed: narrowest.signed
                && (width.signed || !signs_matter || is_distance && !self.call.follows_declaration),
        })
    }
}

impl Subject<'_> {
    pub fn rules(&self) -> Rules<'_> {
        Rules { exercise: &self.task.exercise, conventions: &self.task.handout.conventions }
    }

    pub fn arguments(&self, input: &Input) -> Vec<Value> {
        self.plan.call.arguments(&self.task.exercise, input)
    }

    pub fn size(&self, input: &Input) -> u64 {
        self.task.exercise.size(input)
    }

    /// Whether each number of the call fits its parameter: `n - 1` may not, for an unsigned type.
    pub fn can_take(&self, input: &Input) -> bool {
        let forms = self.declared.iter().flat_map(|declared| &declared.parameters);
        self.plan.call.parameters.iter().zip(forms).filter(|(parameter, _)| parameter.kind.is_scalar()).all(
            |(parameter, form)| {
                let number = parameter.expr.evaluate(|name| self.task.exercise.value_of(name, input));
                form.width.is_none_or(|width| width.holds(number))
            },
        )
    }

    /// Whether the meter also counts work around the call that would hide a bound below n.
    pub fn counts_reading(&self) -> bool {
        let exercise = &self.task.exercise;
        let is_read_in_count = !matches!(self.program.protocol, Protocol::Wire);
        is_read_in_count && exercise.growth.bound.power < 1.0 && self.domain.sequences().next().is_some()
    }

    pub fn paste(&self, input: &Input) -> String {
        self.plan.language().paste(&self.plan.call, &self.arguments(input))
    }

    pub fn progress(&self, stage: &str) {
        (self.options.progress)(stage);
    }
}
