//! A copy of an assignment that stands alone: `grading.toml` and every file that it needs.
//!
//! Both TOML files are written anew from their values, so that no comment goes along.

use std::path::Path;

use toml::{Table, Value};

use super::bundle::Bundle;
use crate::assignment::{Assignment, DEFAULT_SEED, FILE_NAME, Task};
use crate::error::{Context, Error, Result};
use crate::exercise::own_file::{OwnFile, RECORDING};
use crate::exercise::reference::Reference;
use crate::exercise::signature::Checker;
use crate::exercise::text_only::SAMPLES;
use crate::exercise::{Exercise, catalogue};
use crate::oracle::{kit, stored};
use crate::submission::Submission;
use crate::text;

#[derive(Clone, Copy, PartialEq)]
pub enum Audience {
    /// Anyone may read it: no reference, grading seed or hidden family.
    Students,
    /// A platform that keeps it private, and may have little memory to give.
    Grader { memory_mb: u32 },
}

struct Packer<'a> {
    bundle: &'a mut Bundle,
    audience: Audience,
    seed: u64,
    /// Files that students must not get, even where a public one uses them.
    private: Vec<std::path::PathBuf>,
}

pub fn pack(bundle: &mut Bundle, config: &Path, assignment: &Assignment, audience: Audience) -> Result<()> {
    let grading_seed = assignment.seed.unwrap_or(DEFAULT_SEED);
    // The usual seed, which says nothing of the grading one unless that is the usual one too.
    let public_seed = DEFAULT_SEED + u64::from(grading_seed == DEFAULT_SEED);
    let seed = if audience == Audience::Students { public_seed } else { grading_seed };
    let private = assignment
        .tasks
        .iter()
        .filter(|_| audience == Audience::Students)
        .flat_map(|task| private_files(&task.exercise));
    bundle.protect(config);
    let mut packer = Packer { bundle, audience, seed, private: private.collect() };

    let mut table = read_table(config)?;
    table.insert("format".into(), 1.into());
    table.insert("seed".into(), Value::Integer(seed as i64));
    // It names students, and only `ograde grade` reads it.
    table.remove("late");
    for (entry, task) in tables(&mut table, "exercise").zip(&assignment.tasks) {
        packer.entry(entry, task)?;
    }
    packer.bundle.add(FILE_NAME, table.to_string());
    Ok(())
}

fn private_files(exercise: &Exercise) -> Vec<std::path::PathBuf> {
    let reference = if let Reference::Source(file) = &exercise.reference { Some(file) } else { None };
    let hidden = exercise.families.iter().filter(|family| family.hidden).filter_map(|family| family.generator.as_ref());
    reference.into_iter().chain(hidden).filter_map(|file| file.path.canonicalize().ok()).collect()
}

fn read_table(path: &Path) -> Result<Table> {
    let cannot = format!("cannot read {}", path.display());
    text::read(path, 1 << 20).or_usage(&cannot)?.parse().or_usage(&cannot)
}

fn tables<'a>(table: &'a mut Table, key: &str) -> impl Iterator<Item = &'a mut Table> {
    table.get_mut(key).and_then(Value::as_array_mut).into_iter().flatten().filter_map(Value::as_table_mut)
}

fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

impl Packer<'_> {
    fn entry(&mut self, entry: &mut Table, task: &Task) -> Result<()> {
        let handout = &task.handout;
        for path in handout.support.iter().chain(&handout.adapter) {
            self.bundle.copy(file_name(path), path)?;
        }
        entry.extend((!handout.support.is_empty()).then(|| {
            ("support".into(), Value::Array(handout.support.iter().map(|path| file_name(path).into()).collect()))
        }));
        entry.extend(handout.adapter.iter().map(|path| ("adapter".into(), file_name(path).into())));

        let mut task = task.clone();
        match self.audience {
            Audience::Students => task.exercise.families.retain(|family| !family.hidden),
            Audience::Grader { memory_mb } => {
                let limits = entry.entry("limits").or_insert(Table::new().into()).as_table_mut();
                limits.into_iter().for_each(|limits| {
                    drop(limits.insert("memory_mb".into(), memory_mb.min(task.settings.limits.memory_mb).into()))
                });
            }
        }
        let samples =
            task.exercise.data.as_ref().map(|data| stored::input_files(&data.path.join(SAMPLES))).unwrap_or_default();
        let has_stored = task.exercise.data.is_some() && (self.audience != Audience::Students || !samples.is_empty());
        if task.exercise.families.is_empty() && !has_stored {
            return Err(Error::Usage(format!(
                "every input of {} is hidden, so students would have nothing to check",
                task.exercise.id
            )));
        }
        task.exercise.fill_in_families();
        let folder = format!("exercises/{}", task.exercise.id);
        let is_recorded = self.audience == Audience::Students
            && !task.exercise.families.is_empty()
            && matches!(task.exercise.reference, Reference::Source(_));
        let families = self.families(&task.exercise, &folder, is_recorded)?;
        // The families that the assignment ends up with are stated once, in full.
        let is_changed = [entry.remove("family"), entry.remove("families")].iter().any(Option::is_some);
        if is_changed || task.exercise.folder.is_some() {
            let names = task.exercise.families.iter().map(|family| family.name.as_str());
            let names = names.chain(task.exercise.growth.pivots.then_some(crate::exercise::family::PIVOT_ADVERSARIES));
            entry.extend(is_changed.then(|| ("families".into(), Value::Array(names.map(Value::from).collect()))));
        }
        match &task.exercise.folder {
            Some(source) => {
                entry
                    .extend([("id".into(), task.exercise.id.as_str().into()), ("path".into(), folder.as_str().into())]);
                self.exercise(&task, source, &folder, families, is_recorded)
            }
            None => {
                let from_top = |mut family: Table| {
                    let generator =
                        family.get("generator").and_then(Value::as_str).map(|name| format!("{folder}/{name}"));
                    family.extend(generator.map(|path| ("generator".into(), path.into())));
                    Value::Table(family)
                };
                entry.extend(
                    is_changed.then(|| ("family".into(), Value::Array(families.into_iter().map(from_top).collect()))),
                );
                Ok(())
            }
        }
    }

    fn families(&mut self, exercise: &Exercise, folder: &str, is_recorded: bool) -> Result<Vec<Table>> {
        let mut written = Vec::new();
        for family in &exercise.families {
            let mut table = Table::try_from(family).or_grader("cannot write a family")?;
            if is_recorded && kit::needs_recorded_ladder(exercise, family) {
                table.remove("shapes");
                table.insert("generator".into(), RECORDING.into());
                table.extend(family.ladder.map(|_| ("ladder".into(), "powers".into())));
            } else if let Some(generator) = &family.generator {
                table.insert("generator".into(), self.program(generator, folder)?);
            }
            written.push(table);
        }
        Ok(written)
    }

    fn exercise(
        &mut self,
        task: &Task,
        source: &Path,
        folder: &str,
        families: Vec<Table>,
        is_recorded: bool,
    ) -> Result<()> {
        let (exercise, definition) = (&task.exercise, source.join(catalogue::FILE_NAME));
        self.bundle.protect(&definition);
        let mut table = read_table(&definition)?;
        table.insert("function".into(), exercise.function.as_str().into());
        table.entry("title").or_insert(exercise.title.as_str().into());
        table.insert("family".into(), Value::Array(families.into_iter().map(Value::Table).collect()));
        for key in ["validator", "generator", "reference"] {
            table.remove(key);
        }
        self.stored_cases(&mut table, exercise, folder)?;
        if is_recorded {
            self.bundle.add(format!("{folder}/{RECORDING}"), kit::record(task, self.seed)?);
            table.insert("reference".into(), RECORDING.into());
        } else {
            match &exercise.reference {
                Reference::Source(file) | Reference::Recorded(file) if !exercise.families.is_empty() => {
                    table.insert("reference".into(), self.program(file, folder)?);
                }
                Reference::BuiltIn(_) => {
                    table.extend(read_table(&definition)?.remove("reference").map(|name| ("reference".into(), name)))
                }
                _ => {}
            }
            if let Some(file) = &exercise.validator {
                table.insert("validator".into(), self.program(file, folder)?);
            }
        }
        if let (Checker::Program(file), Some(Value::Table(answer))) =
            (&exercise.answer.checker, table.get_mut("answer"))
        {
            answer.insert("checker".into(), self.program(file, folder)?);
        }
        // A hint about a family that was left out would give it away.
        let is_known = |name: &Value| {
            let is_adversary = ["adversary", "killer"].contains(&name.as_str().unwrap_or_default());
            is_adversary || exercise.families.iter().any(|family| name.as_str() == Some(&family.name))
        };
        if let Some(Value::Array(hints)) = table.get_mut("hint") {
            hints.retain(|hint| {
                hint.get("family")
                    .is_none_or(|names| names.as_array().map_or(is_known(names), |names| names.iter().all(is_known)))
            });
        }
        self.bundle.add(format!("{folder}/{}", catalogue::FILE_NAME), table.to_string());
        let statements =
            [catalogue::STATEMENT, catalogue::FRENCH_STATEMENT].into_iter().filter(|name| source.join(name).exists());
        statements.into_iter().try_for_each(|name| self.bundle.copy(format!("{folder}/{name}"), &source.join(name)))
    }

    /// Students get only the samples, and of a package's validators only those that judge their output.
    fn stored_cases(&mut self, table: &mut Table, exercise: &Exercise, folder: &str) -> Result<()> {
        table.remove("data");
        if let Some(data) = &exercise.data {
            let shared = if self.audience == Audience::Students { data.path.join(SAMPLES) } else { data.path.clone() };
            for input in stored::input_files(&shared) {
                table.insert("data".into(), "data".into());
                for file in [input.with_extension("ans"), input] {
                    self.bundle.copy(
                        format!("{folder}/data/{}", file.strip_prefix(&data.path).unwrap_or(&file).display()),
                        &file,
                    )?;
                }
            }
        }
        if let (Some(package), Some(Value::Table(written))) = (&exercise.kattis, table.get_mut("kattis")) {
            written.remove("input_validators");
            for validator in &package.output_validators {
                let files =
                    walkdir::WalkDir::new(&validator.path).into_iter().flatten().filter(|entry| entry.path().is_file());
                for file in files.map(walkdir::DirEntry::into_path) {
                    let name = file.strip_prefix(validator.path.with_file_name("")).unwrap_or(&file);
                    self.bundle.copy(format!("{folder}/{}", name.display()), &file)?;
                }
            }
            written.insert(
                "output_validators".into(),
                package.output_validators.iter().map(OwnFile::name).collect::<Vec<_>>().into(),
            );
        }
        Ok(())
    }

    /// Copies a file with those that it uses, and gives its name.
    fn program(&mut self, file: &OwnFile, folder: &str) -> Result<Value> {
        let mut paths = vec![file.path.clone()];
        if !file.is_recording() {
            let submission = Submission::open(&file.path)?;
            paths.extend(
                submission.sources().iter().flat_map(|main| submission.helpers_of(main)).map(|helper| helper.path),
            );
        }
        for path in paths {
            if path.canonicalize().is_ok_and(|real| self.private.contains(&real)) {
                let (public, private) = (file.path.display(), file_name(&path));
                return Err(Error::Usage(format!(
                    "students need {public}, but it would give away {private}; keep them apart"
                )));
            }
            self.bundle.copy(format!("{folder}/{}", file_name(&path)), &path)?;
        }
        Ok(file.name().into())
    }
}
