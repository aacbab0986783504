//! A whole program, which reads the input as text and prints its answer.

use itertools::Itertools;

use super::{Interface, printed};
use crate::assignment::Task;
use crate::error::{Context, Result};
use crate::exercise::call::Call;
use crate::exercise::carriers::Carrier;
use crate::exercise::convention::Convention;
use crate::exercise::signature::{Argument, Role};
use crate::exercise::text_only;
use crate::exercise::written_call::WrittenCall;
use crate::host::{Answer, CallMode, Payload, Run};
use crate::language::{Entry, Language, SourceFile};
use crate::model::value::{Input, Value};
use crate::text;

const MAIN: &str = "main";

pub struct WholeProgram<'a> {
    pub task: &'a Task,
}

impl WholeProgram<'_> {
    fn text(&self, input: &Input) -> String {
        let follows = |convention| self.task.handout.conventions.contains(&convention);
        let as_read = |(argument, value): (&Argument, &Value)| match value {
            Value::Int(rank) if argument.role == Some(Role::Rank) && follows(Convention::RankFromZero) => {
                Value::Int(rank - 1)
            }
            _ if follows(Convention::HighFirst) => value.reversed(),
            _ => value.clone(),
        };
        let exercise = &self.task.exercise;
        match &self.task.handout.stdin {
            Some(template) => {
                template.render(exercise, &exercise.arguments.iter().zip(input).map(as_read).collect_vec())
            }
            None => text_only::text_of(input).to_owned(),
        }
    }
}

impl Interface for WholeProgram<'_> {
    fn entry(&self) -> Entry {
        Entry::Program
    }

    fn function(&self, _language: &dyn Language) -> String {
        MAIN.to_owned()
    }

    fn call(&self, _language: &dyn Language) -> Result<Call> {
        let exercise = &self.task.exercise;
        let call = WrittenCall::plain(exercise, MAIN)
            .bind(exercise, true, self.task.handout.terms(exercise))
            .or_grader("cannot describe a program")?;
        // It is passed nothing, so no host needs the types of its input.
        Ok(Call { parameters: Vec::new(), ..call })
    }

    fn refusal(&self, language: &dyn Language) -> Option<String> {
        let info = language.info();
        match info.carrier() {
            Carrier::Language(_) => None,
            _ => Some(format!("a whole program is graded from its source, not as {}", info.name)),
        }
    }

    fn is_in(&self, source: &SourceFile) -> bool {
        !source.language.info().has_main || source.defines(MAIN)
    }

    fn may_be_in(&self, source: &SourceFile, is_alone: bool) -> bool {
        is_alone && (source.language.info().is_prebuilt() || !source.language.takes_functions())
            || text::mentions(&source.text, MAIN)
    }

    fn describe_missing(&self, _sources: &[SourceFile], place: &str) -> (String, Option<String>) {
        (format!("There is no function `main` in {place}, so there is no program to run."), None)
    }

    fn payload<'c>(&self, _call: &'c Call, input: &Input, _mode: CallMode) -> Payload<'c> {
        Payload::Text(self.text(input))
    }

    fn answer(&self, call: &Call, returned: &[Value], expected: &Value) -> Answer {
        let text_at = |at: usize| returned.get(at).map(Value::as_text).unwrap_or_default().to_owned();
        let run = Run {
            printed: text_at(0),
            status: returned.get(1).and_then(Value::as_int).unwrap_or(0),
            errors: text_at(2),
        };
        let value = match self.task.exercise.is_text_only {
            true => Value::Text(run.printed.clone()),
            false => printed::answer(&run.printed, &call.answer, expected),
        };
        Answer { value, run: Some(run) }
    }

    fn paste(&self, _language: &dyn Language, _call: &Call, input: &Input) -> String {
        let escaped =
            self.text(input).replace('\\', r"\\").replace('\n', "\\n").replace('%', "%%").replace('\'', r"'\''");
        format!("printf -- '{}' | PROGRAM", escaped.replace(|c: char| c.is_control() && c != '\t', ""))
    }

    fn signature(&self, _language: &dyn Language) -> Result<Option<String>> {
        Ok(None)
    }

    fn starter(&self, language: &dyn Language) -> Result<(String, String)> {
        let named = Call { function: language.function_name(&self.task.exercise.function), ..self.call(language)? };
        Ok((language.starter_stem(&named), language.info().program_starter.to_owned()))
    }

    fn counts_reading(&self) -> bool {
        self.task.exercise.is_text_only || self.task.exercise.arguments.iter().any(Argument::grows)
    }
}
