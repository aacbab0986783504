//! Made-up classes whose names, logins and ids are easy to confuse, from the download to the filled roster.

use std::collections::HashSet;
use std::fs;

use itertools::Itertools;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::intake::Download;
use super::roster::Roster;
use super::roster::fill::{Filling, Mark, Score};
use super::roster::targets::Targets;
use super::roster::written::Written;
use super::students::Students;

const FIRST: &[&str] = &["Ann", "Anna", "Bo", "Li", "Wei", "Léa", "Lea", "Jean-Luc", "Jean", "伟", "薇"];
const LAST: &[&str] = &["Li", "Ali", "Wei", "Bo", "Luc", "Roy", "Le Roy", "O'Roy", "张"];
const LOGIN_PARTS: &[&str] = &["ann", "bo", "li", "wei", "roy", "1", "hw1"];
const IDS: &[&str] =
    &["1", "01", "11", "011", "110", "0429", "429", "4290", "42", "7", "07", "70", "2", "3", "12", "21"];

#[derive(Debug)]
struct Person {
    name: String,
    login: String,
    id: &'static str,
    team: &'static str,
    is_listed: bool,
    has_submitted: bool,
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Naming {
    Login,
    Repository,
    Id,
    IdWithZerosLost,
    Name,
    Moodle,
    MoodleTeam,
    Canvas,
    CanvasGroup,
}

fn people(rng: &mut ChaCha8Rng, naming: Naming) -> Vec<Person> {
    let mut pick = |list: &[&'static str]| *list.choose(rng).unwrap();
    let mut person = |_| {
        let (first, last) = (pick(FIRST), pick(LAST));
        let login = [pick(&LOGIN_PARTS[..5]), pick(&["-", "_", ".", "", "-"]), pick(LOGIN_PARTS)];
        Person {
            name: format!("{first} {last}"),
            login: if pick(&["short", "", ""]).is_empty() { login.concat() } else { login[0].to_owned() },
            id: pick(IDS),
            team: pick(&["TP1/A", "TP1:A", "TP1/B", "TP11", "TP1/1", "Red", "Blue", "Li"]),
            is_listed: true,
            has_submitted: true,
        }
    };
    let mut all = (0..24).map(&mut person).unique_by(|one| one.login.clone()).unique_by(|one| one.id).collect_vec();
    if !matches!(naming, Naming::Id | Naming::IdWithZerosLost) {
        // A platform's ids are numbers.
        all = all.into_iter().unique_by(|one| one.id.parse::<u32>().unwrap()).collect();
    }
    // Where a stranger has a student's very name or number, nothing could tell the two apart.
    let key = |one: &Person| match naming {
        Naming::Name => crate::text::folded(&one.name),
        _ => one.id.trim_start_matches('0').to_owned(),
    };
    let bearers = all.iter().map(key).counts();
    for one in &mut all {
        one.is_listed = rng.random_bool(0.9) || bearers[&key(one)] > 1 || naming == Naming::MoodleTeam;
        one.has_submitted = rng.random_bool(0.75);
    }
    all
}

/// The path of the file that is this person's work.
fn handed_in(person: &Person, all: &[Person], naming: Naming) -> Option<String> {
    let Person { name, login, id, team, .. } = person;
    // The first of a team hands in for it. Its id stands for the group's.
    let leader = all.iter().find(|other| other.team == *team).filter(|leader| leader.has_submitted);
    let team = team.replace(['/', ':'], "");
    let path = match naming {
        Naming::MoodleTeam => return Some(format!("{team}_{}_assignsubmission_file/f.c", leader?.id)),
        Naming::CanvasGroup => return Some(format!("{}_{}_9_f.c", team.to_lowercase(), leader?.id)),
        Naming::Login => format!("{login}/f.c"),
        Naming::Repository => format!("hw1-{login}/f.c"),
        Naming::Id | Naming::IdWithZerosLost => format!("{id}/f.c"),
        Naming::Name => format!("{name}/f.c"),
        Naming::Moodle => format!("{name}_{id}_assignsubmission_file/f.c"),
        Naming::Canvas => format!("{}_{id}_9_f.c", crate::text::folded_words(name).iter().rev().join("")),
    };
    person.has_submitted.then_some(path)
}

/// The grade is each row's last cell.
fn sheet(listed: &[&Person], naming: Naming) -> Vec<String> {
    let row = |Person { name, login, id, team, .. }: &Person| match naming {
        Naming::Moodle => format!("Participant {id},{name},100.00,"),
        Naming::MoodleTeam => format!("Participant {id},{name},{team},100.00,"),
        Naming::Canvas | Naming::CanvasGroup => format!("{name},{id},{login},A,"),
        Naming::IdWithZerosLost => format!("{name},{},{login},", id.trim_start_matches('0')),
        _ => format!("{name},{id},{login},"),
    };
    let header = match naming {
        Naming::Moodle => "Identifier,Full name,Maximum grade,Grade",
        Naming::MoodleTeam => "Identifier,Full name,Group,Maximum grade,Grade",
        Naming::Canvas | Naming::CanvasGroup => "Student,ID,SIS Login ID,Section,Sorting (5)",
        _ => "Name,Student ID,Login,Grade",
    };
    [header.to_owned()].into_iter().chain(listed.iter().map(|person| row(person))).collect()
}

/// Each file's grade is its place in `paths`, from 1.
fn filled(paths: &[String], sheet: &[String]) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    let (class, sheet_path) = (folder.path().join("class"), folder.path().join("sheet.csv"));
    for (path, grade) in paths.iter().map(|path| class.join(path)).zip(1..) {
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, grade.to_string()).unwrap();
    }
    fs::write(&sheet_path, sheet.join("\n")).unwrap();
    let (mut download, uploads) = Download::open(&class, &[], &|_| false).unwrap();
    let roster = Roster::read(&sheet_path, None).unwrap();
    let targets = Targets::find(&roster, &[], None, None).unwrap();
    let mut filling = Filling::new(&roster, &targets, Written::default(), false, 100.0);
    for (number, student) in Students::gather(&uploads, Some(&roster), &[]).all.iter().enumerate() {
        let Some(member) = student
            .member
            .as_ref()
            .filter(|_| !student.mismatch.as_ref().is_some_and(|(cause, _)| cause.doubts_an_absence()))
        else {
            continue;
        };
        let points = student.upload.map_or(0.0, |upload| {
            let place = folder.path().join(number.to_string());
            download.unpack(&uploads[upload], &place).unwrap();
            fs::read_to_string(place.join("f.c")).unwrap().parse().unwrap()
        });
        let total = Score { points, out_of: 100.0 };
        filling.write(member, &Mark { total, by_exercise: &[], feedback: &[], is_absence: student.upload.is_none() });
    }
    String::from_utf8(filling.bytes().unwrap()).unwrap().lines().map(str::to_owned).collect()
}

#[test]
fn no_grade_lands_in_another_students_row_and_no_other_cell_changes() {
    use Naming::*;
    let mut rng = ChaCha8Rng::seed_from_u64(20);
    let rounds = std::env::var("PROPTEST_CASES").map_or(100, |count| count.parse().unwrap());
    for naming in [Login, Repository, Id, IdWithZerosLost, Name, Moodle, MoodleTeam, Canvas, CanvasGroup] {
        let (mut due, mut given) = (0, 0);
        for _ in 0..rounds {
            let all = people(&mut rng, naming);
            let paths = all.iter().filter_map(|person| handed_in(person, &all, naming)).unique().collect_vec();
            let listed = all.iter().filter(|person| person.is_listed).collect_vec();
            if paths.len() < 4 || listed.is_empty() {
                continue;
            }
            let before = sheet(&listed, naming);
            let after = filled(&paths, &before);
            assert_eq!((after.len(), &after[0]), (before.len(), &before[0]));
            for (person, (old, new)) in listed.iter().zip(before.iter().zip(&after).skip(1)) {
                let own = handed_in(person, &all, naming)
                    .map(|path| paths.iter().position(|each| *each == path).unwrap() + 1);
                let right = HashSet::from([old.clone(), format!("{old}{}.00", own.unwrap_or(0))]);
                assert!(right.contains(new), "{naming:?}: {new} for {person:?}, among {paths:#?} and {after:#?}");
                due += usize::from(own.is_some());
                given += usize::from(own.is_some() && new != old);
            }
        }
        // Leaving every cell empty would be safe too.
        assert!(2 * given > due, "{naming:?}: only {given} of {due} got their grade");
        println!("{naming:?}: {given} of {due}");
    }
}
