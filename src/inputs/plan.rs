//! The cases that answers are checked on, smallest first.

use itertools::Itertools;
use rand::RngExt;
use rand::seq::SliceRandom;

use super::{Recipe, ValidInputs, stream, tiny};
use crate::exercise::Exercise;
use crate::exercise::family::Group;
use crate::exercise::signature::Checker;
use crate::model::value::Input;

/// Many tiny cases find more faults than a few large ones.
const RANDOM_CASES: u64 = 900;
const ADVERSARIAL_REPEATS_UP_TO: u64 = 12;
/// Quadratic time is allowed on an excused recipe, so its cases stay this small.
const LARGEST_EXCUSED: u64 = 300;

#[derive(Debug, Clone)]
pub struct Case {
    pub group: Group,
    /// Its position among the exercise's families, if it is known to come from one.
    pub family: Option<usize>,
    pub input: Input,
}

/// Each with the position of its family.
fn recipes(valid: &ValidInputs) -> Vec<(usize, Recipe)> {
    let families = valid.exercise.families.iter().enumerate();
    families.flat_map(|(at, family)| Recipe::all(family, valid).into_iter().map(move |recipe| (at, recipe))).collect()
}

impl Case {
    pub fn of_family(exercise: &Exercise, family: usize, input: Input) -> Case {
        Case { group: exercise.families[family].group, family: Some(family), input }
    }
}

/// The exhaustive cases, and every family at every small size.
pub fn small_cases(valid: &ValidInputs, seed: u64) -> Vec<Case> {
    if valid.exercise.cases.all {
        // For partial credit: the smallest, a sample, and the rest.
        let group = |number: usize| match number {
            ..30 => Group::Tiny,
            _ if number.is_multiple_of(10) => Group::Random,
            _ => Group::Adversarial,
        };
        return tiny::inputs(valid)
            .into_iter()
            .enumerate()
            .map(|(number, input)| Case { group: group(number), family: None, input })
            .collect();
    }
    let rng = &mut stream(seed, "small cases");
    let sizes = (0..=valid.exercise.cases.small).filter(|&size| valid.admits_size(size)).collect_vec();
    let recipes = recipes(valid);
    let group_of = |family: &usize| valid.exercise.families[*family].group;
    let random_recipes = recipes.iter().filter(|(family, _)| group_of(family) == Group::Random).count().max(1);
    let weight = |size: u64| 1.0 / size.max(4) as f64;
    let per_weight = RANDOM_CASES as f64 / random_recipes as f64 / sizes.iter().map(|&size| weight(size)).sum::<f64>();

    let mut cases =
        tiny::inputs(valid).into_iter().map(|input| Case { group: Group::Tiny, family: None, input }).collect_vec();
    for (&size, (family, recipe)) in sizes.iter().cartesian_product(&recipes) {
        // A cubic method on a matrix is slow enough at these sizes for repeats to add up.
        let numbers = recipe.input(valid, size, rng).iter().map(|value| value.flat_ints().len()).sum::<usize>();
        let repeats = match group_of(family) {
            _ if valid.exercise.arguments.iter().all(|argument| argument.name == "n") => 1,
            // Each has a long answer, or makes many callbacks.
            Group::Random if valid.exercise.growth.bound.is_exponential() || !valid.exercise.has_local_callbacks() => 3,
            Group::Random if numbers as u64 > 4 * size.max(8) => 2,
            Group::Random => (per_weight * weight(size)).ceil() as u64,
            _ => 1 + u64::from(size <= ADVERSARIAL_REPEATS_UP_TO && numbers <= 32),
        };
        cases.extend((0..repeats).map(|_| Case::of_family(valid.exercise, *family, recipe.input(valid, size, rng))));
    }
    cases.sort_by_key(|case| valid.exercise.size(&case.input));
    cases
}

/// Where keys are scaled down so that a long sum fits, short inputs with large keys. Without them, a "minus infinity"
/// of -10,000 would never be reached.
pub fn short_sums(valid: &ValidInputs, seed: u64) -> Vec<Case> {
    if !valid.is_scaled() || valid.exercise.answer.checker != Checker::AnyBestSlice {
        return Vec::new();
    }
    let (short, rng) = (valid.for_short_sums(), &mut stream(seed, "short sums"));
    let sizes = (2..=short.largest).filter(|&size| short.admits_size(size));
    let case = |(size, (_, recipe)): (u64, (usize, Recipe))| Case {
        group: Group::Adversarial,
        family: None,
        input: recipe.input(&short, size, rng),
    };
    sizes.cartesian_product(recipes(&short)).map(case).collect()
}

/// Each power of two, its neighbours, and an odd and an even size in between.
pub fn large_sizes(valid: &ValidInputs, seed: u64) -> Vec<u64> {
    let rng = &mut stream(seed, "large sizes");
    let limits = valid.exercise.cases;
    if valid.exercise.growth.bound.is_exponential() {
        return (limits.small + 1..=limits.large).filter(|&size| valid.admits_size(size)).collect();
    }
    let around = (2..=limits.large.ilog2()).flat_map(|bits| {
        let power = 1u64 << bits;
        let even = rng.random_range(power..2 * power) & !1;
        [power - 1, power, power + 1, even, next_prime(rng.random_range(power..2 * power))]
    });
    let wanted = |size: &u64| (limits.small + 1..=limits.large).contains(size) && valid.admits_size(*size);
    around.filter(wanted).sorted().dedup().collect()
}

/// One odd size in each doubling past the large cases, up to `top`. A recursion with a high cut-off starts there.
pub fn sizes_past_large(valid: &ValidInputs, top: u64, seed: u64) -> Vec<u64> {
    let (rng, large) = (&mut stream(seed, "sizes past large"), valid.exercise.cases.large.max(2));
    let sizes = (large.ilog2()..top.max(1).ilog2()).map(|bits| rng.random_range(3 << (bits - 1)..2u64 << bits) | 1);
    sizes.filter(|&size| size > large && valid.admits_size(size)).collect()
}

/// Above a million, any odd number serves.
fn next_prime(from: u64) -> u64 {
    let is_prime = |n: &u64| (2..=n.isqrt().min(1000)).all(|divisor| !n.is_multiple_of(divisor));
    (from..).find(is_prime).expect("there is always a next prime")
}

/// Every recipe at one size. A caller that affords only some takes them from the front.
pub fn large_cases<'a>(valid: &'a ValidInputs, size: u64, seed: u64) -> impl Iterator<Item = Case> + 'a {
    let mut rng = stream(seed, &format!("large cases {size}"));
    let mut recipes = recipes(valid);
    recipes.retain(|(_, recipe)| size <= LARGEST_EXCUSED || !recipe.is_excused(valid));
    if let Some((_, rest)) = recipes.split_first_mut() {
        rest.shuffle(&mut rng);
    }
    recipes
        .into_iter()
        .map(move |(family, recipe)| Case::of_family(valid.exercise, family, recipe.input(valid, size, &mut rng)))
}
