use clap::ValueEnum;

use super::*;
use crate::exercise::catalogue;
use crate::exercise::handout::{Assumption, Handout};
use crate::model::value::Value;
use crate::model::width::Width;

fn all_cases(valid: &ValidInputs, seed: u64) -> Vec<Case> {
    let sizes = large_sizes(valid, seed).into_iter().take(4);
    small_cases(valid, seed).into_iter().chain(sizes.flat_map(|size| large_cases(valid, size, seed))).collect()
}

#[test]
fn every_case_is_valid_under_every_assumption_and_width() {
    let single = Assumption::value_variants().iter().map(|&assumption| (vec![assumption], Width::FULL));
    let narrow = [(vec![], Width::FULL), (Assumption::value_variants().to_vec(), Width { bits: 32, signed: false })];
    for (assumptions, width) in single.chain(narrow) {
        for exercise in catalogue::all() {
            let valid = ValidInputs::new(exercise, &assumptions, width);
            let cases = all_cases(&valid, 1);
            let is_few = exercise.growth.bound.is_exponential();
            assert!(
                cases.len() > if is_few { 5 } else { 40 },
                "{} has {} cases under {assumptions:?}",
                exercise.id,
                cases.len()
            );
            for case in cases {
                assert!(valid.admits(&case.input), "{} {assumptions:?} {:?}", exercise.id, case.input);
            }
        }
    }
}

#[test]
fn a_seed_repeats_its_cases_and_another_changes_them() {
    let valid = ValidInputs::new(catalogue::find("quickselect").unwrap(), &[], Width::FULL);
    let inputs = |seed| all_cases(&valid, seed).into_iter().map(|case| case.input).collect::<Vec<_>>();
    assert_eq!(inputs(7), inputs(7));
    assert_ne!(inputs(7), inputs(8));
}

#[test]
fn tiny_sorts_are_exhaustive() {
    let valid = ValidInputs::new(catalogue::find("merge-sort").unwrap(), &[], Width::FULL);
    let inputs = tiny::inputs(&valid);
    assert_eq!(inputs[0], [Value::Ints(vec![])]);
    assert_eq!(inputs.iter().filter(|input| input[0].length() == Some(4)).count(), 256);
}

#[test]
fn narrowed_cases_keep_to_their_range() {
    for (id, narrowing, column) in
        [("merge-sort", "a=7..9", 0), ("closest-pair", "p.y=7..9", 1), ("skyline", "b.height=7..9", 2)]
    {
        let handout = Handout { ranges: vec![narrowing.parse().unwrap()], ..Handout::default() };
        let cases = all_cases(&ValidInputs::under(catalogue::find(id).unwrap(), &handout, Width::FULL), 1);
        let numbers = cases.iter().flat_map(|case| case.input[0].items()).map(|item| item.flat_ints()[column]);
        assert_eq!(numbers.collect::<std::collections::BTreeSet<_>>(), [7, 8, 9].into(), "{id}");
    }
}

#[test]
fn a_family_follows_its_path_with_n_as_the_largest_size() {
    let exercise = catalogue::find("shortest-paths").unwrap();
    let valid = ValidInputs::new(exercise, &[], Width::FULL);
    for (name, vertices, bound) in [("random", 300, "n log n"), ("dense", 60, "n log n"), ("path", 900, "n log n")] {
        let family = exercise.families.iter().find(|family| family.name == name).unwrap();
        let input = Recipe::all(family, &valid)[0].input(&valid, 900, &mut stream(1, "test"));
        assert_eq!((input[0].as_int(), input[1].length()), (Some(vertices), Some(900)), "{name}");
        assert_eq!(family.own_bound().unwrap().to_string(), bound);
    }
}
