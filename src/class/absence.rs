//! Who may have handed something in, though no submission is certainly theirs. They get no zero.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use super::flag::Cause;
use super::intake::{Owner, Platform};
use super::roster::matching::{self, Index, Match};
use super::roster::{Member, Roster};
use crate::text::{folded_words, squashed};

/// A word that more students share says nothing of who is meant.
const MOST_BEARERS: usize = 3;

type Doubt = (Cause, String);

pub struct Absences<'a> {
    roster: &'a Roster,
    /// Those with a submission, and its name.
    present: HashMap<usize, &'a Owner>,
    /// The doubts about one member, and the doubt about all.
    own: HashMap<usize, Doubt>,
    general: Option<Doubt>,
    /// By the letters of a team's name: its members.
    teams: HashMap<String, Vec<usize>>,
    /// The letters of each team's name that a submission has.
    submitted_teams: HashSet<String>,
    /// Moodle's words for the states of those who are present.
    states: HashSet<&'a String>,
}

fn may_be_theirs(name: &str) -> Doubt {
    (Cause::MayHaveSubmitted, format!("`{name}` may be this student's, so the roster gets no zero."))
}

fn team_of(member: &Member) -> Option<String> {
    member.team.as_deref().map(squashed)
}

impl<'a> Absences<'a> {
    /// `paths` are the files of the download that have no owner, and the top-level entries of each upload.
    pub fn new(
        roster: &'a Roster,
        index: &Index,
        owners: &[&'a Owner],
        matches: &[Match],
        paths: &[String],
    ) -> Absences<'a> {
        let sure = owners.iter().zip(matches).filter_map(|(owner, found)| Some((*owner, found.sure()?)));
        let present: HashMap<usize, &Owner> =
            sure.clone().flat_map(|(owner, members)| members.iter().map(move |member| (*member, owner))).collect();
        let group = sure.clone().find(|(owner, members)| matching::hides_a_group(roster, owner, members));
        let group = group.map(|(owner, _)| {
            format!("`{}` seems to be a group, and Canvas does not say who else is in it.", owner.name)
        });
        let is_teams = |(number, owner): &(&usize, &&Owner)| {
            team_of(&roster.members[**number]).is_some_and(|team| squashed(&owner.name).ends_with(&team))
        };
        let mut absences = Absences {
            roster,
            own: HashMap::new(),
            general: None,
            teams: roster
                .members
                .iter()
                .enumerate()
                .filter_map(|(number, member)| Some((team_of(member)?, number)))
                .into_group_map(),
            submitted_teams: present
                .iter()
                .filter(is_teams)
                .filter_map(|(number, _)| team_of(&roster.members[*number]))
                .collect(),
            states: present.keys().filter_map(|member| roster.members[*member].state.as_ref()).collect(),
            present,
        };
        for (owner, found) in owners.iter().zip(matches) {
            if let Match::Unsure(members) = found {
                absences.add_unmatched(index, owner, members);
            }
        }
        paths.iter().for_each(|path| absences.add_named_in(index, path));
        absences.add_partners(index);
        absences.general = absences.general.or(group.map(|why| (Cause::MayBeInGroup, why)));
        absences
    }

    fn add(&mut self, members: impl IntoIterator<Item = usize>, doubt: &Doubt) {
        for member in members {
            self.own.entry(member).or_insert_with(|| doubt.clone());
        }
    }

    fn add_unmatched(&mut self, index: &Index, owner: &Owner, resembled: &[usize]) {
        let doubt = may_be_theirs(&owner.full_name());
        self.add(resembled.iter().copied(), &doubt);
        if resembled.iter().all(|member| self.present.contains_key(member)) {
            let bearers = folded_words(&owner.name).into_iter().map(|word| index.people_with_words_of(&word));
            self.add(bearers.filter(|members| members.len() <= MOST_BEARERS).flatten(), &doubt);
            self.general.get_or_insert(doubt);
        }
    }

    fn add_named_in(&mut self, index: &Index, path: &str) {
        let name = path.rsplit('/').next().unwrap_or(path);
        let stem = name.rsplit_once('.').map_or(name, |(stem, _)| stem);
        let parts = [stem].into_iter().chain(stem.split(['-', '_']));
        let parts = parts.filter(|part| part.len() > if part.contains(char::is_alphabetic) { 1 } else { 3 });
        self.add(parts.flat_map(|part| index.people_called(part)), &may_be_theirs(path));
    }

    fn add_partners(&mut self, index: &Index) {
        for (number, member) in self.roster.members.iter().enumerate() {
            let partners = member.partner.iter().flat_map(|names| names.split([',', ';']).chain([names.as_str()]));
            for partner in partners.flat_map(|name| index.people_with_words_of(name)) {
                for (one, other) in [(number, partner), (partner, number)] {
                    let doubt = self
                        .present
                        .get(&one)
                        .map(|owner| (Cause::MayBeInTeam, format!("Their partner handed in `{}`.", owner.name)));
                    doubt.into_iter().for_each(|doubt| self.add([other], &doubt));
                }
            }
        }
    }

    pub fn is_absent(&self, member: usize) -> bool {
        !self.present.contains_key(&member)
    }

    /// Why an absent member gets no zero.
    pub fn doubt(&self, number: usize) -> Option<Doubt> {
        let member = &self.roster.members[number];
        if member.may_be_heading() {
            return Some((Cause::MayBeHeading, "The row has no id.".into()));
        }
        let is_submitted = member.state.as_ref().is_some_and(|state| self.states.contains(state));
        let has_handed_in = member.has_time && (self.roster.platform() == Platform::None || is_submitted);
        let unseen = || {
            has_handed_in
                .then(|| (Cause::NotInDownload, "The roster says that they handed in, so it gets no zero.".to_owned()))
        };
        let in_team = || self.doubt_about_team(member).map(|why| (Cause::MayBeInTeam, why));
        self.own.get(&number).or(self.general.as_ref()).cloned().or_else(in_team).or_else(unseen)
    }

    /// A platform's own teams leave no such doubt.
    fn doubt_about_team(&self, member: &Member) -> Option<String> {
        if self.roster.platform() == Platform::Moodle || member.assigned.is_some() {
            return None;
        }
        let Some(team) = team_of(member) else {
            // A merged cell has the team's name in its first row only.
            return (!self.submitted_teams.is_empty()).then(|| "Teams handed in, and this row names none.".to_owned());
        };
        let (teammates, digits) = (&self.teams[&team], |name: &str| name.replace(|c: char| !c.is_ascii_digit(), ""));
        let is_mistyped = |other: &&String| {
            teammates.len() == 1 && digits(other) == digits(&team) && strsim::damerau_levenshtein(other, &team) == 1
        };
        let mistyped = self
            .submitted_teams
            .iter()
            .filter(is_mistyped)
            .min()
            .map(|other| format!("They are alone in a team whose name is nearly `{other}`."));
        // In a section, many hand in.
        let only = teammates.iter().filter_map(|mate| self.present.get(mate)).exactly_one().ok();
        mistyped.or(only.map(|owner| format!("Their team has one submission, `{}`.", owner.name)))
    }
}
