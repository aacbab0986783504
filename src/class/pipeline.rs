//! A whole run: from a download to stored results, and from those to the grades and the pages.

use std::collections::HashSet;
use std::fs;
use std::num::NonZeroUsize;
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::path::{Path, PathBuf};

use itertools::Itertools;

use super::batch::{self, Batch, Faults};
use super::cluster::{self, Cluster, Onlooker};
use super::gradebook::{self, Gradebook};
use super::intake::{Download, Upload};
use super::output::{self, Overview};
use super::plan::{self, Work};
use super::roster::fill::Filling;
use super::roster::matching::Index;
use super::roster::scale::Scale;
use super::roster::targets::Targets;
use super::roster::written::Written;
use super::roster::{self, Roster};
use super::shard::Shard;
use super::store::Store;
use super::students::{Student, Students};
use super::{earlier, key, notices, overrides};
use crate::assignment::lateness::LatePolicy;
use crate::assignment::{self, Assignment, DEFAULT_SEED, Settings, Task};
use crate::error::{Context, Error, Result};
use crate::exercise::catalogue;
use crate::host::launcher::reaper;

/// What to grade, and where. The fields are the flags of `ograde grade`.
pub struct Order {
    pub input: PathBuf,
    pub out: PathBuf,
    pub config: Option<PathBuf>,
    pub roster: Option<RosterOrder>,
    pub overrides: Option<PathBuf>,
    pub allows_bonus: bool,
    pub jobs: Option<NonZeroUsize>,
    pub shard: Shard,
    /// Absent for a run on this machine.
    pub slurm: Option<SlurmOrder>,
}

pub struct RosterOrder {
    pub path: PathBuf,
    pub tab: Option<String>,
    pub column: Option<String>,
    pub scale: Option<Scale>,
    pub groups: Option<PathBuf>,
    pub replaces_grades: bool,
}

pub struct SlurmOrder {
    pub options: Vec<String>,
    pub tasks: Option<NonZeroUsize>,
    pub allows_other_toolchains: bool,
    pub allows_weak_sandbox: bool,
}

pub struct GradedClass {
    pub overview: Overview,
    pub tasks: Vec<Task>,
    /// For the instructor, about the class as a whole.
    pub notices: Vec<String>,
    pub checks_run: usize,
    pub checks_reused: usize,
}

/// `watch` is told how many checks are to run, and shows their progress. It is told again if their results call for more.
pub fn run<O: Onlooker + Sync>(
    order: &Order,
    mut notices: Vec<String>,
    watch: impl Fn(usize) -> O,
) -> Result<GradedClass> {
    let assignment = order.config.as_deref().map(Assignment::load).transpose()?;
    let mut tables = assignment.iter().flat_map(|assignment| &assignment.settings.languages);
    tables.try_for_each(|(id, table)| crate::language::table::check_tools(id, table))?;
    let (seed, meter, late, listed) = match assignment {
        Some(Assignment { seed, meter, late, tasks, .. }) => (seed.unwrap_or(DEFAULT_SEED), meter, late, tasks),
        None => (DEFAULT_SEED, None, None, Vec::new()),
    };
    let Class { mut download, uploads, roster, students, strays } = order.gather(&listed, late.as_ref())?;
    let extensions = gradebook::extensions(late.as_ref(), &students)?;

    let scratch = reaper::scratch()?;
    let unpack = |(number, upload): (usize, _)| {
        Work::unpack(&mut download, upload, batch::upload_folder(scratch.path(), number))
    };
    let mut works = uploads.iter().enumerate().map(unpack).collect_vec();
    let tasks = if listed.is_empty() { guess_tasks(&works, &mut notices)? } else { listed };
    let ids = tasks.iter().map(|task| task.exercise.id.as_str()).collect_vec();
    let roster = roster.as_ref().zip(order.roster.as_ref());
    let targets = roster
        .map(|(roster, given)| Targets::find(roster, &ids, given.column.as_deref(), given.scale.as_ref()))
        .transpose()?;
    notices.extend(
        [notices::on_strays(&strays), notices::on_sections(&download.sections), notices::on_seed(seed, &works)]
            .into_iter()
            .flatten(),
    );
    if late.is_some() && students.all.iter().all(|student| student.submitted.is_none()) {
        notices.push(
            "There is a deadline, but neither the download nor a roster gives times, so no one is penalised. A roster gives them in a column `Submitted`.".into(),
        );
    }

    let store = Store::open(&order.out, output::ALL)?;
    let _lock =
        store.lock(|| anstream::eprintln!("Waiting for another run that is writing {}.", order.out.display()))?;
    let earlier = earlier::Run::read(&store.root.join(output::RESULTS));
    let allows_bonus = |student: &Student, exercise: Option<&str>, score, most| {
        order.allows_bonus || earlier.as_ref().is_some_and(|run| run.had_override(student, exercise, score, most))
    };
    let overrides_file = order.overrides_file(&store)?;
    notices.extend(notices::on_unread_overrides(&overrides_file, &store.root.join(overrides::FILE_NAME)));
    let overrides = overrides::read(&overrides_file, &students, &tasks, &allows_bonus)?;
    let settings =
        tasks.iter().map(|task| Ok((task.exercise.id.clone(), key::of_rules(task)?))).collect::<Result<_>>()?;
    let task_keys: Vec<String> = tasks.iter().map(|task| key::of_task(task, seed, meter)).try_collect()?;
    let cores = order.jobs.filter(|_| order.slurm.is_none());
    let toolchains = plan::survey(&mut works, &tasks, &task_keys, cores)?;

    cluster::clear_away(&store);
    let batch = Batch { store: &store, tasks: &tasks, uploads: scratch.path(), seed, meter, jobs: order.jobs };
    let mut done = Done::default();
    order.run_checks(&batch, &works, &toolchains, &watch, &mut done)?;
    let toolchains = plan::widen(&mut works, &tasks, &task_keys, &store, cores)?;
    order.run_checks(&batch, &works, &toolchains, &watch, &mut done)?;
    let Done { keys, reused, faults, notices: on_nodes } = done;
    notices.extend(on_nodes.into_iter().unique());
    let shard = order.shard;
    let listed = shard.students(&students, &works, &store)?;
    if listed.len() < students.all.len() {
        let (some, all) = (listed.len(), students.all.len());
        notices.push(format!("After shard {shard}, these files hold {some} of the {all} students."));
    }

    let book = Gradebook {
        store: &store,
        tasks: &tasks,
        students: &students,
        listed: &listed,
        uploads: &uploads,
        works: &works,
        faults: &faults,
        overrides: &overrides,
        overrides_file: &overrides_file,
        settings: &settings,
        late: late.as_ref(),
        extensions: &extensions,
        seed,
    };
    let filling = roster.zip(targets.as_ref()).map(|((roster, given), targets)| {
        let written = Written::load(&store, earlier.as_ref().is_some_and(earlier::Run::is_version_1));
        let out_of = tasks.iter().map(|task| task.points).sum();
        (Filling::new(roster, targets, written, given.replaces_grades, out_of), given.path.as_path())
    });
    let overview = output::write(&book, filling, earlier.as_ref(), &notices)?;
    Ok(GradedClass { overview, tasks, notices, checks_run: keys.len() - reused, checks_reused: reused })
}

fn guess_tasks(works: &[Work], notices: &mut Vec<String>) -> Result<Vec<Task>> {
    let all = catalogue::all().iter().map(|exercise| Task::new(exercise, &Settings::default()));
    let tasks = plan::usual_tasks(works, all.collect());
    if tasks.is_empty() {
        return Err(Error::Usage(
            "there is no grading.toml to say what to grade; give one with `--config FILE`".into(),
        ));
    }
    let ids = tasks.iter().map(|task| &task.exercise.id).join(", ");
    notices.push(format!("There is no grading.toml, so the exercises are those that most students have: {ids}."));
    Ok(tasks)
}

/// Who is in the class, and what each handed in.
struct Class {
    download: Download,
    uploads: Vec<Upload>,
    roster: Option<Roster>,
    students: Students,
    /// The files of the download that have no owner.
    strays: Vec<String>,
}

/// The checks of a run so far.
#[derive(Default)]
struct Done {
    keys: HashSet<String>,
    /// How many of them an earlier run had stored.
    reused: usize,
    faults: Faults,
    notices: Vec<String>,
}

impl Order {
    /// Runs this shard's checks that are neither done nor stored.
    fn run_checks<O: Onlooker + Sync>(
        &self,
        batch: &Batch,
        works: &[Work],
        toolchains: &key::Toolchains,
        watch: impl Fn(usize) -> O,
        done: &mut Done,
    ) -> Result<()> {
        let checks = batch::checks(works, self.shard.uploads(works.len()));
        let new = checks.into_iter().filter(|check| done.keys.insert(check.key.clone()));
        let (stored, waiting): (Vec<_>, Vec<_>) = new.partition(|check| batch.store.has(&check.key));
        done.reused += stored.len();
        if waiting.is_empty() {
            return Ok(());
        }
        let onlooker = watch(waiting.len());
        let (faults, notices) = match &self.slurm {
            None => (batch.run(&waiting, &|| onlooker.check_is_done())?, Vec::new()),
            Some(slurm) => Cluster {
                batch,
                config: self.config.as_deref(),
                options: slurm.options.clone(),
                tasks: slurm.tasks,
                allows_other_toolchains: slurm.allows_other_toolchains,
                allows_weak_sandbox: slurm.allows_weak_sandbox,
            }
            .run(&waiting, toolchains, &onlooker)?,
        };
        done.faults.extend(faults);
        done.notices.extend(notices);
        Ok(())
    }

    fn gather(&self, tasks: &[Task], late: Option<&LatePolicy>) -> Result<Class> {
        let given = self.roster.as_ref();
        let mut roster = given.map(|given| Roster::read(&given.path, given.tab.as_deref())).transpose()?;
        let index = Index::new(roster.as_ref().map_or(&[], |roster| &roster.members));
        let own_files = tasks.iter().flat_map(Task::own_files).chain([self.out.clone()]).collect_vec();
        let (download, uploads) =
            Download::open(&self.input, &own_files, &|name| !index.people_called(name).is_empty())?;
        if uploads.is_empty() {
            return Err(Error::Usage(format!(
                "{} holds no student's folder, archive or source file",
                self.input.display()
            )));
        }
        let groups = given.and_then(|given| given.groups.as_ref());
        if let Some(roster) = &mut roster {
            roster.learn_from(&uploads.iter().flat_map(|upload| &upload.owners).collect_vec());
            late.map(|policy| roster::times::read(roster, policy)).transpose()?;
            groups.map(|path| roster::groups::assign(roster, path)).transpose()?;
        }
        let known = [given.map(|given| &given.path), groups, self.config.as_ref(), self.overrides.as_ref()];
        let known = known.into_iter().flatten().map(PathBuf::as_path).chain([Path::new(assignment::FILE_NAME)]);
        let strays = notices::strays(&download.ignored, known);
        let students = Students::gather(&uploads, roster.as_ref(), &strays);
        Ok(Class { download, uploads, roster, students, strays })
    }

    /// A file that was given once is remembered, so that forgetting the flag undoes no decision.
    fn overrides_file(&self, store: &Store) -> Result<PathBuf> {
        let (memory, usual) = (store.own("overrides-file"), store.root.join(overrides::FILE_NAME));
        if let Some(given) = &self.overrides {
            let real = given.canonicalize().or_usage(format!("cannot read {}", given.display()))?;
            store.write(&memory, real.as_os_str().as_bytes())?;
        }
        if let Ok(bytes) = fs::read(memory) {
            return Ok(self.overrides.clone().unwrap_or(std::ffi::OsString::from_vec(bytes).into()));
        } else if !usual.exists() {
            store.write(&usual, overrides::HEADER.as_bytes())?;
        }
        Ok(usual)
    }
}
