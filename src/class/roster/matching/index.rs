//! All the ways in which a submission's name can point at the roster.

use std::collections::HashMap;

use itertools::Itertools;

use super::names;
use crate::class::roster::Member;
use crate::text::{folded, folded_words, squashed};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Clue {
    /// With the number of its column among those of ids.
    Id(usize),
    /// An address without its domain.
    Mailbox(usize),
    Name,
    /// The name, with its words in another order.
    TurnedName,
    Team,
}

/// One way to read a name.
#[derive(Clone)]
pub struct Reading {
    pub clue: Clue,
    pub members: Vec<usize>,
    pub fit: Fit,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Fit {
    Exact,
    /// But for punctuation or accents in a login.
    Loose,
    /// But for zeros at the start of a number.
    Zeros,
    /// It names several people, or several teams.
    Several,
}

pub struct Index<'a> {
    members: &'a [Member],
    /// By the loosest spelling: each member, and their own spelling.
    spellings: HashMap<String, Vec<(Clue, usize, &'a str)>>,
    /// By each word of a name or an id.
    words: HashMap<String, Vec<usize>>,
}

fn loosest(text: &str) -> String {
    let letters = squashed(text);
    if letters.bytes().all(|byte| byte.is_ascii_digit()) { letters.trim_start_matches('0').to_owned() } else { letters }
}

pub fn has_leading_zero(text: &str) -> bool {
    text.starts_with('0') && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Each of a member's ids, with its clue.
pub fn ids(member: &Member) -> impl Iterator<Item = (Clue, &str)> {
    let all = [member.id.as_deref().unwrap_or_default()].into_iter().chain(member.other_ids.iter().map(String::as_str));
    all.enumerate().flat_map(|(column, id)| {
        [Some((Clue::Id(column), id)), id.split_once('@').map(|(mailbox, _)| (Clue::Mailbox(column), mailbox))]
            .into_iter()
            .flatten()
    })
}

impl<'a> Index<'a> {
    pub fn new(members: &'a [Member]) -> Index<'a> {
        let mut index = Index { members, spellings: HashMap::new(), words: HashMap::new() };
        for (number, member) in members.iter().enumerate() {
            let orders = names::orders(&member.name)
                .into_iter()
                .map(|words| words.concat())
                .unique()
                .filter(|_| member.is_named);
            let clues = [Clue::Name].into_iter().chain(std::iter::repeat(Clue::TurnedName));
            let names = clues.zip(orders).map(|(clue, letters)| (letters, clue, member.name.as_str()));
            let others = ids(member).chain(member.team.as_deref().map(|team| (Clue::Team, team)));
            // `team1` is the sheet's team `1`.
            let short_team = member.team.as_deref().filter(|team| team.len() <= 2);
            let teams = short_team.into_iter().flat_map(|team| {
                ["team", "group", "groupe", "equipe"].map(|word| (format!("{word}{}", loosest(team)), Clue::Team, team))
            });
            for (key, clue, own) in others.map(|(clue, own)| (loosest(own), clue, own)).chain(names).chain(teams) {
                if !own.is_empty() {
                    index.spellings.entry(key).or_default().push((clue, number, own));
                }
            }
            for word in member.ids().chain([member.name.as_str()]).flat_map(folded_words).unique() {
                index.words.entry(word).or_default().push(number);
            }
        }
        index
    }

    pub fn readings(&self, text: &str) -> Vec<Reading> {
        let found = self.spellings.get(&loosest(text)).into_iter().flatten();
        let by_clue = found.map(|&(clue, member, own)| (clue, (member, own))).into_group_map();
        let readings = by_clue.into_iter().filter_map(|(clue, found)| reading(clue, text, found));
        readings.sorted_by_key(|reading| reading.clue).collect()
    }

    /// Those who have this id or, if nobody has, this name.
    pub fn people_called(&self, text: &str) -> Vec<usize> {
        let readings = self.readings(text).into_iter().filter(|reading| reading.clue != Clue::Team);
        let best = readings.min_set_by_key(|reading| (reading.fit == Fit::Loose, reading.clue >= Clue::Name));
        best.into_iter().flat_map(|reading| reading.members).unique().collect()
    }

    /// Those whose name and ids have all of its words.
    pub fn people_with_words_of(&self, text: &str) -> Vec<usize> {
        let lists: Option<Vec<&Vec<usize>>> = folded_words(text).iter().map(|word| self.words.get(word)).collect();
        let lists = lists.unwrap_or_default();
        let shortest = lists.iter().min_by_key(|list| list.len()).into_iter().flat_map(|list| list.iter().copied());
        shortest.filter(|member| lists.iter().all(|list| list.binary_search(member).is_ok())).collect()
    }

    pub fn member(&self, number: usize) -> &Member {
        &self.members[number]
    }
}

fn reading(clue: Clue, text: &str, mut found: Vec<(usize, &str)>) -> Option<Reading> {
    let words = folded_words(text);
    found.retain(|(_, own)| names::has_same_script_letters(own, text));
    if matches!(clue, Clue::Name | Clue::TurnedName) {
        let is_spelled =
            |order: &Vec<String>| order.concat() == words.concat() && names::has_same_breaks(order, &words);
        found.retain(|(_, own)| names::orders(own).iter().any(is_spelled));
    }
    let mut narrow = |is_closer: &dyn Fn(&str) -> bool| {
        let closer = found.iter().copied().filter(|(_, own)| is_closer(own)).collect_vec();
        let is_found = !closer.is_empty();
        found = if is_found { closer } else { std::mem::take(&mut found) };
        is_found
    };
    let fit = match clue {
        // Typing drops accents, so only a name that has them can tell `Léa` from `Lea`.
        Clue::Name | Clue::TurnedName => {
            narrow(&|own| !text.is_ascii() && own.to_lowercase() == text.to_lowercase());
            Fit::Exact
        }
        // Moodle drops these from a team's name, so `TP1A` may be `TP1/A` though another team has that very name.
        Clue::Team
            if narrow(&|own| {
                folded(&own.replace(['/', ':', '\\'], "")) == folded(text) || folded(own) == folded(text)
            }) =>
        {
            Fit::Exact
        }
        _ if narrow(&|own| own == text) || narrow(&|own| own.to_lowercase() == text.to_lowercase()) => Fit::Exact,
        _ if narrow(&|own| own.trim_start_matches('0') == text.trim_start_matches('0')) => Fit::Zeros,
        _ => Fit::Loose,
    };
    let is_one =
        if clue == Clue::Team { found.iter().map(|(_, own)| own.to_lowercase()).all_equal() } else { found.len() == 1 };
    let members = found.iter().map(|(member, _)| *member).collect_vec();
    (!members.is_empty()).then_some(Reading { clue, members, fit: if is_one { fit } else { Fit::Several } })
}
