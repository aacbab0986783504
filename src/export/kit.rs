//! What students start from: statements, stubs and a page on checking their work.

use itertools::Itertools;

use super::bundle::Bundle;
use crate::assignment::Task;
use crate::error::{Error, Result};
use crate::exercise::statement::StatedSizes;
use crate::inputs::ValidInputs;
use crate::language::{self, Language};
use crate::model::width::Width;
use crate::submission::interface;

/// With the signatures of these languages.
pub fn statement(task: &Task, languages: &[&'static dyn Language]) -> Result<String> {
    let offered = languages.iter().filter(|language| task.exercise.is_offered_in(language.info().id));
    let interface = interface::of(task);
    let signatures =
        offered.map(|language| Ok(interface.signature(*language)?.map(|text| (language.info().name, text))));
    let valid = ValidInputs::under(&task.exercise, &task.handout, Width::FULL);
    let most = valid.largest_size_up_to(task.exercise.most()).unwrap_or(0);
    let sizes = StatedSizes { promised: valid.promised_size().unwrap_or(most), most };
    let signatures = signatures.flatten_ok().collect::<Result<Vec<_>>>()?;
    Ok(task.exercise.statement(&task.handout, sizes, &signatures, &libraries(task, languages)))
}

/// Such as "`rand@0.8` in Rust".
fn libraries(task: &Task, languages: &[&'static dyn Language]) -> Vec<String> {
    let jars = task.handout.support.iter().filter(|path| language::is_jar(path)).filter_map(|path| path.file_name());
    let jars = jars.map(|name| name.to_string_lossy().into_owned()).collect_vec();
    let of_language = |language: &&'static dyn Language| {
        let packages = task.settings.packages_of(*language).iter().map(ToString::to_string);
        let names = packages.chain(jars.iter().filter(|_| language.info().id == "java").cloned());
        names.map(|name| format!("`{name}` in {}", language.info().name)).collect_vec()
    };
    languages.iter().flat_map(of_language).collect()
}

pub fn or_all(languages: &[&'static dyn Language]) -> Vec<&'static dyn Language> {
    if languages.is_empty() { language::compiled().collect() } else { languages.to_vec() }
}

/// A stub's file name and text.
pub fn starter(task: &Task, language: &'static dyn Language) -> Result<(String, String)> {
    let interface = interface::of(task);
    if let Some(why) = interface.refusal(language).filter(|_| !language.takes_functions()) {
        return Err(Error::Usage(why));
    }
    let (stem, text) = interface.starter(language)?;
    Ok((format!("{stem}.{}", language.info().endings[0]), text))
}

/// Stubs are given for one language only, as an untouched one would compete with the student's own file.
pub fn add_handouts(bundle: &mut Bundle, tasks: &[Task], languages: &[&'static dyn Language]) -> Result<()> {
    for task in tasks {
        bundle.add(format!("{}.md", task.exercise.id), statement(task, &or_all(languages))?);
        if let [language] = languages
            && task.exercise.is_offered_in(language.info().id)
        {
            let (name, text) = starter(task, *language)?;
            if !bundle.has(&name) {
                bundle.add(name, text);
            }
        }
    }
    let list = tasks
        .iter()
        .map(|task| format!("- [{}]({}.md), {} points", task.exercise.title, task.exercise.id, task.points));
    let first = &tasks[0].exercise.id;
    let stubs = if languages.len() == 1 {
        String::new()
    } else {
        format!("`ograde init {first} --lang python` writes a stub to start from.\n")
    };
    bundle.add("README.md", format!(include_str!("templates/kit.md"), list = list.format("\n"), stubs = stubs));
    Ok(())
}
