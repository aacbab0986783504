//! One part of a class, for machines that grade apart and pool their stores afterwards.

use std::fmt;
use std::str::FromStr;

use super::batch;
use super::plan::Work;
use super::store::Store;
use super::students::Students;
use crate::error::Result;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Shard {
    /// From 1.
    number: usize,
    count: usize,
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Shard, Self::Err> {
        match text.split_once('/').map(|(number, count)| (number.trim().parse(), count.trim().parse())) {
            Some((Ok(number), Ok(count))) if (1..=count).contains(&number) => Ok(Shard { number, count }),
            _ => Err("it looks like 2/8, and the first number is from 1 to the second"),
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}/{}", self.number, self.count)
    }
}

impl Shard {
    pub const WHOLE: Shard = Shard { number: 1, count: 1 };

    /// Uploads are dealt out in turn, so a team stays together.
    fn holding(self, place: usize) -> Shard {
        Shard { number: place % self.count + 1, ..self }
    }

    pub fn uploads(self, all: usize) -> impl Iterator<Item = usize> {
        (0..all).filter(move |&upload| self.holding(upload) == self)
    }

    /// The students to write out: its own, and those of the other shards that were graded into this store.
    pub fn students(self, students: &Students, works: &[Work], store: &Store) -> Result<Vec<usize>> {
        let mark = |shard: Shard| store.own("shards").join(format!("{}-of-{}", shard.number, shard.count));
        if self != Shard::WHOLE {
            store.write(&mark(self), b"")?;
        }
        let is_listed = |&number: &usize| {
            let upload = students.all[number].upload;
            let shard = self.holding(upload.unwrap_or(number));
            shard == self
                || mark(shard).exists()
                    && batch::checks(works, upload.into_iter()).iter().all(|check| store.has(&check.key))
        };
        Ok((0..students.all.len()).filter(is_listed).collect())
    }
}
