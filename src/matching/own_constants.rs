//! Calls that pass the constants which the file's own calls pass, such as the 0 and 1 of `fib(n, 0, 1)`.

use itertools::Itertools;

use super::own_calls::OwnCalls;
use super::ways::{Sets, Way, is_base, is_cutoff};
use crate::exercise::Exercise;
use crate::exercise::written_call::{Passed, View, is_own_option};
use crate::language::outline::Function;
use crate::model::expression::Expr;

const MOST_CONSTANTS: usize = 4;
const MOST_WAYS_OF_EACH: usize = 2;
const MOST_WAYS: usize = 8;
const COST: u32 = 1;
/// For a parameter that says where the naive method takes over. Demos often try many.
const CUTOFF: i64 = 8;
const BASE: i64 = 10;

/// A constant in a call may also be the demo's input, so each choice of them is tried. `reach` is the function and
/// what it calls.
pub fn ways(exercise: &Exercise, sets: &Sets, own_calls: &OwnCalls, reach: &[&Function]) -> Vec<Way> {
    let (function, sites) = (reach[0], own_calls.outside(reach));
    // Beside a list, a 1 is where its indices start.
    let has_list = exercise.arguments.iter().any(|argument| argument.kind.is_sequence());
    let has_digits = exercise.arguments.iter().any(|argument| argument.holds_digits());
    let at_each_site = |position: usize| {
        if is_cutoff(&function.parameters[position]) {
            return Some((position, Passed::new(Expr::constant(CUTOFF), View::Whole)));
        }
        if has_digits && is_base(&function.parameters[position]) {
            return Some((position, Passed::new(Expr::constant(BASE), View::Whole)));
        }
        let code = sites.iter().map(|site| site.arguments.get(position)).all_equal_value().ok()??;
        constant(code).filter(|_| !(has_list && code == "1")).map(|passed| (position, passed))
    };
    let constants = (0..function.parameters.len()).filter_map(at_each_site).take(MOST_CONSTANTS);
    let with = |fixed: Vec<(usize, Passed)>| sets.ways_around(&function.parameters, &fixed).take(MOST_WAYS_OF_EACH);
    let named = |mut way: Way| {
        way.call.function = function.full_name();
        Way { cost: way.cost + COST, ..way }
    };
    let all = constants.powerset().skip(1).flat_map(with).map(named);
    all.sorted_by_key(|way| way.cost).take(MOST_WAYS).collect()
}

fn constant(code: &str) -> Option<Passed> {
    let number = |value| Some(Passed::new(Expr::constant(value), View::Whole));
    match code {
        "0" | "0L" | "false" | "False" => number(0),
        "1" | "1L" | "true" | "True" => number(1),
        _ if code.starts_with('"') && is_own_option(code) => {
            Some(Passed::new(Expr::constant(0), View::Own(code.to_owned())))
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use crate::matching::candidates::tests::candidates;

    #[test]
    fn a_constant_is_kept_only_if_every_call_passes_it() {
        let has_it = |demo: &str| {
            let ways = candidates("fibonacci", "f.py", &format!("def go(n, u, v): pass\n{demo}")).remove(0).ways;
            ways.iter().any(|way| way.call.to_string() == "go(n, 1, 0)")
        };
        assert!(has_it("go(9, 1, 0)\ngo(k, 1, 0)"));
        assert!(!has_it("go(9, 1, 0)\ngo(9, 2, 3)"));
    }
}
