//! Copies of a student's files with marks in them, for the probed build. A mark reports a call, a turn of a loop or a
//! comparison to the runtime. It adds no line, so every line keeps its number.
//!
//! Python's host marks its own syntax tree, and Java's class files are marked after they are compiled.

mod c;
mod edits;
mod ocaml;
mod rust;

use itertools::Itertools;

pub use c::mark_c;
pub use edits::Edits;
pub use ocaml::mark_ocaml;
pub use rust::mark_rust;

use super::syntax_tree::{self, Syntax};
use super::{Built, Job, SourceFile, Variant};
use crate::error::Result;
use crate::host::Marks;

/// Builds a variant, from marked copies if it is a probed one.
pub fn build(job: &Job, variant: Variant) -> Result<Built> {
    let language = job.main.language;
    if !variant.is_probed() || language.marker().is_none() {
        return language.build(job, variant);
    }
    let mut marks = Marks { places: Vec::new(), are_complete: true };
    let mut marked = |source: &SourceFile| {
        let is_students = job.students_files().any(|own| own.name == source.name);
        is_students.then(|| with_marks(source, job, &mut marks)).flatten().unwrap_or_else(|| source.clone())
    };
    let (main, helpers) = (marked(job.main), job.helpers.iter().map(marked).collect_vec());
    Ok(match language.build(&Job { main: &main, helpers: &helpers, ..job.clone() }, variant)? {
        Built::Program(program) => Built::Program(program.with_marks(marks)),
        failed => failed,
    })
}

fn with_marks(source: &SourceFile, job: &Job, marks: &mut Marks) -> Option<SourceFile> {
    // A header is read in the language of the file that includes it.
    let language = job.main.language;
    let Some(tree) = syntax_tree::parse(language.grammar()?, &source.text) else {
        marks.are_complete = false;
        return None;
    };
    let root = Syntax::root(&tree, &source.text);
    let mut edits = Edits::new(source, job, marks);
    language.marker()?(root, &mut edits);
    Some(source.with_text(edits.applied()))
}
