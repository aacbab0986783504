//! The record of which planned inputs were tried, and which were not and why.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use crate::exercise::family::Group;
use crate::exercise::reference::Reference;
use crate::inputs::{Case, ValidInputs};
use crate::judge::evidence::Coverage;
use crate::judge::exam::Exam;
use crate::judge::flaw::Flaw;
use crate::text::counted;

#[derive(Default)]
pub struct Tally {
    /// The first of each group.
    pub flaws: BTreeMap<Group, Flaw>,
    tried: BTreeMap<Group, usize>,
    families_tried: BTreeSet<usize>,
    largest_tried: u64,
    /// Groups that earn nothing, as the submission was too slow to be tried on all of their inputs.
    pub unfinished: BTreeSet<Group>,
    /// Inputs that the submission's types cannot hold.
    too_wide: BTreeMap<Group, usize>,
    /// Sentences on what keeps the check from being complete.
    pub gaps: Vec<String>,
    /// Sentences on what the plan itself leaves out.
    pub remarks: BTreeSet<String>,
}

impl Tally {
    pub fn note_tried(&mut self, case: &Case, size: u64) {
        *self.tried.entry(case.group).or_default() += 1;
        self.families_tried.extend(case.family);
        self.largest_tried = self.largest_tried.max(size);
    }

    pub fn note_too_wide(&mut self, case: &Case, size: u64) {
        if size == 0 {
            self.remarks.insert("The call cannot express an empty input.".into());
        } else {
            *self.too_wide.entry(case.group).or_default() += 1;
            self.families_tried.extend(case.family);
        }
    }

    /// A group that has no cases fails with any other, or it would be points for nothing.
    pub fn failed_groups(&self) -> Vec<Group> {
        let has_failed =
            |group: &Group| self.flaws.contains_key(group) || !self.tried.contains_key(group) && !self.flaws.is_empty();
        [Group::Tiny, Group::Random, Group::Adversarial].into_iter().filter(has_failed).collect()
    }

    pub fn untried_groups(&self) -> Vec<Group> {
        let never_given = self.too_wide.keys().filter(|group| !self.tried.contains_key(group));
        let failed = self.failed_groups();
        self.unfinished
            .iter()
            .chain(never_given)
            .copied()
            .filter(|group| !failed.contains(group))
            .sorted()
            .dedup()
            .collect()
    }

    pub fn coverage(mut self, exam: Exam, has_failed: bool) -> Coverage {
        let too_wide: usize = self.too_wide.values().sum();
        if too_wide > 0 {
            self.gaps.push(format!("Its number types cannot hold {}, or their answers.", counted(too_wide, "input")));
        }
        if has_failed {
            self.gaps.insert(0, "After a failure, other inputs of that kind are skipped.".into());
        } else if self.unfinished.is_empty() {
            self.account_for_families(exam);
            self.account_for_capacity(exam);
        }
        let (count, largest) = (counted(self.tried.values().sum(), "input"), self.largest_tried);
        let tried = match exam.exercise().data {
            Some(_) if exam.exercise().families.is_empty() => format!("Tried {count} that the exercise stores."),
            Some(_) => format!("Tried {count}, generated and stored."),
            None => format!("Tried {count}, up to n = {largest}."),
        };
        let text = [&tried].into_iter().chain(&self.gaps).chain(&self.remarks).join(" ");
        if self.gaps.is_empty() { Coverage::full(text) } else { Coverage::partial(text) }
    }

    fn account_for_families(&mut self, exam: Exam) {
        let (exercise, handout) = (exam.exercise(), &exam.task.handout);
        if matches!(exercise.reference, Reference::Recorded(_)) {
            self.remarks.insert("The kit has answers only to the inputs that it recorded.".into());
            return;
        }
        let is_narrowed = !handout.assumptions.is_empty() || handout.max_n.is_some() || !handout.ranges.is_empty();
        let unused = exercise.families.iter().enumerate().filter(|(at, _)| !self.families_tried.contains(at));
        for (_, family) in unused.filter(|_| !exercise.cases.all) {
            if family.generator.is_some() && !is_narrowed {
                self.gaps.push(format!("The generator of the family `{}` gave no input.", family.name));
            } else {
                self.remarks.insert(format!("The assignment allows no input of the family `{}`.", family.name));
            }
        }
    }

    fn account_for_capacity(&mut self, exam: Exam) {
        let handout = &exam.task.handout;
        let stated = ValidInputs::under(exam.exercise(), handout, exam.valid.width);
        if let Some((capacity, promised)) = exam.hosts.abilities().capacity.zip(stated.promised_size())
            && capacity < promised
        {
            self.gaps.push(format!("Its declaration has room for n = {capacity}, where inputs go up to {promised}."));
        }
    }
}
