//! The probed runs that show a method: call trees at growing sizes, and the comparisons on random keys.

use itertools::Itertools;

use crate::error::Result;
use crate::exercise::Exercise;
use crate::exercise::family::Family;
use crate::exercise::method::Requirement;
use crate::growth::Bound;
use crate::host::{Location, Marks};
use crate::judge::exam::Exam;
use crate::judge::probe::{KEYS_TRACED, MOST_STEPS, Probe};
use crate::method::{CallTree, Pattern, Recursion};

/// In steps. Sizes grow as a matter of course while a run takes no more, which is a few milliseconds in Python.
const CHEAP_RUN: f64 = 50e3;
/// To see past a cut-off where no verdict depends on it.
const RUN_PAST_A_CUTOFF: f64 = 3e6;
/// Sizes end here, unless a requirement depends on a recursion that is in the source and has yet to deepen.
const USUAL_SIZE: u64 = 1024;
const LARGEST_SIZE: u64 = 8192;
/// From this size, or four times the allowed cut-off, an even recursion is steady, and code with no cycle in its
/// source is taken to have none.
const FAIR_SIZE: u64 = 64;
/// A search may end early, so it is run this often at each size.
const RUNS_OF_A_SEARCH: usize = 3;
/// To see past a cut-off of 512.
const MANY_KEYS: u64 = 2048;

pub struct Observed {
    pub marks: Marks,
    /// In ascending size.
    pub trees: Vec<CallTree>,
    /// The one that solves the problem first.
    pub recursions: Vec<Recursion>,
    /// Why a recursion may be there that was not seen, to complete "because ...".
    pub blind_spot: Option<String>,
    /// Absent where the exercise has no keys, or where they could not be followed.
    pub pattern: Option<Pattern>,
}

pub fn is_nameless(function: &Location) -> bool {
    ["lambda", "closure", "fun"].contains(&function.function.as_str())
}

impl Observed {
    /// The power of n in the student's own steps, over the last sizes.
    pub fn steps_exponent(&self) -> Option<f64> {
        let by_size =
            self.trees.chunk_by(|smaller, larger| smaller.size == larger.size).filter(|runs| runs[0].size > 0);
        let most =
            |runs: &[CallTree]| (runs[0].size as f64, runs.iter().map(CallTree::steps).max().unwrap_or(1) as f64);
        let points = by_size.map(most).collect_vec();
        let (low, high) = (points.get(points.len().saturating_sub(5))?, points.last()?);
        (high.0 > low.0).then(|| (high.1 / low.1).log(high.0 / low.0))
    }

    /// Whether it recurses with at most this many calls on a level, and begins to only above this size.
    pub fn recurses_only_above(&self, size: u64, most_calls: usize) -> bool {
        let mut measured = self.trees.iter().take_while(|tree| tree.size <= size);
        self.recursions.first().is_some_and(|main| main.is_main && main.size > size && main.calls() <= most_calls)
            && measured.all(|tree| tree.cycles().is_empty())
    }

    pub fn place_of(&self, recursion: &Recursion) -> Location {
        let places = recursion.group.iter().chain(&recursion.cycle).map(|&mark| &self.marks.places[mark]).collect_vec();
        Location::clone(places.iter().find(|place| !is_nameless(place)).unwrap_or(&places[0]))
    }
}

/// Runs on one kind of input, at growing sizes.
struct Ladder {
    trees: Vec<CallTree>,
    recursions: Vec<Recursion>,
    /// Whether it entered a function that leads back to itself in the source.
    may_recurse: bool,
    /// Whether it went far enough to have shown any recursion.
    is_sure: bool,
}

pub fn observe(exam: Exam, probe: &mut Probe) -> Result<Observed> {
    exam.announce("watching its calls");
    let (exercise, marks) = (exam.exercise(), probe.build.marks.clone());
    let is_required = !exam.task.handout.requirements.is_empty();
    let mut ladder = climb(exam, probe, None)?;
    // A search may end at once on random input, as one for a peak does.
    for family in exercise.families.iter().filter(|family| family.ladder.is_some()) {
        let deepens = |ladder: &Ladder| ladder.recursions.iter().any(|each| each.deepens);
        let has_recursion = ladder.may_recurse || !ladder.recursions.is_empty();
        if has_recursion && !deepens(&ladder) && ladder.is_sure && (is_required || exercise.growth.bound.is_sublinear())
        {
            ladder = Some(climb(exam, probe, Some(family))?).filter(deepens).unwrap_or(ladder);
        }
    }
    let Ladder { mut trees, recursions, is_sure, .. } = ladder;
    let top = trees.last().map_or(0, |tree| tree.size);
    if is_required {
        trees.splice(0..0, odd_runs(exam, probe)?);
    }
    let blind_spot = match () {
        () if !marks.are_complete => Some("some of its code could not be watched".to_owned()),
        () if trees.iter().any(CallTree::has_threads) => Some("it works in several threads".to_owned()),
        () if top == 0 => Some("no call could be watched to its end".to_owned()),
        () if is_sure => None,
        () => Some(format!("its calls could be watched only up to n = {top}")),
    };
    Ok(Observed { pattern: pattern(exercise, probe)?, marks, trees, recursions, blind_spot })
}

/// On random input, if no family is given.
fn climb(exam: Exam, probe: &mut Probe, family: Option<&Family>) -> Result<Ladder> {
    let (exercise, requirements) = (exam.exercise(), &exam.task.handout.requirements);
    let (bound, ratio) = (exercise.growth.bound, u64::from(exercise.growth.split.unwrap_or(2)));
    let usual = if exercise.answers_only { exercise.most() } else { exercise.growth.usual };
    let largest = exam.valid.largest.min(exercise.most()).min(LARGEST_SIZE);
    let mut last = largest.min(usual).min(USUAL_SIZE);
    let fair = last.min(exercise.growth.cutoff.map_or(FAIR_SIZE, |cutoff| FAIR_SIZE.min(4 * cutoff)));
    let next = |size: u64| if bound.is_exponential() { size + 1 } else { size * ratio };
    let runs = if bound <= Bound::new(1.0, 0.0) { RUNS_OF_A_SEARCH } else { 1 };

    let (mut trees, mut recursions, mut may_recurse) = (Vec::<CallTree>::new(), Vec::<Recursion>::new(), false);
    let rng = &mut exam.stream("calls");
    'sizes: for size in std::iter::successors(Some(1), |&size| Some(next(size))) {
        if size > last {
            break;
        }
        for _ in 0..if exam.valid.admits_size(size) { runs } else { 0 } {
            let input = match family {
                Some(family) => exam.supply().input(family, size, rng)?,
                None => exam.supply().typical(size, rng)?,
            };
            if let Some(input) = input
                && exam.can_take(&input)?
            {
                let Some(tree) = probe.calls(&input)? else { break 'sizes };
                let mut entered = tree.calls.iter().filter_map(|call| call.function).dedup();
                may_recurse |=
                    entered.any(|mark| probe.build.may_recurse.contains(&probe.build.marks.places[mark].function));
                trees.push(tree);
            }
        }
        recursions = Recursion::all(&trees, bound, ratio);
        let is_hidden = (may_recurse || !recursions.is_empty()) && !recursions.iter().any(|each| each.deepens);
        if is_hidden && next(size) > last && !requirements.is_empty() && !bound.is_exponential() {
            last = largest;
        }
        let allowed = match recursions.first().filter(|main| main.solves()) {
            Some(_) if requirements.contains(&Requirement::NoLoops) => CHEAP_RUN,
            Some(main) if main.is_exact() && main.calls() > 1 && size >= fair => 0.0,
            None if !requirements.is_empty() => MOST_STEPS as f64,
            None if exercise.growth.cutoff.is_some() && may_recurse => RUN_PAST_A_CUTOFF,
            _ => CHEAP_RUN,
        };
        if next_steps(&trees) > allowed {
            break;
        }
    }
    let top = trees.last().map_or(0, |tree| tree.size);
    Ok(Ladder { is_sure: top > 0 && (next(top) > last || top >= fair && !may_recurse), trees, recursions, may_recurse })
}

/// What the next size should take. An exponential's ratio grows from size to size.
fn next_steps(trees: &[CallTree]) -> f64 {
    let by_size = trees.chunk_by(|smaller, larger| smaller.size == larger.size);
    let steps: Vec<f64> = by_size.map(|runs| runs[0].steps() as f64).collect();
    match steps[..] {
        [.., first, second, third] if third > 10.0 * second => {
            third * (third / second).powi(2) / (second / first).max(1.0)
        }
        [.., second, third] => third * (third / second).max(1.0),
        _ => 1.0,
    }
}

/// Small inputs of each family, which reach code that random input of even sizes does not. They are put at size 0, so
/// that they show a loop or a recursion, and are no part of a trend.
fn odd_runs(exam: Exam, probe: &mut Probe) -> Result<Vec<CallTree>> {
    let mut trees = Vec::new();
    for size in [exam.exercise().cases.small / 2, exam.exercise().cases.small].map(|size| size.max(2) - 1) {
        for case in exam.valid.admits_size(size).then(|| exam.supply().large_cases(size)).into_iter().flatten() {
            let input = case?.input;
            if exam.can_take(&input)? {
                trees.extend(probe.calls(&input)?.map(|tree| CallTree { size: 0, ..tree }));
            }
        }
    }
    Ok(trees)
}

fn pattern(exercise: &Exercise, probe: &mut Probe) -> Result<Option<Pattern>> {
    let (sorts, mut pattern) = (exercise.growth.bound > Bound::new(1.0, 0.0), None);
    // A pivot that is nearly the least key is seen as none, so a partition gets a second input.
    for (number, size) in [KEYS_TRACED, KEYS_TRACED, MANY_KEYS].into_iter().enumerate() {
        let is_wanted = match pattern {
            None => number == 0 && exercise.compares_keys(),
            Some(Pattern::Neither) => size == KEYS_TRACED,
            Some(seen) => seen == Pattern::OnlyOnce,
        };
        let size = (size / 4..=size).rev().find(|&size| is_wanted && probe.has_room_for(size));
        let Some(ranks) = size.map(|size| probe.shuffled(size, &format!("keys {number}"))) else { continue };
        let Some(trace) = probe.comparisons(&ranks, 0.5)? else { continue };
        let seen = trace.comparisons.pattern(sorts);
        pattern = Some(seen).filter(|_| !trace.has_threads || matches!(seen, Pattern::Merges | Pattern::Partitions));
    }
    Ok(pattern)
}
