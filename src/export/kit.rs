//! What students start from: statements, stubs and a page on checking their work.

use itertools::Itertools;

use super::bundle::Bundle;
use crate::assignment::Task;
use crate::error::Result;
use crate::exercise::statement::StatedSizes;
use crate::inputs::ValidInputs;
use crate::language::{self, Language};
use crate::submission::select;

/// With the signatures of these languages.
pub fn statement(task: &Task, languages: &[&'static dyn Language]) -> Result<String> {
    let offered = languages.iter().filter(|language| task.exercise.is_offered_in(language.info().id));
    let offered = offered.filter(|_| task.handout.stdin.is_none() && task.handout.adapter.is_none());
    let signature = |language: &&'static dyn Language| {
        Ok((language.info().name, {
            let call = select::call_for(task, *language)?;
            language.declarations(&call).replace("\n\n\n", "\n").replace("\n\n", "\n") + &language.signature(&call)
        }))
    };
    let valid = ValidInputs::under(&task.exercise, &task.handout, task.handout.width());
    let most = valid.largest_size_up_to(task.exercise.most()).unwrap_or(0);
    let sizes = StatedSizes { promised: valid.promised_size().unwrap_or(most), most };
    Ok(task.exercise.statement(&task.handout, sizes, &offered.map(signature).collect::<Result<Vec<_>>>()?))
}

/// A stub's file name and text.
pub fn starter(task: &Task, language: &'static dyn Language) -> Result<(String, String)> {
    let (call, info) = (select::call_for(task, language)?, language.info());
    let (stem, text) = match (&task.handout.stdin, &task.handout.adapter) {
        (None, None) => (language.starter_stem(&call), language.starter(&call)),
        _ => {
            let plain = select::call_for(&Task::new(&task.exercise, &task.settings), language)?;
            (language.starter_stem(&plain), info.program_starter.to_owned())
        }
    };
    Ok((format!("{stem}.{}", info.endings[0]), text))
}

/// Stubs are given for one language only, as an untouched one would compete with the student's own file.
pub fn add_handouts(bundle: &mut Bundle, tasks: &[Task], languages: &[&'static dyn Language]) -> Result<()> {
    let all = language::compiled().collect_vec();
    for task in tasks {
        bundle.add(
            format!("{}.md", task.exercise.id),
            statement(task, if languages.is_empty() { &all } else { languages })?,
        );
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
