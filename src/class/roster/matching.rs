//! Which rows of the roster an upload belongs to. A doubtful match is no match.

use std::collections::HashMap;

use itertools::Itertools;

use super::{Member, Roster};
use crate::class::intake::{Owner, Platform};
use crate::text::{folded, folded_words};

/// The ways to know a student by, the surest first.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Clue {
    Id,
    Login,
    Name,
    Team,
}

/// For each owner, the members whose grade it is: one, a whole team, or none.
pub fn assign(roster: &Roster, owners: &[&Owner]) -> Vec<Vec<usize>> {
    let clues = roster
        .members
        .iter()
        .enumerate()
        .flat_map(|(index, member)| clues(member).into_iter().map(move |clue| (clue, index)));
    let index = clues.into_group_map();
    let mut assigned = owners.iter().map(|owner| find(roster, &index, owner).unwrap_or_default()).collect_vec();
    let claims = assigned.iter().flatten().copied().counts();
    assigned.iter_mut().for_each(|members| members.retain(|member| claims[member] == 1));
    assigned
}

/// A name's letters, with its words in each usual order: `adaking` and `kingada`.
fn spellings(name: &str) -> Vec<String> {
    let words = folded_words(name);
    let turned = (0..words.len()).map(|start| [&words[start..], &words[..start]].concat().concat());
    turned.unique().collect()
}

fn clues(member: &Member) -> Vec<(Clue, String)> {
    let logins =
        member.other_ids.iter().chain(&member.id).flat_map(|id| [id.as_str(), id.split('@').next().unwrap_or(id)]);
    let clues = (member.id.iter().map(|id| (Clue::Id, id.clone())))
        .chain(logins.map(|login| (Clue::Login, folded(login))))
        .chain(spellings(&member.name).into_iter().map(|name| (Clue::Name, name)))
        .chain(member.team.iter().map(|team| (Clue::Team, folded(team))));
    clues.filter(|(_, text)| !text.is_empty()).unique().collect()
}

fn find(roster: &Roster, index: &HashMap<(Clue, String), Vec<usize>>, owner: &Owner) -> Option<Vec<usize>> {
    let all = |clue, text: String| index.get(&(clue, text)).cloned();
    let only = |clue, text: String| all(clue, text).filter(|members| members.len() == 1);
    let (words, team) = (folded_words(&owner.name), all(Clue::Team, folded(&owner.name)));
    let by_id = owner.id.clone().and_then(|id| only(Clue::Id, id));
    if owner.platform == roster.platform() && owner.platform != Platform::None {
        // A Moodle team's id is a group's, and may be some participant's as well.
        let is_same = |members: &Vec<usize>| {
            let name = &roster.members[members[0]].name;
            owner.platform == Platform::Canvas
                || is_alike(name, &owner.name)
                || name.starts_with("Participant")
                || owner.name == "Participant"
        };
        return team.or(by_id.filter(is_same));
    }
    // A cloned repository is named after the assignment, then the student.
    let by_ending = || (1..words.len()).find_map(|start| only(Clue::Login, words[start..].join(" ")));
    (by_id.filter(|members| is_alike(&roster.members[members[0]].name, &owner.name)))
        .or_else(|| only(Clue::Login, words.join(" ")))
        .or_else(|| only(Clue::Name, words.concat()))
        .or(team)
        .or_else(by_ending)
}

/// Whether two names could be one person's.
pub fn is_alike(first: &str, second: &str) -> bool {
    let has_word_of = |name: &str, other: &str| {
        let letters = folded_words(name).concat();
        folded_words(other).iter().any(|word| word.len() > 2 && letters.contains(word))
    };
    let letters = folded_words(second).concat();
    has_word_of(first, second)
        || has_word_of(second, first)
        || spellings(first).iter().any(|spelling| strsim::jaro_winkler(spelling, &letters) > 0.9)
}
