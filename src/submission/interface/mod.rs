//! How a submission is driven: as a function that is called, or as a whole program that reads and prints.

mod distances;
mod function;
mod listing;
mod printed;
mod program;
mod sentence;
mod worded;

pub use function::{answer_picking, own_name};

use crate::assignment::Task;
use crate::error::Result;
use crate::exercise::call::Call;
use crate::host::{Answer, CallMode, Payload};
use crate::language::{Entry, Language, SourceFile};
use crate::model::value::{Input, Value};

pub trait Interface: Sync {
    /// What a build is to start.
    fn entry(&self) -> Entry;

    /// The name of the function that is called.
    fn function(&self, language: &dyn Language) -> String;

    fn call(&self, language: &dyn Language) -> Result<Call>;

    /// Why nothing in a language can be driven in this way, if it cannot.
    fn refusal(&self, language: &dyn Language) -> Option<String>;

    /// Whether a file plainly has what is called.
    fn is_in(&self, source: &SourceFile) -> bool;

    /// Whether it may have it in a form that only a compiler sees. `is_alone` says that nothing else was handed in.
    fn may_be_in(&self, source: &SourceFile, is_alone: bool) -> bool;

    /// Says what none of these files has, perhaps with a hint. `place` names them.
    fn describe_missing(&self, sources: &[SourceFile], place: &str) -> (String, Option<String>);

    /// What the host is sent for an input.
    fn payload<'c>(&self, call: &'c Call, input: &Input, mode: CallMode) -> Payload<'c>;

    /// Picks the answer out of what a host sent back. `expected` gives its shape.
    fn answer(&self, call: &Call, returned: &[Value], expected: &Value) -> Answer;

    /// Code or a command that gives a submission this input, for a student to paste.
    fn paste(&self, language: &dyn Language, call: &Call, input: &Input) -> String;

    /// The declarations that a statement shows, if it shows any.
    fn signature(&self, language: &dyn Language) -> Result<Option<String>>;

    /// A file that builds and does no work yet: its name without the ending, and its text.
    fn starter(&self, language: &dyn Language) -> Result<(String, String)>;

    /// Whether a count of its work includes reading an input that grows.
    fn counts_reading(&self) -> bool;
}

pub fn of(task: &Task) -> Box<dyn Interface + '_> {
    if task.handout.is_for_programs(&task.exercise) {
        Box::new(program::WholeProgram { task })
    } else {
        Box::new(function::Function { task })
    }
}
