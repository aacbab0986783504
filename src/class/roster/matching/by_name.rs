//! Matches the submissions that have only a name: a login, a student number, a person's name or a team's.

use std::collections::{BTreeSet, HashMap, HashSet};

use itertools::Itertools;

use super::index::{self, Clue, Fit, Index, Reading};
use super::{Match, prefix};
use crate::class::roster::Member;
use crate::text::folded_words;

/// How this class names its submissions, as shown by the names that leave no doubt.
struct Habits {
    /// The clues that agree on such a name.
    clues: HashSet<BTreeSet<Clue>>,
    /// The clues that most such names follow. A name that follows none may be a stranger's.
    usual: Vec<Clue>,
    /// How many names fit each clue loosely.
    loose: HashMap<Clue, usize>,
    /// Where a name shows that punctuation, or leading zeros, are kept on both sides.
    keeps_punctuation: HashSet<Clue>,
    keeps_zeros: HashSet<Clue>,
}

pub fn all(index: &Index, members: &[Member], names: &[&str]) -> Vec<Match> {
    let names = prefix::stripped(names, |name| index.readings(name).iter().any(|reading| reading.fit != Fit::Loose));
    let readings = names.iter().map(|name| index.readings(name)).collect_vec();
    let habits = Habits::new(members, &names, &readings);
    let decide = |(name, readings): (&&str, &Vec<Reading>)| match readings
        .iter()
        .find(|own| habits.settles(name, own, readings))
    {
        Some(reading) => Match::Sure(reading.members.clone()),
        None if readings.is_empty() => match resembled(index, name)[..] {
            [member] if has_name_and_id(name, &members[member]) => Match::Sure(vec![member]),
            ref resembled => Match::Unsure(resembled.to_vec()),
        },
        None => Match::Unsure(readings.iter().flat_map(|reading| reading.members.clone()).unique().collect()),
    };
    names.iter().zip(&readings).map(decide).collect()
}

/// As in `20231001_Ada_King`, or `Ada King (ada)`.
fn has_name_and_id(text: &str, member: &Member) -> bool {
    let words = |text: &str| folded_words(text).into_iter().sorted().collect_vec();
    member.is_named
        && index::ids(member).any(|(_, id)| !id.is_empty() && words(&format!("{} {id}", member.name)) == words(text))
}

/// A second repository or a second download has a number after the name.
fn resembled(index: &Index, name: &str) -> Vec<usize> {
    let first = name
        .trim_end_matches(')')
        .strip_suffix(|c: char| c.is_ascii_digit())
        .and_then(|rest| rest.strip_suffix(['-', '(']));
    [index.people_with_words_of(name), first.map(|first| index.people_called(first.trim())).unwrap_or_default()]
        .concat()
}

impl Habits {
    fn new(members: &[Member], names: &[&str], readings: &[Vec<Reading>]) -> Habits {
        let is_plain = |all: &&Vec<Reading>| all.iter().map(|each| &each.members).all_equal();
        let each = || names.iter().zip(readings).flat_map(|(name, all)| all.iter().map(move |reading| (name, reading)));
        let punctuated =
            each().filter(|(name, reading)| reading.fit == Fit::Exact && !name.chars().all(char::is_alphanumeric));
        let has_zeros = names.iter().any(|name| index::has_leading_zero(name));
        let with_zeros = members.iter().flat_map(index::ids).filter(|(_, id)| has_zeros && index::has_leading_zero(id));
        let plain = readings.iter().filter(is_plain).filter(|all| !all.is_empty()).collect_vec();
        let uses =
            plain.iter().copied().flatten().map(|reading| reading.clue).filter(|clue| *clue != Clue::Team).counts();
        // One login may spell another person's name, so logins need less to become the habit.
        let is_usual = |&(clue, count): &(Clue, usize)| match clue < Clue::Name {
            true => count >= 2 && 2 * count >= plain.len(),
            false => count >= 3 && 4 * count >= 3 * plain.len(),
        };
        let usual = uses.into_iter().filter(is_usual);
        Habits {
            usual: usual.map(|(clue, _)| clue).collect(),
            clues: plain.iter().map(|all| all.iter().map(|each| each.clue).collect()).collect(),
            loose: each().filter(|(_, reading)| reading.fit == Fit::Loose).map(|(_, reading)| reading.clue).counts(),
            keeps_punctuation: punctuated.map(|(_, reading)| reading.clue).collect(),
            keeps_zeros: with_zeros.map(|(clue, _)| clue).collect(),
        }
    }

    /// Whether this reading is certain, beside the others of the same name.
    fn settles(&self, name: &str, reading: &Reading, all: &[Reading]) -> bool {
        let clue = &reading.clue;
        let is_firm = match reading.fit {
            Fit::Exact => true,
            Fit::Loose => self.loose[clue] > 1 && !self.keeps_punctuation.contains(clue),
            Fit::Zeros => !self.keeps_zeros.contains(clue),
            Fit::Several => false,
        };
        let is_used_without =
            |one: &Clue, other: &Clue| self.clues.iter().any(|set| set.contains(one) && !set.contains(other));
        let beats = |rival: &Reading| is_used_without(clue, &rival.clue) && !is_used_without(&rival.clue, clue);
        // A login that fits only without its punctuation is no rival to one that fits as it is.
        let is_weaker = |rival: &Reading| rival.fit == Fit::Loose && reading.fit == Fit::Exact && *clue < Clue::Name;
        let is_no_login = name.contains(|c: char| c == ' ' || !c.is_ascii());
        let mut usual = self.usual.iter().filter(|usual| !is_no_login || **usual >= Clue::Name).peekable();
        let is_usual = usual.peek().is_none() || usual.contains(clue) || *clue == Clue::Team;
        is_firm
            && is_usual
            && all.iter().all(|rival| rival.members == reading.members || is_weaker(rival) || beats(rival))
    }
}
