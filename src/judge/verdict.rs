//! The verdict and the score, as pure functions of what the checks found.

use super::evidence::Evidence;
use super::result::{Graded, Part};
use crate::assignment::Task;
use crate::exercise::family::Group;
use crate::growth::Decision;
use crate::model::decimal::rounded;
use crate::model::verdict::Verdict;

/// All that a verdict may rest on.
#[derive(Clone)]
pub struct Seen {
    pub evidence: Evidence,
    /// For the banned call or the smallest failing input, if there is one.
    pub flaw: Option<Verdict>,
    pub breaks_a_requirement: bool,
    /// The groups of cases in which something failed.
    pub failed_groups: Vec<Group>,
    /// Those with a planned input that was not tried.
    pub untried_groups: Vec<Group>,
    /// Absent where nothing was measured.
    pub growth: Option<Decision>,
    pub space: Option<Decision>,
}

/// Gives the result its verdict, its score and its evidence.
pub fn decide(seen: Seen, task: &Task, graded: &mut Graded) {
    let measured = seen.growth.into_iter().chain(seen.space).map(Verdict::from);
    let is_covered = seen.evidence.checks().iter().all(|(_, coverage)| !coverage.falls_short());
    let at_best = if is_covered && seen.untried_groups.is_empty() { Verdict::Pass } else { Verdict::Inconclusive };
    let method = seen.breaks_a_requirement.then_some(Verdict::WrongMethod);
    graded.verdict = measured.chain(seen.flaw).chain(method).fold(at_best, Verdict::min);
    (graded.failed_groups, graded.untried_groups) = (seen.failed_groups, seen.untried_groups);
    graded.evidence = Some(seen.evidence);
    award(graded, task);
}

/// A group earns its weight only if all of its cases were tried and right, and growth only if all groups were.
/// A class's stored results come here again, so that new weights need no new run.
pub fn award(graded: &mut Graded, task: &Task) {
    let (weights, verdict) = (task.settings.weights, graded.verdict);
    let was_called = verdict >= Verdict::WrongMethod || !graded.failed_groups.is_empty();
    let is_lost = |group| graded.failed_groups.contains(&group) || graded.untried_groups.contains(&group);
    let group_share = |group| if was_called && verdict != Verdict::Forbidden && !is_lost(group) { 1.0 } else { 0.0 };
    let growth_share = match verdict {
        Verdict::Pass => 1.0,
        Verdict::Inconclusive if graded.untried_groups.is_empty() => weights.inconclusive,
        _ => 0.0,
    };
    let mut parts = vec![
        ("tiny", weights.tiny, group_share(Group::Tiny)),
        ("random", weights.random, group_share(Group::Random)),
        ("adversarial", weights.adversarial, group_share(Group::Adversarial)),
    ];
    if !task.exercise.answers_only || parts.iter().all(|(_, weight, _)| *weight == 0.0) {
        parts.push(("growth", weights.growth, growth_share));
    } else if !task.handout.requirements.is_empty() {
        parts.push(("method", weights.growth, growth_share));
    }
    let per_weight = task.points / parts.iter().map(|(_, weight, _)| weight).sum::<f64>();
    graded.max_score = task.points;
    graded.score = rounded(parts.iter().map(|(_, weight, share)| weight * share * per_weight).sum(), 4);
    let part = |(name, weight, share): (&str, f64, f64)| Part {
        name: name.to_owned(),
        score: rounded(weight * share * per_weight, 4),
        max_score: rounded(weight * per_weight, 4),
    };
    graded.parts = parts.into_iter().map(part).collect();
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exercise::catalogue;
    use crate::judge::evidence::Coverage;

    /// The verdict and the score of a flawless merge sort, after a change to what was seen.
    fn outcome(change: impl FnOnce(&mut Seen)) -> (Verdict, f64) {
        let task = Task::new(catalogue::find("merge-sort").unwrap(), &Default::default());
        let full = || Coverage::full("");
        let evidence = Evidence { answers: full(), bans: full(), growth: full(), ..Evidence::none(&task, "") };
        let (failed_groups, untried_groups, growth) = (Vec::new(), Vec::new(), Some(Decision::Within));
        let mut seen = Seen {
            evidence,
            flaw: None,
            breaks_a_requirement: false,
            failed_groups,
            untried_groups,
            growth,
            space: None,
        };
        change(&mut seen);
        let mut graded = Graded::new(&task);
        decide(seen, &task, &mut graded);
        (graded.verdict, graded.score)
    }

    #[test]
    fn a_pass_needs_every_asked_check_in_full() {
        assert_eq!(outcome(|_| {}), (Verdict::Pass, 10.0));
        for short in [Coverage::partial(""), Coverage::not_run("")] {
            assert_eq!(outcome(|seen| seen.evidence.answers = short.clone()).0, Verdict::Inconclusive);
            assert_eq!(outcome(|seen| seen.evidence.bans = short.clone()).0, Verdict::Inconclusive);
            assert_eq!(outcome(|seen| seen.evidence.growth = short.clone()).0, Verdict::Inconclusive);
            assert_eq!(outcome(|seen| seen.evidence.space = short.clone()).0, Verdict::Inconclusive);
        }
    }

    #[test]
    fn a_gap_in_one_check_does_not_hide_what_another_saw() {
        let unwatched = |seen: &mut Seen| seen.evidence.bans = Coverage::not_run("");
        let slow = outcome(|seen| {
            unwatched(seen);
            seen.space = Some(Decision::TooSlow);
        });
        let wrong = outcome(|seen| {
            unwatched(seen);
            (seen.flaw, seen.failed_groups) = (Some(Verdict::WrongAnswer), vec![Group::Random]);
        });
        assert_eq!([slow, wrong], [(Verdict::TooSlow, 6.0), (Verdict::WrongAnswer, 4.0)]);
    }

    #[test]
    fn an_untried_input_earns_nothing_for_its_group_or_for_growth() {
        assert_eq!(outcome(|seen| seen.untried_groups = vec![Group::Adversarial]), (Verdict::Inconclusive, 4.0));
    }

    #[test]
    fn a_wrong_method_earns_the_points_of_the_answers_and_ranks_between_a_flaw_and_slowness() {
        let with_wrong_method = |growth, flaw| {
            outcome(|seen| (seen.breaks_a_requirement, seen.growth, seen.flaw) = (true, Some(growth), flaw))
        };
        assert_eq!(with_wrong_method(Decision::Within, None), (Verdict::WrongMethod, 6.0));
        assert_eq!(with_wrong_method(Decision::TooSlow, None), (Verdict::WrongMethod, 6.0));
        assert_eq!(with_wrong_method(Decision::Within, Some(Verdict::Timeout)).0, Verdict::Timeout);
    }

    #[test]
    fn a_banned_call_earns_nothing() {
        assert_eq!(outcome(|seen| seen.flaw = Some(Verdict::Forbidden)), (Verdict::Forbidden, 0.0));
    }
}
