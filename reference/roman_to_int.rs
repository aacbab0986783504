//! Reading a Roman numeral: a letter counts against the total when a larger one follows it.

pub fn roman_to_int(s: &str) -> i64 {
    let value = |letter: char| "IVXLCDM".find(letter).map_or(0, |rank| [1, 5, 10, 50, 100, 500, 1000][rank]);
    let mut letters = s.chars();
    let Some(first) = letters.next().map(value) else { return 0 };
    let rest = letters.as_str();
    roman_to_int(rest) + if rest.starts_with(|next| value(next) > first) { -first } else { first }
}
