//! Tells a merge from a partition from anything else, by the comparisons made on distinct keys in random order.
//!
//! A partition compares one key with a whole range, and finds keys on both sides of it. A merge compares the heads of
//! two sorted runs: the one that stays meets the next of the other run, and the two keep changing places.

use std::collections::{BTreeSet, HashMap, HashSet};

use itertools::Itertools;

/// A shorter pass may be chance. A binary search among 2,000 keys makes 11 comparisons.
const SHORTEST_PASS: usize = 16;
/// A dual-pivot partition compares with another key in between.
const GAP_IN_A_PASS: usize = 4;
/// A pivot has at least this many keys on each side. An insertion has one on one side.
const FEWEST_ON_A_SIDE: usize = 3;
/// In a merge of random runs the head changes at every second step. Insertions give far fewer changes.
const STEPS_PER_CHANGE: usize = 5;
/// So many steps at either end of a merge may belong to something else.
const LOOSE_END: usize = 4;
/// A merge compares its runs once for each key. In a heap it is seldom under 1.05.
const MEETINGS_PER_KEY: f64 = 1.02;
/// A merge ends when one run does, which leaves a few keys out of it.
const INSIDE_FOR_EACH_OUTSIDE: usize = 5;
/// A sort that does it this often for each key does it on more levels than the top one.
const PASSES_OF_A_SORT: f64 = 1.5;
/// The share of the keys that the first pivot meets. One of two pivots meets at least half.
const SHARE_OF_THE_TOP_PASS: f64 = 0.3;
/// For merges of more than two runs: the input is cut into at most this many runs, and at least the second.
const MOST_RUNS: usize = 20;
const FEWEST_RUNS: usize = 4;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Pattern {
    Merges,
    Partitions,
    /// It merges or partitions only at the top, so a cut-off may hide the rest.
    OnlyOnce,
    Neither,
    /// No algorithm that compares could do with so few.
    TooFew,
}

pub struct Comparisons {
    /// The rank of the key at each position of the input.
    ranks: Vec<usize>,
    /// The lower and the higher rank of each, in order, without repeats.
    pairs: Vec<(usize, usize)>,
    /// For each key, the times at which it was compared.
    times: Vec<Vec<usize>>,
}

/// One key, compared with many in a row.
#[derive(Debug, Clone, Copy)]
pub struct Pass {
    pub pivot: usize,
    pub length: usize,
    start: usize,
    is_two_sided: bool,
}

impl Comparisons {
    pub fn new(ranks: &[usize], compared: &[(usize, usize)]) -> Comparisons {
        let ordered = compared.iter().map(|&(left, right)| (left.min(right), left.max(right)));
        let pairs = ordered.filter(|&(low, high)| low < high && high < ranks.len()).unique().collect_vec();
        let mut times = vec![Vec::new(); ranks.len()];
        for (time, &(low, high)) in pairs.iter().enumerate() {
            times[low].push(time);
            times[high].push(time);
        }
        Comparisons { ranks: ranks.to_vec(), pairs, times }
    }

    /// `sorts` is false for a selection, which partitions less than twice the keys.
    pub fn pattern(&self, sorts: bool) -> Pattern {
        let keys = self.ranks.len() as f64;
        if (self.pairs.len() as f64) < if sorts { 2.0 * keys } else { keys / 2.0 } {
            return Pattern::TooFew;
        }
        let passes =
            self.passes().into_iter().filter(|pass| pass.is_two_sided).map(|pass| pass.length as f64).collect_vec();
        let merges = self.merges(false).into_iter().chain(self.merges(true)).map(|length| length as f64).collect_vec();
        let is_at_the_top = |lengths: &[f64]| lengths.iter().any(|&length| length >= SHARE_OF_THE_TOP_PASS * keys);
        let is_repeated = |lengths: &[f64]| lengths.iter().sum::<f64>() >= PASSES_OF_A_SORT * keys;
        match (is_at_the_top(&merges), is_at_the_top(&passes)) {
            (_, false) if is_repeated(&merges) || self.has_sorted_runs() => Pattern::Merges,
            (false, true) if is_repeated(&passes) || !sorts => Pattern::Partitions,
            (false, false) => Pattern::Neither,
            _ => Pattern::OnlyOnce,
        }
    }

    fn other(&self, key: usize, time: usize) -> usize {
        self.pairs[time].0 + self.pairs[time].1 - key
    }

    /// In the order of their starts.
    pub fn passes(&self) -> Vec<Pass> {
        let of_key = |(pivot, times): (usize, &Vec<usize>)| {
            let runs = times.chunk_by(|earlier, later| later - earlier <= GAP_IN_A_PASS);
            let pass = |run: &[usize]| {
                let lower = run.iter().filter(|&&time| self.other(pivot, time) < pivot).count();
                let is_two_sided = lower.min(run.len() - lower) >= FEWEST_ON_A_SIDE;
                Pass { pivot, length: run.len(), start: run[0], is_two_sided }
            };
            runs.filter(|run| run.len() >= SHORTEST_PASS).map(pass).collect_vec()
        };
        self.times.iter().enumerate().flat_map(of_key).sorted_by_key(|pass| pass.start).collect()
    }

    /// The length of each merge. Following a key, and not the clock, also sees lazy merges and those of threads.
    fn merges(&self, is_descending: bool) -> Vec<usize> {
        let gone_and_staying = |time: usize| match self.pairs[time] {
            (low, high) if is_descending => (high, low),
            pair => pair,
        };
        // A key may come into a merge from a comparison that only seems to be part of it, so the longest way there wins.
        let (mut before, mut lengths) = (vec![None; self.pairs.len()], vec![1; self.pairs.len()]);
        let mut is_last = vec![true; self.pairs.len()];
        for time in 0..self.pairs.len() {
            let (gone, staying) = gone_and_staying(time);
            let times = &self.times[staying];
            let Some(&next) = times.get(times.partition_point(|&other| other <= time)) else { continue };
            if (self.other(staying, next) < gone) == is_descending && lengths[time] >= lengths[next] {
                before[next].inspect(|&beaten: &usize| is_last[beaten] = true);
                (before[next], lengths[next], is_last[time]) = (Some(time), lengths[time] + 1, false);
            }
        }
        let is_merge = |&last: &usize| {
            let times = std::iter::successors(Some(last), |&time| before[time]).collect_vec();
            let steps = times.iter().copied().map(gone_and_staying).collect_vec();
            let changes = steps.windows(2).filter(|two| two[0].1 != two[1].1).count();
            changes * STEPS_PER_CHANGE >= steps.len()
                && self.are_apart(&steps[LOOSE_END..steps.len() - LOOSE_END])
                && self.are_whole(&times)
        };
        let ends = (0..self.pairs.len()).filter(|&time| is_last[time] && lengths[time] >= SHORTEST_PASS);
        ends.filter(is_merge).map(|last| lengths[last]).collect()
    }

    /// Whether two runs met only in their merge. The two sides of a heap are merged too, but they keep trading keys.
    fn are_apart(&self, steps: &[(usize, usize)]) -> bool {
        // Each key's run, as true or false.
        let mut runs = HashMap::from([(steps[0].0, true)]);
        for &(first, second) in steps {
            let (known, new) = if runs.contains_key(&first) { (first, second) } else { (second, first) };
            runs.insert(new, runs.get(&known) == Some(&false));
        }
        let across = |key: usize| {
            self.times[key].iter().filter(|&&time| runs.get(&self.other(key, time)) == Some(&false)).count()
        };
        let meetings: usize = runs.iter().filter(|(_, is_first)| **is_first).map(|(&key, _)| across(key)).sum();
        meetings as f64 <= MEETINGS_PER_KEY * steps.len() as f64
    }

    /// Whether the keys that were compared at these times had until then met mostly each other. The top of a heap has
    /// met the keys under it. The latest time comes first.
    fn are_whole(&self, times: &[usize]) -> bool {
        let arrivals = times.iter().flat_map(|&time| [(self.pairs[time].0, time), (self.pairs[time].1, time)]);
        let arrivals: HashMap<usize, usize> = arrivals.collect();
        let met = |(&key, &arrival): (&usize, &usize)| {
            self.times[key].iter().take_while(move |&&time| time < arrival).map(move |&time| self.other(key, time))
        };
        let (inside, outside): (Vec<usize>, Vec<usize>) =
            arrivals.iter().flat_map(met).partition(|key| arrivals.contains_key(key));
        outside.len() * INSIDE_FOR_EACH_OUTSIDE <= inside.len()
    }

    /// Whether most of the input falls into ranges that were each sorted by themselves. That holds however they are
    /// then merged: many at once, or in place by rotations.
    fn has_sorted_runs(&self) -> bool {
        let count = self.ranks.len();
        // A quadratic sort compares most pairs, and so seems to sort any range.
        if self.pairs.len() > count * count / 8 {
            return false;
        }
        let compared: HashSet<(usize, usize)> = self.pairs.iter().copied().collect();
        // Keys are sorted by themselves just if each was compared with the next of them.
        let run_from = |start: usize| {
            let (mut run, mut gaps) = (BTreeSet::new(), 0);
            let gap = |pair: Option<(usize, usize)>| i64::from(pair.is_some_and(|pair| !compared.contains(&pair)));
            let closes = |&key: &usize| {
                let (below, above) = (run.range(..key).next_back().copied(), run.range(key..).next().copied());
                gaps += gap(below.zip(Some(key))) + gap(Some(key).zip(above)) - gap(below.zip(above));
                run.insert(key);
                gaps == 0 && run.len() * MOST_RUNS >= count
            };
            self.ranks[start..].iter().take(count / FEWEST_RUNS).position(closes).map(|last| last + 1)
        };
        let (mut start, mut covered) = (0, 0);
        while start < count && 2 * (start - covered) <= count {
            let length = run_from(start);
            (start, covered) = (start + length.unwrap_or(1), covered + length.unwrap_or(0));
        }
        2 * covered > count
    }
}
