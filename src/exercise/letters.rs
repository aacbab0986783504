//! Keys as the letters of a word, for a function that rearranges a string. The least key is `A`.

use itertools::Itertools;

use super::Exercise;
use super::signature::{Argument, Order};
use crate::model::value::Value;

const ALPHABET: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

impl Exercise {
    /// Its only argument, if the answer is rows of the same few keys.
    pub fn rearranged_keys(&self) -> Option<&Argument> {
        let has_few = self.most() <= ALPHABET.len() as u64;
        let is_rows = self.answer.kind.is_table() && self.answer.order == Order::AnyRows;
        self.arguments.iter().exactly_one().ok().filter(|only| only.kind.is_ints() && is_rows && has_few)
    }
}

fn ascending(keys: &Value) -> Vec<i64> {
    keys.flat_ints().into_iter().sorted().dedup().collect()
}

pub fn of(keys: &Value) -> impl Iterator<Item = String> {
    let ascending = ascending(keys);
    let letter = move |key| ALPHABET.chars().nth(ascending.partition_point(|other| *other < key)).map(String::from);
    keys.flat_ints().into_iter().filter_map(letter)
}

/// The rows that the words of a text spell, where `expected` has the keys. `None` if there are none, or a part of one.
pub fn rows_in(text: &str, expected: &Value) -> Option<Value> {
    let (keys, columns) = (ascending(expected), expected.items().first()?.length().filter(|&count| count > 0)?);
    let spelled =
        |word: &str| word.chars().map(|letter| keys.get(ALPHABET.find(letter)?).copied()).collect::<Option<Vec<_>>>();
    let all = text.split(|letter: char| !letter.is_alphabetic()).filter_map(spelled).concat();
    (!all.is_empty() && all.len() % columns == 0).then(|| Value::rows(all.chunks(columns).map(<[i64]>::to_vec)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_come_back_from_their_letters() {
        let expected = Value::rows([vec![7, -2], vec![-2, 7]]);
        assert_eq!(of(&expected.items()[0]).join(""), "BA");
        assert_eq!(rows_in("All of them:\n1. BA\n2. ['A', 'B']", &expected), Some(expected.clone()));
        assert_eq!(rows_in("BA A", &expected), None);
    }
}
