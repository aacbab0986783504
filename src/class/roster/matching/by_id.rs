//! Matches the submissions that a platform has given an id.

use itertools::Itertools;

use super::index::{Clue, Fit, Index};
use super::{Match, names};
use crate::class::intake::{Owner, Platform};
use crate::class::roster::{Roster, moodle};
use crate::text::squashed;

/// The roster's own id column.
const OWN: Clue = Clue::Id(0);

fn with_clue(index: &Index, text: &str, clue: Clue) -> Option<(Vec<usize>, bool)> {
    let reading = index.readings(text).into_iter().find(|reading| reading.clue == clue)?;
    Some((reading.members, reading.fit != Fit::Several))
}

/// For a download and a roster from one platform.
pub fn on_platform(roster: &Roster, index: &Index, owner: &Owner) -> Match {
    let listed = owner.id.as_deref().and_then(|id| with_clue(index, id, OWN));
    let (listed, is_one) = listed.unwrap_or_default();
    let (name, namesakes) = (&owner.name, index.people_called(&owner.name));
    let team = with_clue(index, name, Clue::Team);
    let is_theirs = |member: &usize| match owner.platform {
        Platform::Canvas => team.is_none() || names::is_same(&index.member(*member).name, name),
        _ => is_participants(roster, index, *member, name, &namesakes) && team.is_none(),
    };
    match team.clone() {
        _ if is_one && listed.iter().all(is_theirs) => Match::Sure(listed),
        Some((members, true)) => Match::Sure(members),
        Some((members, false)) => Match::Unsure(members),
        // The id is that of someone who has left the class.
        None if listed.is_empty() && namesakes.is_empty() && !roster.has_teams() && has_number(owner) => {
            Match::Outsider
        }
        None if roster.has_teams() => Match::Unsure(Vec::new()),
        None => Match::Unsure([listed, namesakes].concat()),
    }
}

fn has_number(owner: &Owner) -> bool {
    owner.id.as_ref().is_some_and(|id| id.parse::<u64>().is_ok())
}

/// The id in a Moodle team's entry is the group's, and may be some participant's as well. So the name must fit too.
fn is_participants(roster: &Roster, index: &Index, number: usize, name: &str, namesakes: &[usize]) -> bool {
    let member = index.member(number);
    let identifier = roster.sheet.rows[member.rows[0]].get(roster.columns.id.unwrap_or(0));
    let anonymous = ["Participant", moodle::identifier(identifier).map_or("Participant", |(word, _)| word)];
    // Older versions give each member a copy, with the team's name first.
    let team = squashed(member.team.as_deref().unwrap_or_default());
    let letters = squashed(name);
    let spellings = [Some(letters.as_str()), letters.strip_prefix(&team)].into_iter().flatten().collect_vec();
    let is_same = |own: &&str| spellings.iter().any(|spelling| names::is_same(own, spelling));
    let is_alike =
        || member.is_named && !roster.has_teams() && namesakes.is_empty() && names::is_alike(&member.name, name);
    anonymous.iter().chain([&member.name.as_str()]).any(is_same) || is_alike()
}

/// The one person whom another platform's id or address names. A mere number must be backed by the name.
pub fn elsewhere(index: &Index, owner: &Owner) -> Option<usize> {
    let people = |text: &String| {
        let readings =
            index.readings(text).into_iter().filter(|reading| reading.clue < Clue::Name && reading.fit != Fit::Loose);
        readings.flat_map(|reading| reading.members).collect_vec()
    };
    let is_backed = |number: &usize| {
        let (member, namesakes) = (index.member(*number), index.people_called(&owner.name));
        match member.is_named {
            true => namesakes.contains(number) || namesakes.is_empty() && names::is_alike(&member.name, &owner.name),
            false => owner.platform == Platform::Gradescope,
        }
    };
    let by_id = owner.id.iter().flat_map(people).filter(is_backed);
    let by_address =
        owner.email.iter().flat_map(|email| [email.clone(), email.split('@').next().unwrap_or_default().to_owned()]);
    let by_address = by_address.map(|text| people(&text)).find(|found| !found.is_empty()).unwrap_or_default();
    by_id.chain(by_address).all_equal_value().ok()
}
