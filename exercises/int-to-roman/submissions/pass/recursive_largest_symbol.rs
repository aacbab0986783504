const SYMBOLS: [(i64, &str); 13] = [
    (1000, "M"), (900, "CM"), (500, "D"), (400, "CD"), (100, "C"), (90, "XC"), (50, "L"),
    (40, "XL"), (10, "X"), (9, "IX"), (5, "V"), (4, "IV"), (1, "I"),
];

pub fn int_to_roman(n: i64) -> String {
    match SYMBOLS.iter().find(|(value, _)| *value <= n) {
        Some((value, symbol)) => format!("{}{}", symbol, int_to_roman(n - value)),
        None => String::new(),
    }
}
