//! One task of a job array: it grades its share into the store.

use std::path::PathBuf;
use std::sync::mpsc;
use std::time::{Duration, Instant};

use itertools::Itertools;

use super::site::{OddNode, Order, Site, toolchains_here};
use crate::assignment::{Assignment, Settings, Task};
use crate::class::batch::{Batch, Check};
use crate::class::key;
use crate::class::store::{Record, Store};
use crate::error::{Error, Result, guarded};
use crate::exercise::catalogue;
use crate::host::launcher::sandbox;

/// Slurm ends a job's processes one by one, and a submission that goes first looks as if it had
/// crashed. So a result is stored only if this process outlives it by this long.
const PROBATION: Duration = Duration::from_millis(500);

#[derive(clap::Args)]
pub struct Arguments {
    out: PathBuf,
    run: String,
    round: usize,
    task: usize,
}

pub fn serve(arguments: &Arguments) -> Result<()> {
    let store = Store { root: arguments.out.clone() };
    let site = Site { store: &store, name: arguments.run.clone() };
    let order = site.order()?;
    if !order.has_sandbox {
        sandbox::turn_off();
    }
    let tasks = tasks_of(&order)?;
    let odd = compare(&order, &tasks[0].settings)?;
    if let Some(node) = &odd {
        site.put_odd_node(node)?;
        if !node.has_graded {
            return Err(Error::Usage(format!("on {}, {}", node.name, node.differences)));
        }
    }
    let note = odd.map(|node| format!("It was graded on a machine where {}.", node.differences));

    let jobs = variable("SLURM_CPUS_PER_TASK").and_then(|count| count.parse().ok()).or(1.try_into().ok());
    let batch =
        Batch { store: &store, tasks: &tasks, uploads: &site.uploads(), seed: order.seed, meter: order.meter, jobs };
    let mut checks = site.share(arguments.round, arguments.task)?;
    // Slurm may have started this task before, on a node that failed.
    checks.retain(|check| !store.has(&check.key));
    let (sender, receiver) = mpsc::channel::<(Instant, Check, Result<Record, String>)>();
    let keep = || -> Result<()> {
        for (ended, check, outcome) in receiver {
            std::thread::sleep(PROBATION.saturating_sub(ended.elapsed()));
            match outcome {
                _ if !site.is_there() => return Err(Error::Usage("the run is over".into())),
                Ok(mut record) => {
                    record.graded.notes.extend(note.clone());
                    store.put(&check.key, &record)?;
                }
                Err(why) => site.put_fault(&check.key, &why)?,
            }
        }
        Ok(())
    };
    std::thread::scope(|scope| {
        let keeper = scope.spawn(keep);
        crate::parallel::map(&checks, jobs, |check| {
            if !keeper.is_finished() {
                let outcome = guarded(|| batch.grade(check, &|| false));
                let _ = sender.send((Instant::now(), check.clone(), outcome));
            }
        })?;
        drop(sender);
        keeper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

fn variable(name: &str) -> Option<String> {
    std::env::var(name).ok()
}

fn tasks_of(order: &Order) -> Result<Vec<Task>> {
    let listed = order.config.as_deref().map(Assignment::load).transpose()?.map(|assignment| assignment.tasks);
    let tasks = match listed.filter(|tasks| !tasks.is_empty()) {
        Some(tasks) => tasks,
        None => order
            .tasks
            .iter()
            .map(|(id, _)| Ok(Task::new(catalogue::find(id)?, &Settings::default())))
            .collect::<Result<_>>()?,
    };
    let rules: Vec<String> = tasks.iter().map(key::of_rules).try_collect()?;
    if !rules.iter().eq(order.tasks.iter().map(|(_, rules)| rules)) {
        return Err(Error::Usage("the assignment was changed during the run, or is not the same on every node".into()));
    }
    Ok(tasks)
}

fn compare(order: &Order, settings: &Settings) -> Result<Option<OddNode>> {
    let here = toolchains_here(order.toolchains.keys(), settings)?;
    let pairs = order.toolchains.iter().zip(here.values()).filter(|((_, wanted), found)| wanted != found);
    let other = pairs.map(|((name, wanted), found)| format!("{name} is `{found}`, not `{wanted}`")).collect_vec();
    let gaps = if order.has_sandbox && !order.allows_weak_sandbox { sandbox::gaps() } else { Vec::new() };
    let gaps = gaps.iter().map(|gap| gap.trim_end_matches('.').replacen("The", "the", 1)).collect_vec();
    Ok((other.len() + gaps.len() > 0).then(|| OddNode {
        name: variable("SLURMD_NODENAME").unwrap_or_else(|| "unnamed".into()),
        has_graded: gaps.is_empty() && order.allows_other_toolchains,
        differences: crate::text::inert_line(&other.iter().chain(&gaps).join("; ")),
    }))
}
