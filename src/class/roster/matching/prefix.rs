//! A cloned repository is named after the assignment, then the student. A file may have them the other way round.
//!
//! The class as a whole says where the assignment's name ends, so `hw1-bo-li` is never `li`'s beside `hw1-ann`.

use std::collections::HashSet;
use std::sync::LazyLock;

use itertools::Itertools;
use regex::Regex;

use crate::exercise::catalogue;
use crate::text::squashed;

/// Each way to cut a name after a separator, the shortest start first.
fn cuts(name: &str) -> impl Iterator<Item = (String, &str)> {
    let ends = name.match_indices(['-', '_', ' ', '.']).map(|(at, _)| at + 1);
    let cuts = ends.map(|at| (name[..at].to_lowercase(), &name[at..]));
    cuts.filter(|(_, rest)| rest.starts_with(char::is_alphanumeric))
}

fn names_an_assignment(prefix: &str) -> bool {
    static FORM: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"^(hw|homework|lab|tp|td|assignment|project|projet|pset|ps|pa|ex|exercise|week|[ap])\d+$")
            .expect("a valid pattern")
    });
    let letters = squashed(prefix);
    FORM.is_match(&letters) || catalogue::all().iter().any(|exercise| squashed(&exercise.id) == letters)
}

/// `ada` of `ada_hw1`, where most names end so and none is known with that ending.
fn without_suffix<'a>(names: &[&'a str], is_known: impl Fn(&str) -> bool) -> Vec<&'a str> {
    let cut = |name: &&'a str| {
        let (_, suffix) = cuts(name).find(|(_, rest)| names_an_assignment(rest))?;
        Some(&name[..name.len() - suffix.len() - 1])
    };
    let bearers = names.iter().filter(|name| cut(name).is_some()).collect_vec();
    let is_shared = 2 * bearers.len() > names.len() && !bearers.iter().any(|name| is_known(name));
    names.iter().map(|name| cut(name).filter(|_| is_shared).unwrap_or(name)).collect()
}

/// Each name without the assignment's. `is_known` says whether the roster has a name or a login.
pub fn stripped<'a>(names: &[&'a str], is_known: impl Fn(&str) -> bool) -> Vec<&'a str> {
    let names = &without_suffix(names, |name| is_known(name) || cuts(name).any(|(_, rest)| is_known(rest)));
    let bearers = names.iter().flat_map(|name| cuts(name)).map(|(prefix, _)| prefix).counts();
    let starts = |name: &&str| cuts(name).map(|(prefix, _)| prefix).collect_vec();
    let in_whole_names: HashSet<String> = names.iter().filter(|name| is_known(name)).flat_map(starts).collect();
    let fruitful: HashSet<String> =
        names.iter().flat_map(|name| cuts(name)).filter(|(_, rest)| is_known(rest)).map(|(prefix, _)| prefix).collect();
    let strip = |name: &&'a str| {
        let widest = cuts(name).next().map_or(0, |(prefix, _)| bearers[&prefix]);
        let (prefix, rest) = cuts(name).find(|(prefix, _)| fruitful.contains(prefix))?;
        // A few repositories of the course, such as a template, may share only a shorter start.
        let is_shared =
            bearers[&prefix] > 1 && 2 * bearers[&prefix] >= names.len() && 5 * bearers[&prefix] >= 4 * widest;
        (!in_whole_names.contains(&prefix) && (is_shared || names_an_assignment(&prefix))).then_some(rest)
    };
    names.iter().map(|name| strip(name).unwrap_or(name)).collect()
}
