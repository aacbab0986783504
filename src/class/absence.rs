//! Who may have handed something in, though no submission is certainly theirs. They get no zero.

use std::collections::{HashMap, HashSet};

use super::flag::Cause;
use super::intake::{Owner, Platform};
use super::roster::Roster;
use super::roster::matching::{self, Index, Match};

/// By member. `strays` are the files of the download that have no owner.
pub fn doubts(
    roster: &Roster,
    owners: &[&Owner],
    matches: &[Match],
    strays: &[String],
) -> HashMap<usize, (Cause, String)> {
    let sure = || {
        owners
            .iter()
            .zip(matches)
            .filter_map(|(owner, found)| if let Match::Sure(members) = found { Some((owner, members)) } else { None })
    };
    let present: HashSet<usize> = sure().flat_map(|(_, members)| members.clone()).collect();
    let may_be_theirs =
        |name: &str| (Cause::MayHaveSubmitted, format!("`{name}` may be this student's, so the roster gets no zero."));
    let (mut doubts, mut anybodys) = (HashMap::new(), None);
    for (owner, found) in owners.iter().zip(matches) {
        let Match::Unsure(members) = found else { continue };
        if members.iter().all(|member| present.contains(member)) {
            anybodys.get_or_insert_with(|| may_be_theirs(&owner.full_name()));
        }
        for member in members {
            doubts.entry(*member).or_insert_with(|| may_be_theirs(&owner.full_name()));
        }
    }
    let index = Index::new(&roster.members);
    for name in strays {
        let stem = name.rsplit_once('.').map_or(name.as_str(), |(stem, _)| stem);
        let parts = [stem]
            .into_iter()
            .chain(stem.split(['-', '_']).filter(|part| part.contains(char::is_alphabetic) || part.len() > 3));
        doubts.extend(parts.flat_map(|part| index.people_called(part)).map(|member| (member, may_be_theirs(name))));
    }
    let group = sure().find(|(owner, members)| matching::hides_a_group(roster, owner, members)).map(|(owner, _)| {
        (
            Cause::MayBeInGroup,
            format!("`{}` seems to be a group, and Canvas does not say who else is in it.", owner.name),
        )
    });
    let states: HashSet<_> = present.iter().filter_map(|member| roster.members[*member].state.as_ref()).collect();
    let doubt = |number: usize| {
        let member = &roster.members[number];
        let has_handed_in = member.has_time
            && (roster.platform() == Platform::None
                || member.state.as_ref().is_some_and(|state| states.contains(state)));
        let unseen = has_handed_in
            .then(|| (Cause::NotInDownload, "The roster has a time of submission, so it gets no zero.".to_owned()));
        doubts.get(&number).or(anybodys.as_ref()).or(group.as_ref()).cloned().or(unseen)
    };
    (0..roster.members.len())
        .filter(|number| !present.contains(number))
        .filter_map(|number| Some((number, doubt(number)?)))
        .collect()
}
