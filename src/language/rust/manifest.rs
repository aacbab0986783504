//! What a student's `Cargo.toml` says. Cargo never runs on it.

use toml::Table;

use crate::language::SourceFile;
use crate::text;

const MOST_LEVELS_UP: usize = 4;

/// Those in the folders above a file, the nearest first.
pub fn all_above(source: &SourceFile) -> impl Iterator<Item = Table> {
    let paths = source.path.ancestors().skip(1).take(MOST_LEVELS_UP).map(|folder| folder.join("Cargo.toml"));
    paths.filter(|path| path.is_file()).filter_map(|path| text::read(&path, 1 << 20).ok()?.parse().ok())
}

/// The flags for the package's default features, without those that need another crate.
pub fn feature_flags(source: &SourceFile) -> Vec<String> {
    let features = all_above(source).next().and_then(|mut table| table.remove("features")?.try_into::<Table>().ok());
    let is_plain = |name: &&str| name.chars().all(|letter| letter.is_ascii_alphanumeric() || "-_".contains(letter));
    let features = features.unwrap_or_default();
    by_default(&features).into_iter().filter(is_plain).map(|name| format!("--cfg=feature=\"{name}\"")).collect()
}

fn by_default(features: &Table) -> Vec<&str> {
    let listed = |name: &str| {
        features.get(name).and_then(|list| list.as_array()).into_iter().flatten().filter_map(|each| each.as_str())
    };
    let (mut reached, mut next) = (vec!["default"], 0);
    while let Some(name) = reached.get(next) {
        let new: Vec<&str> = listed(name).filter(|each| !reached.contains(each)).collect();
        reached.extend(new);
        next += 1;
    }
    reached.retain(|name| features.contains_key(*name) && listed(name).all(|each| features.contains_key(each)));
    reached
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_feature_is_on_if_the_default_reaches_it_and_it_needs_no_crate() {
        let features = "default = ['all']\nall = ['sort', 'fast', 'all']\nsort = []\nfast = ['rayon']\nextra = []";
        assert_eq!(by_default(&features.parse().unwrap()), ["default", "all", "sort"]);
    }
}
