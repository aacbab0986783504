//! A class's flags, gathered by what would cure them.

use std::collections::BTreeMap;

use itertools::Itertools;
use serde::Serialize;

use super::review::Item;
use crate::class::flag::{Cause, Flag, FlagKind, Stake};
use crate::class::grade::Grade;
use crate::text::counted;

#[derive(Serialize)]
pub struct Shared {
    pub kind: FlagKind,
    /// Such as "41 students named the function differently".
    pub title: String,
    pub cure: String,
    /// The points that the cure, or a look, could change.
    pub points: f64,
    /// Their rows in the class's table.
    pub students: Vec<usize>,
    pub items: Vec<Item>,
}

#[derive(Default)]
pub struct Causes(BTreeMap<(Cause, String), (f64, Vec<Item>)>);

impl Causes {
    pub fn add(&mut self, grade: &Grade, row: usize) {
        for flag in &grade.flags {
            let exercise = grade.exercises.iter().position(|mark| Some(&mark.exercise) == flag.exercise.as_ref());
            let (points, items) = self.0.entry((flag.cause, flag.cure.clone())).or_default();
            match items.last_mut().filter(|last| (last.row, last.exercise) == (row, exercise)) {
                Some(last) => last.message = format!("{} {}", last.message, flag.message),
                None => {
                    *points += stake(flag, grade, exercise);
                    items.push(Item { row, exercise, message: flag.message.clone() });
                }
            }
        }
    }

    /// The most points first.
    pub fn ranked(&self) -> Vec<Shared> {
        let shared = |((cause, cure), (points, items)): (&(Cause, String), &(f64, Vec<Item>))| {
            let students = items.iter().map(|item| item.row).dedup().collect_vec();
            let title = format!("{} {}", counted(students.len(), "student"), cause.words().0);
            Shared { kind: cause.kind(), title, cure: cure.clone(), points: *points, students, items: items.clone() }
        };
        self.0.iter().map(shared).sorted_by(|first, second| second.points.total_cmp(&first.points)).collect()
    }
}

fn stake(flag: &Flag, grade: &Grade, exercise: Option<usize>) -> f64 {
    let mark = exercise.map(|number| &grade.exercises[number]);
    let (score, most) = mark.map_or((grade.total, grade.max_total), |mark| (mark.score, mark.max_score));
    match (flag.cause.stake(), score.unwrap_or(0.0)) {
        (Stake::Lost, score) => (most - score).max(0.0),
        (Stake::Given, score) => score,
        (Stake::All, _) => most,
        (Stake::None, _) => 0.0,
    }
}
