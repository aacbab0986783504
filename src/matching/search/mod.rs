//! Tries a submission's files in turn, and ranks the attempts.

mod bridged;
mod untried;

use std::cmp::Reverse;
use std::path::Path;

use itertools::Itertools;

use super::attempt::Attempt;
use super::candidates::{self, Candidate, FileCandidates};
use super::names::{self, PLACE_NAME};
use super::samples::Samples;
use super::score::Score;
use super::standing::{self, Setting, Standing};
use super::trial;
use crate::assignment::Task;
use crate::error::{Error, Result};
use crate::exercise::convention::Convention;
use crate::exercise::handout::Handout;
use crate::host::{Failure, Location};
use crate::language::packages::HOW_TO_ALLOW;
use crate::language::{Entry, SourceFile};
use crate::model::verdict::Verdict;
use crate::submission::{Rejection, Submission, interface};

/// Each is a build. The others are not tried, and the result says so.
const MOST_FILES: usize = 24;
/// A recursion that was handed in alone, and gives this many right answers, is not ruled out.
const FEWEST_RIGHT_TO_DOUBT: usize = 5;

/// Code that may be the solution, and that could not be tried.
pub enum Obstacle {
    /// Its file does not compile, or does not load.
    Broken(SourceFile, Box<Rejection>),
    /// Why, as a sentence.
    Uncallable(String),
}

#[derive(Default)]
pub struct Found {
    /// The likeliest first.
    pub attempts: Vec<Attempt>,
    /// The likeliest, with what its names say.
    pub obstacle: Option<(Obstacle, i32)>,
    /// Why nothing found may be wrong, where the reason is slight.
    pub doubt: Option<String>,
    /// For each function or file with the exercise's name that is no attempt, and yet may be the solution: the file,
    /// and a sentence that says why.
    pub ungraded: Vec<(String, String)>,
    /// The name of each function or program that was called.
    pub tried: Vec<String>,
}

impl Found {
    /// Whether a file with the exercise's name, other than the attempt's, does not compile or load.
    pub fn has_obstacle_beside(&self, attempt: &Attempt) -> bool {
        matches!(&self.obstacle, Some((Obstacle::Broken(file, _), points)) if *points >= PLACE_NAME && file.name != attempt.file.name)
    }
}

/// How a sentence starts that casts doubt because of a function.
pub fn may_be_it(function: &str, file: &str) -> String {
    format!("`{function}` in {file} may be it")
}

pub fn find(submission: &Submission, task: &Task, folder: &Path, seed: u64) -> Result<Found> {
    let (found, unseen, broken, fault) = Default::default();
    let mut search = Search { submission, task, samples: Samples::new(seed), found, unseen, broken, fault };
    let all = candidates::of(submission, task)?;
    let is_worth_building = |file: &&FileCandidates| {
        file.candidates.iter().any(|each| !each.ways.is_empty() || each.affinity.is_named)
            || file.affinity.is_named
            || all.len() == 1
    };
    let mut built = 0;
    for file in all.iter().filter(is_worth_building) {
        // After a flawed attempt, only the files whose names speak against them are left out.
        let worst = if file.best_points() >= 0 { Standing::Right } else { Standing::NearlyRight };
        let real = search.found.attempts.iter().filter(|attempt| attempt.standing <= worst && !attempt.is_side_work());
        let is_outranked = real.map(Attempt::points).max() > Some(file.best_points()) && !file.has_contender();
        // In a folder of starters, each exercise would otherwise build all the others' files.
        if is_outranked && file.affinity.points > 0 && !file.files.main.is_aside() {
            let name = &file.files.main.name;
            let why = format!("{name} has the exercise's name too, and was not tried.");
            search.found.ungraded.push((name.clone(), why));
        }
        if is_outranked || file.is_other_work() && search.found.attempts.iter().any(Attempt::is_as_stated) {
            continue;
        } else if built == MOST_FILES {
            search
                .obstruct(Obstacle::Uncallable(format!("Only the likeliest {MOST_FILES} files were tried.")), i32::MIN);
            break;
        }
        built += 1;
        let place =
            tempfile::tempdir_in(folder).map_err(|cause| Error::Grader(format!("cannot make a folder: {cause}")))?;
        search.try_file(file, all.len() == 1, place.path(), seed)?;
    }
    let is_found =
        search.found.attempts.iter().any(|attempt| attempt.standing == Standing::Right || attempt.is_named());
    if let Some(fault) = search.fault.take().filter(|_| !is_found) {
        return Err(fault);
    }
    search.note_the_untried(&all);
    Ok(search.finish())
}

struct Search<'a> {
    submission: &'a Submission,
    task: &'a Task,
    samples: Samples,
    found: Found,
    /// The functions that gave no answer at all, or that no host could call, so that nothing is known of what they do.
    unseen: Vec<String>,
    /// The files with the exercise's name that do not compile or load.
    broken: Vec<String>,
    /// Why this machine could not try a file that has no name for the exercise.
    fault: Option<Error>,
}

impl Search<'_> {
    fn obstruct(&mut self, obstacle: Obstacle, points: i32) {
        if self.found.obstacle.as_ref().is_none_or(|(_, known)| points > *known) {
            self.found.obstacle = Some((obstacle, points));
        }
    }

    fn try_file(&mut self, file: &FileCandidates, is_alone: bool, folder: &Path, seed: u64) -> Result<()> {
        let main = &file.files.main;
        let is_named = file.affinity.is_named || file.candidates.iter().any(|each| each.affinity.is_named);
        let first = trial::run(self.task, file, &mut self.samples, folder, seed);
        // A function that needs a missing library is left out only if it is no candidate.
        let needs_a_library = matches!(&first, Ok(Err(rejection)) if rejection.summary.contains(HOW_TO_ALLOW));
        if let Some(named) = file.with_only_the_named(&self.task.exercise).filter(|_| needs_a_library) {
            return self.try_file(&named, is_alone, &folder.join("named"), seed);
        }
        let has_a_call = file.candidates.iter().any(|each| !(each.ways.is_empty() && each.fallback_ways.is_empty()));
        let mut tried = match first {
            Ok(Ok(tried)) => tried,
            // A script with no function to call fails for want of its input, which says nothing against it.
            Ok(Err(rejection)) if rejection.is_misfit || !has_a_call && rejection.verdict != Verdict::CompileError => {
                trial::Tried { scores: vec![None; file.candidates.len()], ..Default::default() }
            }
            Ok(Err(rejection)) if is_named || is_alone => {
                let points = file.candidates.iter().map(|each| each.affinity.points).max();
                self.broken.push(main.name.clone());
                self.obstruct(Obstacle::Broken(main.clone(), rejection), points.unwrap_or(file.affinity.points));
                return Ok(());
            }
            Ok(Err(_)) if file.affinity.is_anothers => return Ok(()),
            Ok(Err(_)) => {
                let why = format!("{} may hold it, and does not compile or load.", main.name);
                self.obstruct(Obstacle::Uncallable(why), file.best_points() - 1);
                return Ok(());
            }
            // A file for something else may need what this machine lacks.
            Err(_) if file.affinity.is_anothers && !is_named && !is_alone => return Ok(()),
            Err(error) if !is_named && !is_alone => {
                self.fault.get_or_insert(error);
                return Ok(());
            }
            Err(error) => return Err(error),
        };
        let best = |tried: &trial::Tried| tried.scores.iter().flatten().map(|score| score.share).fold(0.0, f64::max);
        if best(&tried) < 1.0
            && main.outline().words.contains("numpy")
            && interface::of(self.task).entry() == Entry::Function
        {
            let conventions = [&self.task.handout.conventions[..], &[Convention::Numpy]].concat();
            let on_arrays = Task { handout: Handout { conventions, ..self.task.handout.clone() }, ..self.task.clone() };
            let again = trial::run(&on_arrays, file, &mut self.samples, folder, seed).ok().and_then(Result::ok);
            tried = again.filter(|again| best(again) > best(&tried)).unwrap_or(tried);
        }
        if tried.is_cut_short && !file.is_other_work() {
            self.obstruct(
                Obstacle::Uncallable(format!("{} has too many functions to try them all.", main.name)),
                i32::MIN,
            );
        }
        for (candidate, score) in file.candidates.iter().zip(tried.scores) {
            let Some(score) = score else {
                self.unseen.extend(candidate.has_fitting_types.then(|| candidate.name.clone()));
                continue;
            };
            let mut candidate = candidate.clone();
            // An entry point that is right has earned the name of any helper.
            let helpers = file
                .candidates
                .iter()
                .filter(|helper| score.is_all_right && candidate.stands_for(helper, score.cost_of_form));
            let named = helpers
                .map(|helper| helper.affinity)
                .filter(|own| own.is_named && candidate.affinity.points >= -PLACE_NAME);
            candidate.affinity = named.chain([candidate.affinity]).max_by_key(|own| own.points).unwrap_or_default();
            self.sort(&candidate, score, main, &tried.failing_demo);
        }
        self.drop_mere_steps(file);
        self.note_uncalled_entries(file);
        self.try_bridges(file, folder, seed)
    }

    fn setting(&self, file: &SourceFile) -> Setting {
        let is_program = interface::of(self.task).entry() == Entry::Program;
        Setting { is_program, is_alone: self.submission.is_single_file, has_main: file.outline().is_program }
    }

    /// Files a candidate as an attempt, as a doubt, or as merely tried.
    fn sort(&mut self, candidate: &Candidate, score: Score, file: &SourceFile, failing_demo: &[(Location, Failure)]) {
        let (affinity, is_program) = (candidate.affinity, interface::of(self.task).entry() == Entry::Program);
        self.found.tried.push(candidate.name.clone());
        self.unseen.extend(score.has_only_crashed.then(|| candidate.name.clone()));
        let setting = self.setting(file);
        let Some(standing) = standing::of(candidate, &score, setting) else {
            if score.has_only_crashed && is_program && !affinity.is_anothers {
                let why = format!("{} failed on every input, and may read another format.", file.name);
                self.found.doubt.get_or_insert(why);
            }
            if setting.is_alone && candidate.is_recursive && !score.is_guess && score.right >= FEWEST_RIGHT_TO_DOUBT {
                let why = may_be_it(&candidate.name, &file.name) + ", but too few of its answers were right to tell.";
                self.obstruct(Obstacle::Uncallable(why), i32::MIN);
            }
            return;
        };
        if affinity.is_anothers && !self.submission.is_single_file && names::has_other_methods(&self.task.exercise) {
            let why = format!(
                "`{}` in {} gives such answers, but its name says that it is other work.",
                candidate.name, file.name
            );
            self.found.doubt.get_or_insert(why);
        } else {
            let (file, candidate, failing_demo) = (file.clone(), candidate.clone(), failing_demo.to_vec());
            let (uncalled_entry, bridge) = (None, None);
            self.found.attempts.push(Attempt {
                file,
                standing,
                score,
                uncalled_entry,
                bridge,
                candidate,
                failing_demo,
            });
        }
    }

    /// An entry point may pad, shuffle or sort the input before its helper gets it.
    fn note_uncalled_entries(&mut self, file: &FileCandidates) {
        let Found { attempts, tried, .. } = &mut self.found;
        let is_uncalled =
            |each: &&Candidate| each.affinity.is_named_itself && each.prepares_data && !tried.contains(&each.name);
        for attempt in attempts.iter_mut().filter(|attempt| attempt.file.name == file.files.main.name) {
            let entry = file.candidates.iter().filter(is_uncalled).find(|entry| entry.is_entry_to(&attempt.candidate));
            attempt.uncalled_entry = entry.map(|entry| entry.name.clone());
        }
    }

    /// A step such as `partition` is often partly right by itself. It has no bug for that, and is not what was meant.
    fn drop_mere_steps(&mut self, file: &FileCandidates) {
        let is_step = |attempt: &Attempt| {
            let serves = |caller: &Candidate| {
                let is_named = caller.affinity.is_named_itself || caller.affinity.is_anothers && attempt.points() <= 0;
                caller.is_recursive && is_named && caller.calls(&attempt.candidate)
            };
            attempt.file.name == file.files.main.name
                && attempt.standing != Standing::Right
                && !(attempt.is_recursive() || attempt.is_named())
                && file.candidates.iter().any(serves)
        };
        self.found.attempts.retain(|attempt| !is_step(attempt));
    }

    fn finish(mut self) -> Found {
        let all = std::mem::take(&mut self.found.attempts);
        let is_hidden = |attempt: &Attempt| {
            all.iter().any(|other| other.hides(attempt) || other.does_more_than(attempt) || attempt.yields_to(other))
        };
        for aside in
            all.iter().filter(|each| each.standing == Standing::Right && all.iter().any(|other| each.yields_to(other)))
        {
            let why = may_be_it(aside.name(), &aside.file.name)
                + ". Its answers were right, but it seems to be for another task.";
            self.found.ungraded.push((aside.file.name.clone(), why));
        }
        let entries = all.iter().filter(|attempt| !is_hidden(attempt)).cloned();
        for helper in all.iter().filter(|helper| helper.standing == Standing::Right && helper.is_contender()) {
            if let Some(entry) = all.iter().find(|entry| entry.standing != Standing::Right && entry.hides(helper)) {
                let (start, entry) = (may_be_it(helper.name(), &helper.file.name), entry.name());
                let why = format!("{start}. Its answers were right, but `{entry}` calls it and was preferred.");
                self.found.ungraded.push((helper.file.name.clone(), why));
            }
        }
        let order = |attempt: &Attempt| {
            (
                attempt.standing,
                Reverse(attempt.points()),
                !attempt.is_named_improved(),
                !attempt.is_recursive(),
                attempt.standing == Standing::Right && !names::is_plain(&self.task.exercise, attempt.name()),
                Reverse((attempt.score.share * 10.0) as u32),
                attempt.score.cost,
            )
        };
        Found { attempts: entries.sorted_by_key(order).collect(), ..self.found }
    }
}
