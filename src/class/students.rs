//! The class list: everyone in the download or the roster, each once.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use super::intake::{Platform, Upload};
use super::roster::{Member, Roster, matching};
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
    /// Why the roster gets no grade for this student.
    pub mismatch: Option<String>,
}

pub struct Students {
    pub all: Vec<Student>,
    by_label: HashMap<String, usize>,
    by_alias: HashMap<String, Vec<usize>>,
}

impl Student {
    fn new(upload: Option<(usize, &Upload)>, member: Option<&Member>, is_team: bool) -> Student {
        let owner = upload.map(|(_, upload)| &upload.owner);
        let name = member.map(|member| &member.name).or(owner.map(|owner| &owner.name)).cloned().unwrap_or_default();
        // A folder keeps its name. Canvas's `kingada` and a team's name are not a student's own.
        let own = owner.filter(|owner| !is_team && (member.is_none() || owner.platform != Platform::Canvas));
        let time = upload.and_then(|(_, upload)| upload.time).map(|clock| Moment { clock, offset: None });
        Student {
            label: text::inert_line(own.map_or(&name, |owner| &owner.name)),
            slug: String::new(),
            name: text::inert_line(&name),
            id: member.and_then(|member| member.id.clone()).or(owner.and_then(|owner| owner.id.clone())),
            upload: upload.map(|(index, _)| index),
            submitted: member.and_then(|member| member.submitted).or(time),
            member: member.cloned(),
            mismatch: None,
        }
    }
}

impl Students {
    pub fn gather(uploads: &[Upload], roster: Option<&Roster>) -> Students {
        let owners = uploads.iter().map(|upload| &upload.owner).collect_vec();
        let assigned =
            roster.map_or_else(|| vec![Vec::new(); owners.len()], |roster| matching::assign(roster, &owners));
        let members = roster.map_or(&[][..], |roster| &roster.members);
        let (mut all, mut strangers) = (Vec::new(), Vec::new());
        for (upload, team) in uploads.iter().enumerate().zip(&assigned) {
            all.extend(team.iter().map(|&member| Student::new(Some(upload), Some(&members[member]), team.len() > 1)));
            if team.is_empty() {
                let mismatch = roster.map(|_| "No single row of the roster matches this submission.".to_owned());
                all.push(Student { mismatch, ..Student::new(Some(upload), None, false) });
                strangers.push(&upload.1.owner);
            }
        }
        let matched: HashSet<usize> = assigned.into_iter().flatten().collect();
        for (_, member) in members.iter().enumerate().filter(|(index, _)| !matched.contains(index)) {
            // With no match at all, the fault is the roster's and not the students'.
            let names = || [&member.name].into_iter().chain(&member.other_ids);
            let lookalike = strangers.iter().find(|owner| {
                matched.is_empty()
                    || owner.id.is_some() && owner.id == member.id
                    || names().any(|name| matching::is_alike(name, &owner.name))
            });
            let doubt =
                |name: &str| format!("The submission of `{name}` may be this student's, so the roster gets no zero.");
            let mismatch = lookalike.map(|owner| doubt(&text::inert_line(&owner.name)));
            all.push(Student { mismatch, ..Student::new(None, Some(member), false) });
        }
        all.sort_by_cached_key(|student| (text::folded(&student.label), student.label.clone(), student.id.clone()));
        tell_apart(&mut all);

        let aliases = all.iter().enumerate().flat_map(|(index, student)| {
            let others = student.member.iter().flat_map(|member| &member.other_ids);
            let names = [&student.label, &student.name].into_iter().chain(&student.id).chain(others);
            let names = names.chain(student.upload.map(|upload| &uploads[upload].owner.name));
            names.map(|name| text::folded(name)).unique().map(move |alias| (alias, index)).collect_vec()
        });
        let by_label = all.iter().enumerate().map(|(index, student)| (student.label.clone(), index)).collect();
        Students { by_alias: aliases.into_group_map(), by_label, all }
    }

    /// The one student whom an instructor means by a label, a name or an id.
    pub fn find(&self, name: &str) -> Result<usize, String> {
        // grades.csv puts a quote before a name that starts like a formula.
        let labelled = [name, name.trim_start_matches('\'')].into_iter().find_map(|label| self.by_label.get(label));
        match (labelled, self.by_alias.get(&text::folded(name)).map_or(&[][..], Vec::as_slice)) {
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

fn tell_apart(students: &mut [Student]) {
    let bearers = students.iter().map(|student| student.label.clone()).counts();
    let (mut labels, mut slugs) = (HashMap::new(), HashMap::new());
    for student in students {
        let id = student.id.as_ref().or(student.member.as_ref().and_then(|member| member.other_ids.first()));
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
