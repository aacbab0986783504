//! Puts a finding on the method into words: the recurrence beside the expected one, and any call too many.

use itertools::Itertools;

use crate::exercise::Guarantee;
use crate::exercise::method::{NamedMethod, Requirement};
use crate::growth::Bound;
use crate::host::Location;
use crate::judge::growth::{Measured, Measurement};
use crate::judge::method::{Breach, MethodFinding, Observed, calls_in_words};
use crate::judge::result::{self, Excess, Graded, Method, Named};
use crate::method::{Recursion, Shrinking};
use crate::submission::Solution;

const MOST_LEVELS: usize = 64;
/// A measured exponent this far above that of the leaves comes from the work of each call.
const CLEARLY_STEEPER: f64 = 0.4;
/// A factor of log n adds more than this to an exponent, at any size that is measured.
const A_LOGARITHM: f64 = 0.05;

pub fn describe(solution: &Solution, finding: &MethodFinding, leading: Option<&Measured>, graded: &mut Graded) {
    let exercise = &solution.task.exercise;
    let recursion = finding.observed.as_ref().and_then(|observed| {
        // One level of several calls may be all that a high cut-off lets a run show.
        let main = observed
            .recursions
            .first()
            .filter(|main| main.deepens || main.calls() > 1 && observed.blind_spot.is_some())?;
        // With no bound and no sequence, n is a value, and its fractions mean nothing.
        let has_size =
            !exercise.answers_only || solution.valid.sequences().next().is_some() || main.divisor().is_none();
        (main.is_main && has_size).then(|| described(solution, finding.named, observed, main, leading))
    });
    let expected = exercise.method.as_ref().and_then(|method| {
        let shrinking = Shrinking::Divided(method.divisor.into());
        let is_exact = exercise.growth.case == Guarantee::Always;
        Some(formula(method.calls? as usize, shrinking, method.work?, is_exact))
    });
    graded.method = Method { named: finding.named, text: finding.about_named.clone(), expected, recursion };
}

/// The recurrence is seen on typical input. Beside a verdict from another kind of input, it would read as a denial.
pub fn limit_to_typical_input(measurement: &Measurement, graded: &mut Graded) {
    let is_typically_fast = measurement.leading().is_some_and(|leading| !leading.is_too_slow());
    let slow = measurement.worst().filter(|worst| worst.is_too_slow() && is_typically_fast);
    if let Some((recursion, slow)) = graded.method.recursion.as_mut().zip(slow) {
        recursion.text += &format!(" (on typical input, but not on {})", slow.about);
    }
}

/// The start of a summary.
pub fn describe_breach(solution: &Solution, breach: &Breach, right: &str, graded: &mut Graded) -> String {
    graded.lines = solution.plan.own_lines(breach.place.as_slice());
    graded.hint = solution.task.exercise.hint_for_method();
    let rule = match breach.requirement {
        Requirement::Recursion => "requires recursion",
        Requirement::DivideAndConquer => "requires divide and conquer",
        Requirement::NoRecursion => "allows no recursion",
        Requirement::NoLoops => "allows no loops",
        Requirement::NamedMethod => "requires that method",
    };
    format!("{right}, but {}. The assignment {rule}.", breach.clause)
}

fn formula(calls: usize, shrinking: Shrinking, work: Bound, is_exact: bool) -> String {
    let part = match shrinking {
        Shrinking::Divided(divisor) => format!("n/{divisor}"),
        Shrinking::Less(less) => format!("n - {less}"),
    };
    let factor = if calls == 1 { String::new() } else { format!("{calls} ") };
    format!("T(n) {} {factor}T({part}) + {work}", if is_exact { "=" } else { "≈" })
}

fn described(
    solution: &Solution,
    named: Named,
    observed: &Observed,
    main: &Recursion,
    leading: Option<&Measured>,
) -> result::Recursion {
    let (place, method) = (observed.place_of(main), solution.task.exercise.method.as_ref());
    // The named method cannot do with less, though a library's share of it is not in the steps.
    let least = method.and_then(|method| method.work).filter(|_| named == Named::Seen).map_or(0.0, |work| work.power);
    let has_sequence = solution.valid.sequences().next().is_some();
    let work = work_of(main, main.work.max(least), leading.filter(|_| has_sequence));
    let amount = match (work.power, work.log_power) {
        (0.0, 0.0) => "constant work".to_owned(),
        (1.0, 0.0) => "linear work".to_owned(),
        (2.0, 0.0) => "quadratic work".to_owned(),
        _ => format!("work of {work}"),
    };
    let recurrence = formula(main.calls(), main.shrinking, work, main.is_exact());
    let text = match () {
        () if main.remembers() => format!("{}, most of which return at once", calls_in_words(main)),
        () if main.varies() => calls_in_words(main),
        () => format!("{}, and {amount}: {recurrence}", calls_in_words(main)),
    };
    let judged_by_calls = method.filter(|method| method.comparisons.is_none() || named == Named::Seen);
    let first_levels = |by_depth: &[u64]| by_depth.iter().copied().take(MOST_LEVELS).collect();
    result::Recursion {
        calls: main.calls() as u64,
        divisor: main.divisor().unwrap_or(1.0),
        less: if let Shrinking::Less(less) = main.shrinking { less } else { 0 },
        is_even: main.is_exact(),
        n: main.size,
        calls_by_depth: first_levels(&main.nesting.calls_by_depth),
        steps_by_depth: first_levels(&main.nesting.steps_by_depth),
        text,
        excess: judged_by_calls.and_then(|method| excess(solution, method, main, &place)),
        function: place.function,
    }
}

/// The student's own steps leave out what a library does, such as a slice or a sum of long numbers. The meter sees that.
fn work_of(main: &Recursion, own: f64, leading: Option<&Measured>) -> Bound {
    let Some((measured, trend)) = leading.and_then(|measured| Some((measured, measured.assessment.trend?))) else {
        return Bound::new(own, 0.0);
    };
    let (exponent, is_too_slow) = (trend.exponent.value, measured.is_too_slow());
    let Some(leaves) = main.exponent() else {
        let is_polynomial = main.calls() == 1 && is_too_slow && exponent.is_finite();
        return Bound::new(if is_polynomial { own.max(exponent.round() - 1.0) } else { own }, 0.0);
    };
    match trend.combining_power {
        _ if exponent > leaves + CLEARLY_STEEPER && exponent.round() > leaves => {
            Bound::new(own.max(exponent.round()), 0.0)
        }
        // Calls that are as they should be, and still too slow, hide a logarithm.
        _ if is_too_slow && main.is_exact() && leaves == own && own > 0.0 && own < 2.0 => Bound::new(own, 1.0),
        _ if leaves == 1.0 && exponent > 1.0 + A_LOGARITHM => Bound::new(own.max(1.0), 0.0),
        Some(power) if power <= leaves && main.calls() > 1 => Bound::new(own.max(power), 0.0),
        _ => Bound::new(own, 0.0),
    }
}

fn excess(solution: &Solution, method: &NamedMethod, main: &Recursion, place: &Location) -> Option<Excess> {
    let (made, needed) = (main.calls(), method.calls? as usize);
    if made <= needed || main.divisor() != Some(method.divisor.into()) || !main.is_exact() {
        return None;
    }
    let source = solution.plan.files.sources().find(|source| source.is_at(&place.file))?;
    let sites = source.calls_to(&place.function);
    let counts = format!("It makes {made} calls where {needed} {} enough", if needed == 1 { "is" } else { "are" });
    let is_repeat = |[(_, first), (_, second)]: &[&(usize, String); 2]| first == second;
    let repeats = sites.iter().filter(|(line, _)| *line >= place.line).array_combinations().filter(is_repeat);
    let Some([(first, _), (second, _)]) = repeats.min_by_key(|[first, second]| second.0 - first.0) else {
        let lines =
            sites.iter().map(|(line, _)| *line).filter(|&line| line >= place.line).take(made).dedup().collect_vec();
        let text = match &lines[..] {
            [] => format!("{counts}."),
            [only] => format!("{counts}, on line {only}."),
            [before @ .., last] => format!("{counts}, on lines {} and {last}.", before.iter().join(", ")),
        };
        return Some(Excess { text, line: None });
    };
    let parts = solution.task.exercise.growth.subproblems.as_deref().unwrap_or("results");
    let lines = if first == second { format!("line {first}") } else { format!("lines {first} and {second}") };
    Some(Excess {
        text: format!(
            "{counts}: the same {} is computed twice, on {lines}. Keep it in a variable.",
            parts.trim_end_matches('s')
        ),
        line: solution.plan.own_lines(&[Location { line: *second, ..place.clone() }]).pop(),
    })
}
