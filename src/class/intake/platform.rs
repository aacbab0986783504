//! What the name of a download's top-level entry says: whose it is, and the file's own name.

use std::sync::LazyLock;

use itertools::Itertools;
use jiff::civil::DateTime;
use regex::{Captures, Regex};

use crate::assignment::lateness::Moment;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Platform {
    Moodle,
    Canvas,
    Blackboard,
    Brightspace,
    Gradescope,
    /// A folder or a file, named after the student.
    #[default]
    None,
}

#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Owner {
    pub name: String,
    pub id: Option<String>,
    pub platform: Platform,
    pub email: Option<String>,
    /// The section's folder, which tells namesakes apart where there are no ids.
    pub section: Option<String>,
}

impl Owner {
    /// With its section, or else its id, so that no other submission has it.
    pub fn full_name(&self) -> String {
        match (&self.section, &self.id) {
            (Some(section), _) => format!("{section}/{}", self.name),
            (None, Some(id)) => format!("{} ({id})", self.name),
            (None, None) => self.name.clone(),
        }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Entry {
    pub owner: Owner,
    /// The name that the student gave it; empty for the folder that the platform made.
    pub file: String,
    /// Of two files with one name, the higher is the later.
    pub serial: u64,
    pub attempt: Option<DateTime>,
    pub is_marked_late: bool,
}

fn pattern(text: &str) -> Regex {
    Regex::new(text).expect("a valid pattern")
}

static MOODLE: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"(?s)^(?<name>.*?)(?:_(?<id>\d+))?_assignsubmission_[a-z]+(?:_(?<file>.*))?$"));
static BLACKBOARD: LazyLock<Regex> = LazyLock::new(|| {
    pattern(r"(?s)^(?<name>.+_.+?)_(?:attempt|tentative)_(?<time>\d{4}(?:-\d\d){5})(?:_(?<file>.+)|\.txt)$")
});
static CANVAS: LazyLock<[Regex; 2]> = LazyLock::new(|| {
    let rest = r"(?:(?<serial>\d+)_(?<file>.+)|(?<page>(?:text|link)\.html))$";
    [r"(?<late>LATE_)?(?<name>anon)_(?<id>[0-9A-Za-z]+)_", r"(?<name>.*?)(?<late>_LATE|_late)?_(?<id>\d+)_"]
        .map(|start| pattern(&format!("(?s)^{start}{rest}")))
});

fn entry(platform: Platform, found: &Captures) -> Entry {
    let part = |name| found.name(name).map(|part| part.as_str().to_owned());
    Entry {
        owner: Owner {
            name: part("name").unwrap_or_default().trim().to_owned(),
            id: part("id"),
            platform,
            ..Owner::default()
        },
        file: part("file").or(part("page")).unwrap_or_default(),
        serial: part("serial").and_then(|digits| digits.parse().ok()).unwrap_or(0),
        attempt: part("time").and_then(|time| DateTime::strptime("%Y-%m-%d-%H-%M-%S", time).ok()),
        is_marked_late: found.name("late").is_some(),
    }
}

/// A Blackboard name still has the assignment's title before it: see [`drop_shared_title`].
pub fn recognise(name: &str, is_folder: bool) -> Option<Entry> {
    let canvas = || CANVAS.iter().find_map(|form| form.captures(name)).filter(|_| !is_folder);
    (MOODLE.captures(name).map(|found| entry(Platform::Moodle, &found)))
        .or_else(|| BLACKBOARD.captures(name).map(|found| entry(Platform::Blackboard, &found)))
        .or_else(|| brightspace(name))
        .or_else(|| canvas().map(|found| entry(Platform::Canvas, &found)))
}

/// `12-34 - Ada King - Oct 5, 2026 1159 PM`, and perhaps ` - sort.py`.
fn brightspace(name: &str) -> Option<Entry> {
    static START: LazyLock<Regex> = LazyLock::new(|| pattern(r"(?s)^(?<id>\d+)-\d+ - (?<rest>.+)$"));
    static CLOCK: LazyLock<Regex> = LazyLock::new(|| pattern(r"(?i)\s(\d\d?)[ _]?(\d\d)(\s*[ap]m)?$"));
    let found = START.captures(name)?;
    let parts = found["rest"].split(" - ").collect_vec();
    let time = |part: &&str| Moment::parse(&CLOCK.replace(part, " $1:$2$3"), None);
    let (at, attempt) = (1..parts.len()).find_map(|at| Some((at, time(&parts[at])?.clock))).unzip();
    let at = at.or((parts.len() > 1).then_some(1))?;
    let (name, id) = (parts[..at].join(" "), Some(found["id"].to_owned()));
    let owner = Owner { name, id, platform: Platform::Brightspace, ..Owner::default() };
    Some(Entry { owner, attempt, ..plain("", &parts[at + 1..].join(" - ")) })
}

pub fn plain(name: &str, file: &str) -> Entry {
    let owner = Owner { name: name.to_owned(), ..Owner::default() };
    Entry { owner, file: file.to_owned(), serial: 0, attempt: None, is_marked_late: false }
}

/// Both a title and a user name may hold `_`, so the title is what every name starts with.
pub fn drop_shared_title<'a>(owners: impl Iterator<Item = &'a mut Owner>) {
    let mut owners: Vec<&mut Owner> = owners.filter(|owner| owner.platform == Platform::Blackboard).collect();
    let Some(first) = owners.first().map(|owner| owner.name.clone()) else { return };
    let mut titles = first.rmatch_indices('_').map(|(at, _)| &first[..=at]);
    let shared = titles.find(|title| owners.iter().all(|owner| owner.name.starts_with(title)));
    for owner in &mut owners {
        let start = shared.map(str::len).or(owner.name.rfind('_').map(|at| at + 1));
        owner.name = owner.name.split_off(start.unwrap_or(0));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_platforms_names_are_read() {
        for (name, platform, student, id, file) in [
            ("Ada King_12_assignsubmission_file", Platform::Moodle, "Ada King", Some("12"), ""),
            ("Ada King_12_assignsubmission_file_", Platform::Moodle, "Ada King", Some("12"), ""),
            ("Ada King_12_assignsubmission_file_a_1_2_b.py", Platform::Moodle, "Ada King", Some("12"), "a_1_2_b.py"),
            ("Default group_assignsubmission_onlinetext", Platform::Moodle, "Default group", None, ""),
            ("kingada_LATE_12_900_tp_1_2_sort-2.py", Platform::Canvas, "kingada", Some("12"), "tp_1_2_sort-2.py"),
            ("kingada_12_text.html", Platform::Canvas, "kingada", Some("12"), "text.html"),
            ("LATE_anon_x7Kq2_900_sort.c", Platform::Canvas, "anon", Some("x7Kq2"), "sort.c"),
            ("HW_1_aking_attempt_2026-10-05-23-10-00_a.c", Platform::Blackboard, "HW_1_aking", None, "a.c"),
            ("12-34 - Ada King - Oct 5, 2026 900 AM", Platform::Brightspace, "Ada King", Some("12"), ""),
            (
                "12-34 - Ada King - 5 octobre 2026 23h59 - a_1_2_b - c.py",
                Platform::Brightspace,
                "Ada King",
                Some("12"),
                "a_1_2_b - c.py",
            ),
        ] {
            let Entry { owner, file: found, is_marked_late, .. } = recognise(name, false).unwrap();
            assert_eq!((owner.platform, &*owner.name, owner.id.as_deref(), &*found), (platform, student, id, file));
            assert_eq!(is_marked_late, name.contains("LATE"));
        }
        let attempt = recognise("1-2 - Bo - Oct 5, 2026 1205 AM", true).unwrap().attempt;
        assert_eq!(attempt, Some(jiff::civil::date(2026, 10, 5).at(0, 5, 0, 0)));
        assert_eq!(recognise("student_2026_10_hw", true), None);
    }

    #[test]
    fn a_title_and_a_user_name_may_both_hold_underscores() {
        let owner = |name: &str| Owner { name: name.into(), platform: Platform::Blackboard, ..Owner::default() };
        let mut owners = [owner("HW_1_a_king"), owner("HW_1_bob")];
        drop_shared_title(owners.iter_mut());
        assert_eq!(owners.map(|owner| owner.name), ["a_king", "bob"]);
    }
}
