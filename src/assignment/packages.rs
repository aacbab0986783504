//! The table `[packages]` of `grading.toml`.

use std::collections::BTreeMap;

use itertools::Itertools;
use toml::Spanned;

use crate::error::Result;
use crate::exercise::toml_file::TomlFile;
use crate::language::{self, packages::Package};

pub fn by_language(
    file: &TomlFile,
    written: impl Iterator<Item = (Spanned<String>, Vec<Package>)>,
) -> Result<BTreeMap<&'static str, Vec<Package>>> {
    let mut all: BTreeMap<_, Vec<Package>> = BTreeMap::new();
    for (name, packages) in written {
        let fault = |why: &str| file.fault(name.span(), why);
        let id = language::by_id(name.get_ref())
            .map_err(|_| fault("each key here is a language with its packages, such as `rust = [\"rand@0.8\"]`"))?
            .info()
            .id;
        match id {
            "rust" | "python" => {}
            "java" => {
                return Err(fault("a Java library is given as a file: `support = \"algs4.jar\"` under [[exercise]]"));
            }
            _ => {
                return Err(fault(
                    "packages are fetched for rust and python. Give other libraries as `support` files.",
                ));
            }
        }
        let listed = all.entry(id).or_default();
        listed.extend(packages);
        if let Some(twice) = listed.iter().duplicates_by(|package| package.identifier()).next() {
            return Err(fault(&format!("`{}` is listed twice; an assignment has one version of it", twice.name)));
        }
    }
    Ok(all)
}
