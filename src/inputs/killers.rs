//! Inputs that defeat the common pivot rules, for a submission whose comparisons cannot be watched.
//!
//! Each is recorded by running McIlroy's adversary ("A Killer Adversary for
//! Quicksort", 1999) against a model of one rule and one way to partition.
//! Keys start undecided, and one is fixed at the lowest free rank only when a
//! comparison needs it, so every pivot turns out to be nearly the least key.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use itertools::iproduct;

const UNDECIDED: usize = usize::MAX;

#[derive(Debug, Clone, Copy)]
pub struct Killer {
    rule: Rule,
    /// Whether the middle of an even range is the upper of the two.
    upper_middle: bool,
    parking: Parking,
    scheme: Scheme,
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Rule {
    First,
    Last,
    Middle,
    MedianOfThree,
    /// The median of three, after putting those three in order.
    OrderedThree,
}

/// Where the pivot is put before the partition.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Parking {
    Stay,
    Front,
    Back,
    BeforeBack,
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Scheme {
    /// New lists that keep the order, as comprehensions and filters make.
    Filter,
    Lomuto,
    /// Dijkstra's flag.
    ThreeWay,
    /// Two scans that meet, and cross over the pivot.
    Hoare,
    /// Two scans that meet, with the pivot kept aside and swapped in afterwards.
    Sedgewick,
    /// Two scans that take turns to fill the hole that the pivot left.
    Hole,
}

impl Killer {
    pub fn all() -> Vec<Killer> {
        use {Parking::*, Rule::*, Scheme::*};
        let rules = [First, Last, Middle, MedianOfThree, OrderedThree];
        let partitions = [
            (Stay, Filter),
            (Stay, Lomuto),
            (Front, Lomuto),
            (Back, Lomuto),
            (Stay, ThreeWay),
            (Front, ThreeWay),
            (Back, ThreeWay),
            (Stay, Hoare),
            (Front, Hoare),
            (Front, Sedgewick),
            (Back, Sedgewick),
            (BeforeBack, Sedgewick),
            (Front, Hole),
        ];
        iproduct!(rules, [false, true], partitions)
            .filter(|&(rule, upper_middle, _)| !(upper_middle && matches!(rule, First | Last)))
            .filter(|&(rule, _, (parking, _))| parking != BeforeBack || rule == OrderedThree)
            .map(|(rule, upper_middle, (parking, scheme))| Killer { rule, upper_middle, parking, scheme })
            .collect()
    }

    pub fn target(&self) -> &'static str {
        match self.rule {
            Rule::First => "the first key",
            Rule::Last => "the last key",
            Rule::Middle => "the middle key",
            Rule::MedianOfThree | Rule::OrderedThree => "the median of the first, middle and last keys",
        }
    }

    /// The rank of the key at each position.
    pub fn ranks(&self, length: usize) -> Vec<usize> {
        self.record(length).0
    }

    /// The ranks, and how many comparisons the model made on them.
    fn record(&self, length: usize) -> (Vec<usize>, usize) {
        let mut keys = Adversary { ranks: vec![UNDECIDED; length], next_rank: 0, comparisons: 0 };
        let mut items: Vec<usize> = (0..length).collect();
        let mut rest = &mut items[..];
        while rest.len() > 3 {
            let pivot = self.choose(rest, &mut keys);
            let upper_part = self.partition(rest, pivot, &mut keys);
            rest = &mut rest[upper_part.max(1)..];
        }
        (0..length).for_each(|item| keys.decide(item));
        (keys.ranks, keys.comparisons)
    }

    /// The position of the pivot.
    fn choose(&self, items: &mut [usize], keys: &mut Adversary) -> usize {
        let last = items.len() - 1;
        let middle = (last + usize::from(self.upper_middle)) / 2;
        match self.rule {
            Rule::First => 0,
            Rule::Last => last,
            Rule::Middle => middle,
            Rule::MedianOfThree | Rule::OrderedThree => {
                let mut three = [0, middle, last];
                three.iter().for_each(|&at| keys.decide(items[at]));
                three.sort_by_key(|&at| keys.ranks[items[at]]);
                if self.rule == Rule::MedianOfThree {
                    return three[1];
                }
                [items[0], items[middle], items[last]] = three.map(|at| items[at]);
                middle
            }
        }
    }

    /// Rearranges the items, and returns where the part above the pivot starts.
    fn partition(&self, items: &mut [usize], chosen: usize, keys: &mut Adversary) -> usize {
        let (pivot, last) = (items[chosen], items.len() - 1);
        keys.decide(pivot);
        let parked = match self.parking {
            Parking::Stay => chosen,
            Parking::Front => 0,
            Parking::Back => last,
            Parking::BeforeBack => last - 1,
        };
        items.swap(chosen, parked);
        let mut side = |item: usize| keys.compare(item, pivot);
        match self.scheme {
            Scheme::Filter => {
                let (low, high): (Vec<usize>, Vec<usize>) = items.iter().partition(|&&item| side(item) != Greater);
                items.copy_from_slice(&[&low[..], &high].concat());
                low.len()
            }
            Scheme::Lomuto => lomuto(items, self.parking, &mut side),
            Scheme::ThreeWay => three_way(items, &mut side),
            Scheme::Hoare => hoare(items, &mut side),
            Scheme::Sedgewick if parked == 0 => {
                let low = hoare(&mut items[1..], &mut side);
                items.swap(0, low);
                low + 1
            }
            Scheme::Sedgewick => {
                let low = hoare(&mut items[..parked], &mut side);
                items.swap(parked, low);
                low + 1
            }
            Scheme::Hole => hole(items, &mut side),
        }
    }
}

struct Adversary {
    ranks: Vec<usize>,
    next_rank: usize,
    comparisons: usize,
}

impl Adversary {
    fn decide(&mut self, item: usize) {
        if self.ranks[item] == UNDECIDED {
            self.ranks[item] = self.next_rank;
            self.next_rank += 1;
        }
    }

    fn compare(&mut self, item: usize, pivot: usize) -> Ordering {
        self.comparisons += 1;
        self.ranks[item].cmp(&self.ranks[pivot])
    }
}

fn lomuto(items: &mut [usize], parking: Parking, side: &mut impl FnMut(usize) -> Ordering) -> usize {
    let mut low = 0;
    // With the pivot left in place, one pass gathers the lower keys and another the equal ones.
    let passes: &[&[Ordering]] = if parking == Parking::Stay { &[&[Less], &[Equal]] } else { &[&[Less, Equal]] };
    for wanted in passes {
        let start = low;
        for at in start..items.len() {
            if wanted.contains(&side(items[at])) {
                items.swap(at, low);
                low += 1;
            }
        }
    }
    if parking == Parking::Front {
        items.swap(0, low - 1);
    }
    low
}

fn three_way(items: &mut [usize], side: &mut impl FnMut(usize) -> Ordering) -> usize {
    let (mut below, mut next, mut above) = (0, 0, items.len());
    while next < above {
        match side(items[next]) {
            Less => {
                items.swap(below, next);
                below += 1;
                next += 1;
            }
            Equal => next += 1,
            Greater => {
                above -= 1;
                items.swap(next, above);
            }
        }
    }
    above
}

fn hoare(items: &mut [usize], side: &mut impl FnMut(usize) -> Ordering) -> usize {
    let (mut left, mut right) = (0, items.len());
    loop {
        while left < right && side(items[left]) == Less {
            left += 1;
        }
        while left < right && side(items[right - 1]) == Greater {
            right -= 1;
        }
        if left + 1 >= right {
            return right;
        }
        items.swap(left, right - 1);
        (left, right) = (left + 1, right - 1);
    }
}

fn hole(items: &mut [usize], side: &mut impl FnMut(usize) -> Ordering) -> usize {
    let (mut left, mut right) = (0, items.len() - 1);
    while left < right {
        while left < right && side(items[right]) == Greater {
            right -= 1;
        }
        items.swap(left, right);
        while left < right && side(items[left]) == Less {
            left += 1;
        }
        items.swap(left, right);
    }
    left + 1
}

#[cfg(test)]
mod tests {
    use super::*;
    use itertools::Itertools;

    #[test]
    fn every_killer_is_a_permutation_that_makes_its_model_quadratic() {
        for killer in Killer::all() {
            let (ranks, comparisons) = killer.record(400);
            assert!(ranks.iter().copied().sorted().eq(0..400), "{killer:?}");
            assert!(comparisons > 400 * 400 / 8, "{killer:?} made only {comparisons} comparisons");
        }
    }
}
