//! Writing a Roman numeral: the largest value that fits, then the numeral of what is left.

const LETTERS: [&str; 13] = ["M", "CM", "D", "CD", "C", "XC", "L", "XL", "X", "IX", "V", "IV", "I"];
const VALUES: [i64; 13] = [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1];

pub fn int_to_roman(n: i64) -> String {
    let largest = VALUES.iter().position(|&value| value <= n);
    largest.map_or_else(String::new, |at| LETTERS[at].to_owned() + &int_to_roman(n - VALUES[at]))
}
