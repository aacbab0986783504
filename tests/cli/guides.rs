//! Follows each guide: writes the files that it shows, and runs its commands.
//!
//! In a `console` block, each line under a command must be part of what the command prints.

use std::fs;
use std::io::Write;

use crate::support::*;

fn follow(page: &str) {
    let text = fs::read_to_string(repository("docs").join(page)).unwrap();
    let (folder, mut place, mut commands) = (Folder::new(), ".".to_owned(), 0);
    for block in text.split("\n```").skip(1).step_by(2) {
        let (label, body) = block.split_once('\n').unwrap();
        if let Some((action, name)) = label.split_once('=') {
            let path = folder.path(&place).join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            let is_added = action.ends_with("append");
            let file = fs::File::options().create(true).write(true).append(is_added).truncate(!is_added).open(path);
            writeln!(file.unwrap(), "{body}").unwrap();
        }
        for step in format!("\n{body}").split("\n$ ").skip(1).filter(|_| label == "console") {
            let mut lines = step.lines();
            let command = lines.next().unwrap();
            let run = folder.try_shell(&format!("cd {place} && {command}"));
            let may_fail = command.starts_with("ograde check") && lines.clone().next().is_some();
            assert!(run.status <= i32::from(may_fail), "{command}: {}{}", run.output, run.errors);
            lines.for_each(|line| assert_has(&run.output, line));
            place = command.strip_prefix("cd ").map_or(place, str::to_owned);
            commands += 1;
        }
    }
    assert!(commands >= 4, "{page} has {commands} commands");
}

#[test]
fn the_students_guide_works() {
    follow("students.md");
}

#[test]
fn the_instructors_guide_works() {
    follow("instructors.md");
}

#[test]
fn the_ci_guide_works() {
    follow("ci.md");
}

#[test]
fn the_guide_to_platforms_works() {
    follow("platforms.md");
}

#[test]
fn the_tutorial_works() {
    follow("own-exercise.md");
}

#[test]
fn the_page_on_whole_programs_works() {
    follow("programs.md");
}

#[test]
fn completions_and_man_pages_name_every_command() {
    let folder = Folder::new();
    let completed = folder.shell("source <(ograde completions bash); COMP_WORDS=(ograde ex); COMP_CWORD=1; _ograde ograde ex ograde; echo $COMPREPLY");
    assert_eq!(completed, "export\n");
    assert_has(folder.shell("ograde man"), ".TH ograde 1");
    folder.shell("ograde man --out man");
    assert_has(folder.read("man/ograde-grade.1"), "roster");
}

#[test]
fn the_package_has_every_file_that_the_build_reads() {
    let listed =
        Folder::new().shell(&format!("cd {:?} && cargo package --list --allow-dirty --offline", repository("")));
    let files =
        ["src", "reference", "exercises"].into_iter().flat_map(|folder| walkdir::WalkDir::new(repository(folder)));
    for file in files.flatten().filter(|entry| entry.file_type().is_file()) {
        let name = file.path().strip_prefix(repository("")).unwrap().to_str().unwrap();
        let is_needed = !name.contains("/submissions/") && !name.contains("__pycache__");
        assert_eq!(listed.lines().any(|line| line == name), is_needed, "{name}");
    }
}
