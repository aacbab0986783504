//! Runs checks as Slurm job arrays. Slurm does the scheduling, and the store says what is left to do.

pub mod node;
mod site;
mod slurm;

use std::num::NonZeroUsize;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use itertools::Itertools;
use signal_hook::consts::{SIGINT, SIGTERM};

use super::batch::{Batch, Check, Faults};
use super::key::{self, Toolchains};
use super::store::Store;
use crate::error::{Context, Error, Result};
use crate::host::launcher::sandbox;
use crate::text::{self, counted};
use site::{OddNode, Order, Site};
use slurm::{Array, Queue, Slurm};

/// The hidden subcommand that runs [`node::serve`].
pub const NODE_COMMAND: &str = "slurm-task";

/// The first submission, and two more for what it lost.
const ROUNDS: usize = 3;
const MOST_CHECKS_PER_TASK: usize = 50;
/// A controller serves a whole site, so it is asked less often as the wait grows.
const PAUSES: (Duration, Duration) = (Duration::from_millis(500), Duration::from_secs(20));
const NAP: Duration = Duration::from_millis(50);
/// A controller that restarts is back by then.
const LONGEST_SILENCE: Duration = Duration::from_secs(600);

pub struct Cluster<'a> {
    pub batch: &'a Batch<'a>,
    pub config: Option<&'a Path>,
    /// The site's, for `sbatch`.
    pub options: Vec<String>,
    pub tasks: Option<NonZeroUsize>,
    pub allows_other_toolchains: bool,
    pub allows_weak_sandbox: bool,
}

pub trait Onlooker {
    fn check_is_done(&self);
    /// What holds now, and whether no check can end while it does.
    fn state(&self, words: &str, is_stalled: bool);
    fn event(&self, words: &str);
}

/// Ctrl-C or a request to end, held back while there are jobs to cancel. A second one is obeyed at once.
struct Interruption {
    signal: Arc<AtomicUsize>,
    is_fatal: Arc<AtomicBool>,
}

impl Interruption {
    fn hold() -> std::io::Result<Interruption> {
        let held = Interruption { signal: Arc::default(), is_fatal: Arc::default() };
        for signal in [SIGINT, SIGTERM] {
            signal_hook::flag::register_conditional_default(signal, held.is_fatal.clone())?;
            signal_hook::flag::register(signal, held.is_fatal.clone())?;
            signal_hook::flag::register_usize(signal, held.signal.clone(), signal as usize)?;
        }
        Ok(held)
    }

    fn check(&self) -> Result<()> {
        if self.signal.load(Ordering::SeqCst) == 0 { Ok(()) } else { Err(Error::Usage("interrupted".into())) }
    }

    fn release(self) {
        self.is_fatal.store(true, Ordering::SeqCst);
        if let signal @ 1.. = self.signal.load(Ordering::SeqCst) {
            let _ = signal_hook::low_level::emulate_default_handler(signal as i32);
        }
    }
}

/// Cancels the jobs of a run that was killed. The store's lock says that it is not alive.
pub fn clear_away(store: &Store) {
    for site in Site::all(store) {
        if let Ok(order) = site.order() {
            let _ = Slurm { job_name: site.name.clone(), options: &order.options }.cancel();
        }
        site.remove();
    }
}

struct Run<'a> {
    cluster: &'a Cluster<'a>,
    site: &'a Site<'a>,
    slurm: &'a Slurm<'a>,
    onlooker: &'a dyn Onlooker,
    interruption: &'a Interruption,
    left: Vec<Check>,
    faults: Faults,
}

impl Cluster<'_> {
    /// Gives the checks that have no result, and sentences for the instructor.
    pub fn run(
        &self,
        checks: &[Check],
        toolchains: &Toolchains,
        onlooker: &dyn Onlooker,
    ) -> Result<(Faults, Vec<String>)> {
        let store = Store { root: std::path::absolute(&self.batch.store.root).or_usage("cannot find --out")? };
        let site = Site::create(&store, &self.order(toolchains)?, self.batch.uploads, checks)?;
        let slurm = Slurm { job_name: site.name.clone(), options: &self.options };
        let interruption = Interruption::hold().or_grader("cannot catch Ctrl-C")?;
        let (left, faults) = (checks.to_vec(), Faults::new());
        let mut run =
            Run { cluster: self, site: &site, slurm: &slurm, onlooker, interruption: &interruption, left, faults };
        let outcome = run.rounds().map(|notices| (run.faults, notices));
        if outcome.is_err() || interruption.check().is_err() {
            match (slurm.cancel(), interruption.check()) {
                (Ok(()), Err(_)) => onlooker.event("The jobs are cancelled. The same command goes on from here."),
                (Err(_), Err(_)) => onlooker.event(&format!("To cancel the jobs: scancel --name {}", site.name)),
                (_, Ok(())) => {}
            }
        }
        site.remove();
        interruption.release();
        outcome
    }

    fn order(&self, toolchains: &Toolchains) -> Result<Order> {
        let Batch { tasks, seed, meter, .. } = *self.batch;
        Ok(Order {
            config: self.config.map(std::path::absolute).transpose().or_usage("cannot find the assignment")?,
            tasks: tasks
                .iter()
                .map(|task| Ok((task.exercise.id.clone(), key::of_rules(task)?)))
                .collect::<Result<_>>()?,
            seed,
            meter,
            toolchains: site::toolchains_here(toolchains.keys(), &tasks[0].settings)?,
            allows_other_toolchains: self.allows_other_toolchains,
            has_sandbox: sandbox::is_on(),
            allows_weak_sandbox: self.allows_weak_sandbox,
            options: self.options.clone(),
        })
    }

    /// Tasks grow in number and in length together, until one takes about a minute.
    fn shares(&self, checks: &[Check], array_limit: usize) -> Vec<Vec<Check>> {
        let usual = checks.len().div_ceil(checks.len().isqrt().min(MOST_CHECKS_PER_TASK));
        let tasks = self.tasks.map_or(usual, usize::from).min(array_limit).min(checks.len());
        (0..tasks).map(|task| checks.iter().skip(task).step_by(tasks).cloned().collect()).collect()
    }
}

impl Run<'_> {
    fn rounds(&mut self) -> Result<Vec<String>> {
        let (mut notices, array_limit) = (Vec::new(), self.slurm.array_limit());
        if array_limit == 0 {
            return Err(Error::Usage("this cluster allows no job arrays; submit a job for each `--shard I/N`".into()));
        }
        for round in 1..=ROUNDS {
            let shares = self.cluster.shares(&self.left, array_limit);
            let refused = self.site.odd_nodes().into_iter().filter(|node| !node.has_graded);
            let submitted = self.slurm.submit(&Array {
                script: &self.site.deal(round, &shares)?,
                logs: &self.site.logs(round),
                tasks: shares.len(),
                at_once: self.cluster.batch.jobs,
                excluded: &refused.map(|node| node.name).collect_vec(),
            });
            let job = match submitted {
                Ok(job) => job,
                Err(error) if round == 1 => return Err(error),
                Err(error) => {
                    notices.push(format!(
                        "Lost tasks could not be submitted again, as {}",
                        error.to_string().replace('\n', " ")
                    ));
                    break;
                }
            };
            let (checks, tasks) = (counted(self.left.len(), "check"), counted(shares.len(), "task"));
            let again = if round == 1 { String::new() } else { format!(" again (try {round} of {ROUNDS})") };
            self.onlooker.event(&format!("Submitted {checks}{again} as Slurm job {job}, in {tasks}."));
            self.follow()?;
            self.explain_losses(round, &job, &shares);
            if self.left.is_empty() {
                break;
            }
        }
        Ok(on_odd_nodes(self.site.odd_nodes()).into_iter().chain(notices).collect())
    }

    /// Waits for the array to end.
    fn follow(&mut self) -> Result<()> {
        let (began, mut answered) = (Instant::now(), Instant::now());
        loop {
            let due = Instant::now() + (began.elapsed() / 20).clamp(PAUSES.0, PAUSES.1);
            while Instant::now() < due {
                self.interruption.check()?;
                std::thread::sleep(NAP);
            }
            let queue = self.slurm.queue();
            let (store, before) = (self.site.store, self.left.len());
            let stored = store.keys();
            self.left.retain(|check| !(stored.contains(&check.key) && store.has(&check.key)));
            (self.left.len()..before).for_each(|_| self.onlooker.check_is_done());
            match queue {
                Ok(Queue { running: 0, waiting: 0, .. }) => return Ok(()),
                Ok(Queue { running, waiting, reason }) => {
                    answered = Instant::now();
                    let reason = reason.filter(|_| running == 0).map(|reason| format!(" ({reason})"));
                    self.onlooker.state(
                        &format!(
                            "{} running, {waiting} waiting{}",
                            counted(running, "task"),
                            reason.unwrap_or_default()
                        ),
                        running == 0,
                    );
                }
                Err(error) if answered.elapsed() > LONGEST_SILENCE => return Err(Error::Grader(error.to_string())),
                Err(_) => self.onlooker.state("Slurm does not answer", true),
            }
        }
    }

    fn explain_losses(&mut self, round: usize, job: &str, shares: &[Vec<Check>]) {
        let (mut told, left) = (self.site.faults(), self.left.iter().map(|check| &check.key).counts());
        self.faults.clear();
        for (task, share) in shares.iter().enumerate() {
            let log = self.site.log(round, task);
            let last_words =
                log.as_deref().map(|log| log.lines().rfind(|line| line.contains("error")).or(log.lines().last()));
            let loss = match last_words {
                Some(Some(said)) => {
                    format!("Slurm job {job} ended early: {}", text::inert_line(said.trim_start_matches("error: ")))
                }
                Some(None) => format!("Slurm job {job} ended early"),
                None => format!("Slurm job {job} left no log: it never started, or the nodes cannot write in --out"),
            };
            let lost = share.iter().filter(|check| left.contains_key(&check.key));
            self.faults.extend(lost.map(|check| (check.key.clone(), told.remove(&check.key).unwrap_or(loss.clone()))));
        }
    }
}

/// A sentence for each way of differing.
fn on_odd_nodes(nodes: Vec<OddNode>) -> Vec<String> {
    let alike = nodes.into_iter().map(|node| ((node.differences, node.has_graded), node.name)).into_group_map();
    let sentence = |((differences, has_graded), names): ((String, bool), Vec<String>)| {
        let outcome = match has_graded {
            true => "Results from there say so.",
            false if differences.contains("the sandbox lacks") => {
                "Nothing was graded there; `--allow-weak-sandbox` accepts it."
            }
            false => "Nothing was graded there; `--allow-other-toolchains` accepts it.",
        };
        format!("On {}, {differences}. {outcome}", names.join(", "))
    };
    alike.into_iter().sorted().map(sentence).collect()
}
