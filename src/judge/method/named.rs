//! Whether a submission uses the method that its exercise names.

use super::observe::Observed;
use crate::exercise::method::{Comparing, NamedMethod};
use crate::growth::Decision;
use crate::judge::growth::Measured;
use crate::judge::result::Named;
use crate::method::{Pattern, Recursion};

/// A fitted exponent this far below the method's is another method's. Karatsuba's is 0.5 above a transform's.
const CLEARLY_LOWER: f64 = 0.3;
/// Two recurrences whose exponents differ by less make the same number of leaves, as four quarters and two halves do.
const SAME_EXPONENT: f64 = 0.05;

/// With what was seen, as a clause that starts "it ...". `leading` is the measurement on random input.
pub fn judge(method: &NamedMethod, observed: &Observed, leading: Option<&Measured>) -> (Named, String) {
    match method.comparisons {
        Some(wanted) => by_comparisons(wanted, observed),
        None => by_calls(method, observed, leading),
    }
}

fn by_comparisons(wanted: Comparing, observed: &Observed) -> (Named, String) {
    let seen_if = |seen: Comparing| if seen == wanted { Named::Seen } else { Named::Other };
    let (named, clause) = match observed.pattern {
        Some(Pattern::Merges) => (seen_if(Comparing::Merge), "it merges sorted runs"),
        Some(Pattern::Partitions) => (seen_if(Comparing::Partition), "it partitions around a pivot"),
        Some(Pattern::OnlyOnce) => (Named::Other, "it splits the keys at the top, and sorts the parts in another way"),
        Some(Pattern::Neither) => {
            (Named::Other, "its comparisons neither merge sorted runs nor partition around a pivot")
        }
        // The keys may be compared bit by bit, or by their difference. A pivot never halves them exactly.
        Some(Pattern::TooFew)
            if observed.recursions.first().is_some_and(|main| main.halves_exactly() && main.work >= 1.0) =>
        {
            (seen_if(Comparing::Merge), "it splits the keys into equal halves, and makes a pass over each part")
        }
        // Merging or partitioning by comparisons that are not seen would still take a recursion, or n log n steps.
        Some(Pattern::TooFew)
            if observed.blind_spot.is_none()
                && observed.recursions.is_empty()
                && observed.steps_exponent().is_some_and(|exponent| exponent < 1.05) =>
        {
            (Named::Other, "its own code does not put the keys in order by comparing them")
        }
        _ => (Named::Unknown, "its comparisons of keys could not be followed"),
    };
    (named, clause.to_owned())
}

fn by_calls(method: &NamedMethod, observed: &Observed, leading: Option<&Measured>) -> (Named, String) {
    let wanted = f64::from(method.calls.unwrap_or(1)).log(method.divisor.into());
    let main = observed.recursions.first().filter(|main| main.solves());
    let told = |main: &Recursion| format!("it makes {}", super::calls_in_words(main));
    if let Some(main) = main.filter(|main| main.exponent().is_some_and(|own| (own - wanted).abs() < SAME_EXPONENT)) {
        return (Named::Seen, told(main));
    }

    let decision = leading.map(|measured| measured.assessment.decision);
    let exponent = leading.and_then(|measured| measured.assessment.trend).map_or(wanted, |trend| trend.exponent.value);
    let is_cheaper = match main.filter(|main| main.is_exact()).and_then(Recursion::exponent) {
        // Both the calls and the count must say so.
        Some(own) => own < wanted && (exponent - own.max(1.0)).abs() < (exponent - wanted).abs() && wanted > 1.0,
        None => exponent < wanted - CLEARLY_LOWER,
    };
    // The student's own steps tell a method from a call to a library that has it.
    let own_steps = observed.steps_exponent();
    let is_own_work = own_steps.is_some_and(|own| own > (wanted - CLEARLY_LOWER).max(0.0));
    if method.shown_by_cost && decision == Some(Decision::Within) && !is_cheaper && is_own_work {
        return (Named::Seen, "no other method has a cost that grows this way".into());
    }
    // Its steps may be the method's, with something slow hidden in one of them.
    let has_too_many_steps = !is_own_work || own_steps.is_some_and(|own| own > wanted + CLEARLY_LOWER);
    let is_ruled_out = !method.shown_by_cost
        || decision == Some(Decision::Within) && is_cheaper
        || decision == Some(Decision::TooSlow) && (has_too_many_steps || main.is_some());
    match (main, &observed.blind_spot) {
        (Some(main), _) if is_ruled_out && main.is_exact() => (Named::Other, told(main)),
        (None, None) if is_ruled_out => (Named::Other, "it does not divide the problem into such parts".into()),
        (None, Some(why)) => (Named::Unknown, why.clone()),
        _ => (Named::Unknown, "neither its calls nor its cost show which method it is".into()),
    }
}
