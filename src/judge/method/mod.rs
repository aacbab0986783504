//! Sees which method a submission uses, and whether that meets the assignment's requirements.

mod named;
mod observe;

use itertools::Itertools;

pub use observe::{Observed, observe};

use super::evidence::Coverage;
use super::exam::Exam;
use super::growth::Measured;
use super::result::Named;
use crate::exercise::handout::spelling;
use crate::exercise::method::Requirement;
use crate::host::Location;
use crate::method::{CallTree, Recursion, Shrinking};

pub struct MethodFinding {
    pub coverage: Coverage,
    pub observed: Option<Observed>,
    pub named: Named,
    /// A sentence on the named method, where the exercise has one.
    pub about_named: Option<String>,
    /// The first requirement that was seen to fail.
    pub breach: Option<Breach>,
}

pub struct Breach {
    pub requirement: Requirement,
    /// Starts with "it".
    pub clause: String,
    pub place: Option<Location>,
}

enum Ruling {
    Holds,
    Fails(String, Option<Location>),
    /// Why, to complete "because ...".
    Unseen(String),
}

fn is_nameless(function: &Location) -> bool {
    ["lambda", "closure", "fun"].contains(&function.function.as_str())
}

/// Such as "3 calls on halves".
pub fn calls_in_words(recursion: &Recursion) -> String {
    if recursion.varies() {
        return "a varying number of calls on smaller parts".into();
    }
    let (calls, about) = (recursion.calls(), if recursion.is_exact() { "" } else { "about " });
    let parts = match (recursion.shrinking, calls) {
        (Shrinking::Less(less), _) => format!("{about}n - {less}"),
        (Shrinking::Divided(2.0), 1) => format!("{about}one half"),
        (Shrinking::Divided(2.0), _) if about.is_empty() => "halves".to_owned(),
        (Shrinking::Divided(3.0), 2..) if about.is_empty() => "thirds".to_owned(),
        (Shrinking::Divided(4.0), 2..) if about.is_empty() => "quarters".to_owned(),
        (Shrinking::Divided(divisor), 1) => format!("{about}n/{divisor}"),
        (Shrinking::Divided(divisor), _) => format!("parts of {about}n/{divisor}"),
    };
    format!("{calls} call{} on {parts}", if calls == 1 { "" } else { "s" })
}

impl Observed {
    /// The power of n in the student's own steps, over the last sizes.
    fn steps_exponent(&self) -> Option<f64> {
        let by_size =
            self.trees.chunk_by(|smaller, larger| smaller.size == larger.size).filter(|runs| runs[0].size > 0);
        let most =
            |runs: &[CallTree]| (runs[0].size as f64, runs.iter().map(CallTree::steps).max().unwrap_or(1) as f64);
        let points = by_size.map(most).collect_vec();
        let (low, high) = (points.get(points.len().saturating_sub(5))?, points.last()?);
        (high.0 > low.0).then(|| (high.1 / low.1).log(high.0 / low.0))
    }

    pub fn place_of(&self, recursion: &Recursion) -> Location {
        let places = recursion.group.iter().chain(&recursion.cycle).map(|&mark| &self.marks.places[mark]).collect_vec();
        Location::clone(places.iter().find(|place| !is_nameless(place)).unwrap_or(&places[0]))
    }

    /// Where there is no bound, the depth may follow the values and not the size, as Euclid's does.
    fn has_real_recursion(&self, exam: Exam) -> bool {
        let depths =
            |cycle: Vec<usize>| self.trees.iter().map(|tree| tree.nesting(&cycle[..1]).depth.max(1)).unique().count();
        self.recursions.iter().any(|each| each.deepens)
            || exam.exercise().answers_only
                && self.trees.iter().flat_map(CallTree::cycles).unique().any(|cycle| depths(cycle) > 2)
    }

    fn unless_blind(&self, ruling: Ruling) -> Ruling {
        self.blind_spot.clone().map_or(ruling, Ruling::Unseen)
    }

    fn lack_of_recursion(&self) -> Ruling {
        self.unless_blind(match self.recursions.first().map(|token| self.place_of(token)) {
            Some(place) => {
                let clause = format!("`{}` calls itself, but the calls nest no deeper as n grows", place.function);
                Ruling::Fails(clause, Some(place))
            }
            None => Ruling::Fails("it makes no recursive call".into(), None),
        })
    }

    fn divides(&self, exam: Exam) -> Ruling {
        // Where the cost is 2^n, a call on n - 1 has half of the work.
        let halves_the_work =
            |each: &Recursion| exam.exercise().growth.bound.is_exponential() && each.is_main && each.calls() > 1;
        let Some(deepening) = self.recursions.iter().find(|each| each.deepens) else { return self.lack_of_recursion() };
        if deepening.solves() || halves_the_work(deepening) {
            return Ruling::Holds;
        }
        let place = self.place_of(deepening);
        let through = deepening.cycle.iter().map(|&mark| is_nameless(&self.marks.places[mark]));
        if deepening.is_main && !through.into_iter().all_equal() {
            // A continuation runs inside the call that has just ended, so siblings seem to nest.
            return Ruling::Unseen("its calls pass through closures, which hide the sizes of their parts".into());
        }
        if deepening.is_main && exam.exercise().growth.cutoff.is_none() && self.marks.are_complete {
            let clause = format!("`{}` makes {}, which is no fraction of n", place.function, calls_in_words(deepening));
            return Ruling::Fails(clause, Some(place));
        }
        let clause =
            format!("the recursion of `{}` is a helper, and does not split the problem itself", place.function);
        self.unless_blind(Ruling::Fails(clause, Some(place)))
    }

    fn avoids_recursion(&self) -> Ruling {
        // One decorator around two functions is called inside itself, and is no recursion.
        let is_real = |tree: &CallTree, cycle: &[usize]| {
            cycle.len() == 1 || cycle.iter().filter(|&&function| tree.nesting(&[function]).depth > 1).count() > 1
        };
        let found = self.trees.iter().find_map(|tree| tree.cycles().into_iter().find(|cycle| is_real(tree, cycle)));
        match found.map(|cycle| self.marks.places[cycle[0]].clone()) {
            Some(place) => Ruling::Fails(format!("`{}` calls itself", place.function), Some(place)),
            None => self.unless_blind(Ruling::Holds),
        }
    }

    fn avoids_loops(&self, exam: Exam) -> Ruling {
        // A whole program reads and prints with loops, so there only those inside its recursion count.
        let main = self.recursions.iter().find(|each| each.deepens).filter(|_| exam.hosts.abilities().starts_anew());
        let first_loop = |tree: &CallTree| {
            let owners = main.map(|main| tree.owners(&main.cycle));
            let is_counted = |at: &usize| owners.as_ref().is_none_or(|owners| owners[*at].is_some());
            (0..tree.calls.len()).filter(is_counted).find_map(|at| tree.calls[at].last_loop)
        };
        match self.trees.iter().find_map(first_loop) {
            Some(mark) => Ruling::Fails("it runs a loop".into(), Some(self.marks.places[mark].clone())),
            None if self.trees.is_empty() || !self.marks.are_complete => self.unless_blind(Ruling::Holds),
            None => Ruling::Holds,
        }
    }
}

/// `observed` is why nothing was, if nothing was. `leading` is the measurement on random input.
pub fn judge(exam: Exam, observed: Result<Observed, String>, leading: Option<&Measured>) -> MethodFinding {
    let requirements = &exam.task.handout.requirements;
    let asked = |coverage: Coverage| Coverage { asked: !requirements.is_empty(), ..coverage };
    let observed = match observed {
        Ok(observed) => observed,
        Err(why) => {
            let coverage =
                asked(Coverage::not_run(format!("Its calls and comparisons could not be watched, because {why}.")));
            return MethodFinding { coverage, observed: None, named: Named::Unknown, about_named: None, breach: None };
        }
    };
    let method = exam.exercise().method.as_ref();
    let (named, seen) =
        method.map_or((Named::Unknown, String::new()), |method| named::judge(method, &observed, leading));
    let name = method.map_or("", |method| &method.name);
    let about_named = method.map(|_| match named {
        Named::Seen => format!("It is {name}: {seen}."),
        Named::Other => format!("It is not {name}: {seen}."),
        Named::Unknown => format!("ograde cannot tell whether it is {name}, because {seen}."),
    });

    let (mut breach, mut gaps) = (None, Vec::new());
    for &requirement in requirements {
        let ruling = match (requirement, named) {
            (Requirement::Recursion, _) if observed.has_real_recursion(exam) => Ruling::Holds,
            (Requirement::Recursion, _) => observed.lack_of_recursion(),
            (Requirement::DivideAndConquer, _) => observed.divides(exam),
            (Requirement::NoRecursion, _) => observed.avoids_recursion(),
            (Requirement::NoLoops, _) => observed.avoids_loops(exam),
            (Requirement::NamedMethod, Named::Seen) => Ruling::Holds,
            (Requirement::NamedMethod, Named::Other) => Ruling::Fails(format!("it is not {name}: {seen}"), None),
            (Requirement::NamedMethod, Named::Unknown) => Ruling::Unseen(seen.clone()),
        };
        match ruling {
            Ruling::Holds => {}
            Ruling::Fails(clause, place) => drop(breach.get_or_insert(Breach { requirement, clause, place })),
            Ruling::Unseen(why) => {
                gaps.push(format!("`{}` could not be judged, because {why}.", spelling(&requirement)))
            }
        }
    }
    let top = observed.trees.last().map_or(0, |tree| tree.size);
    let keys = if observed.pattern.is_some() { ", and its comparisons of keys" } else { "" };
    let watched = format!("Watched its calls up to n = {top}{keys}.");
    let coverage = if gaps.is_empty() { Coverage::full(watched) } else { Coverage::partial(gaps.join(" ")) };
    MethodFinding { coverage: asked(coverage), observed: Some(observed), named, about_named, breach }
}
