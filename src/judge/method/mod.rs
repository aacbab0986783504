//! Sees which method a submission uses, and whether that meets the assignment's requirements.

mod named;
mod observe;
mod requirements;

pub use observe::{Observed, observe};

use super::evidence::Coverage;
use super::exam::Exam;
use super::growth::Measured;
use super::result::Named;
use crate::exercise::handout::spelling;
use crate::exercise::method::Requirement;
use crate::host::Location;
use crate::method::{Recursion, Shrinking};
use requirements::Ruling;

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
