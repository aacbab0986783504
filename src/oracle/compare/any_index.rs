//! Accepts any position of the second argument in the first.

use crate::model::value::{Input, Value};

pub fn finds_the_key(input: &Input, actual: &Value) -> bool {
    let key = |index| input[0].flat_ints().get(usize::try_from(index).ok()?).copied();
    actual.as_int().and_then(key).is_some_and(|key| Some(key) == input[1].as_int())
}
