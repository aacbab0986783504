//! Runs the probed build, which shows a submission's calls and its comparisons of keys. It is a build and a process of
//! its own, so no counted run is disturbed.

use itertools::Itertools;
use rand::seq::SliceRandom;

use super::exam::Exam;
use crate::error::Result;
use crate::host::probe::Record;
use crate::host::{CallMode, Outcome, Probed};
use crate::method::{CallTree, Comparisons};
use crate::model::value::{Input, Value};

/// In steps, which are calls and turns of loops. It is enough for Strassen's method at n = 256 with a cut-off of 64.
pub const MOST_STEPS: u64 = 20_000_000;
/// At this size a merge and a partition are both plain to see, past a cut-off of 64.
pub const KEYS_TRACED: u64 = 256;

pub struct Probe<'a> {
    exam: Exam<'a>,
    pub build: Probed<'a>,
}

pub struct KeyTrace {
    pub comparisons: Comparisons,
    /// With repeats.
    pub count: u64,
    pub has_threads: bool,
}

/// An order of the keys that McIlroy's adversary made up as they were compared ("A Killer Adversary for Quicksort",
/// 1999). Keys start above all decided ones, and the likely pivot is decided first, so it is nearly the least.
pub struct Attack {
    pub ranks: Vec<usize>,
    pub comparisons: u64,
}

impl<'a> Probe<'a> {
    /// Or else why it cannot be, to complete "because ...".
    pub fn start(exam: Exam<'a>, purpose: &str) -> Result<Result<Probe<'a>, String>> {
        Ok(exam.hosts.probed(purpose, MOST_STEPS)?.map(|build| Probe { exam, build }))
    }

    /// `None` if the call fails. The other checks judge that, on the student's own build.
    fn run(&mut self, input: &Input, mode: CallMode) -> Result<Option<Record>> {
        Ok(match self.build.host.call(input, mode)?.outcome {
            Outcome::Returned(returned) => Record::read(&returned.values, &self.build.marks),
            _ => None,
        })
    }

    pub fn calls(&mut self, input: &Input) -> Result<Option<CallTree>> {
        let size = self.exam.size(input);
        Ok(self.run(input, CallMode::Trace)?.map(|record| CallTree { size, calls: record.calls }))
    }

    pub fn has_room_for(&self, size: u64) -> bool {
        size as i64 <= self.build.keys.end - self.build.keys.start && self.exam.valid.admits_size(size)
    }

    /// Keys in this order. A selection is asked for the rank that lies this far from the least to the greatest.
    pub fn input(&self, ranks: &[usize], rank_asked: f64) -> Input {
        let mut input = vec![Value::Ints(ranks.iter().map(|&rank| self.build.keys.start + rank as i64).collect())];
        for argument in &self.exam.exercise().arguments[1..] {
            let (min, max) = self.exam.valid.range(argument, &input);
            input.push(Value::Int((min as f64 + (max as f64 - min as f64) * rank_asked) as i64));
        }
        input
    }

    pub fn shuffled(&self, size: u64, purpose: &str) -> Vec<usize> {
        let mut ranks = (0..size as usize).collect_vec();
        ranks.shuffle(&mut self.exam.stream(purpose));
        ranks
    }

    pub fn comparisons(&mut self, ranks: &[usize], rank_asked: f64) -> Result<Option<KeyTrace>> {
        let (size, input) = (ranks.len() as u64, self.input(ranks, rank_asked));
        if !self.has_room_for(size) || !self.exam.valid.admits(&input) {
            return Ok(None);
        }
        Ok(self.run(&input, CallMode::Trace)?.map(|record| KeyTrace {
            comparisons: Comparisons::new(ranks, &record.pairs()),
            count: record.comparisons,
            has_threads: CallTree { size, calls: record.calls }.has_threads(),
        }))
    }

    /// A selection is asked for the greatest key, which a low pivot does least to find.
    pub fn attack(&mut self, size: u64) -> Result<Option<Attack>> {
        let names = self.shuffled(size, "names of keys");
        let record = self.has_room_for(size).then(|| self.run(&self.input(&names, 1.0), CallMode::Adversary));
        Ok(record.transpose()?.flatten().map(|record| {
            let decided_first = record.keys.into_iter().filter(|&key| key < names.len()).chain(0..names.len());
            let mut rank_of = vec![0; names.len()];
            decided_first.unique().enumerate().for_each(|(rank, key)| rank_of[key] = rank);
            Attack { ranks: names.iter().map(|&key| rank_of[key]).collect(), comparisons: record.comparisons }
        }))
    }
}
