//! Whose each submission is. The class is matched as a whole, and a doubtful match is no match.

mod by_id;
mod by_name;
mod index;
mod names;
mod prefix;

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use super::Roster;
use crate::class::intake::{Owner, Platform};
use crate::text::squashed;
pub use index::Index;

#[derive(Debug, Clone, PartialEq)]
pub enum Match {
    /// One student, or a whole team.
    Sure(Vec<usize>),
    /// Those whom it resembles. With none, it could be anybody's.
    Unsure(Vec<usize>),
    /// It is certainly no one's in the roster.
    Outsider,
}

impl Match {
    pub fn sure(&self) -> Option<&[usize]> {
        if let Match::Sure(members) = self { Some(members) } else { None }
    }
}

/// One match for each owner. No member is in two sure ones.
pub fn assign(roster: &Roster, index: &Index, owners: &[&Owner]) -> Vec<Match> {
    let names = owners.iter().map(|owner| owner.name.as_str()).collect_vec();
    let by_id = owners.iter().map(|owner| by_id::elsewhere(index, owner)).collect_vec();
    // Then the roster has the platform's ids, and the same name with another id is another person.
    let has_ids = 2 * by_id.iter().flatten().count() > owners.len();
    let found = by_name::all(index, &roster.members, &names).into_iter().zip(by_id).zip(owners);
    let matches = found.map(|((by_name, by_id), owner)| match (by_name, by_id) {
        _ if owner.platform == roster.platform() && owner.platform != Platform::None => {
            by_id::on_platform(roster, index, owner)
        }
        (_, Some(member)) => Match::Sure(vec![member]),
        (Match::Sure(members), None) if has_ids && owner.id.is_some() => Match::Unsure(members),
        (by_name, None) => by_name,
    });
    let mut matches = matches.collect_vec();
    if matches.iter().all(|found| found.sure().is_none()) {
        // The download and the roster are not of one assignment, so nothing is certain.
        matches
            .iter_mut()
            .filter(|found| **found == Match::Outsider)
            .for_each(|found| *found = Match::Unsure(Vec::new()));
    }
    follow_instructor(roster, owners, &mut matches);
    without_contested(matches)
}

/// A student in the file of `--groups` has the submission that it names, and no other.
fn follow_instructor(roster: &Roster, owners: &[&Owner], matches: &mut [Match]) {
    let named =
        roster.members.iter().enumerate().filter_map(|(number, member)| Some((member.assigned.as_deref()?, number)));
    let groups: HashMap<&str, Vec<usize>> = named.into_group_map();
    // Canvas joins the words of a group's name.
    let by_letters = groups.iter().into_group_map_by(|(name, _)| squashed(name));
    let group_of = |owner: &&Owner| {
        let exact = [owner.full_name(), owner.name.clone()].into_iter().find_map(|name| groups.get(name.as_str()));
        let loose =
            by_letters.get(&squashed(&owner.name)).filter(|all| owner.platform != Platform::None && all.len() == 1);
        exact.or(loose.map(|all| all[0].1))
    };
    let served: HashSet<usize> = owners.iter().filter_map(group_of).flatten().copied().collect();
    for (owner, found) in owners.iter().zip(matches) {
        match (group_of(owner), &mut *found) {
            (Some(members), _) => *found = Match::Sure(members.clone()),
            (None, Match::Sure(members)) => {
                members.retain(|member| !served.contains(member));
                // No submission has their group's name, so this one may be the group's.
                let waiting = members.iter().filter_map(|member| roster.members[*member].assigned.as_deref());
                let waiting = waiting.flat_map(|name| groups[name].clone()).collect_vec();
                if members.is_empty() {
                    *found = Match::Outsider;
                } else if waiting.iter().any(|member| !members.contains(member)) {
                    *found = Match::Unsure(members.iter().copied().chain(waiting).unique().collect());
                }
            }
            (None, _) => {}
        }
    }
}

fn without_contested(matches: Vec<Match>) -> Vec<Match> {
    let claims = matches.iter().filter_map(Match::sure).flatten().copied().counts();
    let settled = |found| match found {
        Match::Sure(members) if members.iter().any(|member| claims[member] > 1) => Match::Unsure(members),
        other => other,
    };
    matches.into_iter().map(settled).collect()
}

/// Canvas sends one member's upload for a group, under the group's name, and does not say who the others are.
pub fn hides_a_group(roster: &Roster, owner: &Owner, members: &[usize]) -> bool {
    let is_for_others = |&member: &usize| {
        let member = &roster.members[member];
        member.assigned.is_none()
            && squashed(member.team.as_deref().unwrap_or_default()) != squashed(&owner.name)
            && !names::is_same(&member.name, &owner.name)
    };
    owner.platform == Platform::Canvas
        && members.iter().all(|&member| roster.members[member].is_named)
        && members.iter().any(is_for_others)
}
