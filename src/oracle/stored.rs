//! Cases that an exercise stores as files: each `.in` beside its `.ans`.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use itertools::Itertools;
use walkdir::WalkDir;

use crate::error::{Context, Error, Result};
use crate::exercise::family::Group;
use crate::exercise::own_file::OwnFile;
use crate::exercise::text_only::{self, SAMPLES};
use crate::inputs::Case;
use crate::text;

const LARGEST_FILE: u64 = 48 << 20;

pub struct Stored {
    /// The smallest first. The size of each is the number of its tokens.
    pub cases: Vec<Case>,
    /// By the input's text.
    answers: HashMap<String, String>,
}

/// The `.in` files in and under a folder.
pub fn input_files(folder: &Path) -> Vec<PathBuf> {
    let entries = WalkDir::new(folder).follow_links(true).sort_by_file_name().into_iter();
    let visible = entries
        .filter_entry(|entry| entry.depth() == 0 || !entry.file_name().to_string_lossy().starts_with(['.', '-']));
    let paths = visible.flatten().map(walkdir::DirEntry::into_path);
    paths.filter(|path| path.extension().is_some_and(|ending| ending == "in") && path.is_file()).collect()
}

impl Stored {
    pub fn of(folder: &OwnFile) -> Result<&Stored> {
        folder.prepared(|| Stored::read(&folder.path)).as_ref().map_err(Error::clone)
    }

    fn read(folder: &Path) -> Result<Stored> {
        let read = |path: &Path| text::read(path, LARGEST_FILE).or_usage(format!("cannot read {}", path.display()));
        let (mut cases, mut answers) = (Vec::new(), HashMap::new());
        for path in input_files(folder) {
            let input = read(&path)?;
            if answers.insert(input.clone(), read(&path.with_extension("ans"))?).is_none() {
                let group = if path.starts_with(folder.join(SAMPLES)) { Group::Tiny } else { Group::Random };
                cases.push(Case {
                    group,
                    family: None,
                    input: text_only::input(input.split_whitespace().count() as u64, input),
                });
            }
        }
        if cases.is_empty() {
            return Err(Error::Usage(format!("there is no `.in` file in {}", folder.display())));
        }
        cases.sort_by_key(|case| case.input[0].as_int());
        // For partial credit, the larger half of the secret cases is a group of its own.
        let mut secret = cases.iter_mut().filter(|case| case.group == Group::Random).collect_vec();
        let half = secret.len().div_ceil(2);
        secret[half..].iter_mut().for_each(|case| case.group = Group::Adversarial);
        Ok(Stored { cases, answers })
    }

    pub fn answer(&self, input: &str) -> Option<&str> {
        self.answers.get(input).map(String::as_str)
    }
}
