//! Tries the bridges to a file's functions, where no direct call was always right.

use std::path::Path;

use itertools::Itertools;

use super::{FEWEST_RIGHT_TO_DOUBT, Obstacle, Search, may_be_it};
use crate::error::Result;
use crate::host::{Failure, Location};
use crate::language::Entry;
use crate::language::outline::Function;
use crate::matching::attempt::Attempt;
use crate::matching::bridges::{self, Bridge, Trust};
use crate::matching::candidates::{Candidate, FileCandidates};
use crate::matching::score::Score;
use crate::matching::{names, standing, trial};
use crate::submission::interface;

/// What came of the trial of one bridge.
struct Crossing {
    bridge: Bridge,
    /// Its only candidate is the bridge's target.
    file: FileCandidates,
    score: Score,
    failing_demo: Vec<(Location, Failure)>,
}

impl Search<'_> {
    pub(super) fn try_bridges(&mut self, file: &FileCandidates, folder: &Path, seed: u64) -> Result<()> {
        if interface::of(self.task).entry() == Entry::Program {
            return Ok(());
        }
        let main = &file.files.main;
        let own = self.found.attempts.iter().filter(|each| each.file.name == main.name && !each.is_named_naive());
        let sure = own.filter(|each| each.score.is_sure()).cloned().collect_vec();
        let is_about_it = names::is_mentioned(&self.task.exercise, main);
        let targets =
            file.candidates.iter().filter(|each| self.is_worth_a_bridge(each, is_about_it, &sure)).collect_vec();
        let is_target = |function: &Function| targets.iter().any(|each| each.name == function.full_name());
        let all = if targets.is_empty() { Vec::new() } else { bridges::of(self.task, main, is_target) };
        let mut best: Option<Crossing> = None;
        for (number, (bridge, bridged)) in all.into_iter().enumerate() {
            let Some(over) = file.over(&bridge, bridged, self.task) else { continue };
            let place = folder.join(format!("bridge-{number}"));
            let Ok(mut tried) = trial::run(self.task, &over, &mut self.samples, &place, seed)? else { continue };
            let Some(score) = tried.scores.remove(0) else { continue };
            let crossing = Crossing { bridge, file: over, score, failing_demo: tried.failing_demo };
            if !self.is_trusted(&crossing, &sure) {
                self.doubt(&crossing);
            } else if crossing.score.is_all_right {
                best = Some(crossing);
                break;
            } else if best.as_ref().is_none_or(|known| crossing.score.share > known.score.share) {
                best = Some(crossing);
            }
        }
        best.into_iter().for_each(|crossing| self.adopt(crossing));
        Ok(())
    }

    /// A function that is mostly right is the student's attempt. A bridge may improve the call to it, or reach its
    /// entry point, or a function with a likelier name.
    fn is_worth_a_bridge(&self, each: &Candidate, is_about_it: bool, sure: &[Attempt]) -> bool {
        let is_alone = self.submission.is_single_file && (each.is_recursive || each.has_subscript || each.walks_a_tree);
        let leaves_room = |attempt: &Attempt| match attempt.name() == each.name || each.calls(&attempt.candidate) {
            true => !attempt.score.is_all_right,
            false => {
                each.affinity.is_named_itself
                    && attempt.points() < each.affinity.points
                    && !attempt.candidate.calls(each)
            }
        };
        (each.affinity.is_named || is_about_it || is_alone)
            && each.affinity.points >= 0
            && !each.is_other_work
            && sure.iter().all(leaves_room)
    }

    /// Whether its answers can be held to be the student's own.
    fn is_trusted(&self, Crossing { bridge, file, score, .. }: &Crossing, sure: &[Attempt]) -> bool {
        let target = &file.candidates[0];
        let is_known = sure.iter().any(|attempt| attempt.name() == target.name || target.calls(&attempt.candidate));
        match bridge.trust {
            // The statement's own function must work by itself.
            Trust::AsItsOwnCall if target.is_as_stated => false,
            Trust::AsItsOwnCall if score.is_all_right => true,
            _ if is_known => false,
            Trust::AsItsOwnCall => standing::of(target, score, self.setting(&file.files.main)).is_some(),
            Trust::IfMostlyRight => score.is_sure(),
            Trust::IfAlwaysRight => score.is_all_right,
        }
    }

    fn doubt(&mut self, Crossing { bridge, file, score, .. }: &Crossing) {
        if self.submission.is_single_file && score.right >= FEWEST_RIGHT_TO_DOUBT && score.share > 0.0 {
            let why =
                may_be_it(&bridge.target, &file.files.main.name) + ", but too few of its answers were right to tell.";
            self.obstruct(Obstacle::Uncallable(why), i32::MIN);
        }
    }

    /// It takes the place of what direct calls showed of the same function, and of its helpers.
    fn adopt(&mut self, Crossing { bridge, file, score, failing_demo }: Crossing) {
        let (target, main) = (&file.candidates[0], &file.files.main);
        let is_replaced = |each: &Attempt| {
            each.file.name == main.name && (each.name() == target.name || target.calls(&each.candidate))
        };
        self.found.attempts.retain(|attempt| !is_replaced(attempt));
        self.sort(target, score, main, &failing_demo);
        self.found
            .attempts
            .iter_mut()
            .filter(|attempt| is_replaced(attempt))
            .for_each(|own| own.bridge = Some(bridge.clone()));
    }
}
