//! When two spellings are one name.

use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;

use crate::text::{folded_words, squashed};

/// A name's words in each usual order, its own first: `ada king` and `king ada`.
pub fn orders(name: &str) -> Vec<Vec<String>> {
    let words = folded_words(name);
    (0..words.len()).map(|start| [&words[start..], &words[..start]].concat()).collect()
}

/// For words with the same letters. Spaces may be lost, but not moved: `Ann Ali` is not `Anna Li`.
pub fn has_same_breaks(first: &[String], second: &[String]) -> bool {
    let breaks = |words: &[String]| {
        words.iter().scan(0, |length, word| Some(*length + word.len()).inspect(|sum| *length = *sum)).collect_vec()
    };
    let (first, second) = (breaks(first), breaks(second));
    first.iter().all(|at| second.contains(at)) || second.iter().all(|at| first.contains(at))
}

/// Folding spells other scripts in Latin letters, which makes different names equal.
pub fn has_same_script_letters(first: &str, second: &str) -> bool {
    let letters = |name: &str| {
        name.nfkd().flat_map(char::to_lowercase).filter(|c| *c > '\u{36f}' && c.is_alphabetic()).sorted().collect_vec()
    };
    let (first, second) = (letters(first), letters(second));
    first.is_empty() || second.is_empty() || first == second
}

/// The same letters, with the words in any usual order. Some platforms drop the letters that are not ASCII.
pub fn is_same(name: &str, written: &str) -> bool {
    let (letters, ascii) = (squashed(written), name.replace(|c: char| !c.is_ascii(), ""));
    [name, &ascii].into_iter().flat_map(orders).any(|words| words.concat() == letters)
}

/// Whether two names could be one person's.
pub fn is_alike(first: &str, second: &str) -> bool {
    let has_word_of = |name: &str, other: &str| {
        let letters = squashed(name);
        folded_words(other).iter().any(|word| word.len() > 2 && letters.contains(word))
    };
    let letters = squashed(second);
    has_word_of(first, second)
        || has_word_of(second, first)
        || orders(first).iter().any(|words| strsim::jaro_winkler(&words.concat(), &letters) > 0.9)
}
