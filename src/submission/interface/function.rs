//! A function, which a host calls with the input as its arguments.

use itertools::Itertools;

use super::{Interface, sentence, worded};
use crate::assignment::Task;
use crate::error::{Context, Result};
use crate::exercise::call::{Call, Parameter};
use crate::exercise::written_call::{Outlet, View};
use crate::exercise::{Exercise, letters};
use crate::host::{Answer, CallMode, Payload, Run};
use crate::language::{self, Entry, Language, SourceFile, likely_functions, unqualified};
use crate::model::value::{Input, Value};
use crate::text;

pub struct Function<'a> {
    pub task: &'a Task,
}

/// A function's name as a file spells it. A handout's `binary_search` is Java's `binarySearch`.
pub fn own_name(task: &Task, function: &str, source: &SourceFile) -> Option<String> {
    let (name, handout) = (unqualified(function), &task.handout);
    let is_loose = task.matches_any() && (handout.call.is_some() || handout.function.is_some());
    let is_alike = |own: &String| {
        *own == source.language.function_name(name) || is_loose && text::squashed(own) == text::squashed(name)
    };
    let own = if source.defines(name) { name.to_owned() } else { source.functions().into_iter().find(is_alike)? };
    Some(format!("{}{own}", &function[..function.len() - name.len()]))
}

/// The answer that these parts of a result give. `expected` gives its shape.
pub fn answer_picking(
    exercise: &Exercise,
    call: &Call,
    picks: &[usize],
    returned: &[Value],
    expected: &Value,
) -> Value {
    let is_in_letters = call.parameters.iter().any(Parameter::is_in_letters);
    match returned.last().filter(|_| call.outlet.is_printed()) {
        printed if is_in_letters => {
            let given = printed.cloned().unwrap_or_else(|| call.answer_picking(picks, returned));
            letters::rows_in(&given.to_string(), expected).unwrap_or(given)
        }
        Some(printed) => sentence::answer(exercise, &call.outlet, picks, printed.as_text(), expected),
        None if call.outlet == Outlet::InWords => {
            worded::answer(exercise, picks, returned.first().cloned().unwrap_or(Value::Nothing), expected)
        }
        None => match call.answer_picking(picks, returned) {
            // One that raises only now and then, as on an empty list, has a bug.
            Value::Int(-1) if call.outlet == Outlet::OrRaises && exercise.answers_an_index() => {
                Value::Text("-1, and no exception".into())
            }
            Value::Nothing if call.outlet == Outlet::OrRaises && exercise.answers_an_index() => Value::Int(-1),
            all if call.counts_from_one()
                && exercise.answer.kind.is_sequence()
                && all.length() == expected.length().map(|count| count + 1) =>
            {
                all.keeping(&|vertex| vertex > 0)
            }
            answer => answer,
        },
    }
}

impl Interface for Function<'_> {
    fn entry(&self) -> Entry {
        Entry::Function
    }

    fn function(&self, language: &dyn Language) -> String {
        let handout = &self.task.handout;
        let chosen = handout.call.as_ref().map(|call| &call.function).or(handout.function.as_ref());
        chosen.cloned().unwrap_or_else(|| language.function_name(&self.task.exercise.function))
    }

    fn call(&self, language: &dyn Language) -> Result<Call> {
        let (exercise, handout) = (&self.task.exercise, &self.task.handout);
        let written = handout.call.clone().unwrap_or_else(|| language.default_call(exercise, &self.function(language)));
        written
            .bind(exercise, handout.call.is_some(), handout.terms(exercise))
            .or_usage(format!("`{written}` does not fit"))
    }

    fn refusal(&self, language: &dyn Language) -> Option<String> {
        let (info, id) = (language.info(), &self.task.exercise.id);
        if !language.takes_functions() {
            let arguments = &self.task.exercise.arguments;
            let length = arguments.iter().all(|argument| argument.name != "n").then_some("n");
            let lines = length
                .into_iter()
                .chain(arguments.iter().map(|argument| argument.name.as_str()))
                .map(|name| format!("{{{name}}}\\n"))
                .join("");
            return Some(format!(
                "{} is graded only as a whole program, and {id} asks for a function.\nTo grade a program, say what it \
                 reads with `stdin`, as in `--stdin '{lines}'`.",
                info.name
            ));
        }
        self.task.exercise.refusal_by(info.carrier()).map(|why| format!("{why}. It needs a source file."))
    }

    fn is_in(&self, source: &SourceFile) -> bool {
        let Some(adapter) = &self.task.handout.adapter else {
            return own_name(self.task, &self.function(source.language), source).is_some();
        };
        let code = text::read(adapter, 1 << 20).unwrap_or_default();
        let is_called = |name: &String| name != "main" && text::mentions(&code, name);
        language::of_file(adapter).is_some_and(|language| language.info().can_use(source.language.info()))
            && source.functions().iter().any(is_called)
    }

    fn may_be_in(&self, source: &SourceFile, is_alone: bool) -> bool {
        let has_adapter = self.task.handout.adapter.is_some();
        let is_opaque = source.language.info().is_prebuilt() || !source.language.takes_functions() || has_adapter;
        is_opaque && is_alone
            || !has_adapter && text::mentions(&source.text, unqualified(&self.function(source.language)))
    }

    fn describe_missing(&self, sources: &[SourceFile], place: &str) -> (String, Option<String>) {
        let wanted = self.function(sources[0].language);
        let found = sources.iter().flat_map(SourceFile::functions).unique().take(12).join(", ");
        let listed = if found.is_empty() {
            "No function was found at all.".into()
        } else {
            format!("Functions found: {found}.")
        };
        if self.task.handout.adapter.is_some() {
            return (format!("There is no function that the adapter calls in {place}. {listed}"), None);
        }
        let likely = likely_functions(sources, &wanted).into_iter().next();
        let hint =
            likely.map(|name| format!("Name your function `{wanted}`, or choose another with `--function {name}`."));
        (format!("There is no function `{wanted}` in {place}. {listed}"), hint)
    }

    fn payload<'c>(&self, call: &'c Call, input: &Input, mode: CallMode) -> Payload<'c> {
        Payload::Arguments(call.arguments(&self.task.exercise, input, mode == CallMode::CountComparisons))
    }

    fn answer(&self, call: &Call, returned: &[Value], expected: &Value) -> Answer {
        let printed = returned.last().filter(|_| call.outlet.is_printed()).map(|text| text.as_text().to_owned());
        Answer {
            value: answer_picking(&self.task.exercise, call, &call.picks, returned, expected),
            run: printed.map(|printed| Run { printed, status: 0, errors: String::new() }),
        }
    }

    fn paste(&self, language: &dyn Language, call: &Call, input: &Input) -> String {
        let exercise = &self.task.exercise;
        let held = exercise.arguments.iter().zip(input).map(|(argument, value)| match () {
            () if argument.held => format!("\nwhere the grader holds {} = {value}", argument.name),
            () if argument.is_opaque() => {
                format!("\nwhere the items are numbered from 0, and have the hidden keys {value}")
            }
            () => String::new(),
        });
        let (mut call, values) = call.for_pasting(exercise, input);
        let set = |(parameter, value): (&Parameter, &Value)| {
            Some(format!("\nwhere {} is first {value}", unqualified(parameter.global()?)))
        };
        let in_records = call.parameters.iter().find_map(|parameter| match &parameter.view {
            View::Records(field) => Some(format!("\nwhere each key is in the field {field} of a record")),
            _ => None,
        });
        let held = held.chain(call.parameters.iter().zip(&values).filter_map(set).collect_vec()).chain(in_records);
        call.parameters.retain(|parameter| parameter.global().is_none());
        let arguments = call.parameters.iter().map(|parameter| &parameter.kind).zip(values).collect_vec();
        let variable = call.outlet.variable().map(|path| format!("\nwhich leaves the answer in {}", unqualified(path)));
        language.paste(&call, &arguments) + &held.chain(variable).collect::<String>()
    }

    fn signature(&self, language: &dyn Language) -> Result<Option<String>> {
        if self.task.handout.adapter.is_some() || !language.takes_functions() {
            return Ok(None);
        }
        let call = self.call(language)?;
        Ok(Some(
            language.declarations(&call).replace("\n\n\n", "\n").replace("\n\n", "\n") + &language.signature(&call),
        ))
    }

    fn starter(&self, language: &dyn Language) -> Result<(String, String)> {
        let call = self.call(language)?;
        // Behind an adapter, only the handout knows the signature.
        let has_adapter = self.task.handout.adapter.is_some();
        let text = if has_adapter { language.info().program_starter.to_owned() } else { language.starter(&call) };
        Ok((language.starter_stem(&call), text))
    }

    fn counts_reading(&self) -> bool {
        false
    }
}
