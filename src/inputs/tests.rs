use clap::ValueEnum;

use super::*;
use crate::exercise::catalogue;
use crate::exercise::handout::Assumption;
use crate::exercise::reference::Reference;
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
fn answers_fit_the_narrow_types_that_inputs_were_scaled_for() {
    let int = Width { bits: 32, signed: true };
    for exercise in catalogue::all().iter().filter(|exercise| exercise.languages.is_empty()) {
        for case in all_cases(&ValidInputs::new(exercise, &[], int), 1) {
            let Reference::BuiltIn(reference) = &exercise.reference else { panic!("{}", exercise.id) };
            let answer = reference.answer(&exercise.shown(&case.input));
            assert!(answer.flat_ints().into_iter().all(|number| int.holds(number)), "{}", exercise.id);
        }
    }
}
