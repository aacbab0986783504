//! A function that takes no modulus may have a small one written into its code.

use super::Choice;
use crate::assignment::Task;
use crate::error::Result;
use crate::exercise::convention::Convention;
use crate::exercise::narrowing::Narrowing;
use crate::judge::one_call;
use crate::judge::result::Graded;
use crate::matching::Attempt;
use crate::model::verdict::Verdict;

/// That of a last digit. A bug would often match a smaller one by chance.
const LEAST_OWN_MODULUS: i64 = 10;

impl Choice<'_> {
    /// `graded` came of `matched`, which is changed if the function is graded again with its own modulus.
    pub(super) fn with_own_modulus(&self, graded: Graded, attempt: &Attempt, matched: &mut Task) -> Result<Graded> {
        let is_inferred = attempt.score.conventions.contains(&Convention::NoModulus)
            && !self.task.handout.conventions.contains(&Convention::NoModulus);
        let Some(modulus) = explaining_constant(&graded, &attempt.file.text).filter(|_| is_inferred) else {
            return Ok(graded);
        };
        // An assignment's statement says what the modulus is.
        if let Some(fixed) = with_modulus(matched, modulus).filter(|_| !self.task.is_assigned) {
            let mut again = one_call::grade(&attempt.within(self.submission), &fixed, self.options)?.graded;
            // Wrong answers may mean that the modulus was misread.
            if matches!(again.verdict, Verdict::Pass | Verdict::TooSlow) {
                again.notes.push(format!("It was graded with its own modulus, {modulus}."));
                *matched = fixed;
                return Ok(again);
            }
        }
        Ok(self.undecided(format!("{} seems to work modulo {modulus} alone.", self.told(attempt))))
    }
}

/// A number in the code, modulo which the wrong answer is right.
fn explaining_constant(graded: &Graded, code: &str) -> Option<i64> {
    let example = graded.counterexample.as_ref()?;
    let (expected, actual) = (example.expected.as_int()?, example.actual.as_ref()?.as_int()?);
    let mut constants = code.split(|letter: char| !letter.is_ascii_digit()).filter_map(|digits| digits.parse().ok());
    constants.find(|modulus| (LEAST_OWN_MODULUS..=expected).contains(modulus) && expected % modulus == actual)
}

fn with_modulus(task: &Task, modulus: i64) -> Option<Task> {
    let only = Narrowing { target: task.exercise.modulus()?.name.clone(), range: (modulus, modulus) };
    only.check(&task.exercise).ok()?;
    let mut fixed = task.clone();
    fixed.handout.conventions.retain(|each| *each != Convention::NoModulus);
    fixed.handout.ranges.push(only);
    Some(fixed)
}
