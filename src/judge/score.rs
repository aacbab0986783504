//! Partial credit.

use super::result::{Graded, Part};
use crate::assignment::Task;
use crate::exercise::family::Group;
use crate::model::decimal::rounded;
use crate::model::verdict::Verdict;

/// A group earns its weight only if all of its cases pass, and growth only if all groups do.
pub fn award(graded: &mut Graded, task: &Task) {
    let (weights, failed_groups) = (task.settings.weights, &graded.failed_groups);
    let was_examined = graded.verdict.is_success() || graded.verdict == Verdict::TooSlow || !failed_groups.is_empty();
    let earns_any = was_examined && graded.verdict != Verdict::Forbidden;
    let group_share = |group| f64::from(u8::from(earns_any && !failed_groups.contains(&group)));
    let growth_share = match graded.verdict {
        Verdict::Pass => 1.0,
        Verdict::Inconclusive => weights.inconclusive,
        _ => 0.0,
    };
    let parts = [
        ("tiny", weights.tiny, group_share(Group::Tiny)),
        ("random", weights.random, group_share(Group::Random)),
        ("adversarial", weights.adversarial, group_share(Group::Adversarial)),
        ("growth", weights.growth, growth_share),
    ];
    let parts = &parts
        [..if task.exercise.answers_only && weights.tiny + weights.random + weights.adversarial > 0.0 { 3 } else { 4 }];
    let per_weight = task.points / parts.iter().map(|(_, weight, _)| weight).sum::<f64>();
    graded.max_score = task.points;
    graded.score = rounded(parts.iter().map(|(_, weight, share)| weight * share * per_weight).sum(), 4);
    let part = |(name, weight, share): (&str, f64, f64)| Part {
        name: name.to_owned(),
        score: rounded(weight * share * per_weight, 4),
        max_score: rounded(weight * per_weight, 4),
    };
    graded.parts = parts.iter().copied().map(part).collect();
}
