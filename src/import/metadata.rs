//! What a package's YAML files say.

use std::path::Path;

use itertools::Itertools;
use serde_json::Value as Yaml;

use super::package::{METADATA, Package};
use crate::error::{Context, Error, Result};

/// The format's typical default.
const USUAL_MEMORY_MB: i64 = 2048;
/// Kinds of problem that are not one input and one output.
const UNGRADABLE: [&str; 3] = ["interactive", "multi-pass", "submit-answer"];

pub struct Metadata {
    pub name: Option<String>,
    /// A sentence on whose problem it is.
    pub credit: Option<String>,
    pub seconds: Option<f64>,
    pub memory_mb: i64,
    pub is_scored: bool,
    /// The legacy version says. In the later ones, a validator is used if there is one.
    pub has_own_validator: Option<bool>,
    flags: Vec<String>,
}

fn read(package: &Package, file: &Path) -> Result<Yaml> {
    let text = if file.is_file() { package.read(file)? } else { String::new() };
    let is_blank = text.lines().all(|line| line.trim().is_empty() || line.trim_start().starts_with('#'));
    let name = file.strip_prefix(&package.root).unwrap_or(file).display();
    if is_blank { Ok(Yaml::Null) } else { serde_saphyr::from_str(&text).or_usage(format!("cannot read {name}")) }
}

/// Every scalar in it, as text.
fn texts(value: &Yaml) -> Vec<String> {
    match value {
        Yaml::Null => Vec::new(),
        Yaml::String(text) => vec![text.clone()],
        Yaml::Array(items) => items.iter().flat_map(texts).collect(),
        Yaml::Object(entries) => entries.values().flat_map(texts).collect(),
        scalar => vec![scalar.to_string()],
    }
}

fn words(value: &Yaml) -> Vec<String> {
    texts(value).iter().flat_map(|text| text.split_whitespace()).map(str::to_owned).collect()
}

impl Metadata {
    pub fn read(package: &Package) -> Result<Metadata> {
        let yaml = read(package, &package.root.join(METADATA))?;
        let kinds = [words(&yaml["type"]), words(&yaml["validation"])].concat();
        let is = |kind: &str| kinds.iter().any(|own| own == kind);
        if let Some(kind) = UNGRADABLE.into_iter().find(|kind| is(kind)) {
            return Err(Error::Usage(format!("the problem is of the type `{kind}`, which cannot be graded")));
        } else if package.root.join("include").is_dir() {
            return Err(Error::Usage(
                "the package adds code from include/ to each submission, which cannot be graded".into(),
            ));
        }
        let is_legacy =
            texts(&yaml["problem_format_version"]).first().is_none_or(|version| version.starts_with("legacy"));
        let authors = if yaml["credits"].is_object() { &yaml["credits"]["authors"] } else { &yaml["credits"] };
        let credits = [
            ("Author", &yaml["author"]),
            ("Author", authors),
            ("Source", &yaml["source"]),
            ("Rights", &yaml["rights_owner"]),
            ("Licence", &yaml["license"]),
        ];
        let mut credits = credits
            .iter()
            .filter(|(_, value)| !value.is_null())
            .map(|(role, value)| format!("{role}: {}.", texts(value).join(", ")));
        Ok(Metadata {
            name: texts(yaml["name"].get("en").unwrap_or(&yaml["name"])).into_iter().next(),
            credit: Some(credits.join(" ")).filter(|credit| !credit.is_empty()),
            seconds: yaml["limits"]["time_limit"].as_f64().or_else(|| judges_time_limit(package)),
            memory_mb: yaml["limits"]["memory"].as_i64().unwrap_or(USUAL_MEMORY_MB),
            is_scored: is("scoring"),
            has_own_validator: is_legacy.then(|| is("custom")),
            flags: words(&yaml["validator_flags"]),
        })
    }

    /// The problem's own, and then those of the case or of the nearest group that has any.
    pub fn output_flags(&self, package: &Package, input: &Path) -> Result<Vec<String>> {
        let groups = input.ancestors().skip(1).take_while(|folder| *folder != package.root);
        let files = groups.flat_map(|folder| ["test_group.yaml", "testdata.yaml"].map(|name| folder.join(name)));
        for file in [input.with_extension("yaml")].into_iter().chain(files) {
            let yaml = read(package, &file)?;
            if !words(&yaml["args"]).is_empty() {
                return Err(Error::Usage("its cases give the submission arguments, which cannot be graded".into()));
            } else if let Some(given) = yaml.get("output_validator_args").or(yaml.get("output_validator_flags")) {
                return Ok([self.flags.clone(), words(given.get("flags").unwrap_or(given))].concat());
            }
        }
        Ok(self.flags.clone())
    }
}

/// The legacy version has no time limit, so judges keep one in files of their own.
fn judges_time_limit(package: &Package) -> Option<f64> {
    let read = |name: &str| package.read(&package.root.join(name)).ok();
    let in_settings = || {
        let settings = read("domjudge-problem.ini")?;
        settings.lines().find_map(|line| {
            Some(line.trim().strip_prefix("timelimit")?.trim_matches([' ', '=', '\'', '"']).to_owned())
        })
    };
    read(".timelimit").or_else(in_settings)?.trim().parse().ok()
}
