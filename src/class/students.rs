//! The class list: everyone in the download or the roster, each once.

use std::collections::HashMap;

use itertools::Itertools;

use super::absence::Absences;
use super::flag::Cause;
use super::intake::{Owner, Platform, Upload};
use super::roster::matching::{self, Index, Match};
use super::roster::{Member, Roster};
use super::sheet::inert_cell;
use crate::assignment::lateness::Moment;
use crate::text;

const LONGEST_SLUG: usize = 60;

pub struct Student {
    /// Unique in the class: the download's name, with an id where two share it.
    pub label: String,
    /// Unique too, and safe in a file name and a link.
    pub slug: String,
    pub name: String,
    pub id: Option<String>,
    pub upload: Option<usize>,
    pub member: Option<Member>,
    pub submitted: Option<Moment>,
    /// What is not certain about whose submission is whose.
    pub mismatch: Option<(Cause, String)>,
    owner: Option<Owner>,
}

pub struct Students {
    pub all: Vec<Student>,
    by_label: HashMap<String, usize>,
    by_alias: HashMap<String, Vec<usize>>,
}

impl Student {
    fn new(upload: Option<(usize, &Upload, &Owner)>, member: Option<&Member>, is_team: bool) -> Student {
        let owner = upload.map(|(.., owner)| owner);
        let name = member.map(|member| &member.name).or(owner.map(|owner| &owner.name)).cloned().unwrap_or_default();
        // A folder keeps its name. Canvas's `kingada` and a team's name are not a student's own.
        let own = owner.filter(|owner| !is_team && (member.is_none() || owner.platform != Platform::Canvas));
        Student {
            label: text::inert_line(own.map_or(&name, |owner| &owner.name)),
            slug: String::new(),
            name: text::inert_line(&name),
            id: member.and_then(|member| member.id.clone()).or(owner.and_then(|owner| owner.id.clone())),
            upload: upload.map(|(index, ..)| index),
            submitted: member.and_then(|member| member.submitted).or(upload.and_then(|(_, upload, _)| upload.time)),
            member: member.cloned(),
            mismatch: None,
            owner: owner.cloned(),
        }
    }
}

impl Students {
    /// `strays` are the files of the download that have no owner.
    pub fn gather(uploads: &[Upload], roster: Option<&Roster>, strays: &[String]) -> Students {
        let each = uploads.iter().enumerate();
        let handed = each
            .flat_map(|(index, upload)| upload.owners.iter().map(move |owner| (index, upload, owner)))
            .collect_vec();
        let mut all = match roster {
            Some(roster) => with_roster(&handed, roster, strays),
            None => handed.iter().map(|upload| Student::new(Some(*upload), None, false)).collect(),
        };
        all.sort_by_cached_key(|student| (text::folded(&student.label), student.label.clone(), student.id.clone()));
        tell_apart(&mut all);

        let aliases = all.iter().enumerate().flat_map(|(index, student)| {
            let others = student.member.iter().flat_map(Member::ids);
            let names = [&student.label, &student.name].into_iter().chain(&student.id);
            let names = names.chain(student.owner.as_ref().map(|owner| &owner.name)).map(String::as_str).chain(others);
            names.map(alias).unique().map(move |alias| (alias, index)).collect_vec()
        });
        // grades.csv and the review page put a quote before what starts like a formula.
        let quoted = all.iter().enumerate().map(|(index, student)| (inert_cell(student.label.trim()), index));
        let by_label =
            quoted.chain(all.iter().enumerate().map(|(index, student)| (student.label.clone(), index))).collect();
        Students { by_alias: aliases.into_group_map(), by_label, all }
    }

    /// The one student whom an instructor means by a label, a name or an id.
    pub fn find(&self, name: &str) -> Result<usize, String> {
        match (self.by_label.get(name), self.by_alias.get(&alias(name)).map_or(&[][..], Vec::as_slice)) {
            (Some(&index), _) | (None, &[index]) => Ok(index),
            (None, []) => {
                let advice = text::did_you_mean(name, self.all.iter().map(|student| student.label.as_str()));
                Err(format!("there is no student `{name}`.{advice}"))
            }
            (None, several) => {
                let labels = several.iter().map(|&index| format!("`{}`", self.all[index].label)).join(" or ");
                Err(format!("`{name}` could be {labels}"))
            }
        }
    }
}

fn with_roster(handed: &[(usize, &Upload, &Owner)], roster: &Roster, strays: &[String]) -> Vec<Student> {
    let owners = handed.iter().map(|(.., owner)| *owner).collect_vec();
    let index = Index::new(&roster.members);
    let matches = matching::assign(roster, &index, &owners);
    let unsure = owners
        .iter()
        .zip(&matches)
        .filter_map(|(owner, found)| if let Match::Unsure(members) = found { Some((owner, members)) } else { None });
    let lookalikes: HashMap<usize, String> = unsure
        .filter_map(|(owner, members)| Some((*members.iter().all_equal_value().ok()?, owner.full_name())))
        .collect();
    let mut all = Vec::new();
    for (upload, found) in handed.iter().zip(&matches) {
        let why = match found {
            Match::Sure(team) => {
                let second = |member| {
                    lookalikes
                        .get(member)
                        .map(|name| (Cause::SecondSubmission, format!("`{name}` may be this student's too.")))
                };
                all.extend(team.iter().map(|member| Student {
                    mismatch: second(member),
                    ..Student::new(Some(*upload), Some(&roster.members[*member]), team.len() > 1)
                }));
                continue;
            }
            Match::Unsure(members) if !members.is_empty() => {
                let names = members.iter().take(3).map(|&member| roster.describe(member));
                format!("may be that of {}, but that is not certain", names.format(" or "))
            }
            Match::Unsure(_) => "matches no row of the roster".to_owned(),
            Match::Outsider => "is no one's in the roster, going by its id or by `--groups`".to_owned(),
        };
        let mismatch = Some((Cause::Unmatched, format!("The submission `{}` {why}.", upload.2.full_name())));
        all.push(Student { mismatch, ..Student::new(Some(*upload), None, false) });
    }
    let inside = |(_, upload, owner): &(usize, &Upload, &Owner)| {
        upload.entries().iter().map(|entry| format!("{}/{entry}", owner.name)).collect_vec()
    };
    let paths = strays.iter().cloned().chain(handed.iter().flat_map(inside)).collect_vec();
    let absences = Absences::new(roster, &index, &owners, &matches, &paths);
    let absent = roster.members.iter().enumerate().filter(|(number, _)| absences.is_absent(*number));
    all.extend(absent.map(|(number, member)| Student {
        mismatch: absences.doubt(number),
        ..Student::new(None, Some(member), false)
    }));
    all
}

/// A spreadsheet drops the zeros before a number.
fn alias(name: &str) -> String {
    let folded = text::folded(name);
    folded.parse::<u128>().map_or(folded, |number| number.to_string())
}

fn tell_apart(students: &mut [Student]) {
    let bearers = students.iter().map(|student| student.label.clone()).counts();
    let (mut labels, mut slugs) = (HashMap::new(), HashMap::new());
    for student in students {
        let id = student.id.as_deref().or(student.member.as_ref().and_then(|member| member.ids().next()));
        let id = id.or(student.owner.as_ref().and_then(|owner| owner.section.as_deref().or(owner.email.as_deref())));
        if let Some(id) = id.filter(|_| bearers[&student.label] > 1 || student.label.is_empty()) {
            student.label = format!("{} ({})", student.label, text::inert_line(id)).trim().to_owned();
        }
        student.label = numbered(&student.label, " #", &mut labels);
        let slug: String = text::folded_words(&student.label).join("-").chars().take(LONGEST_SLUG).collect();
        student.slug = numbered(if slug.is_empty() { "student" } else { &slug }, "_", &mut slugs);
    }
}

/// `name`, or `name` with the next number that is free.
fn numbered(name: &str, joint: &str, uses: &mut HashMap<String, usize>) -> String {
    let count = uses.entry(name.to_owned()).or_default();
    *count += 1;
    match *count {
        1 => name.to_owned(),
        count => numbered(&format!("{name}{joint}{count}"), joint, uses),
    }
}
