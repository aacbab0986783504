//! Makes an exercise folder of a Kattis problem package, in the format's legacy version or in a later one.

mod metadata;
mod package;

use std::path::{Path, PathBuf};

use itertools::Itertools;
use toml::{Table, Value};

use crate::error::{Context, Error, Result};
use crate::exercise::own_file::OwnFile;
use crate::exercise::{catalogue, validate};
use crate::export::bundle::Bundle;
use crate::language;
use crate::oracle::{kattis, stored};
use crate::text;
use metadata::Metadata;
use package::Package;

/// The folders of example submissions whose meaning is one verdict of ours.
const VERDICTS: [(&str, &str); 4] = [
    ("accepted", "pass"),
    ("wrong_answer", "wrong-answer"),
    ("time_limit_exceeded", "timeout"),
    ("run_time_error", "crash"),
];
/// Below these, a runtime's own needs would fail correct submissions.
const LEAST_SECONDS: f64 = 0.5;
const LEAST_MEMORY_MB: i64 = 128;

/// What makes growth measurable. A package has neither in a form that can be used.
pub struct Growth<'a> {
    pub generator: &'a Path,
    pub bound: &'a str,
}

pub struct Imported {
    pub id: String,
    pub bundle: Bundle,
    /// Sentences on what was taken, and what was left out.
    pub remarks: Vec<String>,
}

struct Importer<'a> {
    package: &'a Package,
    metadata: Metadata,
    definition: Table,
    bundle: Bundle,
    remarks: Vec<String>,
}

/// `source` is the package's folder or archive.
pub fn kattis(source: &Path, growth: Option<Growth>) -> Result<Imported> {
    let package = Package::open(source)?;
    let id = package.name.to_lowercase().replace([' ', '.'], "-");
    validate::check_id(&id).map_err(Error::Usage)?;
    let metadata = Metadata::read(&package)?;
    let mut importer = Importer {
        package: &package,
        metadata,
        definition: Table::new(),
        bundle: Bundle::default(),
        remarks: Vec::new(),
    };
    importer.set("format", 1);
    importer.set("id", id.as_str());
    importer.add_statement(&id)?;
    importer.add_data()?;
    let solution = importer.add_submissions(growth.is_some())?;
    importer.add_growth(growth, solution)?;
    importer.add_limits();
    importer.add_validators()?;
    let Importer { definition, mut bundle, remarks, .. } = importer;
    bundle.add(catalogue::FILE_NAME, definition.to_string());
    Ok(Imported { id, bundle, remarks })
}

fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

impl Importer<'_> {
    fn set(&mut self, key: &str, value: impl Into<Value>) {
        self.definition.insert(key.to_owned(), value.into());
    }

    /// Copies a file or a folder into one of the exercise's, and gives its path there.
    fn copy(&mut self, source: &Path, folder: &str) -> Result<String> {
        for file in self.package.files_under(source)? {
            let name = file.strip_prefix(source.with_file_name("")).unwrap_or(&file);
            self.bundle.copy(format!("{folder}/{}", name.display()), &file)?;
        }
        Ok(format!("{folder}/{}", file_name(source)))
    }

    fn add_statement(&mut self, id: &str) -> Result<()> {
        let files = self.package.children(&["statement", "problem_statement"]);
        let preferred = ["problem.en.md", "problem.md", "problem.en.tex", "problem.tex"];
        let written =
            files.iter().filter(|file| file_name(file).starts_with("problem.") && !file_name(file).ends_with(".pdf"));
        let chosen =
            written.min_by_key(|file| preferred.iter().position(|name| *name == file_name(file)).unwrap_or(usize::MAX));
        let prose = chosen.map(|file| self.package.read(file)).transpose()?.unwrap_or_default();
        let in_latex =
            prose.split_once("\\problemname{").and_then(|(_, rest)| Some(rest.split_once('}')?.0.to_owned()));
        self.set("title", self.metadata.name.clone().or(in_latex).unwrap_or(id.to_owned()));
        if chosen.is_none_or(|file| !file_name(file).ends_with(".md")) {
            self.remarks.push(format!(
                "The package has no statement in Markdown, so {} needs your editing.",
                catalogue::STATEMENT
            ));
        }
        let credit = self.metadata.credit.as_ref().map(|credit| format!("\n\n{credit}")).unwrap_or_default();
        self.bundle.add(catalogue::STATEMENT, format!("{}{credit}\n", prose.trim()));
        Ok(())
    }

    fn input_files(&self) -> Vec<PathBuf> {
        ["sample", "secret"]
            .iter()
            .flat_map(|group| stored::input_files(&self.package.root.join("data").join(group)))
            .collect()
    }

    fn add_data(&mut self) -> Result<()> {
        let inputs = self.input_files();
        if inputs.is_empty() {
            return Err(Error::Usage("the package has no `.in` file under data/sample or data/secret".into()));
        }
        for input in &inputs {
            let folder =
                input.parent().and_then(|folder| folder.strip_prefix(&self.package.root).ok()).unwrap_or(input);
            if !input.with_extension("ans").is_file() {
                return Err(Error::Usage(format!(
                    "{} has no `.ans` file beside it",
                    folder.join(file_name(input)).display()
                )));
            } else if input.with_extension("files").is_dir() {
                return Err(Error::Usage(
                    "its cases come with files for the submission to open, which cannot be graded".into(),
                ));
            }
            for file in [input.clone(), input.with_extension("ans")] {
                self.copy(&file, &folder.to_string_lossy())?;
            }
        }
        self.set("data", "data");
        self.remarks.insert(0, format!("It has {}.", text::counted(inputs.len(), "stored case")));
        Ok(())
    }

    /// Gives an accepted one that is a single file, the quicker languages first.
    fn add_submissions(&mut self, has_bound: bool) -> Result<Option<PathBuf>> {
        let (mut accepted, mut left_out) = (Vec::new(), Vec::new());
        for folder in self.package.children(&["submissions"]).iter().filter(|path| path.is_dir()) {
            let verdict = VERDICTS.iter().find(|(theirs, _)| *theirs == file_name(folder)).map(|(_, ours)| *ours);
            let verdict = verdict.map(|ours| if ours == "timeout" && has_bound { "too-slow" } else { ours });
            for example in self.package.children(&[&format!("submissions/{}", file_name(folder))]) {
                let files = self.package.files_under(&example)?;
                let is_python_2 = |file: &&PathBuf| {
                    self.package
                        .read(file)
                        .is_ok_and(|text| text.lines().next().is_some_and(|line| line.contains("python2")))
                };
                let language = files.iter().filter(|file| !is_python_2(file)).find_map(|file| language::of_file(file));
                let (Some(verdict), Some(language)) = (verdict, language) else {
                    left_out.push(format!("{}/{}", file_name(folder), file_name(&example)));
                    continue;
                };
                self.copy(&example, &format!("submissions/{verdict}"))?;
                accepted
                    .extend((verdict == "pass" && example.is_file()).then_some((language.info().usual_cost, example)));
            }
        }
        if !left_out.is_empty() {
            let names = left_out.join(", ");
            self.remarks.push(format!("These examples were left out, as their language is not set up or their folder means no single verdict: {names}."));
        }
        Ok(accepted.into_iter().min().map(|(_, path)| path))
    }

    fn add_growth(&mut self, growth: Option<Growth>, solution: Option<PathBuf>) -> Result<()> {
        let Some(Growth { generator, bound }) = growth else {
            self.set("answers_only", true);
            let has_scripts = self.package.root.join("generators").is_dir();
            let which = if has_scripts { " that takes a size" } else { "" };
            self.remarks.push(format!("The package has no generator{which}, so only answers are graded. To judge growth too, import it with `--generator FILE --bound BOUND`."));
            return Ok(());
        };
        let solution = solution
            .ok_or("none is a single file in a language that is set up")
            .or_usage("a generator needs an accepted submission as its reference")?;
        for (key, file) in [("reference", solution.as_path()), ("generator", generator)] {
            // Each has a folder, as Java ties a file's name to its class.
            self.bundle.copy(format!("{key}/{}", file_name(file)), file)?;
            self.set(key, format!("{key}/{}", file_name(file)));
        }
        self.set("growth", Table::from_iter([("bound".to_owned(), bound.into())]));
        Ok(())
    }

    fn add_limits(&mut self) {
        let (seconds, memory_mb) = (self.metadata.seconds, self.metadata.memory_mb);
        let mut limits = Table::from_iter([("memory_mb".to_owned(), memory_mb.max(LEAST_MEMORY_MB).into())]);
        limits.extend(seconds.map(|seconds| ("seconds".to_owned(), seconds.max(LEAST_SECONDS).into())));
        self.set("limits", limits);
        if seconds.is_none() {
            self.remarks.push(
                "The package gives no time limit, so the usual one holds. `seconds` under [limits] sets another."
                    .into(),
            );
        }
        if self.metadata.is_scored {
            self.remarks.push(
                "Its own scoring is not kept: the samples and each half of the other cases earn a share of the points."
                    .into(),
            );
        }
    }

    fn add_validators(&mut self) -> Result<()> {
        let inputs = self.input_files();
        let flags: Vec<Vec<String>> =
            inputs.iter().map(|input| self.metadata.output_flags(self.package, input)).try_collect()?;
        let flags = flags.into_iter().all_equal_value().ok().ok_or("they differ from one case to another");
        let flags = flags.or_usage("the output validator's arguments cannot be kept")?;
        let mut table = Table::from_iter([("flags".to_owned(), Value::from(flags))]);

        let single = Some(self.package.root.join("output_validator")).filter(|folder| folder.is_dir());
        let own = single.map_or_else(|| self.package.children(&["output_validators"]), |folder| vec![folder]);
        if self.metadata.has_own_validator == Some(true) && own.is_empty() {
            return Err(Error::Usage(
                "problem.yaml asks for a custom output validator, and the package has none".into(),
            ));
        }
        let used = own.iter().filter(|_| self.metadata.has_own_validator != Some(false)).collect_vec();
        let copied: Vec<String> = used.into_iter().map(|path| self.copy(path, "validators/output")).try_collect()?;
        table.insert("output_validators".into(), copied.into());

        let mut kept = Vec::new();
        for path in self.package.children(&["input_validators", "input_format_validators"]) {
            match self.trouble_with(&path, &inputs) {
                Ok(None) => kept.push(self.copy(&path, "validators/input")?),
                Ok(Some(why)) | Err(Error::Usage(why)) => self.remarks.push(format!(
                    "The input validator {} was left out: {}.",
                    file_name(&path),
                    why.lines().next().unwrap_or_default().trim_end_matches('.')
                )),
                Err(ours) => return Err(ours),
            }
        }
        table.insert("input_validators".into(), kept.into());
        self.set("kattis", table);
        Ok(())
    }

    /// An input validator must accept every stored case. Arguments for one group only narrow that, and are not passed.
    fn trouble_with(&self, path: &Path, inputs: &[PathBuf]) -> Result<Option<String>> {
        if path.extension().is_some_and(|ending| ending == "ctd" || ending == "viva") {
            return Ok(Some("it is not a program".into()));
        }
        let validator = OwnFile::from(path.to_owned());
        for input in inputs {
            if let Some(why) = kattis::input_objection(&validator, &self.package.read(input)?)? {
                return Ok(Some(format!("it refuses {} ({why})", file_name(input))));
            }
        }
        Ok(None)
    }
}
