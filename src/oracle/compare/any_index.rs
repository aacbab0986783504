//! Accepts any position of the second argument in the first.

use crate::model::value::{Input, Value};

/// `first` is the number of the first position.
pub fn finds_the_key(input: &Input, actual: &Value, first: usize) -> bool {
    let key = |index| input[0].flat_ints().get(usize::try_from(index).ok()?.checked_sub(first)?).copied();
    actual.as_int().and_then(key).is_some_and(|key| Some(key) == input[1].as_int())
}
