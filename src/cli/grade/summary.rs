//! What `ograde grade` prints at its end.

use std::path::Path;

use itertools::Itertools;

use crate::class::output::{self, Overview, Shared};
use crate::class::pipeline::GradedClass;
use crate::model::decimal::trimmed;
use crate::report::paint;
use crate::text::counted;

/// Of causes, and of reasons for changes.
const MOST_GROUPS: usize = 8;
const MOST_EXAMPLES: usize = 2;
const MOST_NAMES: usize = 5;

pub fn of(class: &GradedClass, out: &Path, roster: Option<&Path>) -> String {
    let GradedClass { overview, tasks, notices, checks_run, checks_reused } = class;
    let work = format!("{} run, {checks_reused} reused", counted(*checks_run, "check"));
    let mut lines = vec![format!("Graded {}: {work}.\n", counted(overview.rows.len(), "student"))];
    for (number, task) in tasks.iter().enumerate() {
        let verdicts = overview.verdicts(number);
        let counts = verdicts.into_iter().map(|(verdict, count)| format!("{count} {}", paint(verdict, verdict.name())));
        lines.push(format!("  {}: {}", task.exercise.id, counts.format(", ")));
    }
    lines.extend(changes(overview));
    let causes = overview.causes.ranked();
    lines.extend((causes.len() + notices.len() > 0).then(|| "\nNeeds your eye:".to_owned()));
    lines.extend(causes.iter().take(MOST_GROUPS).flat_map(|shared| cause(class, shared)));
    lines.extend(rest(causes.len()));
    lines.extend(notices.iter().map(|notice| format!("  {notice}")));
    lines.push(format!("\nOpen    {}", out.join(output::INDEX).display()));
    lines.push(format!("Grades  {}", out.join(output::GRADES).display()));
    let destination = overview.destination.as_deref().unwrap_or("no grades were filled in");
    lines.extend(
        roster.map(|path| format!("Upload  {} ({destination})", out.join(output::filled_name(path)).display())),
    );
    lines.join("\n") + "\n"
}

fn rest(groups: usize) -> Option<String> {
    (groups > MOST_GROUPS).then(|| format!("  … and {} more, in {}", groups - MOST_GROUPS, output::INDEX))
}

fn cause(class: &GradedClass, shared: &Shared) -> Vec<String> {
    let stake =
        if shared.points > 0.0 { format!(" ({} points at stake)", trimmed(shared.points, 2)) } else { String::new() };
    let examples = shared.items.iter().take(MOST_EXAMPLES).map(|item| {
        let exercise = item.exercise.map(|number| format!(", {}", class.tasks[number].exercise.id)).unwrap_or_default();
        format!("    {}{exercise} ({}): {}", class.overview.rows[item.row].student, shared.kind.name(), item.message)
    });
    let bold = anstyle::Style::new().bold();
    [format!("  {bold}{}{bold:#}{stake}. {}", shared.title, shared.cure)].into_iter().chain(examples).collect()
}

fn changes(overview: &Overview) -> Vec<String> {
    let count: usize = overview.changes.values().map(Vec::len).sum();
    let mut lines =
        Vec::from_iter((count > 0).then(|| format!("\n{} changed since the last run:", counted(count, "grade"))));
    for (why, changed) in overview.changes.iter().take(MOST_GROUPS) {
        let names = changed.iter().take(MOST_NAMES).map(|change| format!("{} {}", change.student, change.totals));
        let others =
            (changed.len() > MOST_NAMES).then(|| format!("and {}", counted(changed.len() - MOST_NAMES, "other")));
        lines.extend([format!("  {why}"), format!("    {}", names.chain(others).format(", "))]);
    }
    lines.extend(rest(overview.changes.len()));
    lines
}
