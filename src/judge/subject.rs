//! A submission under examination: how it is built, and what it can be given.

use std::path::PathBuf;
use std::sync::Mutex;

use itertools::Itertools;

use super::result::Line;
use super::supply::Supply;
use super::{Options, declared, select};
use crate::assignment::Task;
use crate::error::Result;
use crate::exercise::call::Call;
use crate::exercise::handout::Convention;
use crate::host::launcher::Limits;
use crate::host::{Declared, Location, Program, Protocol};
use crate::inputs::Domain;
use crate::language::SourceFile;
use crate::language::{Built, Job, Language, STAGE, Variant};
use crate::model::kind::Kind;
use crate::model::value::{Input, Value};
use crate::model::width::Width;
use crate::submission::Selection;

/// Loading may build tables, so it gets this many times a call's time.
const LOAD_ALLOWANCE: u32 = 3;
/// No debug printing comes near this on a small input.
pub const OUTPUT_BYTES: u64 = 8 << 20;
/// A whole program declares nothing to us, and most read an `int`.
const WHOLE_PROGRAM_WIDTH: Width = Width { bits: 32, signed: true };

/// Everything that a build needs.
pub struct Plan<'a> {
    pub task: &'a Task,
    pub files: Selection,
    pub adapter: Option<SourceFile>,
    pub call: Call,
    /// Top-level code to leave out.
    pub skipped: Vec<Location>,
    pub folder: PathBuf,
    /// Builds share the folder, so they take turns.
    pub building: Mutex<()>,
}

/// A submission's function, built and known to load.
pub struct Subject<'a> {
    pub task: &'a Task,
    pub options: &'a Options<'a>,
    pub program: Program,
    pub domain: Domain<'a>,
    pub plan: Plan<'a>,
    pub width: Width,
    declared: Option<Declared>,
}

impl Plan<'_> {
    pub fn language(&self) -> &'static dyn Language {
        self.files.main.language
    }

    pub fn job(&self) -> Job<'_> {
        let handout = &self.task.handout;
        Job {
            main: &self.files.main,
            helpers: &self.files.helpers,
            adapter: self.adapter.as_ref(),
            support: &handout.support,
            call: &self.call,
            is_whole_program: handout.stdin.is_some(),
            bans: &self.task.exercise.bans,
            small_sort: self.task.exercise.small_sort,
            command: self.task.settings.commands.get(self.language().info().id).map(String::as_str),
            wants_numpy: handout.conventions.contains(&Convention::Numpy),
            measures_space: self.task.exercise.growth.space.is_some(),
            memory_bytes: self.limits().memory_bytes,
            skipped: self.skipped.clone(),
            folder: &self.folder,
        }
    }

    pub fn build(&self, variant: Variant) -> Result<Built> {
        let _turn = self.building.lock();
        Ok(match self.language().build(&self.job(), variant)? {
            Built::Program(program) => Built::Program(program.with_files(&self.folder, &self.task.handout.support)),
            other => other,
        })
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
            let is_here = |source: &&SourceFile| {
                file.trim_start_matches("./") == source.name || file.ends_with(&format!("/{STAGE}/{}", source.name))
            };
            let source = [&self.files.main].into_iter().chain(&self.files.helpers).find(is_here)?;
            let code = source.line(place.line)?.trim().to_owned();
            Some(Line { place: Location { file: source.name.clone(), ..place.clone() }, code })
        };
        places.iter().filter_map(line).unique_by(|line| (line.place.file.clone(), line.place.line)).take(4).collect()
    }

    /// The first line of the main file that `is_wanted` accepts, where no stack tells.
    pub fn line_where(&self, is_wanted: impl Fn(&str) -> bool) -> Vec<Line> {
        let main = &self.files.main;
        let place = |index: usize| Location { file: main.name.clone(), line: index + 1, function: String::new() };
        self.own_lines(main.text.lines().position(is_wanted).map(place).as_slice())
    }

    /// Whether the host can pass stand-ins for the numbers.
    pub fn has_opaque_values(&self) -> bool {
        let job = self.job();
        self.language().info().has_opaque_values && !job.wants_numpy && !job.is_whole_program
    }
}

impl<'a> Subject<'a> {
    pub fn new(plan: Plan<'a>, program: Program, declared: Option<Declared>, options: &'a Options) -> Subject<'a> {
        let (task, exercise) = (plan.task, &plan.task.exercise);
        let undeclared = if task.handout.stdin.is_some() { WHOLE_PROGRAM_WIDTH } else { Width::FULL };
        let width =
            declared.as_ref().map_or(undeclared, |declared| declared::narrowest(exercise, &plan.call, declared));
        let capacity = declared.as_ref().and_then(|declared| declared::capacity(&plan.call, declared));
        let domain = Domain::new(exercise, &task.handout.assumptions, width).up_to(task.handout.max_n).up_to(capacity);
        Subject { task, options, program, domain, plan, width, declared }
    }

    /// The same host under another handout, whose call has the same shape.
    pub fn under<'b>(&'b self, task: &'b Task) -> Result<Subject<'b>> {
        let Plan { files, adapter, skipped, folder, .. } = &self.plan;
        let call = select::call_for(task, self.plan.language())?;
        let plan = Plan {
            task,
            call,
            files: files.clone(),
            adapter: adapter.clone(),
            skipped: skipped.clone(),
            folder: folder.clone(),
            building: Mutex::default(),
        };
        Ok(Subject::new(plan, self.program.clone(), self.declared.clone(), self.options))
    }

    /// Why the declared types do not fit the call, if they do not.
    pub fn misfit(&self) -> Option<&'static str> {
        declared::misfit(&self.task.exercise, &self.plan.call, self.declared.as_ref()?)
    }

    pub fn supply(&self) -> Supply<'_> {
        Supply { task: self.task, domain: &self.domain, seed: self.options.seed }
    }

    /// What the host is sent for an input.
    pub fn arguments(&self, input: &Input) -> Vec<Value> {
        let arguments = self.plan.call.arguments(&self.task.exercise, input);
        self.task
            .handout
            .stdin
            .as_ref()
            .map(|template| vec![Value::Text(template.render(&arguments))])
            .unwrap_or(arguments)
    }

    pub fn size(&self, input: &Input) -> u64 {
        self.task.exercise.size(input)
    }

    /// Whether each number of the call fits its parameter: `n - 1` may not, for an unsigned type.
    pub fn can_take(&self, input: &Input) -> bool {
        let forms = self.declared.iter().flat_map(|declared| &declared.parameters);
        let mut numbers = self
            .plan
            .call
            .parameters
            .iter()
            .zip(forms)
            .filter(|(parameter, _)| matches!(parameter.kind, Kind::Int | Kind::Size));
        numbers.all(|(parameter, form)| {
            let number = parameter.expr.evaluate(|name| self.task.exercise.value_of(name, input));
            form.width.is_none_or(|width| width.holds(number))
        })
    }

    /// Whether the meter also counts reading a sequence, which takes time in proportion to n.
    pub fn counts_reading(&self) -> bool {
        let is_read_in_count = !matches!(self.program.protocol, Protocol::Wire) || self.task.handout.stdin.is_some();
        is_read_in_count && self.domain.sequences().next().is_some()
    }

    pub fn paste(&self, input: &Input) -> String {
        match &self.arguments(input)[..] {
            [Value::Text(text)] => {
                format!("printf -- '{}' | PROGRAM", text.replace('\n', "\\n").replace('%', "%%").replace('\'', r"'\''"))
            }
            arguments => {
                let held = self.task.exercise.arguments.iter().zip(input).filter(|(argument, _)| argument.held);
                let held =
                    held.map(|(argument, value)| format!("\nwhere the grader holds {} = {value}", argument.name));
                self.plan.language().paste(&self.plan.call, arguments) + &held.collect::<String>()
            }
        }
    }

    pub fn progress(&self, stage: &str) {
        (self.options.progress)(stage);
    }
}
