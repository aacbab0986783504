//! Tries the bridges to a file's functions, where no direct call was always right.

use std::path::Path;

use itertools::Itertools;

use super::Search;
use crate::error::Result;
use crate::language::Entry;
use crate::language::outline::Function;
use crate::matching::attempt::Attempt;
use crate::matching::bridges::{self, Bridge};
use crate::matching::candidates::{Candidate, FileCandidates};
use crate::matching::score::Score;
use crate::matching::{names, trial};
use crate::submission::interface;

impl Search<'_> {
    pub(super) fn try_bridges(&mut self, file: &FileCandidates, folder: &Path, seed: u64) -> Result<()> {
        let main = &file.files.main;
        let own = self.found.attempts.iter().filter(|each| each.file.name == main.name && !each.is_named_naive());
        let sure = own.filter(|each| each.score.is_sure()).cloned().collect_vec();
        if interface::of(self.task).entry() == Entry::Program || sure.iter().any(|each| each.score.is_all_right) {
            return Ok(());
        }
        let is_about_it = names::is_mentioned(&self.task.exercise, main);
        let candidate_of = |name: &str| file.candidates.iter().find(|each| each.name == name);
        let may_be_it = |function: &Function| {
            candidate_of(&function.full_name()).is_some_and(|each| self.is_worth_a_bridge(each, is_about_it, &sure))
        };
        for (number, (bridge, bridged)) in bridges::of(self.task, main, may_be_it).into_iter().enumerate() {
            let is_excused = |target: &Candidate| bridge.is_own_call && !target.is_as_stated;
            if !candidate_of(&bridge.target)
                .is_some_and(|target| is_excused(target) || sure.is_empty() && !bridge.is_own_call)
            {
                continue;
            }
            let Some(mut over) = file.over(&bridge, bridged, self.task) else { continue };
            let place = folder.join(format!("bridge-{number}"));
            let Ok(mut tried) = trial::run(self.task, &over, &mut self.samples, &place, seed)? else { continue };
            let Some(score) = tried.scores.remove(0).filter(|score| is_trusted(&bridge, score, &sure)) else {
                continue;
            };
            self.found.attempts.retain(|attempt| attempt.file.name != main.name);
            self.sort(&over.candidates.remove(0), score, &over.files.main, &tried.failing_demo);
            let own = self.found.attempts.iter_mut().filter(|attempt| attempt.file.name == main.name);
            own.for_each(|attempt| attempt.bridge = Some(bridge.clone()));
            break;
        }
        Ok(())
    }

    /// A function that is mostly right is the student's attempt, and no other may take its place.
    fn is_worth_a_bridge(&self, each: &Candidate, is_about_it: bool, sure: &[Attempt]) -> bool {
        let is_alone = self.submission.is_single_file && (each.is_recursive || each.has_subscript || each.walks_a_tree);
        (each.affinity.is_named || is_about_it || is_alone)
            && each.affinity.points >= 0
            && !each.is_other_work
            && sure.iter().all(|attempt| attempt.name() == each.name || each.calls(&attempt.candidate))
    }
}

/// A wrong answer may be the bridge's own, unless it does only what the student's code does.
fn is_trusted(bridge: &Bridge, score: &Score, sure: &[Attempt]) -> bool {
    score.is_all_right || bridge.is_own_call && score.is_sure() && sure.is_empty()
}
