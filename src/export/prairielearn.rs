//! A question folder for PrairieLearn.

use itertools::Itertools;
use serde_json::json;

use super::bundle::Bundle;
use super::kit;
use super::setup::Setup;
use crate::assignment::Task;
use crate::digest::digest;
use crate::error::Result;
use crate::language::Language;

/// `assignment` has been packed for a private grader. `name` is the question's folder.
pub fn bundle(
    setup: &Setup,
    mut assignment: Bundle,
    tasks: &[Task],
    languages: &[&'static dyn Language],
    name: &str,
) -> Result<Bundle> {
    assignment.add_program("run.sh", setup.render(include_str!("templates/prairielearn/run.sh.jinja"))?);
    setup.add_binary(&mut assignment, "bin/ograde")?;
    let mut bundle = assignment.moved_into("tests");
    let info = json!({
        "uuid": uuid(name, tasks),
        "title": tasks.iter().map(|task| &task.exercise.title).join(", "),
        "topic": "Algorithms",
        "type": "v3",
        "singleVariant": true,
        "gradingMethod": "External",
        "externalGradingOptions": {
            "image": setup.image,
            "entrypoint": "/grade/tests/run.sh",
            "timeout": setup.needs.seconds,
        },
    });
    bundle.add("info.json", format!("{info:#}\n"));
    bundle.add("question.html", question(tasks, languages)?);
    bundle.add("Dockerfile", setup.render(include_str!("templates/prairielearn/Dockerfile.jinja"))?);
    setup.add_instructions(&mut bundle, include_str!("templates/prairielearn/README.md.jinja"))?;
    Ok(bundle)
}

/// The same at each export, as PrairieLearn knows a question by it.
fn uuid(name: &str, tasks: &[Task]) -> String {
    let hex = digest([name].into_iter().chain(tasks.iter().map(|task| task.exercise.id.as_str())));
    format!("{}-{}-4{}-8{}-{}", &hex[..8], &hex[8..12], &hex[12..15], &hex[15..18], &hex[18..30])
}

fn question(tasks: &[Task], languages: &[&'static dyn Language]) -> Result<String> {
    let statements: Vec<String> =
        tasks.iter().map(|task| kit::statement(task, &kit::or_all(languages))).try_collect()?;
    // Its Markdown ends at the first closing tag.
    let statements = statements.join("\n").replace("</markdown>", "</ markdown>");
    // The file is a Mustache template, so a statement's own braces need it to take other delimiters.
    let delimiters = if statements.contains("{{") { "{{=<%% %%>=}}\n" } else { "" };
    Ok(delimiters.to_owned() + &format!(include_str!("templates/prairielearn/question.html"), statements = statements))
}
